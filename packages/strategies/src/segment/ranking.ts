import { enlarged } from '#vodlab/core';
import type { Policy } from './policy.ts';
import type { Column, Segment, Segments } from './segments.ts';
import type { Store } from './store.ts';

/**
 * Segments by a key, least first, and of equal keys by a tie: a binary heap. Both are read when a segment
 * is put. Any segment can be moved or taken out.
 */
export class Ranking {
  /** From 1 on. For each place, side by side: key, tie and segment. */
  private entries = new Float64Array(3 * 64);
  private size = 0;
  /** 0 for a segment that is not here. */
  private readonly place: Column<Int32Array>;

  constructor(
    private readonly segments: Segments,
    private readonly keyOf: (segment: Segment) => number,
    private readonly tieOf: (segment: Segment) => number = () => 0,
  ) {
    this.place = segments.column(Int32Array);
  }

  get first(): Segment {
    return this.size > 0 ? this.entries[5] | 0 : 0;
  }

  /** What the first one's tie was when it was put. */
  get firstTie(): number {
    return this.entries[4];
  }

  has(segment: Segment): boolean {
    return this.place.of[segment] !== 0;
  }

  /** A busy segment drops out, and must be put back when it is idle. */
  firstIdle(): Segment {
    while (this.first && this.segments.isBusy(this.first)) this.remove(this.first);
    return this.first;
  }

  /** Adds a segment, or moves one whose key has changed. */
  put(segment: Segment): void {
    const place = this.place.of[segment] || ++this.size;
    if (3 * place === this.entries.length) this.entries = enlarged(this.entries);
    this.entries[3 * place] = this.keyOf(segment);
    this.entries[3 * place + 1] = this.tieOf(segment);
    this.entries[3 * place + 2] = segment;
    this.settle(place, place);
  }

  remove(segment: Segment): void {
    const place = this.place.of[segment];
    if (place === 0) return;
    this.place.of[segment] = 0;
    if (place < this.size--) this.settle(this.size + 1, place);
  }

  /** Puts the entry that is at one place where it belongs, starting from another, which is vacant. */
  private settle(from: number, vacant: number): void {
    const { entries, size } = this;
    const key = entries[3 * from];
    const tie = entries[3 * from + 1];
    const segment = entries[3 * from + 2];
    let place = vacant;
    for (let parent = place >> 1; parent > 0; parent >>= 1) {
      if (key > entries[3 * parent] || (key === entries[3 * parent] && tie >= entries[3 * parent + 1])) break;
      this.write(place, entries[3 * parent], entries[3 * parent + 1], entries[3 * parent + 2]);
      place = parent;
    }
    for (let child = 2 * place; child <= size; child *= 2) {
      const left = 3 * child;
      const isRightLess =
        entries[left + 3] < entries[left] ||
        (entries[left + 3] === entries[left] && entries[left + 4] < entries[left + 1]);
      if (child < size && isRightLess) child++;
      if (entries[3 * child] > key || (entries[3 * child] === key && entries[3 * child + 1] >= tie)) break;
      this.write(place, entries[3 * child], entries[3 * child + 1], entries[3 * child + 2]);
      place = child;
    }
    this.write(place, key, tie, segment);
  }

  private write(place: number, key: number, tie: number, segment: Segment): void {
    this.entries[3 * place] = key;
    this.entries[3 * place + 1] = tie;
    this.entries[3 * place + 2] = segment;
    this.place.of[segment | 0] = place;
  }
}

/**
 * A policy that evicts the segment of least rank, and of equal ones that of the least stamp. Each access must give
 * a higher stamp, and may raise the rank. So a hit costs nothing: a segment is ranked anew only when it comes first.
 */
export function evictByRank(store: Store, rankOf: (segment: Segment) => number): Policy {
  const { segments } = store;
  const ranking = new Ranking(segments, rankOf, (segment) => segments.stampOf(segment));
  function victim(): Segment {
    for (let first = ranking.firstIdle(); first; first = ranking.firstIdle()) {
      if (ranking.firstTie === segments.stampOf(first)) return first;
      ranking.put(first);
    }
    return 0;
  }
  return {
    idle(segment) {
      if (!ranking.has(segment)) ranking.put(segment);
    },
    removed: (segment) => ranking.remove(segment),
    makeRoom: store.evicting(victim),
  };
}
