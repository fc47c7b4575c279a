import { columnKey, type Delimiter, detectDelimiter, findHeader, parseNumber, splitRow } from '#vodlab/input';
import type { Line } from './lines.ts';
import { measuredBy, measureOfValue } from './measures.ts';

/** How an edge list is laid out. */
export interface EdgeTable {
  delimiter: Delimiter;
  /** The line of the header or of the last title, after which the links start. */
  after: number;
  header?: string[];
  source: number;
  target: number;
}

export const isComment = (text: string): boolean => /^\s*(?:#|%|\/\/)/.test(text);

const END = '(?:node|site|city|router|host|vertex|pop|switch|end|endpoint)';
const SUFFIX = `${END}?(?:id|name|label)?`;
const SOURCE = new RegExp(`^(?:(?:source|src|from|start|origin|tail)${SUFFIX}|${END}(?:from|1|a)|aend|u)$`);
const TARGET = new RegExp(
  `^(?:(?:target|tgt|dst|dest|destination|to|end|head)${SUFFIX}|${END}(?:to|2|b|z)|[bz]end|v)$`,
);
/** Headers that nobody would call a pair of nodes. */
const SURE_SOURCE = /^(?:source|src|from)/;

/** A row's cells, with a Python dict left whole and a unit kept with its number. */
export function cellsOf(text: string, delimiter: Delimiter): string[] | undefined {
  const dict = text.search(/(?<=[\s,;])\{/);
  if (dict > 0 && text.trimEnd().endsWith('}')) {
    const ends = splitRow(text.slice(0, dict - 1), delimiter);
    if (ends?.length === 2) return [...ends, text.slice(dict).trim()];
  }
  if (delimiter !== ' ') return splitRow(text, delimiter);
  const cells: string[] = [];
  for (const word of splitRow(text, delimiter) ?? []) {
    if (word.startsWith('#') && cells.length >= 2) break;
    const joined = `${cells.at(-1)} ${word}`;
    const isUnit = cells.length > 2 && /^\D/.test(word) && (measureOfValue(joined) || measuredBy(joined));
    if (isUnit) cells[cells.length - 1] = joined;
    else cells.push(word);
  }
  return cells;
}

/** Works out the layout from the first lines of the file. */
export function layOut(top: Line[]): EdgeTable {
  return namedColumns(top) ?? unnamedColumns(top.filter(({ text }) => !isComment(text)));
}

function endsIn(cells: string[]): { source: number; target: number } | undefined {
  const keys = cells.map(columnKey);
  const [source, target] = [SOURCE, TARGET].map((pattern) => keys.findIndex((key) => pattern.test(key)));
  return source >= 0 && target >= 0 ? { source, target } : undefined;
}

function namedColumns(top: Line[]): EdgeTable | undefined {
  const texts = top.map(({ text }) => text.replace(/^\s*(?:%+|\/\/)/, '#'));
  const found = findHeader(texts, (cells) => endsIn(cells) !== undefined);
  if (!found) return undefined;
  const { index } = found;
  const isCommented = isComment(texts[index]);
  const below = texts.slice(index + 1).filter((text) => !isComment(text));
  // A commented header is often spaced for the eye, above rows with another delimiter.
  const delimiter = isCommented ? delimiterOf(below) : found.delimiter;
  const header =
    (found.delimiter === ' ' && cellsOf(found.cells.map((cell) => `"${cell}"`).join(' '), ' ')) ||
    found.cells;
  const ends = endsIn(header);
  const rows = below.map((text) => cellsOf(text, delimiter) ?? []);
  const isLoose = isCommented || delimiter === ' ';
  const isProse = isLoose && ends?.target !== 1 && rows[0]?.length !== header.length;
  if (!ends || isProse) return namedColumns(top.slice(index + 1));

  const names = [header[ends.source], header[ends.target]];
  const others = texts.filter((text) => text !== texts[index] && !isComment(text));
  const areNodes = others.some((text) => cellsOf(text, delimiter)?.some((cell) => names.includes(cell)));
  const hasValues = header.some((cell) => parseNumber(cell) !== undefined || measureOfValue(cell));
  const isSure = isCommented || SURE_SOURCE.test(columnKey(names[0])) || header.slice(2).some(measuredBy);
  if (hasValues || (!isSure && (areNodes || others.length === 0))) return undefined;
  return { delimiter, after: top[index].line, header, ...ends };
}

function delimiterOf(texts: string[]): Delimiter {
  // Rocketfuel's names hold commas, as in "San+Jose,+CA471", and so do decimal commas and Python dicts.
  const isSpaced = (text: string) =>
    /^ *(?:[^\s,;|]|,\+)+ +(?:[^\s,;|]|,\+)+(?: +(?:[-+\d.,eE ]+|\{.*))? *$/.test(text);
  const sample = texts.map((text) => text.slice(0, 1000));
  return sample.every(isSpaced)
    ? ' '
    : detectDelimiter(sample.map((text) => text.replace(/(?<=[\s,;])\{.*/, '{}')));
}

function unnamedColumns(top: Line[]): EdgeTable {
  const delimiter = delimiterOf(top.map(({ text }) => text));
  const rows = top.map(({ text }) => (cellsOf(text, delimiter) ?? []).filter(Boolean));
  const table = { delimiter, source: 0, target: 1, after: 0 };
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
  return { ...table, header, after: top[first - 1]?.line ?? 0 };
}
