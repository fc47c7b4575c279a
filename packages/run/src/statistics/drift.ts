import { parseDuration, type Setup, sum } from '#vodlab/core';
import type { Result } from '../run.ts';
import { meanOf, varianceOf } from './estimate.ts';

/** Server streams that had not settled when measuring began. */
export interface Shortfall {
  /** How the streams move, in words. */
  symptom: string;
  /** A warm-up, in seconds, that should be long enough. */
  warmup: number;
}

export const FILLING = 'The buffers are still filling';

/** A start that moves the mean by less than this share is not worth a warning. */
const LEAST_BIAS = 0.01;
/** In standard errors. It is high because a sweep looks at many points, and at several parts of each. */
const SIGNIFICANT = 4;
/** The first parts of the measured period, each of which is compared with its second half. */
const HEADS = [1 / 2, 1 / 4, 1 / 8, 1 / 16];
const SECOND_HALF: Span = [1 / 2, 1];
const LAST_QUARTER: Span = [3 / 4, 1];

export const longestVideoOf = ({ videos }: Setup): number =>
  videos.reduce((longest, { length }) => Math.max(longest, length), 0);

function isMeantToChange({ scenario: { requests, faults } }: Result): boolean {
  return Boolean(requests.daily || requests.drift || requests.surges?.length || faults?.length);
}

/** To two figures of hours, minutes or seconds. */
function roundUp(seconds: number): number {
  const unit = [3600, 60].find((size) => seconds >= 2 * size) ?? 1;
  const step = unit * 10 ** Math.max(0, Math.floor(Math.log10(seconds / unit)) - 1);
  return Math.ceil(seconds / step) * step;
}

/** Looks for drift in the repeats of one scenario. */
export function driftOf(runs: readonly Result[], longestVideo: number): Shortfall | undefined {
  const [first] = runs;
  if (first.series.length === 0 || first.viewers.mean === 0) return undefined;
  const warmup = parseDuration(first.scenario.warmup);
  const duration = sum(first.series, ({ seconds }) => seconds);
  const filling = warmup >= longestVideo && fillingOf(first, warmup, duration);
  if (filling) return filling;
  if (first.scenario.requests.log) return undefined;
  const trend = isMeantToChange(first) ? undefined : trendOf(runs, longestVideo / duration);
  const needed = Math.max(longestVideo, trend ? warmup + trend.lasts * duration : 0);

  // The audience grows until the first viewers of the longest video leave. That much is known without a test.
  const growing = Math.max(0, longestVideo - warmup);
  const audienceBias = (growing * Math.min(growing, duration)) / (2 * longestVideo * duration);
  if (audienceBias > LEAST_BIAS) return { symptom: 'The audience is still growing', warmup: roundUp(needed) };
  if (!trend) return undefined;
  return {
    symptom: `Server streams are still ${trend.falling ? 'falling' : 'rising'}`,
    warmup: roundUp(needed),
  };
}

const PARTS = 8;
const DAY = 86_400;

/** Buffers that never empty and end a tenth fuller than they began. Windows, which come and go, do not do that. */
function fillingOf({ scenario, series }: Result, warmup: number, duration: number): Shortfall | undefined {
  const { log, daily, surges } = scenario.requests;
  if (log || surges?.length || (daily && duration < DAY) || series.length < PARTS) return undefined;
  const parts = Array.from({ length: PARTS }, (_, part) => {
    const [from, to] = [part, part + 1].map((at) => Math.floor((at * series.length) / PARTS));
    return meanOf(series.slice(from, to).map(({ utilisation }) => utilisation));
  });
  const [first, last] = [parts[0], parts[PARTS - 1]];
  if (first >= 0.9 * last || parts.some((part, at) => part < parts[at - 1] - 0.002 * last)) return undefined;
  return { symptom: FILLING, warmup: roundUp(2 * (warmup + duration)) };
}

/** Each run's server streams, less what the chance size of its audience explains. */
function steadiedStreams(runs: readonly Result[]): number[][] {
  const length = runs.reduce((least, { series }) => Math.min(least, series.length), Infinity);
  const audience = meanOf(runs.map(({ viewers }) => viewers.mean));
  const streamsAViewer = meanOf(runs.map(({ serverStreams }) => serverStreams.mean)) / audience;
  return runs.map(({ series }) =>
    series
      .slice(0, length)
      .map(({ serverStreams, viewers }) => serverStreams - streamsAViewer * (viewers - audience)),
  );
}

/** A part of the measured period, in shares of it. */
type Span = readonly [from: number, to: number];

/**
 * The variance of the difference between a count's means over two spans, over that of the count itself,
 * when each thing counted lasts for `memory`.
 */
function varianceOfDifference(first: Span, second: Span, memory: number): number {
  const ofSum = (time: number) =>
    time < memory ? time ** 2 - time ** 3 / (3 * memory) : memory * time - memory ** 2 / 3;
  const apart = (a: number, b: number) => ofSum(Math.abs(a - b));
  const covariance = ([a, b]: Span, [c, d]: Span) =>
    (apart(a, d) + apart(b, c) - apart(a, c) - apart(b, d)) / (2 * (b - a) * (d - c));
  return covariance(first, first) + covariance(second, second) - 2 * covariance(first, second);
}

/**
 * Whether the start differs from the second half by more than chance, and for what share of the period.
 * A stream lasts up to a video's length (`memory`, as a share of the period), so samples that close are
 * not independent, and a short run holds too few others to show its own noise. The noise is therefore
 * taken as at least that of a Poisson number of streams.
 */
function trendOf(runs: readonly Result[], memory: number): { falling: boolean; lasts: number } | undefined {
  const byRun = steadiedStreams(runs);
  const bySample = byRun[0].map((_, at) => byRun.map((streams) => streams[at]));
  const steadied = bySample.map(meanOf);
  const level = meanOf(steadied);
  if (steadied.length < 4 || !(level > 0)) return undefined;
  const part = ([from, to]: Span) =>
    steadied.slice(Math.floor(from * steadied.length), Math.ceil(to * steadied.length));
  // Repeats show their noise apart from any drift. One run shows it best where it has drifted least.
  const seen = runs.length > 1 ? meanOf(bySample.map(varianceOf)) : varianceOf(part(SECOND_HALF));
  const variance = Math.max(1, level, seen) / runs.length;
  const compare = (span: Span, later: Span) => ({
    excess: meanOf(part(span)) - meanOf(part(later)),
    error: Math.sqrt(variance * varianceOfDifference(span, later, memory)),
  });

  const start = HEADS.map((head) => ({ head, ...compare([0, head], SECOND_HALF) })).find(
    ({ head, excess, error }) =>
      Math.abs(excess) > Math.max(SIGNIFICANT * error, (LEAST_BIAS * level) / head),
  );
  if (!start) return undefined;

  const isUnsettled = (span: Span) => {
    const { excess, error } = compare(span, LAST_QUARTER);
    return Math.sign(start.excess) * excess > Math.max(LEAST_BIAS * level, error);
  };
  const lastUnsettled = HEADS.find((head) => isUnsettled([head / 2, head])) ?? 1 / 32;
  // A drift that reaches into the second half has no end in sight, so the advice goes well beyond the run.
  return { falling: start.excess > 0, lasts: isUnsettled([1 / 2, 3 / 4]) ? 3 : 2 * lastUnsettled };
}
