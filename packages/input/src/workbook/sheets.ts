import { createHash } from 'node:crypto';
import { InputError, quote } from '#vodlab/core';
import { gather } from './parts.ts';
import { readSheets, type Sheet } from './xlsx.ts';

/** `book.xlsx#Links` names one sheet of a workbook. */
export function splitSheet(file: string): { path: string; sheet?: string } {
  const [, path = file, sheet] = /^(.*\.xls[xm])#([^/\\]+)$/i.exec(file) ?? [];
  return { path, sheet };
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

/** @internal The named sheet of an .xlsx workbook, or else its only table, as CSV. */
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
