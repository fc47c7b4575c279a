// SIEVE (Zhang, Yang, Yue, Vigfusson and Rashmi): one FIFO queue, in which a hit only marks a segment
// as visited. A hand moves from old to new, clearing marks, and evicts the first segment without one.
import { defineStrategy } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import type { Policy } from './policy.ts';
import { Queue } from './queue.ts';
import type { Segment } from './segments.ts';
import type { Store } from './store.ts';

function sweepingHand(store: Store): Policy {
  const queue = new Queue(store.segments);
  const visited = store.segments.column(Uint8Array);
  const { segments } = store;
  let hand: Segment = 0;

  /** The store asks only while some segment is idle, so two rounds are enough. */
  function victim(): Segment {
    let segment = hand || queue.coldest;
    while (segment && (visited.of[segment] || segments.isBusy(segment))) {
      if (!segments.isBusy(segment)) visited.of[segment] = 0;
      segment = queue.hotterThan(segment) || queue.coldest;
    }
    hand = segment && queue.hotterThan(segment);
    return segment;
  }

  return {
    hit(segment) {
      visited.of[segment] = 1;
    },
    makeRoom: store.evicting(victim),
    stored(segment) {
      visited.of[segment] = 0;
      queue.pushHot(segment);
    },
    removed(segment) {
      if (segment === hand) hand = 0;
    },
  };
}

export const sieve = defineStrategy({
  name: 'sieve',
  scope: 'proxy',
  summary: 'Caches segments; a hand sweeps them and evicts one not visited since it last came by',
  source: 'Zhang, Yang, Yue, Vigfusson and Rashmi',
  options: segmentOption,
  create: (context) => new SegmentCache(context, equalSegments(context.options.segment), sweepingHand),
});
