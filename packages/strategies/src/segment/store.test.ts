import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { featureMix } from '../../../../test/support/audited.ts';
import {
  randomCase,
  SECOND,
  simulateCase,
  simulateSmall,
  smallCase,
} from '../../../../test/support/small-runs.ts';
import { hasSharedData, root, sharedData } from '../../../../test/support/tools.ts';
import { segmentCaches } from './index.ts';
import { lru } from './lru.ts';

const named = (name) => segmentCaches.find((strategy) => strategy.name === name);
const each = segmentCaches.map((strategy) => [strategy.name, strategy]);

/** Each id is a video of one segment, and no two requests overlap. */
const trace = (ids, held) =>
  smallCase({
    buffer: held,
    videos: Array(ids.reduce((most, id) => Math.max(most, id)) + 1).fill(1),
    requests: ids.map((video, time) => ({ time, video })),
  });
const misses = async (name, testCase, options = {}) =>
  (await simulateCase(named(name), testCase, options)).strategy.segmentMisses;

describe('the store', () => {
  const run = (description) =>
    simulateSmall(lru, { options: { segment: '50s' }, buffer: 100, ...description });

  test('a segment that is still filling is a hit for a viewer behind its filler', async () => {
    const result = await run({ requests: [0, 10] });
    expect(result.seconds.origin).toBe(100);
    expect(result.strategy).toEqual({ segmentHits: 2, segmentMisses: 2 });
    expect(result.requests.delayedStarts).toBe(1);
  });

  test('and a miss for one who skips ahead of it', async () => {
    // The second viewer lands on 40 s when the first is at 15 s. It then fills segment 1 for both.
    const result = await run({ requests: [0, { time: 10, skip: { from: 5, to: 40 } }] });
    expect(result.seconds.origin).toBe(50 + 10 + 50);
  });

  test('a segment that was cut short stays, and the next viewer completes it', async () => {
    const result = await run({
      requests: [
        { time: 0, to: 20 },
        { time: 100, to: 50 },
        { time: 200, to: 50 },
      ],
    });
    expect(result.seconds.origin).toBe(20 + 30);
    expect(result.strategy).toEqual({ segmentHits: 1, segmentMisses: 2 });
  });

  test('when a filler stops, the first of its followers completes the segment for the others', async () => {
    expect((await run({ requests: [{ time: 0, to: 20 }, 5, 10] })).seconds.origin).toBe(100);
  });

  test('a miss in the middle of a segment is not stored', async () => {
    const result = await run({ requests: [{ time: 0, skip: { from: 50, to: 70 } }, 200] });
    expect(result.seconds.origin).toBe(50 + 30 + 50);
  });

  test('a segment being filled or read is passed over as a victim', async () => {
    // At 70 s video 0 is the least recent but is still being read, so video 1 goes.
    const requests = [0, 50, { time: 55, video: 1 }, { time: 70, video: 2 }, 200];
    const result = await run({ videos: [50, 10, 10], buffer: 60, requests });
    expect(result.seconds.origin).toBe(50 + 10 + 10);
  });

  test('and is the next victim once it is idle', async () => {
    // Video 0 is passed over at 30 s and evicted at 60 s, so video 2 is still there at 100 s.
    const requests = [
      0,
      ...[
        [1, 10],
        [2, 30],
        [1, 60],
        [2, 100],
      ].map(([video, time]) => ({ video, time })),
    ];
    const result = await run({ videos: [50, 10, 10], buffer: 60, requests });
    expect(result.strategy).toEqual({ segmentHits: 1, segmentMisses: 4 });
  });

  test('if all are busy, the miss is not stored', async () => {
    const requests = [0, { time: 10, video: 1 }, 100];
    const result = await run({ videos: [50, 50], buffer: 50, requests });
    expect([result.seconds.origin, result.strategy.segmentsCrowdedOut]).toEqual([100, 1]);
  });

  test('a segment that cannot fit evicts nothing', async () => {
    const requests = [0, { time: 20, video: 1 }, 100];
    expect((await run({ videos: [10, 50], buffer: 40, requests })).seconds.origin).toBe(60);
  });

  test('a rejected viewer evicts nothing, and a full server does not stop a hit', async () => {
    const requests = [0, { time: 60, video: 1 }, { time: 70, video: 2 }, 80];
    const result = await run({ videos: [50, 50, 50], serverCapacity: 1, requests });
    expect(result.requests).toMatchObject({ rejected: 1, lost: 0 });
    expect(result.strategy).toEqual({ segmentHits: 1, segmentMisses: 2 });
  });
});

