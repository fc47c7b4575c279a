// LRU over whole videos, as a web cache would keep them: each video is one segment.
import { defineStrategy } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import type { Layout } from './layout.ts';
import { leastRecentlyUsed } from './lru.ts';

const wholeVideos: Layout = { indexAt: () => 0, startOf: (index) => (index === 0 ? 0 : Infinity) };

export const videoLru = defineStrategy({
  name: 'video-lru',
  scope: 'proxy',
  summary: 'Caches whole videos, and evicts the least recently used',
  source: 'Classic',
  create: (context) => new SegmentCache(context, wholeVideos, leastRecentlyUsed),
});
