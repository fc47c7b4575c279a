// Works out how an edge list is laid out, from its first lines and what the user says of its columns.
import { InputError, quote } from '#vodlab/core';
import { columnKey, type Delimiter, findHeader, holdsData, isTotalsRow, parseNumber } from '#vodlab/input';
import type { Line } from '../parsing/lines.ts';
import { measuredBy, measureOfValue } from '../parsing/measures.ts';
import { listed } from '../wording.ts';
import { cellsOf, delimiterOf, isComment } from './cells.ts';
import { doubtAboutFirstColumns, type Ends, firstRowStandsApart, namedEnds, nodeCount } from './ends.ts';

/** The file's own header for each of our columns, or its place counted from 1. */
export type LinkColumns = Partial<Record<'source' | 'target' | 'latency' | 'capacity', string | number>>;

interface Frame {
  delimiter: Delimiter;
  /** The line of the header or of the last title, after which the links start. */
  after: number;
  header?: string[];
}

export interface EdgeTable extends Frame, Ends {
  /** The first links. */
  sample: string[][];
  /** Whether the user named both ends. */
  isGiven: boolean;
  /** Where the user says that these are. */
  latency?: number;
  capacity?: number;
  warnings: string[];
}

export const NAME_THE_ENDS =
  'Call the columns of the two ends "source" and "target", or name them with files.linkColumns (--columns source=…,target=… for vodlab topology).';

/** Headers that nobody would call a pair of nodes. */
const SURE_SOURCE = /^(?:source|src|from)/;

export function layOut(top: Line[], given: LinkColumns = {}): EdgeTable {
  const frame =
    givenHeader(top, given) ?? knownHeader(top) ?? unknownHeader(top.filter(({ text }) => !isComment(text)));
  const { delimiter, after, header } = frame;
  const rows = top.filter(({ text }) => !isComment(text));
  refuseLongTitle(
    rows.filter(({ line }) => (header ? line < after : line <= after)),
    frame,
  );
  const sample = rows
    .filter(({ line }) => line > after)
    .map(({ text }) => cellsOf(text, delimiter) ?? [])
    .filter((cells) => cells.length > 1 && !isTotalsRow(cells));

  const found = header ?? sample[0] ?? [];
  const refuse = (problem: string) =>
    new InputError(
      `${problem}; the ${header ? 'columns are' : 'first row is'} ${listed(found, 20)}`,
      NAME_THE_ENDS,
      {
        line: header ? after : (rows.find(({ line }) => line > after)?.line ?? 1),
      },
    );
  const [source, target, latency, capacity] = [given.source, given.target, given.latency, given.capacity].map(
    (name) => {
      if (name === undefined) return undefined;
      const column = typeof name === 'number' ? name - 1 : columnNamed(header ?? [], name);
      if (column >= 0 && column < found.length) return column;
      throw refuse(`there is no column ${quote(String(name))}`);
    },
  );

  const warnings: string[] = [];
  const named = namedEnds(header ?? []);
  const isGiven = source !== undefined && target !== undefined;
  if (!isGiven && named.length === 0) {
    if (!header) refuseMatrix(sample);
    const doubt = doubtAboutFirstColumns(sample, header);
    if (doubt) throw refuse(doubt);
    if (!header && firstRowStandsApart(sample))
      warnings.push(
        `The first row, ${listed(found)}, was read as a link, but may be a header. ${NAME_THE_ENDS}`,
      );
  }
  const usual = isGiven
    ? named.find((ends) => ends.source === source)
    : chooseEnds(named, sample, found, warnings);
  const ends = { ...usual, source: source ?? usual?.source ?? 0, target: target ?? usual?.target ?? 1 };
  if (ends.source === ends.target) throw refuse('both ends of a link are in one column');
  return { ...frame, ...ends, isGiven, latency, capacity, sample, warnings };
}

function columnNamed(header: readonly string[], name: string): number {
  const exact = header.indexOf(name.normalize('NFC'));
  return exact >= 0 ? exact : header.findIndex((cell) => columnKey(cell) === columnKey(name));
}

/** A sheet of cables may name both the sites and the devices at their ends. */
function chooseEnds(pairs: Ends[], rows: string[][], header: string[], warnings: string[]): Ends | undefined {
  const chosen =
    pairs.find(({ source, target }) => rows.some((cells) => cells[source] !== cells[target])) ?? pairs[0];
  const rival = pairs.find((ends) => nodeCount(rows, ends) !== nodeCount(rows, chosen));
  if (!rival) return chosen;
  const [used, other] = [chosen, rival].map(
    ({ source, target }) => `${quote(header[source])} to ${quote(header[target])}`,
  );
  warnings.push(
    `Links were read from ${used}, but could go from ${other}. files.linkColumns (or --columns) settles it.`,
  );
  return chosen;
}

