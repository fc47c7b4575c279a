// S3-FIFO (Yang, Zhang, Qiu, Yue and Rashmi): three FIFO queues. A new segment goes through the small
// one, which quickly drops those that are not accessed again and leaves their names in the ghost queue.
// Those that are, and ghosts that come back, go to the main queue, where each hit earns another round.
import { defineStrategy, option } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import type { Policy } from './policy.ts';
import { Queue } from './queue.ts';
import type { Segment } from './segments.ts';
import type { Store } from './store.ts';

const HIGHEST_FREQUENCY = 3;

function threeQueues(store: Store, smallShare: number, promoteAt: number): Policy {
  const [small, main, ghost] = [
    new Queue(store.segments),
    new Queue(store.segments),
    new Queue(store.segments),
  ];
  const frequency = store.segments.column(Uint8Array);
  const mainBytes = (1 - smallShare) * store.buffer.capacity;
  let evictingFromSmall = false;
  let wasGhost = false;

  function evictSmall(): Segment {
    for (let tail = small.coldestIdle(); tail; tail = small.coldestIdle()) {
      if (frequency.of[tail] < promoteAt) return tail;
      frequency.of[tail] = 0;
      main.pushHot(tail);
    }
    return 0;
  }

  function evictMain(): Segment {
    for (let tail = main.coldestIdle(); tail; tail = main.coldestIdle()) {
      if (frequency.of[tail] === 0) return tail;
      frequency.of[tail]--;
      main.pushHot(tail);
    }
    return 0;
  }

  const evict = store.evicting(() => {
    const victim = (main.bytes > mainBytes ? evictMain() : 0) || evictSmall() || evictMain();
    evictingFromSmall = small.has(victim);
    return victim;
  });

  return {
    hit(segment) {
      frequency.of[segment] = Math.min(frequency.of[segment] + 1, HIGHEST_FREQUENCY);
    },
    makeRoom(segment, bytes) {
      wasGhost = ghost.has(segment);
      if (!evict(segment, bytes)) return false;
      ghost.remove(segment);
      return true;
    },
    stored(segment) {
      frequency.of[segment] = 0;
      (wasGhost ? main : small).pushHot(segment);
    },
    removed(segment) {
      if (evictingFromSmall) ghost.pushHot(segment);
      evictingFromSmall = false;
      for (let oldest = ghost.coldest; oldest && ghost.bytes > mainBytes; oldest = ghost.coldest) {
        ghost.remove(oldest);
        store.forget(oldest);
      }
    },
  };
}

export const s3Fifo = defineStrategy({
  name: 's3-fifo',
  scope: 'proxy',
  summary: 'Caches segments; a small queue sifts out those used once before they reach the main one',
  source: 'Yang, Zhang, Qiu, Yue and Rashmi',
  options: {
    ...segmentOption,
    small: option.number(0.1, "The small queue's share of the buffer", { min: 0, max: 1 }),
    promoteAt: option.number(2, 'The hits in the small queue that earn a place in the main one', {
      min: 1,
      max: HIGHEST_FREQUENCY,
      whole: true,
    }),
  },
  create(context) {
    const { segment, small, promoteAt } = context.options;
    return new SegmentCache(context, equalSegments(segment), (store) => threeQueues(store, small, promoteAt));
  },
});
