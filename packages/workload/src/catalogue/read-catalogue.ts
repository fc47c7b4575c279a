import { counted, InputError, parseBitrate, quote } from '#vodlab/core';
import {
  detectDelimiter,
  findHeader,
  isEmptyRow,
  mapRows,
  readHead,
  sampleRows,
  type Table,
  type TextFile,
  tableUnder,
} from '#vodlab/input';
import { Account, type Findings } from '../account.ts';
import { findColumn, headingOf, keys, VIDEO_KEYS } from '../cells/columns.ts';
import { durationReader } from '../cells/durations.ts';
import { nameKeeper, videoName } from '../cells/names.ts';
import { type NumberReader, numberReader } from '../cells/numbers.ts';
import { LONGEST_LOG } from '../limits.ts';
import type { FileHints } from '../spec.ts';
import type { Listing } from './catalogue.ts';

const COLUMN_KEYS = [
  VIDEO_KEYS,
  keys('length duration videolength videoduration runtime runningtime len seconds secs minutes mins min'),
  keys('bitrate videobitrate meanbitrate averagebitrate avgbitrate rate bandwidth bps kbps mbps'),
];
const COLUMNS = ['video', 'length', 'bitrate'];

/** Fewer bits a second than this are more likely kilobits or megabits with the unit left out. */
const LEAST_LIKELY_BITRATE = 20_000;

function columnsOf(header: readonly string[]): number[] {
  const headings = header.map(headingOf);
  return COLUMN_KEYS.map((names) => findColumn(headings, names));
}

function tableOf(head: readonly string[], text: TextFile, account: Account): Table {
  const header = findHeader(head, (cells) => !columnsOf(cells).slice(0, 2).includes(-1));
  if (header) return tableUnder(header, text);
  const delimiter = detectDelimiter(head);
  const [first = []] = sampleRows(head, { above: 0, delimiter });
  if (first.length > COLUMNS.length || !/^(PT)?\d/.test(first[1] ?? '')) {
    const line =
      Math.max(
        0,
        head.findIndex((row) => !isEmptyRow(row)),
      ) + 1;
    throw new InputError(
      'the catalogue has no columns video and length',
      'Begin it with the line video,length,bitrate.',
      { file: text.file, line },
    );
  }
  account.note('There is no header, so the columns were read as video, length and bitrate.');
  return { ...text, delimiter, above: 0, width: COLUMNS.length };
}

function bitrateReader(header: string, readNumber: NumberReader, account: Account): (cell: string) => number {
  const headerUnit = headingOf(header).unit?.replace(/bits?$/i, 'bit/s');
  return (cell) => {
    const unitAt = cell.search(/[a-df-z]/i);
    const unit = unitAt < 0 ? headerUnit : cell.slice(unitAt);
    const number = readNumber(unitAt < 0 ? cell : cell.slice(0, unitAt).trim());
    if (!number)
      throw new InputError(`${quote(cell)} is not a bit rate above 0`, 'Write it like 500kbps or 4Mbps.');
    // Headers are often all in one case, and ffmpeg writes 800k.
    const spelt = (unit ?? 'bps')
      .replace(/^([kmg]?)(BPS|BIT\/S|bit\/s)?$/, '$1bps')
      .replace(/^([KMG])(BPS|BIT\/S)?$/, '$1bps');
    const bitrate = parseBitrate(`${number}${spelt}`);
    if (unit === undefined) {
      const assumed = `Numbers without a unit under ${quote(header)} were read as bits a second.`;
      if (bitrate >= LEAST_LIKELY_BITRATE) account.note(assumed);
      else
        account.warn(
          `${assumed} Some are very low: if they are not, write the header like "bitrate (kbps)".`,
        );
    }
    return bitrate;
  };
}

/** Reads a table of `video,length[,bitrate]`. */
export async function readCatalogue(file: string, hints: FileHints, findings: Findings): Promise<Listing[]> {
  const account = new Account(file);
  const text = { file, encoding: hints.encoding };
  const head = await readHead(text);
  const table = tableOf(head, text, account);
  const header = table.header ?? COLUMNS;
  const [nameAt, lengthAt, bitrateAt] = columnsOf(header);
  const sample = sampleRows(head, table).flatMap((cells) => [cells[lengthAt] ?? '', cells[bitrateAt] ?? '']);
  const readNumber = numberReader(sample, table.delimiter, hints.decimal, account);
  const readLength = durationReader(header[lengthAt], readNumber, account);
  const readBitrate = bitrateReader(header[bitrateAt] ?? '', readNumber, account);
  account.passOver(header, [nameAt, lengthAt, bitrateAt]);

  const keep = nameKeeper(file);
  const lines = new Map<string, number>();
  const listings: Listing[] = [];
  const rows = mapRows(table, account, (cells, line): Listing => {
    const name = keep(videoName(cells[nameAt] ?? ''), line);
    if (!name) throw new InputError('the row names no video', 'Name one, or remove the row.');
    if (lines.has(name))
      throw new InputError(
        `${quote(name)} is already listed on line ${lines.get(name)}`,
        'List each video once.',
      );
    lines.set(name, line);
    const length = readLength(cells[lengthAt] ?? '');
    if (length === 0 || length > LONGEST_LOG) {
      throw new InputError(
        `${quote(cells[lengthAt])} cannot be the length of a video`,
        'Write it like 90s, 50min or 1:30:00.',
      );
    }
    if (!cells[bitrateAt]) account.note('Videos without a bit rate have videos.bitrate.');
    return { name, length, bitrate: cells[bitrateAt] ? readBitrate(cells[bitrateAt]) : undefined };
  });
  for await (const batch of rows) for (const listing of batch) listings.push(listing);
  if (listings.length === 0)
    throw new InputError('the catalogue lists no video', 'Add a row for each.', { file });
  account.report(`a catalogue of ${counted(listings.length, 'video')}`, findings);
  return listings;
}
