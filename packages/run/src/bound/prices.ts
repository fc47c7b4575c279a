import { clamp, sum } from '#vodlab/core';

/** Some seconds of video, and what each of them costs. */
interface Lot {
  price: number;
  seconds: number;
}

const BINS_A_DOUBLING = 128;

interface Bin {
  least: number;
  most: number;
  seconds: number;
  cost: number;
}

/** Any number of lots in bounded memory. Prices within half a percent of each other share a bin. */
export class Prices {
  private readonly bins = new Map<number, Bin>();

  add(price: number, seconds: number): void {
    const key = Math.floor(Math.log2(price) * BINS_A_DOUBLING);
    const bin = this.bins.get(key);
    if (!bin) {
      this.bins.set(key, { least: price, most: price, seconds, cost: price * seconds });
      return;
    }
    if (price < bin.least) bin.least = price;
    if (price > bin.most) bin.most = price;
    bin.seconds += seconds;
    bin.cost += price * seconds;
  }

  /**
   * A bin's seconds are shared between its least and its greatest price so that their cost stays the
   * same. Spreading prices apart can only help a buyer who takes the cheapest, so a bound stays true.
   */
  lots(): Lot[] {
    return [...this.bins.values()].flatMap(({ least, most, seconds, cost }) => {
      const dear = most > least ? clamp((cost - least * seconds) / (most - least), 0, seconds) : 0;
      return [
        { price: least, seconds: seconds - dear },
        { price: most, seconds: dear },
      ];
    });
  }
}

/** What a budget buys, cheapest first, up to `most` seconds. */
export function buy(lots: readonly Lot[], budget: number, most = Infinity): Lot[] {
  let [money, wanted] = [budget, most];
  return lots
    .toSorted((a, b) => a.price - b.price)
    .map(({ price, seconds: offered }) => {
      const seconds = Math.min(offered, wanted, price > 0 ? money / price : Infinity);
      money = Math.max(0, money - price * seconds);
      wanted -= seconds;
      return { price, seconds };
    });
}

export function secondsOf(lots: readonly Lot[]): number {
  return sum(lots, (lot) => lot.seconds);
}
