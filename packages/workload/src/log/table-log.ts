import { InputError, quote } from '#vodlab/core';
import { columnKey, isTotalsRow, parseNumber } from '#vodlab/input';
import { Account } from '../account.ts';
import { headingOf, keys } from '../cells/columns.ts';
import { durationReader } from '../cells/durations.ts';
import { type NumberReader, numberReader } from '../cells/numbers.ts';
import type { WorkloadSpec } from '../spec.ts';
import { type DateOrder, orderShownBy } from './dates.ts';
import { type Columns, LOG_COLUMNS, rivalsOfWatched } from './log-columns.ts';
import { type LogRow, type LogSource, offsetIn, whyUnserved, withoutPort } from './source.ts';
import type { Records } from './syntax/records.ts';
import { isClockTime, looksLikeTime, timeReader } from './times.ts';
import { checkWatchUnit, isUnknown, UnknownValues } from './unknown.ts';

const YES = new Set(keys('1 1.0 true t yes y on x buffered wahr vrai verdadero vero ja oui si sí'));
const NO = new Set(keys('0 0.0 false f no n off plain falsch faux falso nein non'));
const REQUEST_LINE = /^([A-Z]{3,8}) (\/\S*|https?:\S+)/;
const GROUPED = /^[1-9]\d{0,2}(?:[.,\s'’]\d{3})+$/;
const BYTES_IN: Record<string, number> = { k: 1e3, m: 1e6, g: 1e9 };

function isBuffered(cell: string): boolean {
  const word = cell.toLowerCase();
  if (YES.has(word) || NO.has(word)) return YES.has(word);
  throw new InputError(
    `${quote(cell)} does not say whether the viewer is buffered`,
    'Write true or false, or 1 or 0.',
  );
}

function bytesReader(header: string, readNumber: NumberReader): (cell: string) => number {
  const unit = BYTES_IN[/([kmg])b(?:ytes?)?\W*$/i.exec(header)?.[1].toLowerCase() ?? ''] ?? 1;
  return (cell) => {
    // Bytes are whole, so a mark before three digits can only group them.
    if (unit === 1 && GROUPED.test(cell)) return Number(cell.replace(/\D/g, ''));
    const bytes = Number.isSafeInteger(Number(cell)) && !cell.includes('.') ? Number(cell) : readNumber(cell);
    if (bytes !== undefined && bytes >= 0) return Math.round(bytes * unit);
    throw new InputError(
      `${quote(cell)} under ${quote(header)} is not a number of bytes`,
      'Write it like 750000.',
    );
  };
}

/** The first row that shows whether days or months come first settles it for all. */
async function findDateOrder(
  records: Records,
  wanted: readonly number[],
  timeIn: (cells: string[]) => string,
): Promise<DateOrder | undefined> {
  for await (const orders of records.map(new Account(records.file), wanted, (cells) =>
    orderShownBy(timeIn(cells)),
  )) {
    const order = orders.find((shown) => shown !== 'either');
    if (order) return order;
  }
  return undefined;
}

/** Leaves out the columns that were recognised but mean nothing beside the others. */
function columnsInUse(found: Columns, { sample }: Records) {
  const at = { ...found };
  if (!/^\d\d?:\d\d/.test(sample.find((cells) => cells[at.time])?.[at.time] ?? '')) at.date = -1;
  const isUrl = (cells: string[]) => /\/|\.\w{2,4}(\?|$)/.test(cells[at.video] ?? '');
  const hasRequestLines = sample.some((cells) => REQUEST_LINE.test(cells[at.video] ?? ''));
  const hasUrls = at.watched < 0 && sample.some(isUrl);
  const mixed =
    hasRequestLines ||
    at.status >= 0 ||
    at.method >= 0 ||
    (hasUrls && (at.range >= 0 || (at.client >= 0 && at.bytes >= 0)));
  if (!hasUrls) {
    if (!mixed && at.size < 0 && at.watched < 0) at.size = at.bytes;
    at.client = at.agent = at.bytes = at.range = at.query = -1;
  } else if (at.bytes < 0 && at.size >= 0) at.bytes = at.size;
  return { at, hasRequestLines, mixed };
}

/** A log with `time,video` among its columns, and perhaps others. */
export async function tableLog(
  records: Records,
  found: Columns,
  { requests, files }: Pick<WorkloadSpec, 'requests' | 'files'>,
): Promise<LogSource> {
  const { header, sample } = records;
  const { at, hasRequestLines, mixed } = columnsInUse(found, records);
  const wanted = Object.values(at).filter((place) => place >= 0);
  const headerOf = (column: keyof Columns) => header?.[at[column]] ?? column;
  const sampleOf = (column: keyof Columns) => sample.map((cells) => cells[at[column]] ?? '');
  const timeIn = (cells: string[]) =>
    at.date < 0 || !cells[at.time] ? (cells[at.time] ?? '') : `${cells[at.date]} ${cells[at.time]}`;
  const times = sample.map(timeIn).filter((cell) => !isUnknown(cell));
  const dateOrder =
    requests.dateOrder ??
    (times.some(orderShownBy) ? await findDateOrder(records, wanted, timeIn) : undefined);
  const numbers = (['time', 'watched', 'from', 'length'] as const).flatMap(sampleOf);
  // nginx's `msec` is seconds, to the millisecond.
  const timeHeader =
    columnKey(headerOf('time')) === 'msec' && /^\d{10}\./.test(times[0]) ? 'time' : headerOf('time');

  function describe(account: Account): void {
    const used = LOG_COLUMNS.filter((column) => at[column] >= 0);
    const renamed = used.filter((column) => !header || columnKey(headerOf(column)) !== column);
    const origins = renamed.map(
      (column) => `${header ? quote(headerOf(column)) : `column ${at[column] + 1}`} as ${column}`,
    );
    if (origins.length > 0) account.note(`Read ${origins.join(', ')}.`);
    account.passOver(header ?? [], wanted);
    if (dateOrder) account.note(`Dates were read ${dateOrder}.`);
    const rivals = requests.columns?.watched === undefined ? rivalsOfWatched(header ?? [], at) : [];
    if (rivals.length > 0) {
      account.warn(
        `${quote(headerOf('watched'))} was read as the watch time, but ${rivals.map(quote).join(' or ')} could be. Set requests.columns.watched to settle it.`,
      );
    }
    for (const column of ['watched', 'length'] as const) {
      if (requests.watchUnit || headingOf(headerOf(column)).unit) continue;
      checkWatchUnit(
        headerOf(column),
        sampleOf(column).flatMap((cell) => parseNumber(cell) ?? []),
        account,
      );
    }
  }

  async function* rows(account: Account) {
    describe(account);
    const readNumber = numberReader(
      numbers,
      records.delimiter,
      records.written ? 'point' : files?.decimal,
      account,
    );
    const readTime = timeReader(timeHeader, times, { ...requests, dateOrder }, readNumber, account);
    const [readWatched, readFrom, readLength] = (['watched', 'from', 'length'] as const).map((column) =>
      durationReader(headerOf(column), readNumber, account, requests.watchUnit),
    );
    const [readSize, readBytes] = [
      bytesReader(headerOf('size'), readNumber),
      bytesReader(headerOf('bytes'), readNumber),
    ];
    const text = (cells: string[], place: number) =>
      place < 0 || isUnknown(cells[place]) ? undefined : cells[place];
    const optional = <T>(cells: string[], place: number, read: (cell: string) => T) => {
      if (place < 0 || !cells[place]) return undefined;
      return isUnknown(cells[place]) || cells[place] === '-1'
        ? void account.note(`Cells that hold ${quote(cells[place])} were read as empty.`)
        : read(cells[place]);
    };
    const unknown = new UnknownValues(account, records);

    yield* records.map(account, wanted, (cells, line): LogRow | undefined => {
      const when = timeIn(cells);
      if (!/^\d/.test(when) && !looksLikeTime(when) && isTotalsRow(cells))
        return void account.skip('a row of totals', line);
      const request = hasRequestLines ? REQUEST_LINE.exec(cells[at.video] ?? '') : null;
      const status = at.status < 0 ? undefined : (cells[at.status] ?? '').slice(0, 3);
      if (status !== undefined && !/^\d+$/.test(status)) {
        const problem = 'the row has no HTTP status';
        // A server may write other events between its requests.
        return records.written ? void account.skip(problem, line, true) : unknown.skip(problem, line);
      }
      const unserved = whyUnserved(request?.[1] ?? text(cells, at.method)?.toUpperCase(), status);
      if (unserved) {
        unknown.known++;
        return void account.skip(unserved, line);
      }
      if (isUnknown(when)) return unknown.skip('the row has no time', line);
      if (!cells[at.video]) return unknown.skip('the row names no video', line);
      if (at.watched >= 0 && /^-1(\.0*)?$/.test(cells[at.watched]))
        return unknown.skip('the watch time is unknown', line);
      unknown.known++;
      const url = request?.[2] ?? cells[at.video];
      const query = text(cells, at.query);
      const length = optional(cells, at.length, readLength);
      const size = optional(cells, at.size, readSize);
      if (size === 0 && at.size !== at.bytes) return void account.skip('the object has no bytes', line);
      const client = text(cells, at.client);
      const range = text(cells, at.range);
      return {
        line,
        time: readTime(when),
        video: query && !url.includes('?') ? `${url}?${query.replace(/^\?/, '')}` : url,
        site: at.node < 0 ? undefined : (cells[at.node] ?? ''),
        watched: optional(cells, at.watched, readWatched),
        from: optional(cells, at.from, readFrom),
        buffered: optional(cells, at.buffered, isBuffered),
        viewing: text(cells, at.viewing),
        rendition: text(cells, at.rendition),
        form: length || size ? { length: length || undefined, bytes: size || undefined } : undefined,
        client: client && withoutPort(client),
        agent: text(cells, at.agent),
        bytes: text(cells, at.bytes) === undefined ? undefined : optional(cells, at.bytes, readBytes),
        partial: status === undefined ? range !== undefined : status === '206',
        offset: range === undefined ? undefined : offsetIn(range),
      };
    });
    unknown.refuseIfMany();
  }

  // A column such as "region" may be about something other than this topology.
  const isSure =
    at.node < 0 || requests.columns?.node !== undefined || columnKey(headerOf('node')).startsWith('node');
  return {
    format: records.format,
    mixed,
    clock: times.length > 0 && times.every(isClockTime),
    tellsWatched: at.watched >= 0,
    namesRenditions: at.rendition >= 0,
    doubtfulSites: isSure
      ? undefined
      : { column: headerOf('node'), sample: [...new Set(sampleOf('node'))].slice(0, 20) },
    rows,
  };
}
