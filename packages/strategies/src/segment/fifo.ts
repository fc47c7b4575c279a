// First in, first out: the victim is the segment that was stored first. A hit changes nothing.
import { defineStrategy } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import { leastRecentlyUsed } from './lru.ts';
import type { Policy } from './policy.ts';
import type { Store } from './store.ts';

const firstInFirstOut = (store: Store): Policy => ({ ...leastRecentlyUsed(store), hit: undefined });

export const fifo = defineStrategy({
  name: 'fifo',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the one stored first',
  source: 'Classic',
  options: segmentOption,
  create: (context) => new SegmentCache(context, equalSegments(context.options.segment), firstInFirstOut),
});
