import { describe, expect, test } from 'vitest';
import { defineStrategy } from '#vodlab/core';
import { builtInStrategies } from '#vodlab/strategies';
import { ibmCase } from '../../../../test/support/ibm-case.ts';
import {
  randomCase,
  SECOND,
  seededRandom,
  simulateCase,
  smallCase,
} from '../../../../test/support/small-runs.ts';
import { computeBound } from './bound.ts';

const boundOf = ({ setup, requests }) => computeBound(setup, () => [requests]);
const strategy = (name) => builtInStrategies.find((candidate) => candidate.name === name);

async function leastSeconds(description) {
  const testCase = smallCase(description);
  return (await boundOf(testCase)) * (testCase.setup.end - testCase.setup.warmup);
}

describe('worked by hand', () => {
  test.each([
    ['with room for every gap, each second is sent once', { buffer: 40, requests: [0, 10, 25] }, 100],
    // 12 × 125 buys the gap of 10 whole, and a third of the gap of 15.
    ['the shortest gaps are bought first', { buffer: 12, requests: [0, 10, 25] }, 100 + 200 / 3],
    ['with no buffer, only a gap of zero is saved', { requests: [0, 0, 10] }, 200],
    ['nobody needs nothing', { buffer: 10 }, 0],
    [
      'what a leader stopped short of is a first play',
      { buffer: 99, requests: [{ time: 0, to: 30 }, 10] },
      100,
    ],
    // The second viewer skips ahead of the first, who then replays it 20 s later. 2 × 100 buys 10 s at 10 and 5 s at 20.
    [
      'a skip can turn a follower into a leader',
      { buffer: 2, requests: [0, { time: 10, skip: { from: 10, to: 40 } }] },
      170 - 15,
    ],
    // 10 s are in the buffer when the period starts. The other 50 replays wait 10 s each, out of 10 × 60.
    [
      'no more than the buffers hold crosses from the warm-up',
      { buffer: 10, warmup: 50, requests: [0, 10] },
      50,
    ],
    ['the end of the run cuts the plays', { requests: [0, 10], end: 50 }, 90],
  ])('%s', async (_, description, seconds) =>
    expect(await leastSeconds(description)).toBeCloseTo(seconds, 5),
  );

  test('a second costs its bytes, so a lean video with a longer gap can come first', async () => {
    const videos = [1, 4].map((rate) => ({ length: 100, bitrate: rate * 8 * SECOND }));
    const requests = [0, { time: 0, video: 1 }, { time: 10, video: 1 }, 20];
    // 20 × 120 buys 100 s at 20, and 10 s at 4 × 10.
    expect(await leastSeconds({ videos, requests, buffer: 20 })).toBeCloseTo(290, 5);
  });

  test('at a variable bit rate the lean seconds of a video come first', async () => {
    const sizes = Array.from({ length: 100 }, (_, second) => (second % 2 ? 3 : 1) * SECOND);
    // 10 × 110 buys 50 s at 10, and 20 s at 30.
    expect(
      await leastSeconds({ videos: [{ length: 100, sizes }], requests: [0, 10], buffer: 10 }),
    ).toBeCloseTo(130, 5);
  });
});

test.each([
  ['a buffered viewer', { requests: [0, { time: 5, buffered: true }] }],
  ['a server capacity', { serverCapacity: 5 }],
  ['a link capacity', { nodes: 2, linkCapacity: 1e7 }],
  ['a fault', { requests: [0], faults: [{ time: 5, kind: 'node', index: 0, up: false }] }],
])('it is null with %s', async (_, description) => expect(await boundOf(smallCase(description))).toBeNull());

/** Every play in the period, cut into slices of a position: its bytes a second, and its wait. */
function slicesOf({ setup, requests }, slice) {
  const times = new Map();
  for (const { time, video, from, to, skip } of requests) {
    let now = time + slice / 2;
    for (let position = from; position < to; position += slice, now += slice) {
      if (position === skip?.from) position = skip.to;
      const key = `${video} ${position}`;
      if (now >= setup.warmup && now < setup.end) times.set(key, [...(times.get(key) ?? []), now]);
    }
  }
  return [...times].flatMap(([key, plays]) => {
    const [video, position] = key.split(' ').map(Number);
    const { sizes, bitrate } = setup.videos[video];
    const rate = sizes ? sizes[Math.floor(position)] : bitrate / 8;
    return plays
      .sort((a, b) => a - b)
      .map((time, rank) => ({ rate, first: rank === 0, since: plays[rank - 1] ?? setup.warmup, time }));
  });
}

