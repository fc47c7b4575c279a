import { CsvError, parse } from 'csv-parse/sync';

/** A space stands for any run of blanks. */
export type Delimiter = ',' | ';' | '\t' | '|' | ' ';

/** On a tie the earlier wins: commas and spaces also occur inside cells. */
const DELIMITERS: readonly Delimiter[] = ['\t', ';', '|', ',', ' '];

/** How far down a header may lie, under titles and comments. */
const MOST_TITLE_LINES = 100;
/** A spreadsheet's headings may have line breaks in them. */
const MOST_HEADER_LINES = 10;

/** Whether a line has no cell with anything in it, like the `;;;` that a spreadsheet saves for an empty row. */
export function isEmptyRow(line: string): boolean {
  return !/[^\s,;|"]/.test(line);
}

function unquoted(cell: string): string {
  return cell.length > 1 && cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1).trim() : cell;
}

/** A row's cells, trimmed and unquoted. Undefined if a quote is still open at the end of the line. */
export function splitRow(line: string, delimiter: Delimiter): string[] | undefined {
  if (delimiter === ' ') return (line.match(/"[^"]*"(?!\S)|\S+/g) ?? []).map(unquoted);
  // Most rows need no parser, and logs have millions of them.
  const cells: string[] = [];
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = line.indexOf(delimiter, start);
    cells.push((end < 0 ? line.slice(start) : line.slice(start, end)).trim());
  }
  if (!line.includes('"')) return cells;
  const bare = cells.map(unquoted);
  if (!bare.some((cell) => cell.includes('"'))) return bare;
  try {
    const rows: string[][] = parse(line.replace(/" +(?=[,;|\t]|$)/g, '"'), {
      delimiter,
      record_delimiter: '\0',
      relax_quotes: true,
      ltrim: true,
    });
    return rows[0].map((cell) => cell.trim());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return error.code === 'CSV_QUOTE_NOT_CLOSED' ? undefined : cells;
  }
}

/** The delimiter that cuts the most of these lines into one number of cells. Give it no comments. */
export function detectDelimiter(lines: readonly string[]): Delimiter {
  const sample = lines.slice(0, 200).filter((line) => !isEmptyRow(line));
  const agreement = DELIMITERS.map((delimiter) => {
    const rowsOfWidth = new Map<number, number>();
    for (const line of sample) {
      const width = splitRow(line.trim(), delimiter)?.length ?? 0;
      if (width > 1) rowsOfWidth.set(width, (rowsOfWidth.get(width) ?? 0) + 1);
    }
    return Math.max(0, ...rowsOfWidth.values());
  });
  const best = Math.max(...agreement);
  // A title with spaces in it must not tip the balance toward spaces.
  return DELIMITERS.find((_, i) => agreement[i] > 0 && agreement[i] >= best * 0.6) ?? ' ';
}

/** A header as it is compared: `Video ID`, `video_id` and `#VideoId` are all `videoid`. */
export function columnKey(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export interface Header {
  /** The place of its last line. Whatever lies above it is a title. */
  index: number;
  delimiter: Delimiter;
  cells: string[];
}

/** The first line whose cells, under some delimiter, are accepted as a header. */
export function findHeader(
  lines: readonly string[],
  accepts: (cells: string[]) => boolean,
): Header | undefined {
  const top = lines.slice(0, MOST_TITLE_LINES);
  // Spaces come last, since a title such as "Time and video" would pass for a header under them.
  for (const delimiters of [DELIMITERS.slice(0, -1), DELIMITERS.slice(-1)]) {
    for (const [first, line] of top.entries()) {
      for (const delimiter of delimiters) {
        let [index, text] = [first, line.replace(/^#+(fields:)? */i, '')];
        let cells = splitRow(text, delimiter);
        while (!cells && ++index < Math.min(top.length, first + MOST_HEADER_LINES)) {
          text += `\n${top[index]}`;
          cells = splitRow(text, delimiter);
        }
        if (cells && cells.length > 1 && accepts(cells)) return { index, delimiter, cells };
      }
    }
  }
  return undefined;
}

/** A title is a few lines of prose or of `name,value`. More than this, or rows of one width, are data. */
const LONGEST_TITLE = 20;

/** Whether the lines above a header are data, which would be lost if they were passed over as its title. */
export function holdsData(title: readonly string[], delimiter: Delimiter): boolean {
  const lines = title.filter((line) => !isEmptyRow(line) && line[0] !== '#');
  const widths = lines.map((line) => splitRow(line, delimiter)?.filter(Boolean).length ?? 0);
  // Lines of prose have as many words as each other by chance.
  const enough = delimiter === ' ' ? 6 : 3;
  const isOneOfMany = (width: number) =>
    width > 2 && widths.filter((other) => other === width).length >= enough;
  return lines.length > LONGEST_TITLE || widths.some(isOneOfMany);
}
