// LRU-K (O'Neil, O'Neil and Weikum): the victim is the segment whose K-th last access is the oldest,
// that is, the one with the greatest backward K-distance. Those with fewer than K go first, by LRU.
// Histories outlive eviction, and there is no correlated reference period.
import { defineStrategy, option } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import type { Policy } from './policy.ts';
import { evictByRank } from './ranking.ts';
import type { Store } from './store.ts';

function greatestBackwardDistance(store: Store, k: number): Policy {
  /** The numbers of each segment's last K accesses, oldest first, and 0 for those that it has not had. */
  const history = store.segments.column(Float64Array, k);
  let accesses = 0;
  return {
    ...evictByRank(store, (segment) => history.of[k * segment]),
    remembers: true,
    accessed(segment) {
      const latest = k * segment + k - 1;
      for (let at = k * segment; at < latest; at++) history.of[at] = history.of[at + 1];
      history.of[latest] = ++accesses;
      store.segments.stamp(segment, accesses);
    },
  };
}

export const lruK = defineStrategy({
  name: 'lru-k',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the one whose k-th last access is the oldest',
  source: "O'Neil, O'Neil and Weikum",
  options: {
    ...segmentOption,
    k: option.number(2, 'How many accesses back it looks', { min: 1, max: 100, whole: true }),
  },
  create(context) {
    const { segment, k } = context.options;
    return new SegmentCache(context, equalSegments(segment), (store) => greatestBackwardDistance(store, k));
  },
});
