// Gathers a catalogue's rows into titles.
import { counted, InputError, quote, sum } from '#vodlab/core';
import type { Account } from '../account.ts';
import { rungName } from '../ladder/renditions.ts';
import { sharesOf } from '../random.ts';
import type { Rung } from '../spec.ts';
import type { Listing } from './catalogue.ts';
import type { Row } from './cells.ts';

/** Encodings of one film differ by a segment or so. Rows that differ by more may be two films of one name. */
const areOneLength = (a: number, b: number) => Math.abs(a - b) <= Math.max(10, 0.01 * a);

const MOST_RENDITIONS = 100;

/** `usualBitrate` is for the rows that give none. */
export function listingsOf(rows: readonly Row[], usualBitrate: number, account: Account): Listing[] {
  const nameOf = (row: Row) =>
    row.rendition ?? `${row.audio ? 'audio ' : ''}${rungName(row.bitrate ?? usualBitrate)}`;
  const titles = new Map<string, Row[]>();
  for (const row of rows) {
    const siblings = titles.get(row.name);
    if (siblings) refuseClash(row, siblings, nameOf, account.file);
    if (siblings) siblings.push(row);
    else titles.set(row.name, [row]);
  }
  const hasLadders = titles.size < rows.length || rows.some(({ rendition }) => rendition !== undefined);
  // With a row a title, a share can only be the title's own.
  const hasViews = rows.some(({ views }) => views !== undefined);
  const viewsOf = (row: Row) => (hasViews || hasLadders ? row.views : row.share);
  const doubts = new Doubts();
  const isRanked = rows.some((row) => viewsOf(row) !== undefined);

  const listings = Array.from(titles.values(), (forms): Listing => {
    const [{ name, bitrate }] = forms;
    const listing: Listing = { name, length: lengthOf(forms, doubts), bitrate };
    if (isRanked) listing.views = sum(forms, (row) => viewsOf(row) ?? 0);
    if (isRanked && forms.every((row) => viewsOf(row) === undefined))
      doubts.add('No views are given for %, so nobody asks for them unless a log does.', forms);
    if (!hasLadders) return listing;

    // A title that is all sound has no picture to accompany.
    const isCompanion = (row: Row) => row.audio && forms.some(({ audio }) => !audio);
    listing.rungs = [false, true].flatMap((companion) => {
      const alike = forms.filter((row) => isCompanion(row) === companion);
      return sharesAmong(alike, doubts, account.file).map(
        (share, i): Rung => ({
          name: nameOf(alike[i]),
          bitrate: alike[i].bitrate ?? usualBitrate,
          share,
          companion,
        }),
      );
    });
    listing.bitrate = sum(listing.rungs, (rung) => rung.share * rung.bitrate);
    return listing;
  });
  if (rows.some(({ bitrate }) => bitrate === undefined))
    account.note('Videos without a bit rate have videos.bitrate.');
  doubts.tell(account);
  return listings;
}

function refuseClash(row: Row, siblings: readonly Row[], nameOf: (row: Row) => string, file: string): void {
  const refuse = (problem: string, cure: string) =>
    new InputError(`${quote(row.name)} ${problem}`, cure, { file, line: row.line });
  if (siblings.length >= MOST_RENDITIONS)
    throw refuse(`has more than the limit of ${MOST_RENDITIONS} renditions`, 'Check the column of titles.');
  const same = siblings.find((other) => nameOf(other) === nameOf(row));
  if (same) {
    throw refuse(
      `is already listed on line ${same.line}`,
      'List each video once, or once for each bit rate or rendition.',
    );
  }
  const { length, rendition } = row;
  const unlike =
    length &&
    rendition === undefined &&
    siblings.find((other) => !areOneLength(length, other.length ?? length));
  if (!unlike) return;
  throw refuse(
    `is also on line ${unlike.line}, with another length`,
    'Give the renditions of a title one length, and different titles different names.',
  );
}

function lengthOf(forms: readonly Row[], doubts: Doubts): number | undefined {
  const longest = forms.reduce((most, { length = 0 }) => Math.max(most, length), 0);
  if (longest === 0) doubts.add('No length is given for %, so videos.length was used.', forms);
  if (forms.some(({ length = longest }) => !areOneLength(longest, length)))
    doubts.add("The renditions of % differ in length, and were all given their title's longest.", forms);
  return longest || undefined;
}

/** How a title's viewing is spread over these renditions: by their shares, else by their views, else evenly. */
function sharesAmong(forms: readonly Row[], doubts: Doubts, file: string): number[] {
  if (forms.length < 2) return forms.map(() => 1);
  const blank = forms.find(({ share }) => share === undefined);
  if (blank && forms.some(({ share }) => share !== undefined)) {
    const problem = `this rendition of ${quote(blank.name)} has no share, but another has`;
    throw new InputError(problem, 'Give one to all of them, or to none.', { file, line: blank.line });
  }
  const weights = forms.map(({ share, views }) => share ?? views ?? 0);
  if (sum(weights) > 0) return sharesOf(weights);
  doubts.add(
    'The renditions of % were given equal shares of the viewing. A column "share" sets them.',
    forms,
  );
  return forms.map(() => 1 / forms.length);
}

/** Counts the titles of which each warning is true. In a sentence, % stands for them. */
class Doubts {
  private readonly found = new Map<string, { titles: number; line: number }>();

  add(sentence: string, [{ line }]: readonly Row[]): void {
    const doubt = this.found.get(sentence);
    if (doubt) doubt.titles++;
    else this.found.set(sentence, { titles: 1, line });
  }

  tell(account: Account): void {
    for (const [sentence, { titles, line }] of this.found) {
      account.warn(
        sentence.replace(
          '%',
          `${counted(titles, 'title')} (${titles > 1 ? 'the first ' : ''}on line ${line})`,
        ),
      );
    }
  }
}
