// The sheets of an .xlsx workbook (ECMA-376), each as CSV.
import { kindOfFormat, type NumberKind, numberText, quotedText } from './cells.ts';
import { damaged, MOST_BYTES, openParts, tooLarge, type Walk } from './parts.ts';

const MOST_ROWS = 1 << 20;
const MOST_COLUMNS = 1 << 14;

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Whether it has two rows of two cells, which a cover or a page of notes seldom has. */
  isTable: boolean;
  csv: Buffer;
}

/** What the cells of all sheets refer to. */
interface Book {
  walk: Walk;
  strings: string[];
  /** By style. */
  kinds: NumberKind[];
  from1904: boolean;
  /** Counts text against the limit: one shared string may fill every cell. */
  spend(characters: number): void;
}

export async function readSheets(zip: Buffer): Promise<Sheet[]> {
  const walk = await openParts(zip);
  const links: { id?: string; type: string; part: string }[] = [];
  walk('xl/_rels/workbook.xml.rels', {
    open(_, { Id: id, Type = '', Target = '' }) {
      links.push({
        id,
        type: Type.slice(Type.lastIndexOf('/') + 1),
        part: Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`,
      });
    },
  });
  const partOf = (wanted: string) => links.find(({ type }) => type === wanted)?.part ?? `xl/${wanted}.xml`;
  const worksheets = new Map(
    links.filter(({ type }) => type === 'worksheet').map(({ id, part }) => [id, part]),
  );

  let characters = 0;
  const book: Book = {
    walk,
    strings: stringsIn(walk, partOf('sharedStrings')),
    kinds: kindsIn(walk, partOf('styles')),
    from1904: false,
    spend(more) {
      characters += more;
      if (characters > MOST_BYTES) throw tooLarge();
    },
  };
  const sheets: Sheet[] = [];
  const parts = new Set<string>();
  walk('xl/workbook.xml', {
    open(element, attributes) {
      if (element === 'workbookPr') book.from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (element !== 'sheet') return;
      const { name = '', state = 'visible' } = attributes;
      const part = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      if (part === undefined || parts.has(part)) return;
      parts.add(part);
      sheets.push({ name, hidden: state !== 'visible', ...contentOf(part, book) });
    },
  });
  return sheets;
}

/** Text may come in runs, and with a phonetic guide that is no part of it. */
const isText = (element: string, parent: string | undefined) => element === 't' && parent !== 'rPh';

function stringsIn(walk: Walk, part: string): string[] {
  const strings: string[] = [];
  let runs = '';
  walk(part, {
    close(element, text, parent) {
      if (isText(element, parent)) runs += text;
      if (element !== 'si') return;
      strings.push(quotedText(runs));
      runs = '';
    },
  });
  return strings;
}

function kindsIn(walk: Walk, part: string): NumberKind[] {
  const codes = new Map<string, string | undefined>();
  const kinds: NumberKind[] = [];
  walk(part, {
    open(_, { numFmtId = '0', formatCode }, parent) {
      if (parent === 'numFmts') codes.set(numFmtId, formatCode);
      if (parent === 'cellXfs') kinds.push(kindOfFormat(Number(numFmtId), codes.get(numFmtId)));
    },
  });
  return kinds;
}

/** From 1: the address `AB7` is in column 28. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column;
}

function contentOf(
  part: string,
  { walk, strings, kinds, from1904, spend }: Book,
): Pick<Sheet, 'csv' | 'isTable'> {
  // Empty rows and cells are left out of the file, and so may be the addresses of the others.
  const lines: { row: number; text: string; width: number }[] = [];
  let cells: string[] = [];
  let cell: Record<string, string | undefined> = {};
  let [row, column, value, wideRows] = [0, 0, '', 0];

  function cellText(): string | undefined {
    if (cell.t === 's' && value !== '') return strings[Number(value)];
    if (cell.t === 'b' && value !== '') return value === '1' ? 'TRUE' : 'FALSE';
    const isNumber = (cell.t ?? 'n') === 'n';
    return quotedText(isNumber ? numberText(value, kinds[Number(cell.s ?? 0)] ?? 'number', from1904) : value);
  }

  walk(part, {
    open(element, attributes, parent) {
      if (parent === 'sheetData') {
        const next = Number(attributes.r ?? row + 1);
        if (!(Number.isInteger(next) && next > row && next <= MOST_ROWS)) throw damaged();
        [row, column, cells] = [next, 0, []];
      } else if (element === 'c' && parent === 'row') {
        const next = attributes.r ? columnOf(attributes.r) : column + 1;
        if (next <= column || next > MOST_COLUMNS) throw damaged();
        [column, cell, value] = [next, attributes, ''];
      }
    },
    close(element, text, parent) {
      if (element === 'v' || isText(element, parent)) value += text;
      else if (element === 'c' && parent === 'row') {
        const shown = cellText();
        if (shown === undefined) throw damaged();
        if (shown === '') return;
        spend(shown.length + column - cells.length);
        cells[column - 1] = shown;
      } else if (parent === 'sheetData' && cells.length > 0) {
        if (wideRows < 2 && cells.filter(Boolean).length > 1) wideRows++;
        lines.push({ row, text: cells.join(','), width: cells.length });
      }
    },
  });

  const widest = lines.reduce((most, { width }) => Math.max(most, width), 1);
  const emptyRow = `${','.repeat(widest - 1)}\n`;
  const texts = lines.map(({ row, text, width }, at) => {
    const gap = row - (lines[at - 1]?.row ?? 0) - 1;
    spend(gap * widest + widest - width);
    return emptyRow.repeat(gap) + text + emptyRow.slice(width - 1);
  });
  return { csv: Buffer.from(texts.join('')), isTable: wideRows > 1 };
}
