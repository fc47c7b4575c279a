// The markets of all nodes. No question put to them takes longer in a large network than in a small one.
import type { Actions, View } from '#vodlab/core';
import { AMPLE, Market } from './market.ts';

/** A bid looks at no more nodes than this away from its route. */
const MOST_OFF_ROUTE = 32;
/** The most steps that a price takes at once. */
const MOST_STEPS = 100;

export class Markets {
  /** By node. */
  readonly at: readonly Market[];
  /** The mean price, and the highest ceiling, as of the last round of `tend`. */
  price: number;
  ceiling: number;
  /** The mean bytes of the nodes that have a buffer. */
  readonly meanCapacity: number;
  private readonly buffered: readonly Market[];
  private turn = 0;

  constructor(
    private readonly view: View,
    private readonly act: Actions,
    overbooks: boolean,
  ) {
    this.at = view.nodes.map((node) => new Market(view, node, overbooks));
    this.buffered = this.at.filter(({ capacity }) => capacity > 0);
    this.meanCapacity =
      this.at.reduce((sum, { capacity }) => sum + capacity, 0) / (this.buffered.length || 1);
    this.price = this.at[0].price;
    this.ceiling = this.buffered[0]?.ceiling ?? 0;
  }

  /** Whether a bid from a node might be heard, there or elsewhere. */
  hears(wait: number, node: number): boolean {
    return wait < (this.ample ? Infinity : this.ceiling) || this.at[node].hears(wait);
  }

  get ample(): boolean {
    return this.freeShare > AMPLE;
  }

  get freeShare(): number {
    return this.view.totalFree / (this.meanCapacity * this.buffered.length || 1);
  }

  /** Where a bid may look away from its route: everywhere, or at some nodes that change each time. */
  get offRoute(): readonly Market[] {
    const { buffered, turn } = this;
    if (buffered.length <= MOST_OFF_ROUTE) return buffered;
    const stride = Math.floor(buffered.length / MOST_OFF_ROUTE);
    const some: Market[] = [];
    for (let k = 0; k < MOST_OFF_ROUTE; k++) some.push(buffered[(turn + k * stride) % buffered.length]);
    return some;
  }

  /** Each bid tends one market, in turn, and is quoted there. So a node that no route passes learns its price too. */
  tend(wait: number, bytes: number): void {
    const { buffered } = this;
    const market = buffered[this.turn];
    market.tend();
    // While the buffers fill, all prices have far to go, and each is tended seldom.
    if (buffered.length > 1)
      market.quote(wait, bytes, this.ample ? Math.min(buffered.length, MOST_STEPS) : 1);
    if (++this.turn < buffered.length) return;
    this.turn = 0;
    this.ceiling = buffered.reduce((highest, { ceiling }) => Math.max(highest, ceiling), 0);
    const price = buffered.reduce((sum, each) => sum + each.price, 0) / buffered.length;
    if (price !== this.price) this.act.gauge('priceSeconds', price);
    this.price = price;
  }
}
