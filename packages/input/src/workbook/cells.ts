// A workbook's cells as the text of a CSV file.

export type NumberKind = 'number' | 'date' | 'duration';

/** The built-in formats that show a date or a time, in ranges of their ids (ECMA-376, 18.8.30). */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const ELAPSED_FORMAT = 46;

/** Dates and durations are numbers of days, and only their format says so. `code` is that of a custom format. */
export function kindOfFormat(id: number, code: string | undefined): NumberKind {
  if (code === undefined) {
    if (id === ELAPSED_FORMAT) return 'duration';
    return DATE_FORMATS.some(([first, last]) => id >= first && id <= last) ? 'date' : 'number';
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(symbols)) return 'duration';
  return /[dmyhs]/i.test(symbols.replace(/\[[^\]]*\]/g, '')) ? 'date' : 'number';
}

const DAY_MS = 86_400_000;
/** Day 0 of a workbook's two calendars. */
const DAY_ZERO = { usual: Date.UTC(1899, 11, 30), from1904: Date.UTC(1904, 0, 1) };
/** A time with no date is kept as a moment just after day 0. */
const FIRST_TRUE_DAY = 366;
const LAST_DAY = 2_900_000;

export function numberText(value: string, kind: NumberKind, from1904: boolean): string {
  const number = Number(value);
  if (value === '' || Number.isNaN(number)) return value;
  if (kind === 'number' || number < 0 || number > LAST_DAY) return String(number);
  const ms = Math.round(number * DAY_MS);
  const moment = new Date(ms + DAY_ZERO[from1904 ? 'from1904' : 'usual']);
  const [day, clock] = moment
    .toISOString()
    .replace(/(\.000)?Z/, '')
    .split('T');
  if (kind === 'date' && number >= FIRST_TRUE_DAY) return `${day} ${clock}`;
  return `${String(Math.floor(ms / 3_600_000)).padStart(2, '0')}${clock.slice(2)}`;
}

/** A row stays on one line, so that a message's line is the row's number. */
export function quotedText(written: string): string {
  const text = written
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/[\r\n\t]+/g, ' ')
    .trim();
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
