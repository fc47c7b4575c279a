import type { Prices } from './prices.ts';

/** How a video's bytes a second are spread over its positions. */
export interface RateProfile {
  /** Adds the positions of a range to `prices`, each at its bytes a second times `factor`. */
  price(prices: Prices, from: number, to: number, factor: number): void;
}

export function constantProfile(byteRate: number): RateProfile {
  return { price: (prices, from, to, factor) => prices.add(byteRate * factor, to - from) };
}

const MOST_LEVELS = 32;
const BLOCK_SECONDS = 32;

/**
 * Prices a range in the same time whatever its length. Each second is shared between the two levels of
 * rate on either side of its own, so that its bytes stay the same: see `Prices.lots` for why that is safe.
 */
export class VariableProfile implements RateProfile {
  private readonly levels: Float64Array;
  /** For each second, the last level that is not above its rate. */
  private readonly below: Uint8Array;
  /** For each block, the seconds at each level before it. */
  private readonly before: Float64Array;
  private readonly found: Float64Array;

  constructor(private readonly sizes: ArrayLike<number>) {
    const rates = Float64Array.from(sizes)
      .sort()
      .filter((rate, rank, all) => rank === 0 || rate > all[rank - 1]);
    const count = Math.min(MOST_LEVELS, rates.length);
    const step = (rates.length - 1) / Math.max(1, count - 1);
    this.levels = Float64Array.from({ length: count }, (_, level) => rates[Math.round(level * step)]);
    this.below = new Uint8Array(sizes.length);
    this.found = new Float64Array(count);
    this.before = new Float64Array(count * (Math.floor(sizes.length / BLOCK_SECONDS) + 1));
    for (let second = 0, level = 0; second < sizes.length; second++) {
      while (this.levels[level] > sizes[second]) level--;
      while (level + 1 < count && this.levels[level + 1] <= sizes[second]) level++;
      this.below[second] = level;
      this.gather(second, second + 1);
      const blocks = (second + 1) / BLOCK_SECONDS;
      if (Number.isInteger(blocks)) this.before.set(this.found, blocks * count);
    }
  }

  price(prices: Prices, from: number, to: number, factor: number): void {
    const { levels, before, found } = this;
    const first = Math.ceil(from / BLOCK_SECONDS);
    const last = Math.floor(to / BLOCK_SECONDS);
    if (first < last) {
      for (let level = 0; level < levels.length; level++)
        found[level] = before[last * levels.length + level] - before[first * levels.length + level];
      this.gather(from, first * BLOCK_SECONDS);
      this.gather(last * BLOCK_SECONDS, to);
    } else {
      found.fill(0);
      this.gather(from, to);
    }
    for (let level = 0; level < levels.length; level++)
      if (found[level] > 0) prices.add(levels[level] * factor, found[level]);
  }

  private gather(from: number, to: number): void {
    const { levels, found } = this;
    for (let second = Math.floor(from); second < to; second++) {
      const seconds = Math.min(to, second + 1) - Math.max(from, second);
      const level = this.below[second];
      const excess = this.sizes[second] - levels[level];
      const above = excess > 0 ? (seconds * excess) / (levels[level + 1] - levels[level]) : 0;
      found[level] += seconds - above;
      if (above > 0) found[level + 1] += above;
    }
  }
}
