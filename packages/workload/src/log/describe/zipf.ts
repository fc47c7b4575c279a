// Fits Zipf's law to the titles' counts of viewings.
import { sum } from '#vodlab/core';
import { choiceOf, randomStream, sharesOf } from '../../random.ts';

/** A log is taken to miss no more than this many titles for each that it has. */
const MOST_UNSEEN = 9;
const MOST_TITLES = 1_000_000;
const ROUNDS = 5;
/** Each round draws at least the first many viewings, which steadies it. Past the second, sorting adds no bias worth the time. */
const [LEAST_DRAWS, MOST_DRAWS] = [100_000, 2_000_000];

/** The value between `low` and `high` at which something that was too low stops being so. */
export function bisect(low: number, high: number, isTooLow: (value: number) => boolean, steps = 24): number {
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (isTooLow(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

const sharesFor = (count: number, alpha: number) =>
  sharesOf(Array.from({ length: count }, (_, rank) => (rank + 1) ** -alpha));

/** The likeliest alpha, if these counts, highest first, were those of the true ranks. */
function likeliestAlpha(views: readonly number[]): number {
  const logs = views.map((_, rank) => Math.log(rank + 1));
  const meanLog = sum(views.map((count, rank) => count * logs[rank])) / sum(views);
  const isTooLow = (alpha: number) => {
    let [weights, weighted] = [0, 0];
    for (const log of logs) {
      const weight = Math.exp(-alpha * log);
      weights += weight;
      weighted += weight * log;
    }
    return weighted / weights > meanLog;
  };
  return bisect(0, 8, isTooLow, 14);
}

/** The size of a catalogue of which so many viewings would be expected to touch `seen` titles. */
function catalogueFor(seen: number, viewings: number, alpha: number): number {
  const touched = (count: number) =>
    sum(sharesFor(Math.round(count), alpha), (share) => -Math.expm1(-viewings * share));
  if (touched(seen) > seen - 0.5 || seen >= MOST_TITLES) return seen;
  const most = Math.min(MOST_TITLES, seen * (1 + MOST_UNSEEN));
  return Math.round(bisect(seen, most, (count) => touched(count) < seen, 10));
}

/**
 * Ranking titles by their counts puts the lucky ones first and leaves out the unwatched, so the plain estimate is off.
 * This finds the alpha whose audiences, drawn and ranked in the same way, give the plain estimate that the log gives.
 */
export function fitZipf(views: readonly number[]): { alpha: number; count: number } {
  const [seen, viewings] = [views.length, sum(views)];
  if (seen < 2 || views[0] === 1) return { alpha: 0, count: seen };
  const plain = likeliestAlpha(views);
  let [alpha, count] = [plain, catalogueFor(seen, viewings, plain)];
  for (let round = 0; round < ROUNDS && viewings <= MOST_DRAWS; round++) {
    const [pick, random] = [choiceOf(sharesFor(count, alpha)), randomStream(0, 'fit')];
    const estimates = Array.from({ length: Math.min(200, Math.ceil(LEAST_DRAWS / viewings)) }, () => {
      const drawn = new Uint32Array(count);
      for (let viewing = 0; viewing < viewings; viewing++) drawn[pick(random)]++;
      return likeliestAlpha([...drawn.filter(Boolean).sort().reverse()]);
    });
    const error = plain - sum(estimates) / estimates.length;
    alpha = Math.max(0, alpha + error);
    count = catalogueFor(seen, viewings, alpha);
    if (Math.abs(error) < 0.002) break;
  }
  return { alpha: Number(alpha.toFixed(3)), count };
}
