import { describe, expect, test } from 'vitest';
import { expectAgreement } from '../../../../test/support/agreement.ts';
import { emulateInMemory } from '../../../../test/support/memory-cluster.ts';
import {
  randomCase,
  seededRandom,
  simulateCase,
  simulateSmall,
  smallCase,
} from '../../../../test/support/small-runs.ts';
import { merge } from '../batching/merge.ts';
import { interval } from '../interval/interval.ts';
import { baodm } from '../overlay/baodm.ts';
import { rangeMulticast } from '../overlay/range-multicast.ts';
import { unicast } from '../overlay/unicast.ts';
import { adaptive } from './adaptive.ts';

/** Node 0 is the origin's, node 1 a hub, and 2 and 3 hang from it. */
const FORK = {
  nodes: 4,
  links: [
    [0, 1],
    [1, 2],
    [1, 3],
  ],
};

/** The seconds that the origin and all links carried. */
async function traffic(description) {
  const testCase = smallCase(description);
  const { seconds, backbone } = await simulateCase(adaptive, testCase);
  const { end, warmup } = testCase.setup;
  return { origin: seconds.origin, links: Math.round(backbone.meanStreams * (end - warmup)) };
}

const withPrices = (testCase, server) => ({
  ...testCase,
  setup: { ...testCase.setup, prices: { server, link: 1 } },
});

describe('worked by hand', () => {
  test('a stream is picked up where it passes, and not where it is watched', async () => {
    const requests = [
      { time: 0, node: 2 },
      { time: 4, node: 3 },
    ];
    // The first viewer takes two links. The second takes two for its patch of 4 s, and then one.
    const description = { ...FORK, buffer: [0, 4, 0, 0], videos: [1000], requests };
    expect(await traffic(description)).toEqual({ origin: 1004, links: 2000 + 8 + 996 });
  });

  test.each([
    [1, { origin: 2000, links: 0 }],
    [10, { origin: 1004, links: 4 * 996 }],
  ])(
    'a buffer two links away is used only if the server is dearer than four: price %i',
    async (server, expected) => {
      const description = { nodes: 3, buffer: [0, 0, 4], videos: [1000], requests: [0, 4] };
      expect(await traffic({ ...description, prices: { server, link: 1 } })).toEqual(expected);
    },
  );

  // Both videos are as popular at both leaves, and each leaf has room for one.
  const leaves = {
    ...FORK,
    buffer: [0, 0, 100, 100],
    videos: [100, 100],
    requests: Array.from({ length: 400 }, (_, k) => ({
      time: 200 * k,
      node: 2 + (k % 2),
      video: (k >> 1) % 2,
    })),
    warmup: 40_000,
  };

  test('with a dear server, two disks hold two videos', async () => {
    // Half of the 200 viewers are two links from their video.
    expect(await traffic({ ...leaves, prices: { server: 10, link: 1 } })).toEqual({
      origin: 0,
      links: 20_000,
    });
  });

  test.each([undefined, { server: 3, link: 1 }])(
    'with room, each node has its own copy: prices %j',
    async (prices) => {
      expect(await traffic({ ...leaves, buffer: [0, 0, 250, 250], prices })).toEqual({ origin: 0, links: 0 });
    },
  );

  test('prices are for bits, so the more popular video is kept although it is rich', async () => {
    const videos = [{ length: 100, bitrate: 2e6 }, 100, 100];
    const requests = Array.from({ length: 140 }, (_, k) => ({
      time: 200 * k,
      video: [0, 1, 0, 2, 0, 1, 2][k % 7],
    }));
    const description = { buffer: 200, videos, requests, warmup: 14_000, prices: { server: 1, link: 0 } };
    // After the warm-up the lean ones are asked for 40 times and the rich one 30: 4,000 Mbit against 6,000.
    expect((8 * (await simulateSmall(adaptive, description)).bytes.origin) / 1e6).toBeLessThan(4400);
  });
});

test.each([0, 1, 10])(
  'at a server price of %i it is the cheapest, and both engines agree',
  async (server) => {
    const testCase = withPrices(
      randomCase(server, { nodes: 5, restless: true, buffered: server === 1 }),
      server,
    );
    const simulated = await simulateCase(adaptive, testCase);
    expectAgreement(await emulateInMemory(adaptive, testCase), simulated);
    for (const rival of [unicast, baodm, rangeMulticast, interval, merge]) {
      expect(simulated.cost).toBeLessThan((await simulateCase(rival, testCase)).cost);
    }
  },
);

describe('under link capacities', () => {
  const random = seededRandom(2);
  const ring = {
    nodes: 6,
    links: Array.from({ length: 6 }, (_, node) => [node, (node + 1) % 6]),
    buffer: 150,
    videos: Array(4).fill(1200),
    requests: Array.from({ length: 1500 }, (_, k) => ({
      time: 4 * (k + random()),
      node: Math.floor(6 * random()),
      video: Math.floor(4 * random() ** 2),
    })),
    warmup: 2400,
    end: 6000,
  };

  test('one that never binds changes nothing', async () => {
    expect(await traffic({ ...ring, linkCapacity: 1e9 })).toEqual(await traffic(ring));
  });

  test('one that binds lets it play to the most viewers, and it drops few', async () => {
    const description = { ...ring, linkCapacity: 15e6 };
    const { viewers, requests } = await simulateSmall(adaptive, description);
    expect(requests.rejected).toBeGreaterThan(0);
    expect(requests.lost).toBeLessThan(0.01 * requests.arrived);
    for (const rival of [unicast, baodm, rangeMulticast, interval]) {
      expect(viewers.mean).toBeGreaterThan((await simulateSmall(rival, description)).viewers.mean);
    }
  });

  test.each([1, 2, 3])('both engines agree, with faults too: seed %i', async (seed) => {
    const features = {
      nodes: 5,
      limits: true,
      faults: true,
      restless: true,
      vbr: seed === 1,
      buffered: seed === 2,
    };
    const testCase = withPrices(randomCase(seed, { ...features, relayed: seed === 3 }), 3);
    expectAgreement(await emulateInMemory(adaptive, testCase), await simulateCase(adaptive, testCase));
  });
});
