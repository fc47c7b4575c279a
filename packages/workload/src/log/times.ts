import { InputError, quote } from '#vodlab/core';
import { parseNumber } from '#vodlab/input';
import type { Account } from '../account.ts';
import { headingOf } from '../cells/columns.ts';
import { secondsIn, spelledDuration } from '../cells/durations.ts';
import type { NumberReader } from '../cells/numbers.ts';
import type { RequestsSpec } from '../spec.ts';
import { dateReader, isCompactDate } from './dates.ts';

/** Read as seconds, numbers this large would lie past the year 5000. */
const EPOCH_UNITS: [least: number, seconds: number, name: string][] = [
  [1e17, 1e-9, 'nanoseconds'],
  [1e14, 1e-6, 'microseconds'],
  [1e11, 1e-3, 'milliseconds'],
];

/** Enough to tell a row from a title or a header. */
export function looksLikeTime(cell = ''): boolean {
  return (
    parseNumber(cell) !== undefined ||
    /\d:\d\d|^\d{1,4}[-/.]\d\d?[-/.]\d/.test(cell) ||
    spelledDuration(cell, parseNumber) !== undefined
  );
}

const ISO_SECONDS = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d):([0-5]\d(?:\.\d+)?)(Z|[+-][\d:]+|)$/;
const DAY = 86_400;

export const isClockTime = (cell: string): boolean => /^([01]?\d|2[0-3]):\d\d:\d\d([.,]\d+)?$/.test(cell);

/** A clock that goes back by more than half a day has passed midnight. */
function pastMidnight(): (time: number) => number {
  let [days, before] = [0, Number.NaN];
  return (time) => {
    if (time < before - DAY / 2) days++;
    else if (time > before + DAY / 2 && days > 0) days--;
    before = time;
    return time + days * DAY;
  };
}

/** A spreadsheet keeps a date as the days since 1900, and saves it so from a cell that has no format. */
function mayBeSpreadsheetDays(numbers: readonly number[]): boolean {
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  return (
    least > 30_000 &&
    most < 60_000 &&
    most - least < 400 &&
    numbers.some((number) => /\.\d{5}/.test(String(number)))
  );
}

function unitOfNumbers(
  header: string,
  numbers: readonly number[],
  { timeUnit }: RequestsSpec,
  account: Account,
): number {
  const stated = secondsIn(timeUnit ?? headingOf(header).unit);
  if (stated || numbers.length === 0) return stated ?? 1;
  if (mayBeSpreadsheetDays(numbers)) {
    throw new InputError(
      `the time ${numbers[0]} is ambiguous: it could be seconds, or a spreadsheet's days`,
      'Set requests.timeUnit to s or d.',
    );
  }
  const [, seconds, name] = EPOCH_UNITS.find(([least]) => numbers[numbers.length >> 1] >= least) ?? [
    0,
    1,
    'seconds',
  ];
  account.note(`Times were read as ${name}.`);
  return seconds;
}

/** Reads a log's column of times, as seconds. `sample` is its first cells. */
export function timeReader(
  header: string,
  sample: readonly string[],
  spec: RequestsSpec,
  readNumber: NumberReader,
  account: Account,
): (cell: string) => number {
  const readDate = dateReader(spec, account);
  const isDay = (cell: string) => /^date$/i.test(header) && /^(19|20)\d{6}$/.test(cell);
  const compact =
    !spec.timeUnit && sample.length > 0 && sample.every((cell) => isCompactDate(cell) || isDay(cell));
  const numbers = compact ? [] : sample.flatMap((cell) => parseNumber(cell) ?? []);
  let unit: number | undefined;
  const onItsDay = pastMidnight();
  const read = (cell: string) => {
    unit ??= unitOfNumbers(header, numbers, spec, account);
    const number = compact ? undefined : readNumber(cell);
    if (number !== undefined) return number * unit;
    if (/^\d+:\d\d$/.test(cell)) {
      throw new InputError(
        `${quote(cell)} is ambiguous: it could be hours and minutes, or minutes and seconds`,
        'Write all three, like 0:12:30.',
      );
    }
    const date = readDate(cell);
    if (date !== undefined) return date;
    const time = spelledDuration(cell, readNumber);
    if (time !== undefined) return isClockTime(cell) ? onItsDay(time) : time;
    const order = spec.dateOrder
      ? ` Dates are read ${spec.dateOrder} here; requests.dateOrder sets that.`
      : '';
    throw new InputError(
      `${quote(cell)} is not a time`,
      `Write seconds, an epoch, or a date like 2024-03-04T18:30:00Z.${order}`,
    );
  };
  // A busy server writes one second many times, and one minute of a date with fractions more often still.
  let [lastCell, lastTime] = ['', 0];
  let [minute, zone, minuteTime] = ['', '', 0];
  return (cell) => {
    if (cell === lastCell && cell) return lastTime;
    const iso = cell[16] === ':' ? ISO_SECONDS.exec(cell) : null;
    if (iso && (iso[1] !== minute || iso[3] !== zone))
      [minute, zone, minuteTime] = [iso[1], iso[3], read(cell) - Number(iso[2])];
    lastTime = iso ? Math.round(minuteTime) + Number(iso[2]) : read(cell);
    lastCell = cell;
    return lastTime;
  };
}
