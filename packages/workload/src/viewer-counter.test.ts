import { expect, test } from 'vitest';
import { viewerCounter } from './viewer-counter.ts';

// They play 0–70, 10–30, 80–200, 130–190 and 300–400 s, so each finds 1, 2, 1, 2 and 1 playing, itself among them.
const requests = [
  [0, 70],
  [10, 20],
  [80, 120],
  [130, 60],
  [300, 100],
].map(([time, to]) => ({ time, from: 0, to }));

test.each([
  ['at least', [1, 1, 1, 2, 1]],
  ['at most', [1, 2, 2, 2, 1]],
])('%s so many are playing', (count, expected) => {
  expect(requests.map(viewerCounter(count))).toEqual(expected);
});
