import { expect, test } from 'vitest';
import { fitLine } from './fit.ts';
import { level, limit, never, type Observation, order, POINTS, size } from './verdicts.ts';

const between = (low: number, high: number): Observation => ({
  where: '',
  mean: (low + high) / 2,
  low,
  high,
});
const at = (mean: number) => between(mean, mean);
const oneRepeat: Observation = { where: '', mean: 5, low: null, high: null };

test('an order holds only if every interval lies wholly on the claimed side', () => {
  const verdict = (side: 'above' | 'below', ...figures: Observation[]) =>
    order(side, figures, POINTS).verdict;
  expect(verdict('above', between(0.1, 2), between(3, 4))).toBe('holds');
  expect(verdict('below', between(-2, -0.1))).toBe('holds');
  expect(verdict('below', between(0.1, 2))).toBe('does not hold');
  // The right sign of a mean is not enough, nor is a tie, nor one repeat.
  expect(verdict('above', between(3, 4), between(-0.1, 9))).toBe('does not hold');
  expect(verdict('above', at(0))).toBe('does not hold');
  expect(verdict('above', oneRepeat)).toBe('does not hold');
});

test('"never worse" fails only where an interval lies wholly on the wrong side', () => {
  expect(never('above', [at(0), between(-0.1, 9), between(-4, -3)], POINTS).verdict).toBe('holds');
  expect(never('above', [between(-4, -3), between(0.1, 0.2)], POINTS).verdict).toBe('does not hold');
});

test.each([
  [20, [15, 25], 'holds'],
  [20, [14.9], 'same direction'],
  [20, [25.1], 'same direction'],
  [20, [0], 'does not hold'],
  [[8, 12], [6, 10, 15], 'holds'],
  [[8, 12], [10, 5.9], 'same direction'],
  [[8, 12], [15.1], 'same direction'],
  [[8, 12], [10, 10, -0.1], 'does not hold'],
] as const)('a size published as %j and measured as %j: %s', (published, means, verdict) => {
  expect(size(published, means.map(at), POINTS).verdict).toBe(verdict);
});

test('a level holds within five points, and otherwise not at all', () => {
  expect(level(95, [at(90), at(100)]).verdict).toBe('holds');
  expect(level(95, [at(95), at(89.9)]).verdict).toBe('does not hold');
});

test("a claim's own limit has no leeway, and no verdict between", () => {
  const underOne = (...means: number[]) => limit((mean) => mean < 1, means.map(at), POINTS).verdict;
  expect(underOne(0.99, -3)).toBe('holds');
  expect(underOne(0.5, 1.01)).toBe('does not hold');
});

test('the figures are told as a range with a tally, or as one mean with its interval', () => {
  const several = size(10, [at(9.876), at(-1234.5), at(3)], POINTS);
  expect(several.measured).toBe('-1,235 to +9.88 points; true in 1 of 3');
  expect(several.observations.map(({ holds }) => holds)).toEqual([true, false, false]);
  expect(size(10, [between(1, 2)], POINTS).measured).toBe('+1.5 points (+1 to +2)');
  expect(limit(() => true, [at(2.5e-7)], { suffix: '' }).measured).toBe('2.5e-7');
});

test('no figures give no verdict', () => {
  expect(() => order('above', [], POINTS)).toThrow(/no figures/);
});

test('a line is fitted by least squares', () => {
  // By hand: Sxy = 4, Sxx = 5 and Syy = 5.
  const { slope, rSquared } = fitLine([1, 2, 3, 4], [1, 3, 2, 4]);
  expect(slope).toBeCloseTo(0.8);
  expect(rSquared).toBeCloseTo(0.64);
});
