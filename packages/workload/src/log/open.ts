import { InputError, quote } from '#vodlab/core';
import {
  type Delimiter,
  detectDelimiter,
  findHeader,
  type Header,
  isEmptyRow,
  readHead,
  sampleRows,
  splitRow,
  type TextFile,
  tableUnder,
} from '#vodlab/input';
import type { RequestsSpec, WorkloadSpec } from '../spec.ts';
import { idLog } from './id-log.ts';
import { checkColumns, checkVideoColumn, findColumns } from './log-columns.ts';
import type { LogSource } from './source.ts';
import { keyedRecords } from './syntax/keyed-lines.ts';
import { type Records, tableRecords } from './syntax/records.ts';
import { requestLines } from './syntax/request-lines.ts';
import { w3cRecords } from './syntax/w3c.ts';
import { tableLog } from './table-log.ts';
import { looksLikeTime } from './times.ts';

type Spec = Pick<WorkloadSpec, 'requests' | 'files'>;

/** A title may hold a date or two. More lines than this that look like rows are rows. */
const MOST_ROWS_IN_A_TITLE = 5;

/** Ids may have spaces in them, so columns between spaces count only when they begin with a time. */
function hasColumns(rows: readonly string[][], delimiter: Delimiter): boolean {
  const isWide = (cells: string[]) =>
    cells.filter(Boolean).length > 1 && (delimiter !== ' ' || looksLikeTime(cells[0]));
  return rows.some(isWide) && rows.filter(isWide).length >= rows.length / 2;
}

/** Whether the third column holds sizes: whole numbers, of which an object nearly always has the same. */
function hasSizes(rows: readonly string[][]): boolean {
  const sizes = new Map<string, string>();
  let [again, changed] = [0, 0];
  for (const cells of rows) {
    if (!/^\d+$/.test(cells[2])) return false;
    if (sizes.has(cells[1])) again++;
    if ((sizes.get(cells[1]) ?? cells[2]) !== cells[2]) changed++;
    sizes.set(cells[1], cells[2]);
  }
  return changed <= again / 5 && (again > 0 || rows[0].length === 3);
}

/** The columns of a table that has no header, where its content shows them. */
function plainColumns(
  first: readonly string[],
  rows: readonly string[][],
  isNode: (name: string) => boolean,
): string[] {
  if (!looksLikeTime(first[0]) || first.length < 2) return [];
  if (first.length === 2) return ['time', 'video'];
  const full = rows.filter((cells) => cells.length === first.length);
  const hasNodes = first.length === 3 && isNode(first[2]);
  if (hasNodes && full.every((cells) => isNode(cells[2]))) return ['time', 'video', 'node'];
  if (full.length > 0 && hasSizes(full)) return ['time', 'video', 'size'];
  return hasNodes ? ['time', 'video', 'node'] : [];
}

/** A table in which no header was recognised: its columns are given by place, or its content shows them. */
async function bareTableLog(
  text: TextFile,
  head: string[],
  delimiter: Delimiter,
  spec: Spec,
  isNode: (name: string) => boolean,
): Promise<LogSource> {
  const given = spec.requests.columns;
  const lines = head.map((line) => (line[0] === '#' ? [] : (splitRow(line, delimiter) ?? [])));
  const rows = sampleRows(head, { above: 0, delimiter });
  const width = rows[rows.length >> 1]?.length ?? 0;
  const top = Math.max(
    0,
    lines.findIndex((cells) => cells.length === width && cells.filter(Boolean).length > 1),
  );
  const place = { file: text.file, line: top + 1 };
  const plain = given ? [] : plainColumns(lines[top], rows, isNode);
  const columns = findColumns(plain, given);
  // The columns that a header does have must not be the ones reported missing.
  if (columns.time < 0 || columns.video < 0)
    checkColumns(findColumns(lines[top], given), lines[top], given, place);
  checkColumns(columns, lines[top], given, place);
  const above = looksLikeTime(lines[top][columns.time]) ? top : top + 1;
  checkTitle(head, { index: top, delimiter, cells: lines[top] }, text.file);
  const source = await tableLog(tableRecords({ ...text, delimiter, above, width }, head), columns, spec);
  return plain.length > 0 ? { ...source, format: `a table of ${plain.join(', ')}` } : source;
}

/** What lies above a table is passed over as its title, so it must not be a table itself. */
function checkTitle(head: readonly string[], { index, delimiter, cells }: Header, file: string): void {
  const above = sampleRows(head.slice(0, index), { above: 0, delimiter });
  const rows = above.filter((row) => row.filter(Boolean).length > 1 && looksLikeTime(row[0]));
  if (rows.length <= MOST_ROWS_IN_A_TITLE) return;
  throw new InputError(
    `a table of ${cells.slice(0, 12).map(quote).join(', ')} begins here, but the ${index} lines above it look like rows, not a title`,
    'Keep one table in the file. If it has no header, name its columns with requests.columns.',
    { file, line: index + 1 },
  );
}

function namedLog(records: Records, line: number, spec: Spec): Promise<LogSource> {
  const { file, header = [], sample } = records;
  const given = spec.requests.columns;
  const columns = findColumns(header, given, sample);
  checkColumns(columns, header, given, { file, line });
  if (given?.video === undefined) checkVideoColumn(columns, header, sample, { file, line });
  return tableLog(records, columns, spec);
}

function headerIn(head: readonly string[], given: RequestsSpec['columns']): Header | undefined {
  return findHeader(head, (cells) => {
    if (cells.some(looksLikeTime)) return false;
    const { time, video } = findColumns(cells, given);
    return time >= 0 && video >= 0 && Math.max(time, video) < cells.length && /\p{L}/u.test(cells[time]);
  });
}

/** Tells a log's format from its first lines. */
export async function openLog(
  file: string,
  whole: Spec,
  isNode: (name: string) => boolean,
): Promise<LogSource> {
  const text = { file, encoding: whole.files?.encoding };
  const head = await readHead(text);
  const given = Object.keys(whole.requests.columns ?? {}).length > 0 ? whole.requests.columns : undefined;
  const spec = { ...whole, requests: { ...whole.requests, columns: given } };
  const first = head.findIndex((line) => !isEmptyRow(line));
  if (first < 0) return { ...idLog(text, head, ',', 1), empty: true };

  const records = w3cRecords(text, head) ?? keyedRecords(text, head);
  if (records) return namedLog(records, first + 1, spec);
  if (/^\s*(\[\s*)?\{\s*("|$)|^\s*\[\s*$|^\s*<(\?xml|!doctype|html)/i.test(head[first] ?? '')) {
    throw new InputError(
      'this is JSON or markup, but not a log with a request a line',
      'Save it as a table of time,video, or with one JSON object a line, as "jq -c \'.[]\'" writes.',
      { file, line: first + 1 },
    );
  }
  const header = headerIn(head, given);
  const lines = given || header?.index === first ? undefined : requestLines(text, head, spec.requests);
  if (lines) return lines;
  if (header) {
    checkTitle(head, header, file);
    return namedLog(tableRecords(tableUnder(header, text), head), header.index + 1, spec);
  }
  const delimiter = detectDelimiter(head.filter((line) => line[0] !== '#'));
  if (given || hasColumns(sampleRows(head, { above: 0, delimiter }), delimiter))
    return bareTableLog(text, head, delimiter, spec, isNode);
  return idLog(text, head, delimiter, spec.requests.rate);
}
