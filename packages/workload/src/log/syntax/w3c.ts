// The W3C extended format, as CloudFront, IIS, Akamai and Wowza write it: a #Fields line names the columns.
import { mapLines, splitRow, type TextFile } from '#vodlab/input';
import type { Records } from './records.ts';

const FIELDS = /^#Fields:\s*/i;

const namesIn = (line: string) => line.replace(FIELDS, '').trim().split(/\s+/);

function cellsOf(line: string): string[] {
  if (line.includes('\t')) return line.split('\t');
  return line.includes('"') ? (splitRow(line, ' ') ?? []) : line.trim().split(/ +/);
}

export function w3cRecords(text: TextFile, head: readonly string[]): Records | undefined {
  const top = head.findIndex((line) => FIELDS.test(line));
  if (top < 0 || namesIn(head[top]).length < 2 || /[,;|]/.test(head[top])) return undefined;
  const header = namesIn(head[top]);

  /** A server that restarts writes its fields again, and they may have changed. */
  function rowReader(): (line: string) => string[] | 'directive' | 'broken' {
    let [width, places]: [number, number[]?] = [header.length];
    return (line) => {
      if (line[0] === '#') {
        if (!FIELDS.test(line)) return 'directive';
        const names = namesIn(line);
        width = names.length;
        places = names.join() === header.join() ? undefined : header.map((name) => names.indexOf(name));
        return 'directive';
      }
      const cells = cellsOf(line);
      if (cells.length < width) return 'broken';
      return places ? places.map((place) => cells[place] ?? '') : cells;
    };
  }

  return {
    file: text.file,
    format: 'the W3C extended format',
    header,
    sample: head.slice(top).map(rowReader()).filter(Array.isArray),
    delimiter: '\t',
    written: true,
    map(account, _, read) {
      const rowIn = rowReader();
      return mapLines(text, top, account, (row, line) => {
        const cells = rowIn(row);
        if (cells === 'broken')
          return void account.skip('it has fewer fields than #Fields names', line, true);
        return cells === 'directive' ? undefined : read(cells, line);
      });
    },
  };
}
