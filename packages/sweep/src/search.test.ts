import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leastMeeting } from './search.ts';

function search(meets, start = 50) {
  const steps = leastMeeting(start, 1e-6);
  let tries = 0;
  for (let step = steps.next(); ; tries++) {
    if (step.done) return { answer: step.value, tries };
    step = steps.next({ meets: meets(step.value), saturated: step.value > 1e6 });
  }
}

test('it lands within 2% above a threshold, in few tries', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.5, max: 5000, noNaN: true }), (threshold) => {
      const { answer, tries } = search((amount) => amount >= threshold);
      expect(answer).toBeGreaterThanOrEqual(threshold);
      expect(answer).toBeLessThanOrEqual(threshold * 1.02);
      expect(tries).toBeLessThan(20);
    }),
    { seed: 1 },
  );
});

test('on a jagged curve the answer still meets the target, and 5% less does not', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 10_000 }), (pitch) => {
      const meets = (amount) => amount * (1 + 0.3 * Math.sin(Number(amount.toPrecision(12)) * pitch)) >= 80;
      const { answer } = search(meets);
      expect([meets(answer), meets(answer * 0.95)]).toEqual([true, false]);
    }),
    { seed: 1 },
  );
});

test('a round threshold is found exactly, and so are none and never', () => {
  expect(search((amount) => amount >= 30).answer).toBe(30);
  expect(search(() => true).answer).toBe(0);
  expect(search(() => false).answer).toBeNull();
});
