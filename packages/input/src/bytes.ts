import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '#vodlab/core';
import { sheetAsCsv, splitSheet } from './workbook/sheets.ts';
import { unpackZstd } from './zstd.ts';

const CHUNK_BYTES = 1 << 16;

const GZIP = /^1f8b/;
/** A frame of data, or the skippable frame that pzstd writes first. */
const ZSTD = /^(28b52ffd|5.2a4d18)/;
const ZIP = /^504b0304/;

/** What a file is, by its first bytes, when it is not something that we read. */
const OTHER_FORMATS: [magic: RegExp, what: string, cure: string][] = [
  [/^d0cf11e0/, 'an old or encrypted workbook', 'Save the sheet as CSV, or as .xlsx with no password.'],
  [/^425a683.314159/, 'packed with bzip2', 'Unpack it, or pack it with gzip or zstd.'],
  [/^fd377a585a/, 'packed with xz', 'Unpack it, or pack it with gzip or zstd.'],
  [
    new RegExp(`^${Buffer.from('version https://git-lfs').toString('hex')}`),
    'a Git LFS pointer',
    'Fetch its content with "git lfs pull".',
  ],
];

function explain(error: unknown, file: string): unknown {
  if (error instanceof InputError) return error.at({ file });
  const code = (error as NodeJS.ErrnoException).code;
  const refuse = (problem: string, cure: string) => new InputError(problem, cure, { file });
  if (code === undefined) return error;
  if (code === 'ENOENT' || code === 'ENOTDIR') return refuse('there is no such file', 'Check the path.');
  if (code === 'EISDIR') return refuse('this is a folder, not a file', 'Name a file in it.');
  if (code === 'Z_BUF_ERROR') return refuse('the gzip data is cut off', 'Copy or download the file again.');
  if (code.startsWith('Z_')) return refuse('the gzip data is damaged', 'Copy or download the file again.');
  return refuse(`the file cannot be read (${code})`, 'Check the path and its permissions.');
}

/** The same bytes in full chunks, however a pipe doles them out, so that the first one can be sniffed. */
async function* inFullChunks(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of source) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    if (held.length < CHUNK_BYTES) continue;
    yield held;
    held = Buffer.alloc(0);
  }
  if (held.length > 0) yield held;
}

/** A file's bytes: unpacked if it is gzip or zstd, and as CSV if it is a workbook. */
export async function* readBytes(file: string, notes: string[]): AsyncGenerator<Buffer> {
  const { path, sheet } = splitSheet(file);
  const chunks = inFullChunks(createReadStream(path, { highWaterMark: CHUNK_BYTES }));
  try {
    const first = await chunks.next();
    if (first.done) return;
    const magic = first.value.toString('hex', 0, 32);
    const other = OTHER_FORMATS.find(([pattern]) => pattern.test(magic));
    if (other) throw new InputError(`the file is ${other[1]}`, other[2]);
    const all = (async function* () {
      yield first.value;
      yield* chunks;
    })();
    if (ZIP.test(magic)) {
      const csv = await sheetAsCsv(all, sheet, notes);
      for (let at = 0; at < csv.length; at += CHUNK_BYTES) yield csv.subarray(at, at + CHUNK_BYTES);
    } else if (sheet !== undefined) {
      throw new InputError(
        'a sheet is named, but the file is not a workbook',
        'Leave out the # and the name.',
      );
    } else if (ZSTD.test(magic)) {
      yield* inFullChunks(unpackZstd(all));
    } else if (GZIP.test(magic)) {
      // A failure surfaces where the unpacked bytes are read, so the callback has nothing to do.
      yield* inFullChunks(pipeline(Readable.from(all), createGunzip({ chunkSize: CHUNK_BYTES }), () => {}));
    } else yield* all;
  } catch (error) {
    throw explain(error, file);
  } finally {
    await chunks.return(undefined);
  }
}
