// Finds which number in a file's name counts its segments, from how clients go through them.
import type { Sampled } from './tokens.ts';
import { isInit, numbersIn, SEGMENT_WORD, type Url, usualCounter } from './urls.ts';

/** In seconds. A player asks for the next segment sooner than this. */
const SOON = 40;

interface Votes {
  /** For each number in the name: how often a client went on to a higher one, with all else the same. */
  rises: number[];
  /** How often a client asked for another range of the same name. */
  ranges: number;
}

/** Names that differ only in their numbers, and then those that also differ in their words. */
function shapesOf({ name, ending }: Url): string[] {
  const shape = name.replace(/\d+/g, '#');
  return [shape + ending, `~${shape.replace(/[^#]*(?=[^#]#|$)/, '').replace(/\p{L}+/gu, 'a')}${ending}`];
}

function countVotes(sample: readonly Sampled[]): Map<string, Votes> {
  const votes = new Map<string, Votes>();
  const latest = new Map<string, { number: number; time: number }>();
  for (const { url, row, client } of sample) {
    if ((url.kind !== 'segment' && url.kind !== 'either') || isInit(url.name)) continue;
    const tallies = shapesOf(url).map((shape) => {
      const tally = votes.get(shape) ?? { rises: [], ranges: 0 };
      votes.set(shape, tally);
      return tally;
    });
    const numbers = numbersIn(url.name);
    let isRepeat = numbers.length > 0;
    for (const [slot, { 0: digits, index }] of numbers.entries()) {
      const key = `${client} ${url.name.slice(0, index)}#${url.name.slice(index + digits.length)} ${url.folders.at(-1)}`;
      const before = latest.get(key);
      latest.set(key, { number: Number(digits), time: row.time });
      const isSoon = before !== undefined && Math.abs(row.time - before.time) <= SOON;
      isRepeat &&= isSoon && before.number === Number(digits);
      // Some logs run backwards.
      if (isSoon && (Number(digits) - before.number) * (row.time < before.time ? -1 : 1) > 0)
        for (const { rises } of tallies) rises[slot] = (rises[slot] ?? 0) + 1;
    }
    if (isRepeat && row.partial) for (const tally of tallies) tally.ranges++;
  }
  return votes;
}

/** Gives the place, among the numbers in a URL's name, of the one that counts segments. -1: it is a whole file. */
export function learnCounters(sample: readonly Sampled[], forced: boolean): (url: Url) => number {
  const votes = countVotes(sample);
  // Without a playlist, clip1.mp4 and clip2.mp4 are two videos, however soon one follows the other.
  const isPackaged = forced || sample.some(({ url }) => url.kind === 'playlist' || isInit(url.name));
  return (url) => {
    if (url.kind !== 'segment' && url.kind !== 'either') return -1;
    const usual = usualCounter(url.name);
    const isNamed = url.kind === 'segment' || SEGMENT_WORD.test(url.name);
    const tally = shapesOf(url)
      .map((shape) => votes.get(shape))
      .find((each) => each && (each.rises.length > 0 || each.ranges > 0));
    if (!tally) return isNamed ? usual : -1;
    const rises = Array.from(tally.rises, (count) => count ?? 0);
    const most = Math.max(0, ...rises);
    if (tally.ranges > most || !(isNamed || isPackaged)) return -1;
    // Audio beside video looks like a rise too, at half the rate, so a close vote goes to the convention.
    return usual >= 0 && (rises[usual] ?? 0) >= most * 0.75
      ? usual
      : isNamed || usual >= 0
        ? rises.indexOf(most)
        : -1;
  };
}
