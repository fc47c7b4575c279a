// Edge lists: a link a row, from a spreadsheet, NetworkX, SNAP or Rocketfuel.
import { counted, InputError, quote } from '#vodlab/core';
import { columnKey, type DecimalMark, isEmptyRow, parseNumber } from '#vodlab/input';
import type { Draft } from '../parsing/draft.ts';
import { cellsOf, type EdgeTable, isComment, layOut } from '../parsing/edge-table.ts';
import { type Line, linesOf } from '../parsing/lines.ts';
import { isBlank, measuredBy, measureOfValue } from '../parsing/measures.ts';
import { listed } from '../wording.ts';

const SAMPLE_LINES = 300;
const QUOTED_CELL = /(?<=^|[,;\t| ])"(?:[^"]|"")*"(?!")/g;
const OPEN_QUOTE = /(?:^|[,;\t|])"/;
/** In characters. Past it, the quotation mark is taken to be a stray one. */
const LONGEST_BROKEN_ROW = 2000;
const ADD_A_HEADER =
  'Start the file with a header such as "source,target,latency_ms", and quote names that hold blanks or commas.';

export interface FileHints {
  fileName: string;
  decimal?: DecimalMark;
}

export function readEdgeList(text: string, draft: Draft, hints: FileHints): void {
  const top: Line[] = [];
  for (const row of rowsOf(text)) if (!isEmptyRow(row.text) && top.push(row) === SAMPLE_LINES) break;
  const table = layOut(top);
  const { delimiter, header, after } = table;
  const isLink = ({ text, line }: Line) => line > after && !isComment(text) && !isEmptyRow(text);
  const sample = top.filter(isLink).map((row) => cellsOf(row.text, delimiter) ?? []);
  if (!header) refuseMatrix(sample);
  if (header && [table.source, table.target].some((column) => measuredBy(header[column]))) {
    const problem = 'the header does not name two columns of nodes';
    throw new InputError(problem, 'Call them "source" and "target".', { line: after });
  }

  // Only its name tells Rocketfuel's latencies.intra from its weights.intra.
  const third = /latenc|delay/i.test(hints.fileName) ? 'latency' : undefined;
  const columns = header ?? [];
  const measured = [...columns.keys()].filter((column) => measuredBy(columns[column]));
  const values = sample.flatMap((cells) =>
    header ? measured.map((column) => cells[column] ?? '') : cells.slice(2),
  );
  const mark = hints.decimal ?? decimalMarkOf(values);
  const typeColumn = columns.map(columnKey).indexOf('type');
  const unused = new Set<string>();
  let widest = 2;
  let comments = 0;

  for (const row of rowsOf(text)) {
    if (row.line !== after && isComment(row.text)) comments++;
    if (!isLink(row)) continue;
    const { line } = row;
    const cells = checkedCells(row, table);
    if (header && cells.join() === header.join()) continue;
    if (!header && cells.length > 2) {
      if (widest > 2 && cells.length !== widest) {
        throw new InputError(`this row has ${cells.length} cells where others have ${widest}`, ADD_A_HEADER, {
          line,
        });
      }
      widest = cells.length;
    }

    const fields = new Map<string, string>();
    for (const [column, cell] of cells.entries()) {
      if (column === table.source || column === table.target || isBlank(cell)) continue;
      const name = header ? columns[column] : (measureOfValue(cell) ?? (column === 2 ? third : undefined));
      if (cell.startsWith('{')) for (const [key, value] of pythonDict(cell)) fields.set(key, value);
      else if (header ? measured.includes(column) : name)
        fields.set(name ?? '', withPoint(cell, mark, table, line));
      else if (!header && parseNumber(cell) === undefined) {
        throw new InputError(`${quote(row.text)} is not two nodes followed by numbers`, ADD_A_HEADER, {
          line,
        });
      } else if (column !== typeColumn) unused.add(name || `column ${column + 1}`);
    }
    const [source, target] = [cells[table.source], cells[table.target]];
    draft.mentionNode(source, line);
    draft.mentionNode(target, line);
    draft.addLink({ source, target, line, directed: /^directed$/i.test(cells[typeColumn] ?? '') }, fields);
  }

  const titles = top.filter((row) => row.line <= after && !isComment(row.text));
  const skipped = titles.filter((row) => !header || row.line < after).length;
  if (comments > 0) draft.notes.add(`Skipped ${counted(comments, 'comment')} starting with #, % or //.`);
  if (skipped > 0) draft.notes.add(`Skipped ${counted(skipped, 'line')} of title.`);
  if (header)
    draft.notes.add(
      `Line ${after} is the header: links go from ${quote(header[table.source])} to ${quote(header[table.target])}.`,
    );
  if (!header && third && widest > 2)
    draft.notes.add("The third column is latency, going by the file's name.");
  if (unused.size > 0) {
    draft.notes.add(
      `Not used: ${listed([...unused])}. A column counts under a header such as latency_ms or capacity_Mbps.`,
    );
  }
}

