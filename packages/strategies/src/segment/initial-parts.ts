// The start of each video has an LRU area of its own, so that later bytes never push it out.
import { option } from '#vodlab/core';
import { Area } from './layout.ts';
import { leastRecentlyUsed } from './lru.ts';
import type { Policy } from './policy.ts';
import type { Segment } from './segments.ts';
import type { Store } from './store.ts';

export const initialOptions = {
  initial: option.duration('1min', "The length of a video's initial part"),
  initialShare: option.number(0.1, "The initial parts' share of the buffer", { min: 0, max: 1 }),
};

/** Segment 0 is the initial part. All others are left to a policy with the rest of the buffer. */
export function withInitialParts(store: Store, share: number, laterPolicy: (area: Area) => Policy): Policy {
  const initialArea = new Area(Math.round(share * store.buffer.capacity));
  const laterArea = new Area(store.buffer.capacity - initialArea.capacity);
  const initial = leastRecentlyUsed(store);
  const later = laterPolicy(laterArea);
  const policyOf = (segment: Segment) => (store.segments.indexOf(segment) === 0 ? initial : later);
  return {
    ...later,
    areaOf: (index) => (index === 0 ? initialArea : laterArea),
    hit: (segment) => policyOf(segment).hit?.(segment),
    makeRoom: (segment, bytes, viewer) => policyOf(segment).makeRoom(segment, bytes, viewer),
    stored: (segment) => policyOf(segment).stored?.(segment),
    removed: (segment) => policyOf(segment).removed?.(segment),
  };
}
