import { formatBytes, InputError } from '#vodlab/core';
import { readBytes } from './bytes.ts';
import { decode } from './decode.ts';

/** In characters, so a line of up to 1 MB always passes. */
const LONGEST_LINE = 1_000_000;

interface TextOptions {
  /** The most that the file may hold once unpacked. */
  maxBytes: number;
  /** Refuses a line of over 1 MB. Leave it off for JSON and XML, which may be one long line. */
  limitLines?: boolean;
  /** The code page of text that is not Unicode. Absent: it is guessed. */
  encoding?: string;
}

function notText(file: string, line: number): InputError {
  return new InputError(
    'this is binary data, not text',
    'Give a workbook or a text file, which may be packed with gzip or zstd.',
    {
      file,
      line,
    },
  );
}

function tooLong(file: string, line: number): InputError {
  const cure = 'Check that this is the right file, and that it has line ends.';
  return new InputError('the line is longer than the limit of 1 MB', cure, { file, line });
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
  return line;
}

/** Refuses a text that has a line of over 1 MB. */
export function checkLineLengths(text: string, file: string): void {
  for (let start = 0; text.length - start > LONGEST_LINE; ) {
    const end = text.lastIndexOf('\n', start + LONGEST_LINE);
    if (end < start) throw tooLong(file, lineAt(text, start));
    start = end + 1;
  }
}

/** A whole text file, however it was packed and encoded, with `\n` for every line end. */
export async function readText(
  file: string,
  { maxBytes, limitLines, encoding }: TextOptions,
): Promise<{ text: string; notes: string[] }> {
  const chunks: Buffer[] = [];
  const notes: string[] = [];
  let size = 0;
  for await (const chunk of readBytes(file, notes)) {
    size += chunk.length;
    if (size > maxBytes) {
      const problem = `the file holds more than the limit of ${formatBytes(maxBytes)}`;
      throw new InputError(problem, 'Check that this is the right file, or make it smaller.', { file });
    }
    chunks.push(chunk);
  }
  let text = '';
  for await (const piece of decode(drain(chunks), notes, encoding)) {
    text += piece;
    if (piece.includes('\0')) throw notText(file, lineAt(text, text.indexOf('\0')));
  }
  if (limitLines) checkLineLengths(text, file);
  return { text, notes };
}

/** Lets go of each chunk as it is used, so that a large file is not held twice. */
function* drain(chunks: Buffer[]): Generator<Buffer> {
  for (let chunk = chunks.shift(); chunk; chunk = chunks.shift()) yield chunk;
}

/**
 * The lines of a text file of any size, in batches, with empty lines kept so that they can be counted.
 * What there is to say about its encoding is added to `notes`.
 */
export async function* readLines(file: string, notes: string[], encoding?: string): AsyncGenerator<string[]> {
  let unfinished = '';
  let linesRead = 0;
  for await (const piece of decode(readBytes(file, notes), notes, encoding)) {
    if (piece.includes('\0')) throw notText(file, linesRead + lineAt(piece, piece.indexOf('\0')));
    const lines = piece.split('\n');
    lines[0] = unfinished + lines[0];
    // A piece is far shorter than the limit, so only a line that began in an earlier one can pass it.
    if (lines[0].length > LONGEST_LINE) throw tooLong(file, linesRead + 1);
    unfinished = lines.pop() ?? '';
    linesRead += lines.length;
    if (lines.length > 0) yield lines;
  }
  if (unfinished) yield [unfinished];
}
