// Least frequently used: the victim has had the fewest accesses since it was stored. Ties go by LRU.
import { defineStrategy } from '#vodlab/core';
import { equalSegments, segmentOption } from './layout.ts';
import type { Policy } from './policy.ts';
import { evictByRank } from './ranking.ts';
import { Store } from './store.ts';

function leastFrequentlyUsed(store: Store): Policy {
  const count = store.segments.column(Float64Array);
  const { stamp } = store.links;
  let accesses = 0;
  return {
    ...evictByRank(store, (segment) => count.of[segment]),
    fresh(segment) {
      count.of[segment] = stamp.of[segment] = 0;
    },
    accessed(segment) {
      count.of[segment]++;
      stamp.of[segment] = ++accesses;
    },
  };
}

export const lfu = defineStrategy({
  name: 'lfu',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the least frequently used',
  source: 'Classic',
  options: segmentOption,
  create: (context) => new Store(context, equalSegments(context.options.segment), leastFrequentlyUsed),
});
