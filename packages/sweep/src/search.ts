/** What the answer is checked against: this much of it must miss the target. */
const SLIGHTLY_LESS = 0.95;

const GROWTH = 4;
const TOLERANCE = 1.02;

export interface Verdict {
  meets: boolean;
  /** Whether a larger amount is sure to be of no more use. */
  saturated: boolean;
}

const tidy = (amount: number) => Number(amount.toPrecision(12));

export const slightlyLess = (amount: number): number => tidy(amount * SLIGHTLY_LESS);

/** The number with the fewest digits that lies well inside the two, so that answers are round. */
function roundBetween(low: number, high: number): number {
  const at = (share: number) => low * (high / low) ** share;
  for (let digits = 1; ; digits++) {
    const amount = Number(at(0.5).toPrecision(digits));
    if (amount >= at(0.2) && amount <= at(0.8)) return amount;
  }
}

/**
 * Seeks the least amount that meets a target. It yields amounts to try, some more than once, and returns
 * the answer, or null if none can. More need not always be better: whatever the curve, the answer
 * meets the target and 5% less does not. Amounts under `least` count as none.
 */
export function* leastMeeting(start: number, least: number): Generator<number, number | null, Verdict> {
  if ((yield 0).meets) return 0;
  const misses = [0];
  let high = start;
  for (let verdict = yield high; !verdict.meets; verdict = yield high) {
    if (verdict.saturated) return null;
    misses.push(high);
    high = tidy(high * GROWTH);
  }
  while (high > least) {
    const low = Math.max(...misses.filter((amount) => amount < high));
    const isClose = high <= low * TOLERANCE;
    const next = isClose
      ? slightlyLess(high)
      : low > 0
        ? roundBetween(low, high)
        : roundBetween(high / GROWTH ** 2, high);
    if ((yield next).meets) high = next;
    else if (isClose) break;
    else misses.push(next);
  }
  return high;
}
