// Reads a pilot's marks for signs that the start still shows. The first mark is at the least warm-up.
import type { Mark } from '#vodlab/simulator';

/** A change in the origin's load of less than this share of it is no sign. */
const TOLERANCE = 0.01;
/** Nor is one of less than this share of what is played: the load of a cache that holds everything falls forever. */
const LEAST_CHANGE = 0.0005;
const FILLING = 0.02;
/** A given warm-up is too short if it moves the mean by this share, or if the buffers fill for this share of the period. */
const LEAST_BIAS = 0.02;
const FILLING_SHARE = 0.1;
/** In standard errors. Many spans are searched for a sign, whereas only one must look level. */
const SIGN = 3;
const LEVEL = 2;

/** The origin's share of the bytes played between two marks, and the number of equal viewers that it rests on. */
function loadBetween(from: Mark, to: Mark) {
  const played = to.playedBytes - from.playedBytes;
  const squares = to.playedSquares - from.playedSquares;
  return { share: (to.originBytes - from.originBytes) / played, viewers: played ** 2 / squares };
}

/** By what share of the later span's load the earlier one's exceeds it. 0 if that is little, or may be chance. */
function excessOf(earlier: [Mark, Mark], later: [Mark, Mark], errors: number): number {
  const [a, b] = [loadBetween(...earlier), loadBetween(...later)];
  if (![a, b].every(({ viewers }) => viewers >= 1 && viewers < Infinity)) return 0;
  // As if each viewer were a hit or a miss, by the toss of a coin.
  const varianceOf = ({ share }: typeof a) => share * Math.abs(1 - share);
  const error = Math.sqrt(Math.max(varianceOf(a), varianceOf(b)) * (1 / a.viewers + 1 / b.viewers));
  const excess = a.share - b.share;
  const shows = Math.abs(excess) > Math.max(errors * error, TOLERANCE * b.share, LEAST_CHANGE);
  return shows ? excess / Math.max(b.share, LEAST_CHANGE) : 0;
}

function isFilling(mark: Mark, later: readonly Mark[]): boolean {
  return later.every(
    ({ heldBytes, heldSpread }) =>
      heldBytes - mark.heldBytes > Math.max(FILLING * heldBytes, SIGN * heldSpread),
  );
}

/** The last mark by which no more than this share of the pilot had passed. */
function markAt(marks: readonly Mark[], share: number): number {
  const [first, last] = [marks[0].time, marks[marks.length - 1].time];
  return marks.findLastIndex(({ time }) => time <= first + share * (last - first));
}

/** The pilot's second half stands for the settled state. */
export const middleOf = (marks: readonly Mark[]): number => Math.max(1, markAt(marks, 1 / 2));

/** Whether the pilot's last two parts are alike. They begin at these shares of it. It takes three marks to tell. */
export function isLevel(marks: readonly Mark[], earlier: number, later: number): boolean {
  if (marks.length < 3) return false;
  const at = Math.max(1, markAt(marks, later));
  const [a, b, c] = [marks[Math.min(at - 1, markAt(marks, earlier))], marks[at], marks[marks.length - 1]];
  return excessOf([a, b], [b, c], LEVEL) === 0 && !isFilling(b, [c]);
}

/** Whether the buffers have filled further in the last two thirds of the pilot. */
export const filledLately = (marks: readonly Mark[]): boolean =>
  isFilling(marks[markAt(marks, 1 / 3)], marks.slice(-1));

/** How the time from a mark on differs from the pilot's second half, if it does. */
function signAt(marks: readonly Mark[], at: number): { filling: boolean; excess: number } | undefined {
  const middle = middleOf(marks);
  const settled: [Mark, Mark] = [marks[middle], marks[marks.length - 1]];
  const filling = isFilling(marks[at], marks.slice(middle));
  // A short span shows a large excess, and a long one a small excess that lasts.
  for (let to = at + 1; to <= middle; to += to - at) {
    const excess = excessOf([marks[at], marks[to]], settled, SIGN);
    if (excess !== 0) return { filling, excess };
  }
  return filling ? { filling, excess: 0 } : undefined;
}

/** The first mark from which there is no sign. */
export function firstClearMark(marks: readonly Mark[]): number {
  let clear = middleOf(marks);
  while (clear > 0 && !signAt(marks, clear - 1)) clear--;
  return clear;
}

/** How a period's mean would differ from the settled one, if by enough to matter. */
export function biasOver(marks: readonly Mark[], from: number, to: number): ReturnType<typeof signAt> {
  const middle = middleOf(marks);
  const at = marks.findIndex(({ time }) => time >= from);
  if (marks.length < 3 || at < 0 || at >= middle) return undefined;
  const settled: [Mark, Mark] = [marks[middle], marks[marks.length - 1]];
  const shareUpTo = (mark: number) => Math.min(1, (marks[mark].time - from) / (to - from));
  const full = marks.findIndex((mark, place) => place >= middle || !isFilling(mark, marks.slice(middle)));
  const filling = full > at && shareUpTo(full) >= FILLING_SHARE;
  for (let until = at + 1; until <= middle; until++) {
    const excess = excessOf([marks[at], marks[until]], settled, SIGN);
    if (Math.abs(excess) * shareUpTo(until) > LEAST_BIAS) return { filling, excess };
  }
  return filling ? { filling, excess: 0 } : undefined;
}

/** Whether the load just after the first of some marks, which are of other runs, differs from this pilot's settled one. */
export function startDiffers([first, ...later]: readonly Mark[], marks: readonly Mark[]): boolean {
  const settled: [Mark, Mark] = [marks[middleOf(marks)], marks[marks.length - 1]];
  return later.some((mark) => excessOf([first, mark], settled, SIGN) !== 0);
}
