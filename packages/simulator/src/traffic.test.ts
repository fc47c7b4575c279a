import { describe, expect, test } from 'vitest';
import { defineStrategy } from '#vodlab/core';
import { simulateCase, simulateSmall, smallCase } from '../../../test/support/small-runs.ts';

const unicast = defineStrategy({ name: 'unicast', scope: 'overlay', create: () => ({}) });
const MBPS = 1e6;

test("the origin's 95th percentile drops the highest twentieth of the five-minute means", async () => {
  // Of 20 periods, one has three streams, one has two and one has a minute of five.
  const requests = [0, 0, 0, 300, 300, ...Array(5).fill({ time: 600, to: 60 })];
  const { serverBitrate, cost } = await simulateSmall(unicast, {
    videos: [300],
    requests,
    end: 6000,
    prices: { server: 10, link: 1 },
  });
  expect(serverBitrate).toEqual({ mean: 0.3 * MBPS, peak: 5 * MBPS, p95: 2 * MBPS });
  expect(cost).toBe(3);
});

describe('a link that carries two streams out and one back', () => {
  /** The first viewer's stream is sent back to the origin's node. */
  const echo = defineStrategy({
    name: 'echo',
    scope: 'overlay',
    create: ({ act }) => ({ arrive: ({ id, stream }) => id === 0 && act.relay(stream, 0) }),
  });
  function run(link, duplex) {
    const requests = [0, 60].map((time) => ({ time, node: 1 }));
    const testCase = smallCase({ nodes: 2, videos: [180], requests });
    Object.assign(testCase.setup.network.links[0], link);
    Object.assign(testCase.setup.network, { duplex });
    return simulateCase(echo, testCase);
  }

  test('has its load in each direction, and against its rating the busier counts', async () => {
    const [link] = (await run({ rated: 1.6 * MBPS })).links;
    expect(link).toMatchObject({
      peakBitrate: 3 * MBPS,
      forward: { meanBitrate: 1.5 * MBPS, peakBitrate: 2 * MBPS },
      backward: { meanBitrate: 0.75 * MBPS, peakBitrate: MBPS },
      capacity: null,
      utilisation: { of: 1.6 * MBPS, mean: 0.9375, peak: 1.25, overSeconds: 120 },
    });
  });

  test('has room for them at 2 Mbps only if that counts for each direction', async () => {
    expect((await run({ capacity: 2 * MBPS }, false)).requests.rejected).toBe(1);
    expect((await run({ capacity: 2 * MBPS }, true)).requests.rejected).toBe(0);
  });
});

test("a limit on the server's bit rate weighs each stream", async () => {
  const videos = [100, { length: 100, bitrate: 3 * MBPS }];
  const requests = [{ time: 0, video: 1 }, { time: 1, video: 1 }, 2, 3];
  const { requests: counts, serverBitrate } = await simulateSmall(unicast, {
    videos,
    requests,
    serverBitrate: 4 * MBPS,
  });
  expect([counts.rejected, Math.round(serverBitrate.peak / MBPS)]).toEqual([2, 4]);
});

test('a viewing of several parts arrives once, and plays no further once it is turned away', async () => {
  const parts = (viewing, time) => [
    { time, to: 10, viewing },
    { time: time + 20, from: 10, to: 30, viewing },
  ];
  const requests = [...parts(0, 0), ...parts(1, 5)].sort((a, b) => a.time - b.time);
  const result = await simulateSmall(unicast, { requests, serverCapacity: 1, end: 100 });
  expect(result.requests).toEqual({ arrived: 2, rejected: 1, lost: 0, delayedStarts: 1 });
  expect(result.seconds.delivered).toBe(30);
});
