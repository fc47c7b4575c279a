// One ranking for every use of a node's buffer. A use's wait is the seconds of video that it holds for
// each unit of cost that it saves. The longest wait goes.
import type { Video, View } from '#vodlab/core';
import { Ranking } from '../interval/displacement.ts';
import type { Tenant } from '../interval/window.ts';
import { Overbooking } from './overbooking.ts';

/** A bid of more than this many times the price would be displaced before it paid. */
const HIGHEST_BID = 1.1;
/** With this share of a buffer free, any bid is heard. */
export const AMPLE = 0.03;
/** Room that is free, or held by a far longer wait, costs this many times less than the price says. */
const BARGAIN = 1.4;
const FAR_BETTER = 1.25;
const PRICE_STEP = 1.005;
/** An overbooked buffer is weighed this often in the time that the price stands for. */
const WEIGHINGS = 8;
/** A tenant keeps its place while its wait has dropped by less than this factor. */
const TOLERANCE = 0.98;

export interface Holder extends Tenant {
  /** Its wait, when it was last ranked. */
  length: number;
  wait(): number;
}

export class Market extends Ranking {
  /** The wait at which a bid is as likely to get in as not. The dearer the buffer, the shorter it is. */
  price = 60;
  readonly capacity: number;
  private readonly overbooking: Overbooking | undefined;
  private cursor = 0;

  constructor(
    private readonly world: View,
    readonly node: number,
    overbooks: boolean,
  ) {
    super(world);
    this.capacity = world.capacity(node);
    this.overbooking = overbooks ? new Overbooking(this.capacity) : undefined;
  }

  get free(): number {
    const { world, node } = this;
    return world.network.isUp(node) ? world.free(node) + (this.overbooking?.credit ?? 0) : 0;
  }

  /** The longest wait that is heard when room is short. */
  get ceiling(): number {
    if (this.capacity === 0) return 0;
    // A price that has fallen behind must not shelter the tenants from far better bids.
    return Math.max(HIGHEST_BID * this.price, this.longest < Infinity ? this.longest / FAR_BETTER : 0);
  }

  private get longest(): number {
    return this.items.length > 0 ? this.items[0].length : 0;
  }

  /** Waits shorten as viewers draw near, so the longest is looked at again before it is believed. */
  override get first(): Tenant | undefined {
    for (;;) {
      const longest = super.first as Holder | undefined;
      const wait = longest?.wait() ?? 0;
      if (!longest || wait >= longest.length * TOLERANCE) return longest;
      this.rank(longest, wait);
    }
  }

  rank(holder: Holder, wait = holder.wait()): void {
    holder.length = wait;
    this.put(holder);
  }

  hears(wait: number): boolean {
    return wait < (this.free > AMPLE * this.capacity ? Infinity : this.ceiling);
  }

  /** What it costs to hold a second of video here for a second: the price, or more if a better use must go. */
  rent(bytes: number): number {
    return 1 / Math.min(BARGAIN * this.price, this.free >= bytes ? Infinity : this.longest);
  }

  /** What a window takes: its mean size where the rest is lent out again, and else its peak. */
  bytesOf(video: Video, length: number): number {
    return this.overbooking?.credit ? length * video.byteRate : video.peakBytes(length);
  }

  /** How many of these bytes a bid could have, free or from longer waits. */
  roomFor(wait: number, bytes: number): number {
    const { free } = this;
    if (free >= bytes) return bytes;
    return this.longest > wait && this.first ? free + this.bytesOver(wait, bytes - free) : free;
  }

  /** Whether a bid would be heard and get in. The price learns from the answer. */
  quote(wait: number, bytes: number, steps = 1): boolean {
    if (!this.hears(wait)) return false;
    const fits = this.roomFor(wait, bytes) >= bytes;
    if (fits === wait > this.price) this.price *= PRICE_STEP ** (fits ? steps : -steps);
    return fits;
  }

  /** Makes room at the expense of longer waits. */
  clear(wait: number, bytes: number): boolean {
    return this.displace(bytes - this.free, wait, () => true) === true && this.free >= bytes;
  }

  /** Estimates also fade with no event to tell of it, so the tenants are ranked again in turn. */
  tend(): void {
    if (this.items.length > 0) this.rank(this.items[this.cursor++ % this.items.length] as Holder);
    this.overbooking?.weigh(this.items, this.world.now, Math.max(1, this.price / WEIGHINGS));
  }
}
