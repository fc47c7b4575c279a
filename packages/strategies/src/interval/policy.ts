import type { Viewer } from '#vodlab/core';
import type { Member } from './lineup.ts';
import type { Window } from './window.ts';

/** What makes one strategy on the chain differ from another. */
export interface Policy {
  /** An arrival has made a gap, and no window serves it. The policy may `serve` it. */
  offer(member: Member): void;
  /** A window has come or gone. Two that join both go, and one comes. */
  added?(window: Window): void;
  removed?(window: Window): void;
  /** A member's gap or window has changed, or it has left. */
  changed?(member: Member): void;
  /** An event has been dealt with, and buffer may have come free. */
  settled?(): void;
  /** Feeds an arriving viewer from pins, and returns the position up to which they last. */
  feedFromPins?(viewer: Viewer): number;
}
