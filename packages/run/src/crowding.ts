// A segment that is being played cannot be evicted. With more viewers than segments, a cache is locked and saves nothing.
import { parseDuration, sum } from '#vodlab/core';
import type { Result } from './run.ts';

/** In seconds, from the segment caches' default down. */
const SEGMENTS = [60, 30, 20, 10, 6, 4, 2, 1];
/** Fewer of the accesses than this move the hit ratio by less than a point. */
const HARMLESS_SHARE = 0.01;
/** The segments in use may take this share of a buffer. The rest allows for chance. */
const ROOMY_SHARE = 0.85;

/** The longest of the usual segments that is no longer than this, or else the shortest. */
export const usualSegment = (most: number): number => SEGMENTS.find((seconds) => seconds <= most) ?? 1;

/** The share of accesses that found every segment in use, if that is enough to matter. */
export function crowdedShare({
  strategy: { segmentsCrowdedOut, segmentHits, segmentMisses },
}: Result): number {
  const share = segmentsCrowdedOut / (segmentHits + segmentMisses);
  return share >= HARMLESS_SHARE ? share : 0;
}

/** A shorter segment, of which the busiest cache could hold one for each stream that it served. */
export function roomySegment({ scenario, nodes, series, viewers }: Result): string {
  const seconds = sum(series, (sample) => sample.seconds);
  const longest = nodes.reduce((least, { buffer, cache }) => {
    if (!cache || buffer.bytes === 0) return least;
    const atPeak = (((cache.own.bytes + cache.children.bytes) / seconds) * viewers.peak) / viewers.mean;
    return Math.min(least, (ROOMY_SHARE * buffer.bytes) / atPeak);
  }, Infinity);
  const half = parseDuration(scenario.strategy.segment) / 2;
  return `${Math.min(usualSegment(Math.min(longest, half)), half)}s`;
}
