import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtInStrategies } from '#vodlab/strategies';
import { countsOf, expectAgreement } from '../../../test/support/agreement.ts';
import { erratic } from '../../../test/support/erratic.ts';
import { emulateInMemory } from '../../../test/support/memory-cluster.ts';
import { randomCase, simulateCase, smallCase, withUpstream } from '../../../test/support/small-runs.ts';

const baodm = builtInStrategies.find(({ name }) => name === 'baodm');
const SEEDS = Number(process.env.VODLAB_SEEDS ?? 8);

describe.each([
  ['overlay', 'origin'],
  ['proxy', 'origin'],
  ['proxy', 'parent'],
  ['proxy', 'hash'],
])('stations under an erratic strategy of %s scope, with upstream: %s', (scope, upstream) => {
  test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
    'agree with the simulator, seed %i',
    async (seed) => {
      const [vbr, relayed, limits] = [seed & 1, seed & 2, seed & 4];
      const features = { restless: true, buffered: true, faults: true, vbr, relayed, limits };
      const testCase = withUpstream(randomCase(seed, features), upstream);
      const emulated = emulateInMemory(erratic(scope), testCase);
      expectAgreement(emulated, await simulateCase(erratic(scope), testCase));
      expect(countsOf(emulateInMemory(erratic(scope), testCase, { step: 47 }))).toEqual(countsOf(emulated));
      expect([...emulated.held].filter((bytes) => bytes !== 0)).toEqual([]);
    },
  );
});

describe('the data path checks the laws again, whatever the orders say', () => {
  const testCase = smallCase({ nodes: 2, buffer: 10, requests: [0, { time: 10, node: 1 }] });
  const withOrders = (change) => () =>
    emulateInMemory(baodm, testCase, { step: 20, tamper: (message) => message.orders?.forEach(change) });

  test('a window that really holds more than the buffer', () => {
    const longer = (order) => order.kind === 'buffer' && Object.assign(order, { length: 15 });
    expect(withOrders(longer)).toThrow(/capacity.*node "n1", 40 s/);
  });

  test('a read of bytes that a window never had', () => {
    const sooner = (order) => order.op === 'flow' && order.start === 10 && Object.assign(order, { from: 0 });
    expect(withOrders(sooner)).toThrow(/causality.*node "n1".*byte 0/);
  });
});

test('only the origin and the viewers can work out what a video holds', () => {
  const files = readdirSync(import.meta.dirname, { recursive: true }).filter((file) =>
    /(?<!\.test)\.ts$/.test(file),
  );
  const importing = (name) =>
    files
      .filter((file) => readFileSync(`${import.meta.dirname}/${file}`, 'utf8').includes(`/${name}'`))
      .sort();
  expect(importing('content.ts')).toEqual(['origin.main.ts', 'verifiers.ts']);
  expect(importing('verifiers.ts')).toEqual(['proxy.main.ts', 'viewer.ts']);
  expect(importing('viewer.ts').filter((file) => file.includes('/'))).toEqual([]);
});