function refuseLongTitle(title: Line[], { delimiter, after }: Frame): void {
  if (
    !holdsData(
      title.map(({ text }) => text),
      delimiter,
    )
  )
    return;
  throw new InputError(
    `the links seem to begin here, but the ${title.length} lines above look like data, not like a title`,
    'Keep one table to a file, and start any remarks above it with #.',
    { line: after },
  );
}

function refuseMatrix(rows: string[][]): void {
  const isSquare = rows.length > 3 && rows.every((cells) => cells.length === rows.length);
  if (isSquare && rows.every((cells, row) => parseNumber(cells[row]) === 0)) {
    throw new InputError('this is an adjacency matrix, not an edge list', 'Write a link a row.', { line: 1 });
  }
}

const withHashComments = (top: Line[]) => top.map(({ text }) => text.replace(/^\s*(?:%+|\/\/)/, '#'));

/** The header that has the names that the user gave. */
function givenHeader(top: Line[], given: LinkColumns): Frame | undefined {
  const names = Object.values(given).filter((name) => typeof name === 'string');
  const hasAll = (cells: string[]) => names.every((name) => columnNamed(cells, name) >= 0);
  const found = names.length > 0 ? findHeader(withHashComments(top), hasAll) : undefined;
  return found && { delimiter: found.delimiter, after: top[found.index].line, header: found.cells };
}

/** The header whose words say which columns are the ends. */
function knownHeader(top: Line[]): Frame | undefined {
  const texts = withHashComments(top);
  const found = findHeader(texts, (cells) => namedEnds(cells).length > 0);
  if (!found) return undefined;
  const { index } = found;
  const isCommented = isComment(texts[index]);
  const below = texts.slice(index + 1).filter((text) => !isComment(text));
  // A commented header is often spaced for the eye, above rows with another delimiter.
  const delimiter = isCommented ? delimiterOf(below) : found.delimiter;
  const header =
    (found.delimiter === ' ' && cellsOf(found.cells.map((cell) => `"${cell}"`).join(' '), ' ')) ||
    found.cells;
  const ends = namedEnds(header).at(0);
  const rows = below.map((text) => cellsOf(text, delimiter) ?? []);
  const isLoose = isCommented || delimiter === ' ';
  const isProse = isLoose && ends?.target !== 1 && rows[0]?.length !== header.length;
  if (!ends || isProse) return knownHeader(top.slice(index + 1));

  const names = [header[ends.source], header[ends.target]];
  const others = texts.filter((text) => text !== texts[index] && !isComment(text));
  const areNodes = others.some((text) => cellsOf(text, delimiter)?.some((cell) => names.includes(cell)));
  const hasValues = header.some((cell) => parseNumber(cell) !== undefined || measureOfValue(cell));
  const isSure = isCommented || SURE_SOURCE.test(columnKey(names[0])) || header.slice(2).some(measuredBy);
  if (hasValues || (!isSure && (areNodes || others.length === 0))) return undefined;
  return { delimiter, after: top[index].line, header };
}

/** Any title, and any header of other words. */
function unknownHeader(top: Line[]): Frame {
  const delimiter = delimiterOf(top.map(({ text }) => text));
  const rows = top.map(({ text }) => (cellsOf(text, delimiter) ?? []).filter(Boolean));
  const isValue = (cell: string) => parseNumber(cell) !== undefined || measureOfValue(cell) !== undefined;

  // Titles have one cell; a header has words above a column of numbers.
  let first = Math.max(
    0,
    rows.findIndex((cells) => cells.length > 1),
  );
  const lastRows = rows.slice(-Math.ceil(rows.length / 2));
  const numeric = [...(rows.at(-1) ?? []).keys()].filter((column) =>
    lastRows.every((cells) => isValue(cells[column] ?? '')),
  );
  const isWords = (cells: string[]) =>
    !cells.some(isValue) && numeric.some((column) => column < cells.length);
  const start = first;
  while (first < rows.length - 1 && isWords(rows[first])) first++;
  const above = first > start ? cellsOf(top[first - 1].text, delimiter) : undefined;
  const header = above && rows[first - 1].length === rows[first].length ? above : undefined;
  return { delimiter, header, after: top[first - 1]?.line ?? 0 };
}
