// Which columns a catalogue has, and how one of its rows is read.
import { InputError, parseBitrate, quote } from '#vodlab/core';
import { type DecimalMark, parseNumber, sampleRows, type Table } from '#vodlab/input';
import type { Account } from '../account.ts';
import { findColumn, headingOf, keys, VIDEO_KEYS } from '../cells/columns.ts';
import { durationReader } from '../cells/durations.ts';
import { detached, videoName } from '../cells/names.ts';
import { type NumberReader, numberReader } from '../cells/numbers.ts';
import { LONGEST_LOG } from '../limits.ts';

const COLUMN_KEYS = {
  video: VIDEO_KEYS,
  length: keys(
    'length duration videolength videoduration runtime runningtime len seconds secs minutes mins min',
  ),
  bitrate: keys('bitrate videobitrate meanbitrate averagebitrate avgbitrate rate bandwidth bps kbps mbps'),
  views: keys('views viewcount totalviews viewings plays playcount requests hits popularity'),
  rendition: keys('rendition variant'),
  share: keys('share'),
  track: keys('track'),
};

type Columns = Record<keyof typeof COLUMN_KEYS, number>;

/** The place of each column, or -1. */
export function columnsOf(header: readonly string[]): Columns {
  const headings = header.map(headingOf);
  const places = Object.entries(COLUMN_KEYS).map(([column, names]) => [column, findColumn(headings, names)]);
  return Object.fromEntries(places);
}

/** A title, or one rendition of it. What the row leaves blank is undefined. */
export interface Row {
  line: number;
  name: string;
  length?: number;
  bitrate?: number;
  views?: number;
  rendition?: string;
  share?: number;
  audio: boolean;
}

const UNKNOWN = /^(?:|-|\?|n\/?a|#n\/a|nan|none|null|\\n|unknown)$/i;

/** Fewer bits a second than this are more likely kilobits or megabits with the unit left out. */
const LEAST_LIKELY_BITRATE = 20_000;
/** Where most lengths without a unit are more seconds than this, they are more likely milliseconds. */
const MOST_LIKELY_LENGTH = 6 * 3600;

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

export interface CatalogueHints {
  decimal?: DecimalMark;
  lengthUnit?: string;
}

export function catalogueRowReader(
  table: Table,
  header: readonly string[],
  head: readonly string[],
  { decimal, lengthUnit }: CatalogueHints,
  account: Account,
): (cells: readonly string[], line: number) => Row {
  const at = columnsOf(header);
  const sample = sampleRows(head, table);
  const numbers = sample.flatMap((cells) =>
    [at.length, at.bitrate, at.share].map((column) => cells[column] ?? ''),
  );
  const readNumber = numberReader(numbers, table.delimiter, decimal, account);
  const counts = sample.map((cells) => cells[at.views] ?? '');
  // Views are counted, so 1,250 of them are not one and a quarter.
  const areGrouped = counts.every((cell) => !cell.includes(',') || /^[1-9]\d{0,2}(?:,\d{3})+$/.test(cell));
  const viewsMark = decimal ?? (areGrouped && table.delimiter !== ';' ? 'point' : undefined);
  const readViews = numberReader([...numbers, ...counts], table.delimiter, viewsMark, account);
  const lengthHeader = header[at.length] ?? '';
  const readSeconds = durationReader(lengthHeader, readNumber, account, lengthUnit);
  const readBitrate = bitrateReader(header[at.bitrate] ?? '', readNumber, account);
  account.passOver(header, Object.values(at));

  const bare = sample
    .map((cells) => parseNumber(cells[at.length] ?? ''))
    .filter((length) => length !== undefined);
  if (
    !(lengthUnit ?? headingOf(lengthHeader).unit) &&
    2 * bare.filter((length) => length > MOST_LIKELY_LENGTH).length > bare.length
  ) {
    account.warn(
      `Read as seconds, most lengths under ${quote(lengthHeader)} are over 6 hours. If they are milliseconds, set videos.lengthUnit to ms.`,
    );
  }

  function readLength(cell: string): number {
    const length = readSeconds(cell);
    if (length > 0 && length <= LONGEST_LOG) return length;
    throw new InputError(
      `${quote(cell)} cannot be the length of a video`,
      'Write it like 90s, 50min or 1:30:00.',
    );
  }

  const amount = (column: number, read: NumberReader) => (cell: string) => {
    const value = read(cell.replace(/\s*%$/, ''));
    if (value !== undefined && value >= 0 && value <= 1e15) return cell.endsWith('%') ? value / 100 : value;
    throw new InputError(
      `${quote(cell)} under ${quote(header[column])} is not an amount`,
      'Use a number, 0 or more.',
    );
  };
  const [viewsIn, shareIn] = [amount(at.views, readViews), amount(at.share, readNumber)];
  const known = (cell: string | undefined, read: (cell: string) => number) =>
    cell === undefined || UNKNOWN.test(cell) ? undefined : read(cell);

  return (cells, line) => {
    const name = videoName(cells[at.video] ?? '');
    if (!name) throw new InputError('the row names no video', 'Name one, or remove the row.');
    if (cells.length <= at.length)
      throw new InputError(
        `the row of ${quote(name)} ends before its length`,
        'Give one, or start a remark with #.',
      );
    return {
      line,
      name,
      length: known(cells[at.length], readLength),
      bitrate: known(cells[at.bitrate], readBitrate),
      views: known(cells[at.views], viewsIn),
      rendition: cells[at.rendition] ? detached(videoName(cells[at.rendition])) : undefined,
      share: known(cells[at.share], shareIn),
      audio: /^audio$/i.test(cells[at.track] ?? ''),
    };
  };
}
