// At a variable bit rate windows reserve their peaks but seldom peak together, so a node measures how
// full its windows really are, and lends the rest out again.
import type { Tenant } from '../interval/window.ts';

/** The standard deviations of its fullness that a node keeps in hand. */
const MARGIN = 3;
/** The weighings over which a node's fullness is averaged. */
const MEMORY = 128;
/** The engines weigh an overbooked node every second, which less than this share of it is not worth. */
const LEAST_CREDIT = 0.05;

export class Overbooking {
  /** The bytes that may be reserved beyond the buffer. */
  credit = 0;
  /** Of held bytes ÷ reserved bytes. */
  private mean = 0;
  private variance = 0;
  private weighings = 0;
  private nextWeighing = 0;

  constructor(private readonly capacity: number) {}

  /** Sets the credit anew, unless that was done in the last `interval` seconds. */
  weigh(tenants: readonly Tenant[], now: number, interval: number): void {
    if (now < this.nextWeighing) return;
    this.nextWeighing = now + interval;
    let [held, reserved] = [0, 0];
    for (const { parts } of tenants) {
      for (const part of parts) {
        if (part.kind !== 'window' || !part.open) continue;
        held += part.held;
        reserved += part.reserved;
      }
    }
    const spare = reserved > 0 ? Math.floor(reserved * (1 - this.likelyFullness(held / reserved))) : 0;
    this.credit = spare >= LEAST_CREDIT * this.capacity ? spare : 0;
  }

  /** Takes in one weighing, and returns a fullness that will seldom be passed before the next. */
  private likelyFullness(fullness: number): number {
    const step = 1 / Math.min(MEMORY, ++this.weighings);
    const surprise = fullness - this.mean;
    this.mean += step * surprise;
    this.variance = (1 - step) * (this.variance + step * surprise ** 2);
    if (this.weighings < MEMORY / 4) return 1;
    const deviation = Math.sqrt(this.variance);
    return Math.max(this.mean + MARGIN * deviation, fullness + deviation);
  }
}
