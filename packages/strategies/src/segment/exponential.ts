// Segment-based proxy caching (Wu, Yu and Wolf). Segments double in length along a video, and the later
// one lies the less it is worth. So most videos keep a short head, the popular ones a long one, and
// one eviction frees half of what a video holds.
import { type Context, defineStrategy, type OptionValues } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { initialOptions, withInitialParts } from './initial-parts.ts';
import { LaterSegments, worth } from './later-segments.ts';
import type { Layout } from './layout.ts';
import type { Policy } from './policy.ts';
import type { Store } from './store.ts';

/** After the initial part, each segment is as long as everything before it. */
function doublingSegments(initial: number): Layout {
  return {
    startOf: (index) => (index === 0 ? 0 : initial * 2 ** (index - 1)),
    indexAt(position) {
      let index = 0;
      for (let end = initial; end <= position; end *= 2) index++;
      return index;
    },
  };
}

export function admitByWorth(store: Store, later: LaterSegments): Policy {
  /** For each viewer, by id so that it lasts through a skip: the time from its video's previous request to its own. */
  const ages = new Map<number, number>();
  return {
    arrived(viewer) {
      later.arrived(viewer);
      if (!viewer.resumed) ages.set(viewer.id, later.requestGap(viewer.video));
    },

    /**
     * Segment i is admitted when segment i − 1 is cached, the video has been requested before, and room can be
     * made from segments that are worth less.
     */
    makeRoom(segment, bytes, viewer) {
      const index = store.segments.indexOf(segment);
      if (!store.hasWhole(viewer.video, index - 1)) return false;
      const age = ages.get(viewer.id) ?? Infinity;
      if (age === Infinity) return false;
      return later.displace(bytes, (victim) => later.worthOf(victim) < worth(index, age)) !== undefined;
    },

    removed: (segment) => later.offerLast(store.segments.videoOf(segment)),

    left(viewer, why) {
      later.left(viewer);
      if (why !== 'skipped') ages.delete(viewer.id);
    },
  };
}

/** A store of doubling segments, with a policy for all but the initial parts. */
export function doublingStore(
  context: Context<OptionValues<typeof initialOptions>>,
  policyFor: (store: Store, later: LaterSegments) => Policy,
): SegmentCache {
  const { initial, initialShare } = context.options;
  return new SegmentCache(context, doublingSegments(initial), (store) =>
    withInitialParts(store, initialShare, (area) => policyFor(store, new LaterSegments(store, area))),
  );
}

export const exponential = defineStrategy({
  name: 'exponential',
  scope: 'proxy',
  summary: "Caches a video's head in segments that double in length, as far as its popularity earns",
  source: 'Wu, Yu and Wolf',
  options: initialOptions,
  create: (context) => doublingStore(context, admitByWorth),
});
