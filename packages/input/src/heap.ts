// How full Node's heap is. Left to itself, Node answers a full one with a crash.
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { formatBytes, RunError, sum } from '#vodlab/core';

/** The rest is room to get as far as the next check. */
const USABLE_SHARE = 0.75;

/** V8 tells only the whole heap's limit, of which the young generation has three semi-spaces. */
export function oldSpaceLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = (space: string) =>
    Number([...flags.matchAll(new RegExp(`--max[-_]${space}[-_]space[-_]size=(\\d+)`, 'g'))].at(-1)?.[1]) *
    2 ** 20;
  return given('old') || getHeapStatistics().heap_size_limit - 3 * (given('semi') || 2 ** 24);
}

export function oldSpaceUsed(): number {
  return sum(getHeapSpaceStatistics(), (space) =>
    space.space_name === 'new_space' ? 0 : space.space_used_size,
  );
}

export function fullHeap(limit: number): RunError {
  const megabytes = 1000 * Math.ceil((2 * limit) / 1e9);
  const cure = `Use fewer videos, nodes or requests, or run it with NODE_OPTIONS=--max-old-space-size=${megabytes}.`;
  return new RunError(`The run has nearly filled Node's heap of ${formatBytes(limit)}. ${cure}`);
}

/** For work that pauses now and then. Unlike the watchdog, it also guards a program that uses the library. */
export function checkMemory(): void {
  const limit = oldSpaceLimit();
  if (oldSpaceUsed() >= USABLE_SHARE * limit) throw fullHeap(limit);
}
