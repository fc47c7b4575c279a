// LRU-K (O'Neil, O'Neil and Weikum): the victim is the segment whose K-th last access is the oldest,
// that is, the one with the greatest backward K-distance. Those with fewer than K go first, by LRU.
// Histories outlive eviction, and there is no correlated reference period.
import { defineStrategy, option } from '#vodlab/core';
import { evictByRank } from './ranking.ts';
import { equalSegments, type Segment, segmentOption } from './segment.ts';
import { type Policy, Store } from './store.ts';

/** The numbers of a segment's last K accesses, oldest first. */
type History = number[];

function greatestBackwardDistance(store: Store<History>, k: number): Policy<History> {
  let accesses = 0;
  const kthLast = ({ note }: Segment<History>) => (note.length < k ? 0 : note[0]);
  return {
    ...evictByRank(store, kthLast),
    remembers: true,
    note: () => [],
    accessed(segment) {
      segment.stamp = ++accesses;
      if (segment.note.push(accesses) > k) segment.note.shift();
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
    return new Store<History>(context, equalSegments(segment), (store) => greatestBackwardDistance(store, k));
  },
});
