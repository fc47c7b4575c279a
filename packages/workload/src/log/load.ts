// requests.load: a log's audience, made thinner or denser with its popularity and its rhythm kept.
import { formatCount, InputError } from '#vodlab/core';
import { type Random, randomStream } from '../random.ts';
import { type HeldLog, inBatches, MOST_HELD_ROWS } from './held.ts';
import type { LogSource } from './source.ts';

const DAY = 86_400;

/** Each row's viewing, numbered in order of time, and when each viewing begins. */
function viewingsIn({ held, order }: HeldLog): { owners: Uint32Array; starts: number[] } {
  const numbers = new Map<number, number>();
  const starts: number[] = [];
  const owners = order.map((row) => {
    const viewing = held.viewings.optional(row);
    const known = viewing === undefined ? undefined : numbers.get(viewing);
    if (known !== undefined) return known;
    if (viewing !== undefined) numbers.set(viewing, starts.length);
    return starts.push(held.times.get(row)) - 1;
  });
  return { owners, starts };
}

/**
 * How far each viewing's copy is moved: to a time drawn from the arrivals of the same day of the log. That keeps the
 * rhythm. A copy that stayed near its original would always find the video in the cache.
 */
function shiftsOf(starts: readonly number[], random: Random): Float64Array {
  const shifts = new Float64Array(starts.length);
  const end = starts[starts.length - 1];
  for (let first = 0, next = 0; first < starts.length; first = next) {
    // The last few hours go with the day before them.
    const until = end - starts[first] < 1.5 * DAY ? Infinity : starts[first] + DAY;
    while (starts[next] < until) next++;
    for (let viewing = first; viewing < next; viewing++) {
      const place = first + random() * (next - 1 - first);
      const before = Math.floor(place);
      const gap = starts[Math.min(before + 1, next - 1)] - starts[before];
      shifts[viewing] = starts[before] + (place - before) * gap - starts[viewing];
    }
  }
  return shifts;
}

/** Marks just that share of the viewings. A higher share keeps those of a lower one, which smooths a sweep. */
function chosen(count: number, share: number, random: Random): (viewing: number) => boolean {
  const draws = Float64Array.from({ length: count }, random);
  const limit = draws.toSorted()[Math.round(count * share)] ?? 1;
  return (viewing) => draws[viewing] < limit;
}

export function withLoad(log: HeldLog, load: number, seed: number): LogSource {
  const { held, order } = log;
  const refuse = (problem: string, cure: string) =>
    new InputError(`requests.load is ${load}, which ${problem}`, cure, { key: ['requests', 'load'] });
  if (order.length * load > MOST_HELD_ROWS)
    throw refuse(
      `would make over ${formatCount(MOST_HELD_ROWS)} viewings`,
      'Lower it, or use a shorter log.',
    );
  const { owners, starts } = viewingsIn(log);
  const [times, places]: number[][] = [[], []];
  for (let copy = 0; copy < load; copy++) {
    const isKept = chosen(starts.length, load - copy, randomStream(seed, `load ${copy}`));
    const shifts = copy > 0 ? shiftsOf(starts, randomStream(seed, `shifts ${copy}`)) : undefined;
    for (const [place, row] of order.entries()) {
      if (!isKept(owners[place])) continue;
      times.push(held.times.get(row) + (shifts?.[owners[place]] ?? 0));
      places.push(copy * order.length + place);
    }
  }
  if (times.length === 0 && order.length > 0) throw refuse('leaves no viewing of the log', 'Raise it.');
  const byTime = Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b);
  const rowAt = (at: number) => {
    const place = places[byTime[at]];
    const row = held.rowAt(order[place % order.length]);
    row.time = times[byTime[at]];
    if (row.viewing !== undefined) row.viewing += ` ${Math.floor(place / order.length)}`;
    return row;
  };
  return { ...log, rows: () => inBatches(byTime.length, rowAt) };
}
