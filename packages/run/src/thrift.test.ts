// A cache that fetches only what a viewer is playing can never cost more than having no cache.
import { expect, test } from 'vitest';
import { builtInStrategies } from '#vodlab/strategies';
import { seededRandom, simulateSmall } from '../../../test/support/small-runs.ts';

/** These send channels whether or not anyone listens. */
const UNASKED = ['hybrid'];
const CASES = Number(process.env.VODLAB_CASES ?? 200);

const OPTIONS = { segment: '10s', chunk: '10s', period: '20s', initial: '10s', top: 2 };

/** So few viewers that nothing saved can hide what is wasted. Most of them leave early. */
function restlessFew(seed) {
  const random = seededRandom(seed);
  const pick = (count) => Math.floor(random() * count);
  const nodes = 1 + pick(3);
  const [videos, pace] = [1 + pick(2), [3, 10, 40][pick(3)]];
  let time = 0;
  const requests = Array.from({ length: 2 + pick(7) }, () => {
    time += pick(pace);
    const to = [1 + pick(6), 1 + pick(30), 100][pick(3)];
    const skip = to > 20 && pick(3) === 0 ? { from: 1 + pick(9), to: 10 + pick(10) } : undefined;
    return { time, to, skip, video: pick(videos), node: pick(2) * pick(nodes) };
  });
  const overlay = pick(4) === 0 ? 'links' : 'mesh';
  // The run outlasts its viewers, so that a stream which goes on without them is counted.
  return { nodes, overlay, requests, videos: [100, 100], buffer: [10, 30, 150][pick(3)], end: time + 300 };
}

test.each(builtInStrategies.filter(({ name }) => !UNASKED.includes(name)))(
  '$name sends no more than plain viewers play',
  async (strategy) => {
    const options = Object.fromEntries(
      Object.entries(OPTIONS).filter(([name]) => name in (strategy.options ?? {})),
    );
    for (let seed = 1; seed <= CASES; seed++) {
      const { seconds } = await simulateSmall(strategy, { ...restlessFew(seed), options });
      expect(seconds.origin, `seed ${seed}`).toBeLessThanOrEqual(seconds.delivered);
    }
  },
);
