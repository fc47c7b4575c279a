import type { Departure, Holding, Viewer } from '#vodlab/core';
import type { Area } from './layout.ts';
import type { Segment } from './segments.ts';

/** What makes one segment cache differ from another, in the order in which an access calls it. */
export interface Policy {
  /** Whether a segment stays known, with all that the policy's columns say of it, while it is not cached. */
  remembers?: boolean;
  /** By default the whole buffer is one area. */
  areaOf?(index: number): Area;

  arrived?(viewer: Viewer): void;
  /** A viewer is about to access a segment. */
  entering?(viewer: Viewer, segment: Segment): void;
  /** A segment is not known, so its row may still hold another's numbers. */
  fresh?(segment: Segment): void;
  /** It is cached, if only in part. */
  hit?(segment: Segment): void;
  /** Frees bytes in a segment's area, to store it or, if it is cached, to complete it. False refuses. */
  makeRoom(segment: Segment, bytes: number, viewer: Viewer): boolean;
  stored?(segment: Segment): void;
  /** The cache cannot give a viewer the rest of its segment, which now comes from upstream. */
  uncovered?(viewer: Viewer, segment: Segment): void;
  /** The access is over, whether it hit or missed. */
  accessed?(segment: Segment): void;

  /** Nobody fills or reads a cached segment any more. */
  idle?(segment: Segment): void;
  /** A segment was evicted, or its filling stopped at its first byte. It has already left its queue. */
  removed?(segment: Segment): void;
  /** `index` is of the last segment that the viewer accessed. */
  left?(viewer: Viewer, why: Departure, index: number): void;
  /** The engine closed a holding that is no segment's. */
  closed?(holding: Holding): void;
}
