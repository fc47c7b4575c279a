import { InputError, quote } from '#vodlab/core';
import type { Account } from '../account.ts';
import { headingOf } from './columns.ts';
import type { NumberReader } from './numbers.ts';

const UNITS: [spelling: RegExp, seconds: number][] = [
  [/^(ns|nanosec(ond)?s?)$/i, 1e-9],
  [/^([uµ]s|microsec(ond)?s?)$/i, 1e-6],
  [/^(ms|millis|m(illi)?sec(ond)?s?)$/i, 1e-3],
  [/^(s|sec(ond)?s?)$/i, 1],
  [/^(m|min(ute)?s?)$/i, 60],
  [/^(h|h(ou)?rs?)$/i, 3600],
  [/^(d|days?)$/i, 86_400],
];

/** The seconds in a unit of time, however it is spelt. */
export function secondsIn(unit: string | undefined): number | undefined {
  return unit === undefined ? undefined : UNITS.find(([spelling]) => spelling.test(unit))?.[1];
}

/** Seconds from `90s`, `1h 30min`, `PT1H30M`, `1:30:00` or `1:30` (minutes and seconds). Not from a bare number. */
export function spelledDuration(cell: string, readNumber: NumberReader): number | undefined {
  if (cell.length > 40) return undefined;
  const clock = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d(?:[.,]\d+)?)$/.exec(cell);
  if (clock) return Number(clock[1] ?? 0) * 3600 + Number(clock[2]) * 60 + Number(clock[3].replace(',', '.'));
  const text = cell.replace(/^PT/, '');
  let [seconds, read] = [0, 0];
  for (const [part, digits, unit] of text.matchAll(/([\d.,]+)\s*([a-zµ]+)\s*/giy)) {
    seconds += (readNumber(digits) ?? Number.NaN) * (secondsIn(unit) ?? Number.NaN);
    read += part.length;
  }
  return read > 0 && read === text.length && Number.isFinite(seconds) ? seconds : undefined;
}

/** Reads a column of durations, as seconds. A bare number has the unit given, or the header's, or else is seconds. */
export function durationReader(
  header: string,
  readNumber: NumberReader,
  account: Account,
  givenUnit?: string,
): (cell: string) => number {
  const unit = secondsIn(givenUnit ?? headingOf(header).unit);
  const assumed = `Numbers without a unit under ${quote(header)} were read as seconds.`;
  const twoParts = `Times like 1:30 under ${quote(header)} were read as minutes and seconds.`;
  return (cell) => {
    const bare = readNumber(cell);
    const seconds = bare === undefined ? spelledDuration(cell, readNumber) : bare * (unit ?? 1);
    if (seconds === undefined || seconds < 0 || (bare !== undefined && header.includes('%'))) {
      throw new InputError(
        `${quote(cell)} under ${quote(header)} is not a length of time`,
        'Write it like 90s, 50min or 1:30:00.',
      );
    }
    if (bare !== undefined && unit === undefined) account.note(assumed);
    if (bare === undefined && /^\d+:\d+$/.test(cell)) account.note(twoParts);
    return seconds;
  };
}
