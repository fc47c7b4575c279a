import { expect, test } from 'vitest';
import { estimate } from './estimate.ts';

test('the interval uses the tabulated Student quantile', () => {
  // 1 to 5 have a variance of 2.5, and t(0.975, 4) is 2.776445.
  const { mean, low, high } = estimate([1, 2, 3, 4, 5]);
  expect(mean).toBe(3);
  expect(high).toBeCloseTo(3 + 2.776445 * Math.sqrt(2.5 / 5), 5);
  expect(low).toBeCloseTo(3 - 2.776445 * Math.sqrt(2.5 / 5), 5);
  expect(estimate([0, 2]).high).toBeCloseTo(1 + 12.706205, 5);
});

test('one repeat has no interval, and equal repeats have an empty one', () => {
  expect(estimate([7])).toEqual({ mean: 7, low: null, high: null });
  expect(estimate([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, low: 0.1, high: 0.1 });
});
