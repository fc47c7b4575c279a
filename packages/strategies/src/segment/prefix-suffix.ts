// The rival in Wu, Yu and Wolf's study: a video is an initial part and a remainder, and each kind has
// an LRU area of its own.
import { defineStrategy } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { initialOptions, withInitialParts } from './initial-parts.ts';
import type { Layout } from './layout.ts';
import { leastRecentlyUsed } from './lru.ts';

function twoParts(initial: number): Layout {
  const starts = [0, initial, Infinity];
  return { indexAt: (position) => (position < initial ? 0 : 1), startOf: (index) => starts[index] };
}

export const prefixSuffix = defineStrategy({
  name: 'prefix-suffix',
  scope: 'proxy',
  summary: "Caches each video's initial part and its whole remainder, in two LRU areas",
  source: 'Wu, Yu and Wolf',
  options: initialOptions,
  create(context) {
    const { initial, initialShare } = context.options;
    return new SegmentCache(context, twoParts(initial), (store) =>
      withInitialParts(store, initialShare, () => leastRecentlyUsed(store)),
    );
  },
});
