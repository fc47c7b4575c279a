import { renameSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workbook } from '../../../../test/support/workbooks.ts';
import { scratchFiles } from '../../../../test/support/workloads.ts';
import { readText } from '../text.ts';
import { isTotalsRow } from '../totals.ts';
import { kindOfFormat } from './cells.ts';

const save = scratchFiles();
function read(content, sheet = '') {
  const file = save(content);
  renameSync(file, `${file}.xlsx`);
  return readText(`${file}.xlsx${sheet}`, { maxBytes: 1e6 });
}

const TABLE = [
  ['a', 'b'],
  [1, 2],
];
const OTHER = [
  ['c', 'd'],
  [3, 4],
];

test('a sheet reads as CSV, a row a line', async () => {
  const rows = [['Title', 'n'], [], ['Crouching, "Hidden"\nDragon', 2.5], [null, 1]];
  expect((await read(workbook({ Films: rows }))).text).toBe(
    'Title,n\n,\n"Crouching, ""Hidden"" Dragon",2.5\n,1\n',
  );
});

test.each([
  [0, 45365],
  [1, 45365 - 1462],
])('dates and durations are told apart (1904 calendar: %i)', async (date1904, march14) => {
  const row = [{ date: march14 + 72_190 / 86_400 }, { duration: 5400.5 / 86_400 }, { duration: 1.25 }];
  const { text } = await read(workbook({ Log: [row] }, { date1904 }));
  expect(text).toBe('2024-03-14 20:03:10,01:30:00.500,30:00:00\n');
});

test('shared and rich text, formulas, errors and cells with no address are read', async () => {
  const strings =
    '<si><t>a_x000D_b</t></si><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>';
  const row = `<row><c t="s"><v>1</v></c><c t="s"><v>0</v></c><c s="1"/><c><f>1+0.1</f><v>1.1000000000000001</v></c>
    <c t="e"><v>#DIV/0!</v></c><c t="b"><v>1</v></c></row>`;
  expect((await read(workbook({ A: row }, { strings }))).text).toBe('東京,a b,,1.1,#DIV/0!,TRUE\n');
});

test.each([
  ['yyyy\\-mm\\-dd h:mm:ss', 'date'],
  ['[$-409]h:mm AM/PM;@', 'date'],
  ['[mm]:ss', 'duration'],
  ['0.0 "ms"', 'number'],
  ['[Red]#,##0\\ \\s', 'number'],
  ['General', 'number'],
])('the format %s shows a %s', (code, kind) => {
  expect(kindOfFormat(164, code)).toBe(kind);
});

test('the only table is read, and the other sheets are named', async () => {
  const book = workbook(
    { Cover: [['Our network']], Old: OTHER, Links: TABLE, Empty: [] },
    { hidden: ['Old'] },
  );
  expect(await read(book)).toEqual({
    text: 'a,b\n1,2\n',
    notes: ['The sheet "Links" was read, and not "Cover", "Old".'],
  });
});

test('among several tables, one must be named', async () => {
  const book = workbook({ Nodes: OTHER, Links: TABLE });
  await expect(read(book)).rejects.toThrow(/"Nodes", "Links".*#Nodes/s);
  expect((await read(book, '#links')).text).toBe('a,b\n1,2\n');
  await expect(read(book, '#Edges')).rejects.toThrow(/no sheet "Edges".*"Nodes", "Links"/s);
});

/** Its directory says that the sheet unpacks to 300 MB, which its noise could. */
function bomb() {
  const book = workbook({ A: Array.from({ length: 200_000 }, (_, i) => Math.imul(i, 2654435761)).join('') });
  book.writeUInt32LE(3e8, book.lastIndexOf('PK\x01\x02') + 24);
  return book;
}

test.each([
  ['a cut-off workbook', workbook({ A: TABLE }).subarray(0, 300), /cut off/],
  ['broken XML', workbook({ A: '<row r="2"/><row r="1"/>' }), /damaged/],
  ['an empty workbook', workbook({ A: [] }), /empty/],
  ['another zip archive', zipSync({ 'log.csv': new Uint8Array(9) }), /zip archive/],
  ['a bomb', bomb(), /limit of 256MB/],
  [
    'a cell in the far corner',
    workbook({ A: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    /limit of 256MB/,
  ],
  ['a row past the last', workbook({ A: '<row r="4e9"/>' }), /damaged/],
])('%s is refused', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test.each([
  ['Total,,,15990.5', true],
  [',Grand Total:,5:10:00,4 videos', true],
  ['Gesamtergebnis,12', true],
  ['Total Recall,6780', false],
  ['Total,York,1.5', false],
  ['12,Total', false],
])('%s is a totals row: %s', (row, expected) => {
  expect(isTotalsRow(row.split(','))).toBe(expected);
});
