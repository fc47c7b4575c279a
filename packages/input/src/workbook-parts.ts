import { formatBytes, InputError } from '#vodlab/core';

/** A workbook is held in memory, unlike a text file. */
const MOST_BYTES = 256e6;
/** Empty cells count, since the library fills each sheet out to a rectangle. */
const MOST_CELLS = 20e6;

const AS_CSV = 'Save the sheet as CSV, which may be of any size.';
const NEEDED = /^xl\/(_rels\/workbook\.xml\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml)$/;

const tooLarge = () =>
  new InputError(`the workbook holds more than the limit of ${formatBytes(MOST_BYTES)}`, AS_CSV);

export const damagedWorkbook = () =>
  new InputError(
    'the workbook or zip archive is damaged or cut off',
    'Copy it again, or save the sheet as CSV.',
  );

export async function gather(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge();
    held.push(chunk);
  }
  return Buffer.concat(held);
}

const textOf = (part: Uint8Array) =>
  Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');

/** The area from A1 to a sheet's last row and column. Cells that are only formatted close themselves, and do not widen it. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits, rest] of xml.matchAll(
    /\sr\s*=\s*["']([A-Z]*)([^"'<]*)["']([^<>]{0,200})/g,
  )) {
    rows = Math.max(rows, Number(digits) || 0);
    if (rest.endsWith('/')) continue;
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/**
 * A workbook with only the parts that hold cells, checked against the limits, which the library that
 * reads it does not have. `hidden` tells of each sheet, in order.
 */
export async function checkedWorkbook(zip: Buffer): Promise<{ workbook: Buffer; hidden: boolean[] }> {
  const { unzipSync, zipSync } = await import('fflate');
  let size = 0;
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(zip, {
      filter({ name, size: packed, originalSize }) {
        if (!NEEDED.test(name)) return false;
        size += Math.max(packed, originalSize);
        if (size > MOST_BYTES) throw tooLarge();
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook();
  }
  const index = parts['xl/workbook.xml'];
  if (!index) {
    throw new InputError(
      'the file is a zip archive, or a workbook that is not .xlsx',
      'Unpack it, or save the sheet as CSV or .xlsx.',
    );
  }
  const cells = Object.values(parts).reduce((sum, part) => sum + cellsSpanned(textOf(part)), 0);
  if (cells > MOST_CELLS) {
    throw new InputError(`the sheets span more than the limit of ${MOST_CELLS / 1e6} million cells`, AS_CSV);
  }
  const sheets = textOf(index).match(/<(\w+:)?sheet\s[^<]*/g) ?? [];
  return {
    workbook: Buffer.from(zipSync(parts, { level: 0 }).buffer),
    hidden: sheets.map((tag) => /\sstate=["'](hidden|veryHidden)/.test(tag)),
  };
}
