import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate, sweep } from '#vodlab/cli';
import { readDraft } from '#vodlab/scenario';
import { planSweep } from '#vodlab/sweep';
import { tiny } from './support/sweeps.ts';
import { root } from './support/tools.ts';

// Viewers at node 1 only, which has no buffer. The origin is at node 0.
const tiers = {
  ...tiny,
  origin: '0',
  strategy: 'lru:segment=10s',
  upstream: 'parent',
  buffer: '0s',
  nodes: { 0: { weight: 0, buffer: '20MB' } },
  videos: { count: 3, length: '2min', bitrate: '2Mbps' },
  requests: { rate: 0.2 },
};
const options = { find: 'nodes.0.buffer', jobs: 1, bound: false };
const withBuffer = (megabytes, more = {}) =>
  simulate({ ...tiers, nodes: { 0: { weight: 0, buffer: `${megabytes}MB` } }, ...more }, { bound: false });

test.each(['mean', 'peak', 'p95'])("one node's buffer is sized by the %s bit rate", async (targetOn) => {
  const { found, points, goal } = await sweep(tiers, { ...options, target: '20Mbps', targetOn });
  const megabytes = Number.parseFloat(found[0].buffer);
  const [enough, less] = [await withBuffer(megabytes), await withBuffer(0.95 * megabytes)];
  expect(goal).toEqual({ key: 'nodes.0.buffer', figure: 'serverBitrate', statistic: targetOn, most: 20e6 });
  expect(found[0].measured.mean).toBe(enough.serverBitrate[targetOn]);
  expect(enough.serverBitrate[targetOn]).toBeLessThanOrEqual(20e6);
  expect(less.serverBitrate[targetOn]).toBeGreaterThan(20e6);
  expect(points[0].values).toEqual({ 'nodes.0.buffer': `${megabytes}MB` });
  expect(points[0].runs[0].nodes[1].buffer.bytes).toBe(0);
});

test('under an automatic warm-up, the answer and 5% less are told apart on one warm-up', async () => {
  const { found, points } = await sweep({ ...tiers, warmup: 'auto' }, { ...options, target: '20Mbps' });
  const { warmup } = points[0].runs[0].scenario;
  const less = await withBuffer(Number.parseFloat(found[0].less.buffer), { warmup });
  expect(found[0].less.measured.mean).toBe(less.serverBitrate.mean);
});

test('a cache that nobody asks ends the search at once, with a warning', async () => {
  const { found, warnings } = await sweep({ ...tiers, upstream: 'origin' }, { ...options, target: '20Mbps' });
  expect(found).toMatchObject([{ buffer: null, tried: [{ buffer: '0MB' }, { buffer: '20MB' }] }]);
  expect(warnings).toContainEqual(expect.stringMatching(/No request reached the buffer at 0.*upstream/));
});

test('a target that is met by turning viewers away is warned of', async () => {
  const { warnings } = await sweep({ ...tiers, server: { capacity: 5 } }, { ...options, target: '20Mbps' });
  expect(warnings).toContainEqual(expect.stringContaining('turned away'));
});

test("the operator's example can have its core sized, and brings up no warning", async () => {
  const draft = await readDraft(join(root, 'examples/operator.yaml'));
  const plan = await planSweep(draft, { find: 'nodes.core.buffer', target: '6Gbps', targetOn: 'peak' });
  expect(plan.warnings).toEqual([]);
  expect(plan.scenario.nodes.core).toEqual({ weight: 0 });
});

test.each([
  [{ find: 'buffer', target: 1 }, /every node has a buffer of its own/],
  [{ find: 'nodes.Atlantis.buffer', target: 1 }, /--find: .*no node "Atlantis"/],
  [{ find: 'nodes.0.weight', target: 1 }, /only a buffer/],
  [{ find: 'nodes.0.buffer', target: 1, vary: 'nodes.0.buffer=1MB,2MB' }, /both varied and sought/],
  [{ find: 'nodes.0.buffer', target: '20GB' }, /neither a number of streams nor a bit rate/],
  [{ find: 'nodes.0.buffer', target: 1, targetOn: 'p95' }, /only the bit rate/],
  [{ find: 'nodes.0.buffer', target: 1, targetOn: 'peek' }, /"peak"/],
  [{ targetOn: 'peak' }, /needs --find/],
])('%j is refused', async (given, message) => {
  const scenario = { ...tiny, nodes: { 0: { buffer: '1MB' }, 1: { buffer: '1MB' } } };
  await expect(sweep(scenario, given)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
