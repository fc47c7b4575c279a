import { createHash } from 'node:crypto';
import { InputError, quote } from '#vodlab/core';
import { checkedWorkbook, damagedWorkbook, gather } from './workbook-parts.ts';

interface Sheet {
  name: string;
  hidden: boolean;
  /** Whether it has two rows of two cells, which a cover or a page of notes seldom has. */
  isTable: boolean;
  csv: Buffer;
}

/** `book.xlsx#Links` names one sheet of a workbook. */
export function splitSheet(file: string): { path: string; sheet?: string } {
  const [, path = file, sheet] = /^(.*\.xls[xm])#([^/\\]+)$/i.exec(file) ?? [];
  return { path, sheet };
}

/** Day 0 of a workbook's two calendars. A time with no date, or a duration, is kept as a moment just after it. */
const DAY_ZERO = { windows: Date.UTC(1899, 11, 30), mac: Date.UTC(1904, 0, 1) };
const FIRST_TRUE_DATE = Date.UTC(1905, 0, 1);

function dateText(date: Date): string {
  // Times are fractions of a day, which the library rounds down.
  const ms = date.getTime() + (date.getUTCMilliseconds() === 999 ? 1 : 0);
  if (Number.isNaN(ms)) return '#NUM!';
  const [day, clock] = new Date(ms)
    .toISOString()
    .replace(/(\.000)?Z/, '')
    .split('T');
  if (ms >= FIRST_TRUE_DATE) return `${day} ${clock}`;
  const hours = Math.floor((ms - (ms >= DAY_ZERO.mac ? DAY_ZERO.mac : DAY_ZERO.windows)) / 3_600_000);
  return `${String(hours).padStart(2, '0')}${clock.slice(2)}`;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  // A row stays on one line, so that a message's line is the row's number.
  const text = String(cell ?? '').replace(/[\r\n\t]+/g, ' ');
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One shared string may fill every cell, so the text can be far larger than the workbook. */
const MOST_CHARACTERS = 256e6;

async function readSheets(zip: Buffer): Promise<Sheet[]> {
  const { workbook, hidden } = await checkedWorkbook(zip);
  const { default: readWorkbook } = await import('read-excel-file/node');
  const sheets = await readWorkbook(workbook).catch(() => {
    throw damagedWorkbook();
  });
  let characters = 0;
  const counted = (cell: unknown) => {
    const text = cellText(cell);
    characters += text.length;
    if (characters <= MOST_CHARACTERS) return text;
    throw new InputError("the workbook's text passes the limit of 256MB", 'Save the sheet as CSV.');
  };
  return sheets.map(({ sheet, data }, i) => ({
    name: sheet,
    hidden: hidden[i],
    isTable: data.filter((row) => row.filter((cell) => cell !== null).length > 1).length > 1,
    csv: Buffer.from(data.map((row) => `${row.map(counted).join(',')}\n`).join('')),
  }));
}

function chooseSheet(sheets: Sheet[], wanted: string | undefined, notes: string[]): Sheet {
  const names = (some: Sheet[]) =>
    some
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(', ');
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (named) return named;
    throw new InputError(`the workbook has no sheet ${quote(wanted)}`, `Its sheets are ${names(sheets)}.`);
  }
  const filled = sheets.filter(({ csv }) => csv.length > 0);
  const shown = filled.filter(({ hidden }) => !hidden);
  const candidates = [shown.filter(({ isTable }) => isTable), shown, filled].find((some) => some.length > 0);
  if (!candidates) throw new InputError('the workbook is empty', 'Check that this is the right file.');
  const [chosen] = candidates;
  if (candidates.length > 1) {
    throw new InputError(
      `the workbook has several sheets that could be meant: ${names(candidates)}`,
      `Name one after the file, as in ${quote(`book.xlsx#${chosen.name}`)}.`,
    );
  }
  const others = filled.filter((sheet) => sheet !== chosen);
  if (others.length > 0) notes.push(`The sheet ${quote(chosen.name)} was read, and not ${names(others)}.`);
  return chosen;
}

/** A table is read twice, for its layout and for its rows, and parsing a workbook is slow. */
let latest: { digest: string; sheets: Sheet[] } | undefined;

/** The named sheet of an .xlsx workbook, or else its only table, as CSV. */
export async function sheetAsCsv(
  chunks: AsyncIterable<Buffer>,
  sheet: string | undefined,
  notes: string[],
): Promise<Buffer> {
  const zip = await gather(chunks);
  const digest = createHash('sha256').update(zip).digest('hex');
  const sheets = latest?.digest === digest ? latest.sheets : await readSheets(zip);
  latest = { digest, sheets };
  return chooseSheet(sheets, sheet, notes).csv;
}
