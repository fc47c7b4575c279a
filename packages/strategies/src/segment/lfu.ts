// Least frequently used: the victim has had the fewest accesses since it was stored. Ties go by LRU.
import { defineStrategy } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import type { Policy } from './policy.ts';
import { evictByRank } from './ranking.ts';
import type { Store } from './store.ts';

function leastFrequentlyUsed(store: Store): Policy {
  const count = store.segments.column(Float64Array);
  let accesses = 0;
  return {
    ...evictByRank(store, (segment) => count.of[segment]),
    fresh(segment) {
      count.of[segment] = 0;
      store.segments.stamp(segment, 0);
    },
    accessed(segment) {
      count.of[segment]++;
      store.segments.stamp(segment, ++accesses);
    },
  };
}

export const lfu = defineStrategy({
  name: 'lfu',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the least frequently used',
  source: 'Classic',
  options: segmentOption,
  create: (context) => new SegmentCache(context, equalSegments(context.options.segment), leastFrequentlyUsed),
});
