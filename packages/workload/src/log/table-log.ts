import { InputError, quote, suggest } from '#vodlab/core';
import { columnKey, mapRows, sampleRows, type Table } from '#vodlab/input';
import { Account } from '../account.ts';
import { keys } from '../cells/columns.ts';
import { durationReader } from '../cells/durations.ts';
import { detached } from '../cells/names.ts';
import { numberReader } from '../cells/numbers.ts';
import type { AudienceNodes, WorkloadSpec } from '../spec.ts';
import { type DateOrder, orderShownBy } from './dates.ts';
import { type Columns, LOG_COLUMNS } from './log-columns.ts';
import type { LogRow, LogSource } from './source.ts';
import { timeReader } from './times.ts';

const YES = new Set(keys('1 1.0 true t yes y on x buffered wahr vrai verdadero vero ja oui si sí'));
const NO = new Set(keys('0 0.0 false f no n off plain falsch faux falso nein non'));
/** What databases and statistics packages write for an empty cell. */
const EMPTY = /^(|-|NA|N\/A|#N\/A|NaN|NULL|None|\\N)$/i;

function isBuffered(cell: string): boolean {
  const word = cell.toLowerCase();
  if (YES.has(word) || NO.has(word)) return YES.has(word);
  throw new InputError(
    `${quote(cell)} does not say whether the viewer is buffered`,
    'Write true or false, or 1 or 0.',
  );
}

export function isNode(nodes: AudienceNodes, name: string): boolean {
  try {
    return nodes.findNode(name) !== undefined || nodes.wasDropped(name);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

type NodeRead = number | 'dropped' | undefined;

function nodeReader(nodes: AudienceNodes, account: Account): (cell: string) => NodeRead {
  const known = new Map<string, NodeRead>();
  return (cell) => {
    const seen = known.get(cell);
    if (seen !== undefined || known.has(cell)) return seen;
    const empty = EMPTY.test(cell) && !isNode(nodes, cell);
    const name = isNode(nodes, cell) ? cell : cell.normalize('NFC');
    const node = empty
      ? undefined
      : (nodes.findNode(name) ?? (nodes.wasDropped(name) ? 'dropped' : undefined));
    if (empty) account.note('Viewers without a node were spread by seed.');
    else if (node === undefined)
      throw new InputError(`there is no node ${quote(cell)}`, suggest(cell, nodes.labels));
    known.set(detached(cell), node);
    return node;
  };
}

/** The first row that shows whether days or months come first settles it for all. */
async function findDateOrder(
  table: Table,
  timeIn: (cells: string[]) => string,
): Promise<DateOrder | undefined> {
  for await (const orders of mapRows(table, new Account(table.file), (cells) =>
    orderShownBy(timeIn(cells)),
  )) {
    const order = orders.find((shown) => shown !== 'either');
    if (order) return order;
  }
  return undefined;
}

/** A table with `time,video` and perhaps `node,watched,from,buffered`. */
export async function tableLog(
  table: Table,
  head: readonly string[],
  found: Columns,
  { requests, files }: WorkloadSpec,
  nodes: AudienceNodes,
): Promise<LogSource> {
  const sample = sampleRows(head, table);
  const at = { ...found };
  const headerOf = (column: keyof Columns) => table.header?.[at[column]] ?? column;
  if (!/^\d\d?:\d\d/.test(sample[0]?.[at.time] ?? '')) at.date = -1;
  // A column such as "region" may be about something other than this topology.
  const foreignPlaces =
    at.node >= 0 &&
    requests.columns?.node === undefined &&
    !columnKey(headerOf('node')).startsWith('node') &&
    ![...new Set(sample.map((cells) => cells[at.node] ?? ''))]
      .slice(0, 20)
      .some((name) => isNode(nodes, name));
  if (foreignPlaces) at.node = -1;

  const timeIn = (cells: string[]) =>
    at.date < 0 ? (cells[at.time] ?? '') : `${cells[at.date]} ${cells[at.time]}`;
  const times = sample.map(timeIn);
  const dateOrder =
    requests.dateOrder ?? (times.some(orderShownBy) ? await findDateOrder(table, timeIn) : undefined);
  const numbers = sample.flatMap((cells) =>
    [at.time, at.watched, at.from].map((place) => cells[place] ?? ''),
  );

  function describe(account: Account): void {
    const used = LOG_COLUMNS.filter((column) => at[column] >= 0);
    const renamed = used.filter((column) => !table.header || columnKey(headerOf(column)) !== column);
    const origins = renamed.map(
      (column) => `${table.header ? quote(headerOf(column)) : `column ${at[column] + 1}`} as ${column}`,
    );
    if (origins.length > 0) account.note(`Read ${origins.join(', ')}.`);
    account.passOver(table.header ?? [], Object.values(at));
    if (foreignPlaces)
      account.warn(
        `The column ${quote(table.header?.[found.node] ?? '')} names no node, so viewers were spread by seed.`,
      );
    if (dateOrder) account.note(`Dates were read ${dateOrder}.`);
  }

  function rows(account: Account) {
    describe(account);
    const readNumber = numberReader(numbers, table.delimiter, files?.decimal, account);
    const readTime = timeReader(headerOf('time'), times, { ...requests, dateOrder }, readNumber, account);
    const readNode = nodeReader(nodes, account);
    const readWatched = durationReader(headerOf('watched'), readNumber, account);
    const readFrom = durationReader(headerOf('from'), readNumber, account);
    const optional = <T>(cells: string[], place: number, read: (cell: string) => T) => {
      if (place < 0 || !cells[place]) return undefined;
      return EMPTY.test(cells[place])
        ? void account.note(`Cells that hold ${quote(cells[place])} were read as empty.`)
        : read(cells[place]);
    };
    return mapRows(table, account, (cells, line): LogRow | undefined => {
      const time = readTime(timeIn(cells));
      if (!cells[at.video]) throw new InputError('the row names no video', 'Name one, or remove the row.');
      const node = at.node < 0 ? undefined : readNode(cells[at.node] ?? '');
      if (node === 'dropped') return void account.skip('its node has no path to the origin', line, true);
      return {
        line,
        time,
        video: cells[at.video],
        node,
        watched: optional(cells, at.watched, readWatched),
        from: optional(cells, at.from, readFrom),
        buffered: optional(cells, at.buffered, isBuffered),
      };
    });
  }
  return { format: 'a table', rows };
}
