import { describe, expect, test } from 'vitest';
import { videosOf } from '#vodlab/core';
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
import { baodm } from '../overlay/baodm.ts';
import { adaptive, adaptiveWithout } from './adaptive.ts';
import { Popularity } from './popularity.ts';
import { Retention } from './retention.ts';

const originSeconds = async (description, strategy = adaptive) =>
  (await simulateSmall(strategy, description)).seconds.origin;
const streams = async (strategy, testCase) => (await simulateCase(strategy, testCase)).serverStreams.mean;

describe('worked by hand', () => {
  test('with no buffer each plain viewer has its own stream, but two at one instant share', async () => {
    expect(await originSeconds({ requests: [0, 10, 10, 200] })).toBe(300);
  });

  test('a video that fits leaves the origin once, wherever it is watched', async () => {
    const requests = [0, { time: 40, node: 1 }, 95, { time: 500, node: 1 }];
    expect(await originSeconds({ nodes: 2, buffer: 56, requests })).toBe(100);
  });

  test('the buffer goes to the video that is asked for more often', async () => {
    const requests = Array.from({ length: 40 }, (_, k) => ({ time: 200 * k, video: k % 4 === 3 ? 1 : 0 }));
    // Video 0 once, and video 1 all ten times. LRU would send 2,000 s.
    expect(await originSeconds({ buffer: 100, videos: [100, 100], requests })).toBe(1100);
  });

  test('figures count seconds, so two lean videos are kept in place of one rich one', async () => {
    const videos = [{ length: 100, bitrate: 2e6 }, 100, 100];
    const requests = Array.from({ length: 90 }, (_, k) => ({ time: 200 * k, video: k % 3 }));
    // Each is asked for 20 times after the warm-up: 2,000 s at best, and 4,000 s if the rich one is kept.
    expect(await originSeconds({ buffer: 200, videos, requests, warmup: 6000 })).toBeLessThan(2200);
  });

  test("a buffered viewer patches onto a plain viewer's stream, and outlives it", async () => {
    const followers = [10, 10].map((time) => ({ time, buffered: true }));
    expect(await originSeconds({ requests: [0, ...followers] })).toBe(110);
    expect(await originSeconds({ requests: [{ time: 0, to: 50 }, ...followers] })).toBe(110);
  });
});

test('with no buffer, buffered viewers cost what they do under merge', async () => {
  const testCase = smallCase({
    requests: [0, 3, 10, 12, 30, 44, 70, 75].map((time) => ({ time, buffered: true })),
  });
  expect(await streams(adaptive, testCase)).toBe(await streams(merge, testCase));
});

test.each([
  ['pieces', {}, 1],
  ['followers', {}, 1],
  ['merging', { buffered: true }, 1],
  ['windows', { nodes: 1 }, 0.1],
])('it does worse without %s', async (part, features, scale) => {
  const testCase = randomCase(2, { nodes: 2, ...features });
  testCase.setup.buffers = testCase.setup.buffers.map((bytes) => Math.round(bytes * scale));
  expect(await streams(adaptiveWithout(part), testCase)).toBeGreaterThan(await streams(adaptive, testCase));
});

test('it reads neither the stated rates nor the future', async () => {
  const blind = (view) =>
    new Proxy(view, {
      get(target, key) {
        if (key === 'demand' || key === 'future') throw new Error(`${key} was read`);
        return typeof target[key] === 'function' ? target[key].bind(target) : target[key];
      },
    });
  const create = (context) => adaptive.create({ ...context, view: blind(context.view) });
  const testCase = randomCase(1, { restless: true, vbr: true, buffered: true });
  expect(await streams({ ...adaptive, create }, testCase)).toBe(await streams(adaptive, testCase));
});

test.each([
  'restless',
  'vbr',
  'buffered',
  'restless vbr buffered relayed',
  'restless vbr faults',
  'restless buffered faults',
])('%s: both engines agree, and it beats baodm', async (names) => {
  const features = Object.fromEntries(names.split(' ').map((name) => [name, true]));
  const testCase = randomCase(names.length, features);
  const simulated = await simulateCase(adaptive, testCase);
  expectAgreement(await emulateInMemory(adaptive, testCase), simulated);
  expect(simulated.serverStreams.mean).toBeLessThan(await streams(baodm, testCase));
  if (!features.vbr) expect(simulated.buffer.overloadShare).toBe(0);
});

test('at a full server it serves more than baodm, and loses few', async () => {
  const random = seededRandom(4);
  const requests = Array.from({ length: 2000 }, (_, k) => ({
    time: 4 * (k + random()),
    video: Math.floor(30 * random() ** 2),
  }));
  const testCase = smallCase({ buffer: 3000, videos: Array(30).fill(600), requests, serverCapacity: 40 });
  const [ours, theirs] = [await simulateCase(adaptive, testCase), await simulateCase(baodm, testCase)];
  expect(ours.requests.rejected).toBeGreaterThan(0);
  expect(ours.seconds.delivered).toBeGreaterThan(theirs.seconds.delivered);
  expect(ours.requests.lost).toBeLessThan(0.05 * ours.requests.arrived);
});

test('rates are found, and found again when the favourite changes', () => {
  const videos = videosOf(Array.from({ length: 50 }, () => ({ name: '', length: 60, bitrate: 1 })));
  const [popularity, random] = [new Popularity(50, 0), seededRandom(1)];
  let time = 0;
  for (const favourite of [0, 1]) {
    for (let count = 0; count < 3000; count++) {
      time += 2;
      popularity.requested(videos[random() < 0.5 ? favourite : 2 + Math.floor(random() * 48)], time, 0);
    }
    expect(popularity.spacingOf(videos[favourite]) / 4).toBeCloseTo(1, 0.5);
  }
  expect(popularity.spacingOf(videos[0])).toBeGreaterThan(40);
});

test('viewers who are still playing do not count as having stopped', () => {
  const retention = new Retention();
  for (let count = 0; count < 3000; count++) {
    const viewer = { video: { length: 100 }, position: 0, resumed: false };
    retention.arrived(viewer);
    // A third are early on. Of the rest, half stop at 40 s.
    viewer.position = [10, 40, 100][count % 3];
    if (viewer.position > 10) retention.left(viewer, 'stopped');
  }
  expect(retention.chance(0, 0.3)).toBe(1);
  expect(retention.chance(0, 0.9)).toBeCloseTo(0.5, 1);
  expect(retention.remaining(0)).toBeCloseTo(0.7, 1);
});
