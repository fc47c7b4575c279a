import { stat } from 'node:fs/promises';
import { InputError } from '#vodlab/core';
import { type Delimiter, type Header, isEmptyRow, splitRow } from './table.ts';
import { readLines } from './text.ts';

/** Enough to pass any title and to see how the rows are written. */
const HEAD_LINES = 2000;
const HEAD_CHARACTERS = 4_000_000;
/** These stop a small gzip file of nothing from being read for minutes. */
const MOST_IDLE_LINES = 1_000_000;
const MOST_IDLE_CHARACTERS = 100_000_000;
const MOST_LINES_A_CELL = 100;

/** Hears what was understood of a file, and which rows were left out of it. */
export interface Remarks {
  readonly notes: string[];
  note(sentence: string): void;
  skip(reason: string, line: number): void;
}

export interface TextFile {
  file: string;
  encoding?: string;
}

/** The first lines of a file, from which its layout is told before it is read again from the top. */
export async function readHead({ file, encoding }: TextFile): Promise<string[]> {
  if ((await stat(file).catch(() => undefined))?.isFIFO()) {
    throw new InputError(
      'this is a pipe, which can be read only once',
      'Save it to a file, gzipped if you like.',
      { file },
    );
  }
  const head: string[] = [];
  let characters = 0;
  for await (const lines of readLines(file, [], encoding)) {
    for (const line of lines) {
      characters += line.length;
      if (head.push(line) === HEAD_LINES || characters > HEAD_CHARACTERS) return head;
    }
  }
  return head;
}

/**
 * Reads each line below the first `above` that has anything in it, and gives what `read` made of
 * them in batches. An InputError from `read` is placed on its line.
 */
export async function* mapLines<T>(
  { file, encoding }: TextFile,
  above: number,
  remarks: Remarks,
  read: (text: string, line: number) => T | undefined,
): AsyncGenerator<T[]> {
  let line = 0;
  let [idleLines, idleCharacters] = [0, 0];
  for await (const lines of readLines(file, remarks.notes, encoding)) {
    const batch: T[] = [];
    try {
      for (const text of lines) {
        if (++line <= above) continue;
        const item = isEmptyRow(text) ? undefined : read(text, line);
        if (item !== undefined) {
          batch.push(item);
          idleLines = idleCharacters = 0;
          continue;
        }
        idleCharacters += text.length;
        if (++idleLines > MOST_IDLE_LINES || idleCharacters > MOST_IDLE_CHARACTERS) {
          const stretch = idleLines > MOST_IDLE_LINES ? 'a million lines' : '100 MB';
          throw new InputError(
            `${stretch} in a row hold nothing to read`,
            'Check that this is the right file.',
          );
        }
      }
    } catch (error) {
      throw error instanceof InputError ? error.at({ file, line }) : error;
    }
    if (batch.length > 0) yield batch;
  }
}

export interface Table extends TextFile {
  delimiter: Delimiter;
  /** The lines above the first row: the header and any title. */
  above: number;
  header?: readonly string[];
  width: number;
  /** For a format whose comments are not just lines that open with `#`. */
  isComment?: (text: string) => boolean;
  /** For a format whose cells are not cut as `splitRow` cuts them. */
  split?: (text: string, delimiter: Delimiter) => string[] | undefined;
}

/** The table under a header. */
export function tableUnder({ index, delimiter, cells }: Header, text: TextFile): Table {
  return { ...text, delimiter, above: index + 1, header: cells, width: cells.length };
}

/** The rows among a file's first lines. */
export function sampleRows(
  head: readonly string[],
  { above, delimiter }: Pick<Table, 'above' | 'delimiter'>,
): string[][] {
  return head
    .slice(above)
    .filter((line) => !isEmptyRow(line) && line[0] !== '#')
    .map((line) => splitRow(line, delimiter) ?? []);
}

function isHeaderAgain(cells: readonly string[], header: readonly string[] | undefined): boolean {
  return header !== undefined && cells[0] === header[0] && header.every((name, i) => name === cells[i]);
}

/** `#1 hit,90min` is a row, though it opens like a comment. */
function isHashComment(text: string, delimiter: Delimiter, width: number): boolean {
  return (
    text[0] === '#' && (/^#+(\s|$)/.test(text) || delimiter === ' ' || text.split(delimiter).length < width)
  );
}

/** Takes the filled lines under a table's header in turn, and hands each whole row to `onRow`. */
export function rowReader<T>(
  table: Omit<Table, keyof TextFile>,
  remarks: Pick<Remarks, 'skip'>,
  onRow: (cells: string[], line: number) => T | undefined,
) {
  const { delimiter, header, width, split = splitRow } = table;
  const isComment = table.isComment ?? ((text: string) => isHashComment(text, delimiter, width));
  let open: { text: string; line: number } | undefined;
  const unclosed = (line: number) =>
    new InputError('a quote is never closed', 'Close it, or check that the file is not cut off.', { line });
  return {
    read(text: string, line: number): T | undefined {
      if (!open && isComment(text)) return void remarks.skip('a comment', line);
      const whole = open ? `${open.text}\n${text}` : text;
      const firstLine = open?.line ?? line;
      const cells = split(whole, delimiter);
      open = cells ? undefined : { text: whole, line: firstLine };
      if (!cells) {
        if (line - firstLine < MOST_LINES_A_CELL && whole.length < HEAD_CHARACTERS) return undefined;
        throw unclosed(firstLine);
      }
      if (isHeaderAgain(cells, header)) return void remarks.skip('the header again', line);
      if (cells.length > width && cells.slice(width).some(Boolean)) {
        throw new InputError(
          `the row has ${cells.length} cells, but the table has ${width} columns`,
          'Put quotes around a cell that holds the separator.',
          { line },
        );
      }
      return onRow(cells, firstLine);
    },
    end(): void {
      if (open) throw unclosed(open.line);
    },
  };
}

/** Like mapLines, for a table's rows, which may span lines inside quotes. */
export async function* mapRows<T>(
  table: Table,
  remarks: Remarks,
  read: (cells: string[], line: number) => T | undefined,
): AsyncGenerator<T[]> {
  const titles = table.above - (table.header?.join().split('\n').length ?? 0);
  if (titles > 0) remarks.note(`The table begins on line ${titles + 1}; what lies above it was passed over.`);
  const rows = rowReader(table, remarks, read);
  yield* mapLines(table, table.above, remarks, rows.read);
  try {
    rows.end();
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: table.file }) : error;
  }
}
