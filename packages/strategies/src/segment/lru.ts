// Least recently used: the victim is the segment whose last access is the oldest.
import { defineStrategy } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import type { Policy } from './policy.ts';
import { Queue } from './queue.ts';
import type { Store } from './store.ts';

export function leastRecentlyUsed(store: Store): Policy {
  const queue = new Queue(store.segments);
  return {
    hit: (segment) => queue.pushHot(segment),
    stored: (segment) => queue.pushHot(segment),
    makeRoom: store.evicting(() => queue.coldestIdle()),
  };
}

export const lru = defineStrategy({
  name: 'lru',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the least recently used',
  source: 'Classic',
  options: segmentOption,
  create: (context) => new SegmentCache(context, equalSegments(context.options.segment), leastRecentlyUsed),
});
