import { expect, test } from 'vitest';
import { builtInStrategies } from '#vodlab/strategies';
import { expectAgreement } from './support/agreement.ts';
import { emulateCase } from './support/emulated.ts';
import { randomCase, simulateCase, withUpstream } from './support/small-runs.ts';
import { isAlive } from './support/spied-run.ts';

/** `npm run test:faults` runs fifty. */
const SCHEDULES = Number(process.env.VODLAB_SCHEDULES ?? 3);
const FIRST = ['baodm', 'two-layer', 'adaptive', 'hybrid', 'range-multicast'];
const rank = ({ name }) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
const strategies = builtInStrategies
  .filter(({ readsFuture }) => !readsFuture)
  .sort((a, b) => rank(a) - rank(b));
const schedules = Array.from({ length: SCHEDULES }, (_, seed) => {
  const strategy = strategies[seed % strategies.length];
  const upstreams = strategy.scope === 'proxy' ? ['origin', 'parent', 'hash'] : ['origin'];
  return upstreams.map((upstream) => ({ name: strategy.name, strategy, seed, upstream }));
}).flat();

test.each(schedules)(
  'both engines lose the same viewers: $name, upstream $upstream, schedule $seed',
  async ({ strategy, seed, upstream }) => {
    const features = {
      faults: true,
      restless: true,
      buffered: true,
      relayed: seed % 3 === 1,
      limits: seed % 5 === 3,
    };
    const testCase = withUpstream(randomCase(seed, features), upstream);
    const { faults, end, buffers } = testCase.setup;
    const { figures, run } = await emulateCase(strategy, testCase);
    const simulated = await simulateCase(strategy, testCase);
    expectAgreement(figures, simulated);
    expect(figures.nodes.map((node) => node.requests)).toEqual(simulated.nodes.map((node) => node.requests));
    // A node that comes back is a new process.
    const returns = faults.filter(({ kind, up, time }) => kind === 'node' && up && time < end);
    expect(run.pids).toHaveLength(buffers.length + 1 + returns.length);
    expect(run.pids.filter(isAlive)).toEqual([]);
  },
);
