import { IndexedHeap } from '../shared/indexed-heap.ts';
import type { Segment } from './segment.ts';
import type { Policy, Store } from './store.ts';

/** Segments in the order of their eviction. A busy one drops out, and is put back when it is idle. */
export class Ranking<Note> extends IndexedHeap<Segment<Note>> {
  firstIdle(): Segment<Note> | undefined {
    while (this.first && this.first.users > 0) this.remove(this.first);
    return this.first;
  }
}

/** A policy that evicts the segment of least rank, and of equal ones the least recent. Only an access may change a rank. */
export function evictByRank<Note>(
  store: Store<Note>,
  rankOf: (segment: Segment<Note>) => number,
): Policy<Note> {
  const ranking = new Ranking(rankOf, ({ stamp }) => stamp);
  return {
    hit: (segment) => ranking.remove(segment),
    idle: (segment) => ranking.put(segment),
    removed: (segment) => ranking.remove(segment),
    makeRoom: store.evicting(() => ranking.firstIdle()),
  };
}
