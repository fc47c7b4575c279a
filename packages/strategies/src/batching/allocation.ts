// Shares one proxy's buffer among the videos' prefixes and windows, so as to maximise the sum of
// S(0, 0) − S(x, y), weighed by bit rate. Only a video's total space matters to the others, so each video's
// best split of each total is found first, and a multiple-choice knapsack then picks one a video.
import { snap, type Video } from '#vodlab/core';
import { batchOf, channelCount, extraStreams, type Rates } from './formula.ts';
import { solveKnapsack, tooFine } from './knapsack.ts';

export const USES = ['both', 'prefix', 'interval', 'none'] as const;
export type Use = (typeof USES)[number];

/** Seconds of a video's head to keep, and seconds of window to put behind one of its channels. */
export interface Share {
  readonly prefix: number;
  readonly interval: number;
}

interface AllocationRules {
  batch: number;
  unit: number;
  use: Use;
}

interface AllocationProblem extends AllocationRules {
  videos: readonly Video[];
  /** One for each video. */
  rates: readonly Rates[];
  /** Bytes. */
  buffer: number;
  meanByteRate: number;
}

interface Choice extends Share {
  readonly cells: number;
  readonly gain: number;
}

const NOTHING: Choice = { prefix: 0, interval: 0, cells: 0, gain: 0 };

/** Some seconds of work, and some hundreds of megabytes. */
const MOST_SPLITS = 300_000_000;
const MOST_TOTALS = 5_000_000;

/** Pure caches. Most proxies of a network are alike, and a window's peak takes a pass over its video. */
const lastSolved = new WeakMap<readonly Video[], { problem: AllocationProblem; shares: readonly Share[] }>();
const loopPeaks = new WeakMap<Video, Map<number, number>>();

/** The shares, one for each video, that spare the origin the most bytes. */
export function allocateBuffer(problem: AllocationProblem): readonly Share[] {
  const last = lastSolved.get(problem.videos);
  if (last && isSame(last.problem, problem)) return last.shares;
  // A buffer given as time was rounded to whole bytes, which must not cost it a cell.
  const cells = Math.floor((problem.buffer + 0.5) / (problem.unit * problem.meanByteRate));
  checkSize(problem);
  const menus = problem.videos.map((video, index) => menuOf(problem, video, problem.rates[index], cells));
  const shares = solveKnapsack(menus, cells).map((choice, index) => menus[index][choice]);
  lastSolved.set(problem.videos, { problem, shares });
  return shares;
}

function isSame(a: AllocationProblem, b: AllocationProblem): boolean {
  return (
    (['buffer', 'batch', 'unit', 'use'] as const).every((key) => a[key] === b[key]) &&
    a.rates.every(
      ({ plainRate, bufferedRate }, index) =>
        plainRate === b.rates[index].plainRate && bufferedRate === b.rates[index].bufferedRate,
    )
  );
}

/** The longest prefix and window that are of any use. */
function longestShare({ batch, use }: AllocationRules, { length }: Video, rates: Rates): Share {
  const patched = rates.bufferedRate > 0;
  const wanted = patched || rates.plainRate > 0;
  return {
    prefix: patched && (use === 'both' || use === 'prefix') ? batchOf(length, batch) : 0,
    interval: wanted && (use === 'both' || use === 'interval') ? length : 0,
  };
}

function checkSize(problem: AllocationProblem): void {
  let [splits, totals] = [0, 0];
  problem.videos.forEach((video, index) => {
    const { prefix, interval } = longestShare(problem, video, problem.rates[index]);
    const units = (seconds: number) => Math.min(seconds, problem.buffer / video.byteRate) / problem.unit;
    splits += units(prefix) * units(interval);
    totals += units(prefix + interval);
  });
  if (splits > MOST_SPLITS || totals > MOST_TOTALS) throw tooFine();
}

/** A video's best split of each number of cells, leaving out those that gain no more than a smaller one. */
function menuOf(problem: AllocationProblem, video: Video, rates: Rates, mostCells: number): Choice[] {
  const longest = longestShare(problem, video, rates);
  if (longest.prefix + longest.interval === 0) return [NOTHING];
  const cellBytes = problem.unit * problem.meanByteRate;
  const cellsOf = (bytes: number) => Math.max(1, Math.ceil(bytes / cellBytes - 1e-9));
  const sizes = (most: number, bytesOf: (video: Video, seconds: number) => number) => {
    const found = [{ seconds: 0, bytes: 0 }];
    // The last step may be part of a unit, so that a whole batch or a whole video can be kept.
    for (let units = 1; found[units - 1].seconds < most; units++) {
      const seconds = Math.min(most, snap(units * problem.unit));
      const bytes = video.variable ? bytesOf(video, seconds) : seconds * video.byteRate;
      if (cellsOf(bytes) > mostCells) break;
      found.push({ seconds, bytes });
    }
    return found;
  };
  const prefixes = sizes(longest.prefix, (video, seconds) => video.bytesAt(seconds));
  const batched = { length: video.length, batch: problem.batch, ...rates };
  const uncached = extraStreams(batched, 0, 0);
  const best = new Map<number, Choice>();
  for (const interval of sizes(longest.interval, windowBytes)) {
    for (const prefix of prefixes) {
      const cells = cellsOf(prefix.bytes + interval.bytes);
      if (cells > mostCells) break;
      const gain = (uncached - extraStreams(batched, prefix.seconds, interval.seconds)) * video.byteRate;
      if (gain <= (best.get(cells)?.gain ?? 0)) continue;
      best.set(cells, { prefix: prefix.seconds, interval: interval.seconds, cells, gain });
    }
  }
  const menu = [NOTHING];
  for (const choice of [...best.values()].sort((a, b) => a.cells - b.cells)) {
    if (choice.gain > menu[menu.length - 1].gain) menu.push(choice);
  }
  return menu;
}

/** What a window reserves while it takes over from the one before it. */
function windowBytes(video: Video, length: number): number {
  const peaks = loopPeaks.get(video) ?? new Map<number, number>();
  const peak = peaks.get(length) ?? video.loopPeakBytes(length);
  loopPeaks.set(video, peaks.set(length, peak));
  return peak;
}

/** What the origin is predicted to send. */
export interface Load {
  serverStreams: number;
  /** Bits a second. */
  serverBitrate: number;
}

/** The channels, which are sent once for all proxies together. */
export function channelLoad(videos: readonly Video[], batch: number): Load {
  const load = { serverStreams: 0, serverBitrate: 0 };
  for (const video of videos) addStreams(load, video, channelCount(video.length, batch));
  return load;
}

/** Adds what one proxy needs beside the channels, under an allocation. */
export function addProxyLoad(
  load: Load,
  { videos, rates, batch }: AllocationProblem,
  shares: readonly Share[],
): void {
  videos.forEach((video, index) => {
    const { prefix, interval } = shares[index];
    addStreams(load, video, extraStreams({ length: video.length, batch, ...rates[index] }, prefix, interval));
  });
}

function addStreams(load: Load, video: Video, streams: number): void {
  load.serverStreams += streams;
  load.serverBitrate += streams * 8 * video.byteRate;
}