function wholeSecondCase(seed, { length, count, warmup = 0, cutShort = false }) {
  const random = seededRandom(seed);
  const pick = (most) => Math.floor(random() * most);
  const videos = [0, 1].map(() => ({
    length,
    bitrate: 8 * SECOND * (1 + pick(3)),
    ...(seed % 2 ? { sizes: Array.from({ length }, () => pick(3 * SECOND)) } : {}),
  }));
  let time = 0;
  const requests = Array.from({ length: count }, () => {
    const [from, leaves, returns, to] = [0, 1, 2, 3].map((k) => (k * length) / 4 + pick(length / 4));
    time += pick(length / 2 + 1);
    const skip = pick(2) ? { skip: { from: leaves, to: returns } } : {};
    return { time, video: pick(4) ? 0 : 1, from: pick(2) * from, to: pick(2) ? to : length, ...skip };
  });
  const period = cutShort ? { warmup, end: time + 1 } : { warmup };
  return smallCase({ videos, requests, ...period, buffer: (random() * length) / 2 });
}

describe('against brute force', () => {
  test('it equals the cheapest-first choice among all single seconds', async () => {
    for (let seed = 0; seed < 80; seed++) {
      const testCase = wholeSecondCase(seed, { length: 200, count: 30, cutShort: seed >= 40 });
      const { buffers, end } = testCase.setup;
      const slices = slicesOf(testCase, 1);
      const prices = slices
        .filter(({ first }) => !first)
        .map(({ rate, since, time }) => rate * (time - since));
      let [budget, unsaved] = [buffers[0] * end, slices.length];
      for (const price of prices.sort((a, b) => a - b)) {
        unsaved -= price > budget ? budget / price : 1;
        budget = Math.max(0, budget - price);
      }
      const share = ((await boundOf(testCase)) * end) / unsaved;
      expect(share, `seed ${seed}`).toBeLessThan(1 + 1e-8);
      expect(share, `seed ${seed}`).toBeGreaterThan(testCase.setup.videos[0].sizes ? 0.995 : 0.9999);
    }
  });

  test('no choice of seconds to hold that fits the buffer at every moment goes under it', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const testCase = wholeSecondCase(seed, { length: 4, count: 4, warmup: seed % 3 });
      const { buffers, warmup, end } = testCase.setup;
      const slices = slicesOf(testCase, 1);
      const mostSaved = (rest, held) => {
        if (rest.length === 0) return 0;
        const [{ rate, since, time, first }, ...others] = rest;
        const more = held.map((bytes, half) => bytes + (half >= 2 * since && half < 2 * time ? rate : 0));
        const fits = (!first || warmup > 0) && more.every((bytes) => bytes <= buffers[0]);
        return Math.max(mostSaved(others, held), fits ? 1 + mostSaved(others, more) : 0);
      };
      const least = slices.length - mostSaved(slices, Array(2 * end).fill(0));
      expect((await boundOf(testCase)) * (end - warmup), `seed ${seed}`).toBeLessThan(least + 1e-6);
    }
  });
});

describe('no strategy goes under it', () => {
  const seeds = Number(process.env.VODLAB_SEEDS ?? 4);

  test.each(builtInStrategies.map(({ name }) => name))('%s', async (name) => {
    for (let seed = 0; seed < seeds; seed++) {
      const testCase = randomCase(seed, { restless: seed & 1, vbr: seed & 2, relayed: seed % 3 === 1 });
      const { serverStreams } = await simulateCase(strategy(name), testCase);
      expect(serverStreams.mean, `seed ${seed}`).toBeGreaterThanOrEqual(await boundOf(testCase));
    }
  });

  test('not even one that fills its buffer in the warm-up, before anyone asks', async () => {
    const preload = defineStrategy({
      name: 'preload',
      scope: 'proxy',
      create({ view, act }) {
        const pin = act.pin(act.open(view.videos[0], 0, { to: 60 }));
        return { arrive: (viewer) => act.feed(viewer.stream, pin) };
      },
    });
    const testCase = smallCase({ buffer: 60, warmup: 100, requests: [100] });
    expect((await simulateCase(preload, testCase)).serverStreams.mean).toBe(0.4);
    expect(await boundOf(testCase)).toBe(0.4);
  });
});

describe('on ibm, with 6 h of warm-up and 36 h measured', () => {
  test.each([
    [{}, 1476],
    [{ buffer: 600 }, 4086],
  ])('%j is near the expectation for Poisson arrivals, %d', async (setting, expected) => {
    expect(Math.abs((await boundOf(ibmCase(setting))) / expected - 1)).toBeLessThan(0.02);
  });

  test('baodm is within 2% of it', async () => {
    const testCase = ibmCase();
    const above =
      (await simulateCase(strategy('baodm'), testCase)).serverStreams.mean / (await boundOf(testCase));
    expect(above).toBeGreaterThan(1);
    expect(above).toBeLessThan(1.02);
  });
});
