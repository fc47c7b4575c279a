// Least frequently used: the victim has had the fewest accesses since it was stored. Ties go by LRU.
import { defineStrategy } from '#vodlab/core';
import { evictByRank } from './ranking.ts';
import { equalSegments, segmentOption } from './segment.ts';
import { type Policy, Store } from './store.ts';

/** A segment's note is its count, which the store forgets with it. */
function leastFrequentlyUsed(store: Store<number>): Policy<number> {
  let accesses = 0;
  return {
    ...evictByRank(store, ({ note }) => note),
    note: () => 0,
    accessed(segment) {
      segment.note++;
      segment.stamp = ++accesses;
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
