import { describe, expect, test } from 'vitest';
import { builtInStrategies } from '#vodlab/strategies';
import { countsOf, expectAgreement } from './support/agreement.ts';
import { emulateCase } from './support/emulated.ts';
import { emulateInMemory } from './support/memory-cluster.ts';
import { randomCase, simulateCase, smallCase, withUpstream } from './support/small-runs.ts';

const named = (wanted) => builtInStrategies.find(({ name }) => name === wanted);

const emulate = async (...args) => (await emulateCase(...args)).figures;

/** One of each family. The stations are the same in memory, and starting processes is most of the time. */
const ON_PROCESSES = ['baodm', 'adaptive', 'lru', 'interval', 'hybrid', 'cache-multicast'];
const emulateSome = (strategy, testCase) =>
  ON_PROCESSES.includes(strategy.name)
    ? emulate(strategy, testCase, { processes: 2 })
    : emulateInMemory(strategy, testCase);

describe('worked examples, on real processes', () => {
  const at = (...pairs) => pairs.map(([time, node]) => ({ time, node }));

  test.each([
    ['baodm', { nodes: 2, buffer: 20, requests: at([0, 0], [10, 1], [25, 0]) }, 125],
    ['baodm', { nodes: 2, buffer: 6, requests: at([0, 0], [10, 1], [25, 0]) }, 210],
    ['baodm', { nodes: 2, buffer: 8, requests: at([0, 1], [15, 0], [25, 1]) }, 210],
    ['baodm', { nodes: 2, buffer: 8, requests: [0, 15, 25], options: { order: 'first-come' } }, 215],
    [
      'range-multicast',
      { nodes: 3, buffer: 10, requests: at([0, 2], [5, 1], [12, 2], [20, 0]), options: { chunk: '10s' } },
      200,
    ],
  ])('%s %j', async (name, description, seconds) => {
    expect((await emulate(named(name), smallCase(description))).seconds.origin).toBe(seconds);
  });
});

describe('seeded random scenarios agree with the simulator, and do not depend on the step', () => {
  test.each([
    ['unicast', 1],
    ['baodm', 2],
    ['range-multicast', 1],
  ])('%s, seed %i', async (name, seed) => {
    const testCase = randomCase(seed);
    const emulated = await emulate(named(name), testCase, { step: 300, scale: 8 });
    expectAgreement(emulated, await simulateCase(named(name), testCase));
    const finer = emulateInMemory(named(name), testCase, { step: 60, scale: 8 });
    expect(countsOf(finer)).toEqual(countsOf(emulated));
  });
});

describe('every strategy agrees, with stops, skips, mixed players and a variable bit rate together', () => {
  const features = { restless: true, vbr: true, buffered: true };
  const strategies = builtInStrategies.filter(({ readsFuture }) => !readsFuture);

  test.each(strategies.map((strategy, seed) => [strategy, seed]))('$name', async (strategy, seed) => {
    const [alone, three] = [1, 3].map((nodes) => randomCase(seed, { ...features, nodes }));
    expectAgreement(emulateInMemory(strategy, alone), await simulateCase(strategy, alone));
    expectAgreement(await emulateSome(strategy, three), await simulateCase(strategy, three));
  });
});

describe.each(['parent', 'hash'])('every cache agrees under upstream: %s', (rule) => {
  const caches = builtInStrategies.filter(({ scope, readsFuture }) => scope === 'proxy' && !readsFuture);

  test.each(caches.map((strategy, seed) => [strategy, seed]))('$name', async (strategy, seed) => {
    const features = {
      restless: true,
      buffered: true,
      vbr: seed % 2,
      relayed: seed % 3 === 0,
      limits: seed % 4 === 1,
    };
    const testCase = withUpstream(randomCase(seed, { ...features, nodes: 4 }), rule);
    expectAgreement(await emulateSome(strategy, testCase), await simulateCase(strategy, testCase));
  });
});

test.each(['baodm', 'range-multicast', 'interval'])(
  'under limits %s rejects the same requests',
  async (name) => {
    const testCase = randomCase(2, { nodes: 4, limits: true, relayed: true });
    const [emulated, simulated] = [
      await emulate(named(name), testCase),
      await simulateCase(named(name), testCase),
    ];
    expectAgreement(emulated, simulated);
    expect(emulated.series.map(({ requests }) => requests)).toEqual(
      simulated.series.map(({ requests }) => requests),
    );
    expect(emulated.requests.rejected).toBeGreaterThan(0);
    // Rounding a flow's ends to whole bytes can move a fraction of a second from one minute to the next.
    const load = Math.max(...emulated.links.map((link) => link.peakBitrate / link.capacity));
    expect(load).toBeGreaterThan(0.8);
    expect(load).toBeLessThan(1.002);
  },
);

test('at the true bit rate the counts are those of the simulator', async () => {
  const testCase = smallCase({ nodes: 2, buffer: 6, requests: [0, { time: 10.3, node: 1 }, 25] });
  const emulated = await emulate(named('baodm'), testCase, { scale: 'full' });
  expect(emulated.bytes).toEqual((await simulateCase(named('baodm'), testCase)).bytes);
});