describe('eviction rules', () => {
  test.each([
    // The textbook string, with three frames.
    ['fifo', '70120304230321201701', 3, 15],
    ['lru', '70120304230321201701', 3, 12],
    ['video-lru', '70120304230321201701', 3, 12],
    ['belady', '70120304230321201701', 3, 9],
    // 0 has been used twice, so 1, 2 and 3 take turns in the other place.
    ['lfu', '001230', 2, 4],
    // 0's count of 2 is forgotten when 2 evicts it, so it goes again for 3, and 1 stays.
    ['lfu', '001112031', 2, 5],
    // 0 comes back with its first access remembered, and then outlasts 3 and 4.
    ['lru-k', '0120340', 2, 6],
    // The hand clears 0's mark and goes on, so 3 evicts 1 and 4 evicts 2.
    ['sieve', '0012340', 3, 5],
    // Two hits take 0 to the main queue, where a scan does not reach it.
    ['s3-fifo', '0001234560', 3, 7],
    // So does coming back as a ghost.
    ['s3-fifo', '0123045670', 3, 9],
  ])('%s on %s with %i places misses %i times', async (name, ids, held, expected) => {
    expect(await misses(name, trace([...ids].map(Number), held))).toBe(expected);
  });

  test('lru-k with k = 1 is lru', async () => {
    expect(await misses('lru-k', trace([...'70120304230321201701'].map(Number), 3), { k: 1 })).toBe(12);
  });

  test('belady does not wait for a viewer who was rejected', async () => {
    // Video 0's second request finds its node cut off. At 30 s it is video 0 that must go, not video 1.
    const requests = [
      [0, 0],
      [1, 5],
      [0, 15],
      [2, 30],
      [1, 40],
    ].map(([video, time]) => ({ video, time, node: 1 }));
    const faults = [false, true].map((up) => ({ kind: 'link', index: 0, up, time: up ? 20 : 10 }));
    expect(
      await misses('belady', smallCase({ nodes: 2, videos: [1, 1, 1], buffer: 2, requests, faults })),
    ).toBe(3);
  });

  describe.skipIf(!hasSharedData)("libCacheSim's misses on the CloudPhysics trace", () => {
    const names = ['lru', 'fifo', 'lfu', 'sieve', 's3-fifo', 'belady'];
    test.each([
      [100, [100_215, 101_495, 100_973, 98_130, 96_893, 94_010]],
      [1_000, [94_823, 95_520, 95_562, 93_975, 94_017, 87_025]],
      [5_000, [91_527, 91_581, 89_798, 89_798, 85_382, 71_311]],
      [10_000, [79_438, 79_210, 81_059, 81_059, 76_212, 61_843]],
    ])('%i segments', async (held, expected) => {
      const lines = readFileSync(join(sharedData, 'requests/cloudphysics.txt'), 'utf8').trim().split('\n');
      const ids = new Map([...new Set(lines)].map((line, id) => [line, id]));
      const testCase = trace(
        lines.map((line) => ids.get(line)),
        held,
      );
      for (const [column, name] of names.entries()) {
        const error = Math.abs((await misses(name, testCase)) / expected[column] - 1);
        expect(error, name).toBeLessThanOrEqual(name === 's3-fifo' ? 0.02 : 0);
      }
    });
  });
});

describe("with stops, skips, variable bit rates, limits and faults, the origin sends the first release's bytes", () => {
  const saved = JSON.parse(readFileSync(join(root, 'test/fixtures/version-1/segment-caches.json'), 'utf8'));

  test.each(Object.entries(saved))('%s', async (name, bytesBySeed) => {
    for (const [seed, bytes] of bytesBySeed.entries()) {
      const options = named(name).options?.segment ? { segment: ['1min', '20s', '45s'][seed % 3] } : {};
      const result = await simulateCase(named(name), randomCase(seed, featureMix(seed)), options);
      expect(result.bytes.origin, `seed ${seed}`).toBe(bytes);
    }
  });
});

