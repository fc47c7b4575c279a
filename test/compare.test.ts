import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { draftOf, prepareScenario } from '#vodlab/scenario';
import { comparisonTable } from '../packages/cli/src/comparison-table.ts';
import { drawnPricedScenario } from '../packages/studies/src/compare/drawn-scenario.ts';
import { standingOf } from '../packages/studies/src/compare/standing.ts';
import { folderWith, vodlab } from './support/command.ts';

const SCENARIO = `topology: line:2
buffer: 20s
strategy: baodm:order=first-come
videos: { count: 1, length: 100s }
requests: { log: log.csv }
`;
const folder = folderWith({ 'my.yaml': SCENARIO, 'log.csv': 'time,video,node\n0,a,0\n10,a,1\n25,a,0\n' });

test('every strategy meets the same audience, and so does the scenario’s own', async () => {
  const { status, stdout } = await vodlab(
    ['compare', 'my.yaml', '--json', '--jobs', '1', '--out', join(folder, 'out')],
    folder,
  );
  expect(status).toBe(0);
  const { subject, scenarios } = JSON.parse(stdout);
  const streams = new Map(scenarios[0].entries.map((entry) => [entry.strategy, entry.serverStreams]));
  // The run lasts 125 s. Unicast sends 300 s, and BAODM one stream and patches of 10 and 15 s.
  expect(streams.get('unicast')).toBeCloseTo(300 / 125);
  expect(streams.get('baodm')).toBeCloseTo(125 / 125);
  expect(scenarios[0].bound).toBeCloseTo(100 / 125);
  expect(streams.has(subject)).toBe(true);
  expect(streams.has('belady')).toBe(false);
  expect([...streams.keys()].filter((name) => name.includes('first-come'))).toHaveLength(1);
  // Alone, node 0 serves a gap of 25 s from 20 s of buffer: it cannot. As node 1's parent it has a gap of 10 s to serve.
  expect(streams.get('interval')).toBeCloseTo(300 / 125);
  expect(streams.get('interval+parent')).toBeCloseTo(210 / 125);
  expect(streams.has('lru+hash')).toBe(true);
  expect(streams.has('baodm+hash')).toBe(false);
  // A buffer of 20 s holds no segment of a minute, and four of 4 s but not of 6 s.
  expect(scenarios[0].segment).toBe('4s');
  const saved = JSON.parse(readFileSync(join(folder, 'out/results.json'), 'utf8'));
  expect(saved.points.find(({ values }) => values.strategy === 'lru').runs[0].scenario.strategy.segment).toBe(
    '4s',
  );
});

test('an option that --set gives, and that no run gets, is warned of', async () => {
  const { stderr } = await vodlab(
    'compare my.yaml --strategy lru --set strategy.segment=5s --jobs 1',
    folder,
  );
  expect(stderr).toContain('--set strategy.segment=5s has no effect');
});

test.each([
  ['my.yaml --studies', /Give one of them/],
  ['--priced', /Add --random/],
  ['--random 0', /--random.*"0" is not allowed/s],
  ['my.yaml --strategy baodn', /baodm/],
])('compare %s is refused', async (args, message) => {
  const { status, stderr } = await vodlab(`compare ${args}`, folder);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

const entry = (strategy, serverStreams, turnedAway = 0) => ({ strategy, serverStreams, turnedAway });

test('the gain is over the best other strategy, and the distance is that one’s from the bound', () => {
  const entries = [entry('far', 400), entry('mine', 150), entry('near', 200)];
  expect(standingOf('', entries, 120, 'mine')).toMatchObject({ rival: 'near', gain: 0.25, closed: 0.625 });
});

test('turning viewers away wins nothing', () => {
  const entries = [entry('mine', 150), entry('picky', 50, 0.2), entry('near', 200)];
  expect(standingOf('', entries, 120, 'mine').rival).toBe('near');
  expect(standingOf('', entries, 120, 'picky')).toMatchObject({ gain: null, closed: null });
});

test('a strategy that meets the bound is shown at it, whichever way its last digit was rounded', () => {
  const scenarios = [standingOf('mine', [entry('a', 0.3), entry('b', 0.6)], 0.1 + 0.2, 'a')];
  expect(comparisonTable({ subject: 'a', repeats: 1, scenarios })).toMatch(/^a +0\.30 +\+0\.0%$/m);
});

test('with prices the cheapest wins, whatever its streams, and a cache is no rival to itself', () => {
  const entries = [
    { ...entry('frugal', 100), cost: 900 },
    { ...entry('mine', 300), cost: 600 },
    { ...entry('mine+hash', 200), cost: 500 },
    { ...entry('lru+parent', 400), cost: 800 },
  ];
  const standing = standingOf('net', entries, 90, 'mine');
  expect(standing).toMatchObject({ by: 'cost', rival: 'lru+parent', gain: 0.25, closed: null });
  const table = comparisonTable({ subject: 'mine', repeats: 1, scenarios: [standing] });
  expect(table).toMatch(/^mine\+hash +500\.0 +\(200\.0\)\nmine +600.*\nlru\+parent .*\nfrugal /m);
});

test('drawn scenarios with prices run on rings, trees and a real network, with small buffers and disks', async () => {
  const drawn = Array.from({ length: 20 }, (_, seed) => drawnPricedScenario(seed));
  expect(new Set(drawn.map(({ topology }) => topology.split(':')[0]))).toEqual(
    new Set(['ring', 'tree', 'ibm']),
  );
  const shares = drawn.map(({ buffer }) => Number.parseFloat(buffer));
  expect([Math.min(...shares) < 1, Math.max(...shares) > 10]).toEqual([true, true]);
  expect((await prepareScenario(draftOf(drawn[0]))).setup.prices.link).toBe(1);
});
