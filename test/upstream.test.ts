import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { simulate } from '#vodlab/run';
import { builtInStrategies } from '#vodlab/strategies';
import { featureMix } from './support/audited.ts';
import { randomCase, SECOND, simulateCase, simulateSmall, withUpstream } from './support/small-runs.ts';
import { hasSharedData, sharedData } from './support/tools.ts';

const named = (name) => builtInStrategies.find((strategy) => strategy.name === name);
const seconds = (bytes) => bytes / SECOND;
const down = (index, time, kind = 'node') => ({ kind, index, time, up: false });

/** Two edges under node 1, which is under the origin's node. Node 1 has room for one video. */
const tiers = (description, strategy = 'lru') =>
  simulateSmall(named(strategy), {
    nodes: 4,
    links: [
      [0, 1],
      [1, 2],
      [1, 3],
    ],
    buffer: [0, 100, 100, 100],
    upstream: { rule: 'parent', parents: [-1, -1, 1, 1] },
    options: strategy === 'lru' ? { segment: '50s' } : {},
    ...description,
  });
const at = (time, node, more = {}) => ({ time, node, ...more });

async function twoEdges() {
  const file = join(await mkdtemp(join(tmpdir(), 'vodlab-')), 'tiers.csv');
  onTestFinished(() => rm(dirname(file), { recursive: true }));
  await writeFile(file, 'source,target\ncore,e0\ncore,e1\n');
  return file;
}

describe('upstream: parent', () => {
  test("one edge's miss fills the parent for the other, and each tier counts its hits", async () => {
    const {
      seconds: sent,
      nodes,
      links,
      requests,
    } = await tiers({ requests: [at(0, 2), at(200, 3), at(400, 2)] });
    expect(sent).toEqual({ origin: 100, delivered: 300 });
    expect(requests).toEqual({ arrived: 3, rejected: 0, lost: 0, delayedStarts: 1 });
    expect(nodes[1].cache.children).toEqual({
      requests: 2,
      hits: 1,
      bytes: 200 * SECOND,
      hitBytes: 100 * SECOND,
    });
    expect(nodes[2].cache.own).toEqual({ requests: 2, hits: 1, bytes: 200 * SECOND, hitBytes: 100 * SECOND });
    expect(links.map(({ forward }) => forward.meanStreams)).toEqual([0.2, 0.2, 0.2]);
  });

  test('the parent hears nothing of what the edge has', async () => {
    // The edge keeps the first half of video 0. Had the parent seen it played again, it would have evicted for it.
    const requests = [
      at(0, 2, { to: 50 }),
      at(100, 3, { video: 1 }),
      at(300, 2, { to: 50 }),
      at(400, 1, { video: 1 }),
    ];
    const { seconds: sent, nodes } = await tiers({ videos: [100, 100], requests });
    expect([sent.origin, nodes[1].cache.children.requests]).toEqual([150, 2]);
  });

  test("an interval cache at the parent joins two edges' streams", async () => {
    expect((await tiers({ requests: [at(0, 2), at(10, 3)] }, 'interval')).seconds.origin).toBe(110);
  });

  test('a parent that fails is passed over in mid-play', async () => {
    // Node 1 hangs off the origin's node, and so is on nobody's way. The second viewer has 30 s from it.
    const links = [
      [0, 1],
      [0, 2],
      [0, 3],
    ];
    const result = await tiers({ links, requests: [at(0, 2), at(200, 3)], faults: [down(1, 230)] });
    expect([result.seconds, result.requests.lost]).toEqual([{ origin: 170, delivered: 200 }, 0]);
    expect(seconds(result.nodes[1].cache.children.hitBytes)).toBe(30);
  });

  test('a full server turns away a miss, but not a hit in the parent', async () => {
    const requests = [at(0, 2), at(10, 3), at(20, 3, { video: 1 })];
    const result = await tiers({ videos: [100, 100], serverCapacity: 1, requests });
    expect([result.requests.rejected, result.requests.lost, result.seconds.delivered]).toEqual([1, 0, 200]);
  });

  test.skipIf(!hasSharedData)("lru gives Icarus's counts for leave-copy-everywhere", async () => {
    const file = (name) => join(sharedData, 'tiers/binary-tree', name);
    const result = await simulate({
      topology: file('links.csv'),
      origin: 'n0',
      upstream: 'parent',
      strategy: 'lru',
      buffer: '10min',
      videos: { file: file('videos.csv') },
      requests: { log: file('requests.csv') },
    });
    const byLabel = result.nodes.toSorted((a, b) => a.label.localeCompare(b.label));
    expect(byLabel.map(({ cache }) => cache.own.hits + cache.children.hits)).toEqual([
      161, 99, 105, 173, 194, 178, 213,
    ]);
    const plays = (streams) => Math.round((4000 * streams) / result.viewers.mean);
    expect([result.serverStreams.mean, result.backbone.meanStreams].map(plays)).toEqual([2877, 6280]);
  });

  test.skipIf(!hasSharedData)('and the fetches of Varnish, at two edges under a parent', async () => {
    const file = (name) => join(sharedData, 'segment-logs', name);
    const { seconds: sent, nodes } = await simulate({
      topology: await twoEdges(),
      origin: 'core',
      upstream: 'parent',
      strategy: 'lru:segment=2s',
      buffer: '240s',
      nodes: { core: { buffer: '480s' } },
      videos: { file: file('true-videos.csv') },
      requests: { log: file('true-viewings.csv'), columns: { node: 'edge' } },
    });
    expect([sent.origin / 2, nodes[0].cache.children.bytes / 65_536]).toEqual([4951, 6156]);
  });
});