/** The lines, with those of a quoted cell that has line breaks in it made one. */
function* rowsOf(text: string): Generator<Line> {
  let open: Line | undefined;
  for (const row of linesOf(text)) {
    const whole: Line = open ? { line: open.line, text: `${open.text} ${row.text}` } : row;
    const isOpen =
      whole.text.includes('"') &&
      OPEN_QUOTE.test(whole.text.replace(QUOTED_CELL, '')) &&
      !isComment(whole.text);
    open = isOpen && whole.text.length < LONGEST_BROKEN_ROW ? whole : undefined;
    if (!open) yield whole;
  }
  if (open) yield open;
}

function checkedCells({ text, line }: Line, { delimiter, header, source, target }: EdgeTable): string[] {
  const cells = cellsOf(text, delimiter);
  if (!cells) throw new InputError('a quotation mark is not closed', 'Close it, or take it out.', { line });
  if (!cells[source] || !cells[target]) {
    throw new InputError(
      `${quote(text)} is not a link between two nodes`,
      'An edge list has two names a row; for the other formats, check that the file starts as it should.',
      { line },
    );
  }
  if (header && cells.slice(header.length).some((cell) => cell && !cell.startsWith('{'))) {
    const problem = `this row has ${cells.length} cells where the header has ${header.length}`;
    throw new InputError(problem, 'Name every column, and quote any cell that holds the delimiter.', {
      line,
    });
  }
  return cells;
}

function refuseMatrix(rows: string[][]): void {
  const isSquare = rows.length > 3 && rows.every((cells) => cells.length === rows.length);
  if (isSquare && rows.every((cells, row) => parseNumber(cells[row]) === 0)) {
    throw new InputError('this is an adjacency matrix, not an edge list', 'Write a link a row.', { line: 1 });
  }
}

const numberIn = (cell: string) => /^[\d\s.,'’+-]*\d(?:e[+-]?\d+)?/i.exec(cell)?.[0] ?? '';

/** The mark that the first number with only one reading shows. */
function decimalMarkOf(cells: string[]): DecimalMark | undefined {
  for (const number of cells.map(numberIn)) {
    const marks = (['point', 'comma'] as const).filter((mark) => parseNumber(number, mark) !== undefined);
    if (marks.length === 1) return marks[0];
  }
  return undefined;
}

/** A cell with its number respelt as programs write it. */
function withPoint(
  cell: string,
  mark: DecimalMark | undefined,
  { delimiter }: EdgeTable,
  line: number,
): string {
  const number = numberIn(cell);
  const [byPoint, byComma] = [parseNumber(number, 'point'), parseNumber(number, 'comma')];
  const hasTwoReadings = byPoint !== undefined && byComma !== undefined && byPoint !== byComma;
  // Spreadsheets that group thousands with a point also separate cells with semicolons.
  if (!mark && hasTwoReadings && (number.includes(',') || delimiter === ';')) {
    const cure = 'Set files.decimal (or --decimal) to point or comma.';
    throw new InputError(`${quote(cell)} could be ${byPoint} or ${byComma}`, cure, { line });
  }
  const value = mark === 'comma' ? (byComma ?? byPoint) : (byPoint ?? byComma);
  return value === undefined ? cell : `${value}${cell.slice(number.length)}`;
}

/** The plain values at the top of what NetworkX's write_edgelist puts after a link. */
function* pythonDict(text: string): Generator<[string, string]> {
  let depth = 0;
  let key = '';
  let previous = '';
  for (const [token] of text.matchAll(/'[^']*'|"[^"]*"|np\.\w+\(|[{}[\]:,]|[^\s{}[\]():,'"]+/g)) {
    if (token.startsWith('np.')) continue;
    const word = token.replace(/^['"]|['"]$/g, '');
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    else if (depth === 1 && token === ':') key = previous;
    else if (depth === 1 && previous === ':') yield [key, word];
    previous = word;
  }
}