describe('properties', () => {
  const order = fc.array(fc.nat(5), { minLength: 1, maxLength: 40 });
  const lengths = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 6, maxLength: 6 });

  test('with viewers who never overlap, no eviction rule misses less than belady', () =>
    fc.assert(
      fc.asyncProperty(order, lengths, fc.nat(12), async (ids, minutes, held) => {
        const requests = ids.map((video, turn) => ({ video, time: 240 * turn }));
        const testCase = smallCase({
          videos: minutes.map((count) => 60 * count),
          buffer: 60 * held,
          requests,
        });
        const least = await misses('belady', testCase);
        for (const name of ['lru', 'fifo', 'lfu', 'lru-k', 'sieve', 's3-fifo']) {
          expect(await misses(name, testCase), name).toBeGreaterThanOrEqual(least);
        }
      }),
      { seed: 1, numRuns: 60 },
    ));

  test.each([1, 2, 3])(
    'with room for the catalogue, lru fetches each segment once (seed %i)',
    async (seed) => {
      const { setup, requests } = randomCase(seed, { nodes: 1, vbr: true });
      const result = await simulateCase(lru, {
        requests,
        setup: { ...setup, warmup: 0, end: 10_000, buffers: [1e10] },
      });
      const requested = [...new Set(requests.map(({ video }) => setup.videos[video]))];
      expect(result.seconds.origin).toBe(requested.reduce((sum, { length }) => sum + length, 0));
      expect(result.strategy.segmentMisses).toBe(
        requested.reduce((sum, { length }) => sum + Math.ceil(length / 60), 0),
      );
    },
  );
});

describe.each(each)('%s', (_, strategy) => {
  const requests = [0, 0, 30, 700, 700, 1400];

  test.each([
    ['no buffer', 0],
    ['a buffer under one segment', 30],
  ])('with %s it is unicast', async (_, buffer) => {
    const result = await simulateSmall(strategy, { videos: [600], buffer, requests });
    expect(result.seconds).toEqual({ origin: 3600, delivered: 3600 });
  });

  test('a video larger than the buffer plays through', async () => {
    const result = await simulateSmall(strategy, { videos: [700], buffer: 600, requests });
    expect(result.seconds.delivered).toBe(4200);
    expect(result.seconds.origin).toBeGreaterThan(700);
    expect(result.seconds.origin < 4200).toBe(strategy.name !== 'video-lru');
  });

  test('with segments over 4 GiB, two requests at one instant fetch each byte once', async () => {
    const videos = [{ length: 600, bitrate: 8e8 }];
    const result = await simulateSmall(strategy, { videos, buffer: 1e11 / SECOND, requests });
    // Under exponential, the video's first request admits only its initial part, so the rest comes twice.
    const firstPass = strategy.name === 'exponential' ? 540 : 0;
    expect(result.bytes.origin).toBe(1e8 * (600 + firstPass));
  });

  test('it keeps the laws and its accounts, whatever the audience and the network do', async () => {
    const features = ['restless', 'vbr', 'buffered', 'limits', 'relayed', 'faults'];
    for (const mix of [1, 3, 11, 35, 63]) {
      const testCase = randomCase(
        mix,
        Object.fromEntries(features.map((name, bit) => [name, (mix >> bit) & 1])),
      );
      const result = await simulateCase(audited(strategy), testCase);
      expect(result.buffer.peakUtilisation).toBeLessThanOrEqual(1);
    }
  });
});

/** Before each arrival, the areas must account for exactly what the engine says is reserved. */
function audited(strategy) {
  const create = (context) => {
    const cache = strategy.create(context);
    const { store } = cache;
    const { policy, segments } = store;
    const areas = new Set([0, 1].map((index) => policy.areaOf?.(index) ?? store.buffer));
    const arrive = cache.arrive.bind(cache);
    const sum = (items, bytes) => [...items].reduce((total, item) => total + bytes(item), 0);
    cache.arrive = (viewer) => {
      const rows = [...segments.contents.keys()];
      const cached = rows.filter((row) => segments.isCached(row));
      const idle = sum(cached, (row) => (segments.isBusy(row) ? 0 : segments.bytesOf(row)));
      const unaccounted = sum(areas, (area) => area.free) - context.view.totalFree;
      if (unaccounted !== 0 || sum(areas, (area) => area.idle) !== idle) throw new Error('bytes leaked');
      const isWanted = (row) => segments.isCached(row) || store.segments.queueOf(row) || policy.remembers;
      if (rows.some((row) => segments.contents[row] === null && !isWanted(row)))
        throw new Error('a segment leaked');
      arrive(viewer);
    };
    return cache;
  };
  return { ...strategy, create };
}