describe('upstream: hash', () => {
  const scenario = {
    strategy: 'video-lru',
    videos: { count: 3000, length: '1min' },
    requests: { rate: 1 },
    warmup: '1h',
    duration: '4h',
  };

  test('equal caches let through what one of their total size does', async () => {
    const hashed = await simulate(
      { ...scenario, topology: 'ring:6', upstream: 'hash', buffer: '5%' },
      { bound: false },
    );
    const single = await simulate({ ...scenario, topology: 'single', buffer: '30%' }, { bound: false });
    expect(Math.abs(hashed.serverStreams.mean / single.serverStreams.mean - 1)).toBeLessThan(0.05);
  });

  /** The node whose strategy meets each of many videos. */
  async function homes(buffer, faults) {
    const met = [];
    const spy = { name: 'spy', scope: 'proxy', create: () => ({ arrive: ({ node }) => met.push(node) }) };
    const videos = Array(2000).fill(1);
    await simulateSmall(spy, {
      nodes: 4,
      links: [
        [0, 1],
        [0, 2],
        [0, 3],
      ],
      upstream: { rule: 'hash' },
      requests: videos.map((_, video) => ({ time: 1 + video, video })),
      ...{ buffer, videos, faults },
    });
    return met;
  }

  test('homes go by size, and a node that fails moves only its own videos', async () => {
    const before = await homes([0, 10, 10, 20], []);
    const shares = [0, 1, 2, 3].map((node) => before.filter((home) => home === node).length / 2000);
    for (const [node, share] of [0, 0.25, 0.25, 0.5].entries())
      expect(Math.abs(shares[node] - share)).toBeLessThan(0.04);
    const after = await homes([0, 10, 10, 20], [down(2, 0.5)]);
    expect(after.map((home, video) => home !== before[video])).toEqual(before.map((home) => home === 2));
  });
});

describe.each(['parent', 'hash'])('under upstream: %s', (rule) => {
  const caches = builtInStrategies.filter(({ scope }) => scope === 'proxy');

  test.each(caches.map((strategy, index) => [strategy.name, strategy, index]))(
    '%s keeps the laws, and with no limit or fault plays to everyone',
    async (_, strategy, index) => {
      for (const seed of [3 * index, 3 * index + 1, 3 * index + 2]) {
        const features = featureMix(seed);
        const testCase = randomCase(seed, features);
        const { bytes, nodes } = await simulateCase(strategy, withUpstream(testCase, rule));
        for (const { cache } of nodes)
          expect(cache.children.hitBytes).toBeLessThanOrEqual(cache.children.bytes + 100);
        if (features.limits || features.faults) continue;
        expect(bytes.delivered).toBe((await simulateCase(named('unicast'), testCase)).bytes.delivered);
      }
    },
  );
});

describe('what the user is told', () => {
  const brief = { topology: 'line:3', origin: '0', strategy: 'lru', warmup: '0s', duration: '1min' };
  async function warningsOf(scenario) {
    let told;
    await simulate({ ...brief, ...scenario }, { onRead: ({ warnings }) => (told = warnings) });
    return told.join('\n');
  }

  test('a loop among parents, and a parent that does not exist, are refused', async () => {
    const withParents = (nodes) => simulate({ ...brief, upstream: 'parent', nodes });
    await expect(withParents({ 1: { parent: 2 } })).rejects.toThrow('a loop: "1" asks "2" asks "1"');
    await expect(withParents({ 1: { parent: 'core' } })).rejects.toThrow(/nodes.1.parent.*no node "core"/);
  });

  test('one link takes a limit of its own, and a link that does not exist is refused', async () => {
    const between = (name) => simulate({ ...brief, links: { between: { [name]: { capacity: '3Mbps' } } } });
    expect((await between('2-1')).links.map(({ capacity }) => capacity)).toEqual([null, 3e6]);
    await expect(between('0-2')).rejects.toThrow('there is no link "0-2"');
  });

  test('a buffer that is never used, and an upstream or a parent that does nothing, are warned of', async () => {
    const nodes = { 1: { weight: 0 } };
    expect(await warningsOf({ nodes })).toMatch(/buffer at "1" is never used.*upstream/);
    expect(await warningsOf({ nodes, upstream: 'parent' })).toBe('');
    expect(await warningsOf({ upstream: 'hash', strategy: 'baodm' })).toMatch(
      /hash does nothing under baodm/,
    );
    expect(await warningsOf({ nodes: { 2: { parent: 0 } } })).toMatch(/parent does nothing/);
  });
});
