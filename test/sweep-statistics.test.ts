import { describe, expect, test } from 'vitest';
import { simulate, sweep } from '#vodlab/cli';
import { estimate, pairedDifference } from '#vodlab/run';
import { driftOf } from '../packages/run/src/statistics/drift.ts';
import { tiny } from './support/sweeps.ts';

test("the intervals of 300 sweeps cover unicast's true mean about 95% of the time", async () => {
  const scenario = {
    topology: 'single',
    strategy: 'unicast',
    videos: { count: 1, length: '1min' },
    duration: '3min',
  };
  const { points } = await sweep(
    { ...scenario, requests: { rate: 0.5 } },
    { vary: 'seed=1:900:3', repeats: 3, jobs: 1, bound: false },
  );
  // Rate × length. The count is binomial, with a mean of 285 and a standard deviation of 3.8.
  const covered = points.filter(({ serverStreams: { low, high } }) => low <= 30 && 30 <= high);
  expect(points).toHaveLength(300);
  expect(covered.length).toBeGreaterThanOrEqual(275);
  expect(covered.length).toBeLessThanOrEqual(295);
});

test('differences pair runs by seed, and leave out a seed that one side lacks', () => {
  const runs = (...pairs) => pairs.map(([seed, streams]) => ({ scenario: { seed }, streams }));
  const difference = pairedDifference(
    runs([1, 101], [3, 303], [4, 9]),
    runs([1, 100], [2, 0], [3, 300]),
    (run) => run.streams,
  );
  expect(difference).toEqual(estimate([1, 3]));
});

test('each strategy is compared with the first, at the same values of the other keys', async () => {
  // Neither strategy has any buffer, so they differ by nothing on every seed, though each varies from seed to seed.
  const vary = { strategy: ['unicast', 'baodm'], rate: [0.1, 0.2] };
  const { points, warnings } = await sweep(
    { ...tiny, buffer: '0s', warmup: '0s' },
    { vary, repeats: 3, jobs: 1 },
  );
  const none = { mean: 0, low: 0, high: 0 };
  const difference = {
    from: 'unicast',
    serverStreams: none,
    byteHitRatio: none,
    serverBitrate: { mean: none, peak: none, p95: none },
    backbone: { meanStreams: none, meanBitrate: none },
    cost: null,
  };
  expect(points.map((point) => point.difference)).toEqual([undefined, undefined, difference, difference]);
  expect(points[3].serverStreams.high).toBeGreaterThan(points[3].serverStreams.mean);
  expect(warnings).toEqual([expect.stringMatching(/still growing.* and 3 more points/)]);
});

test('--find gives a buffer that meets the target where 5% less does not, or says that none can', async () => {
  const scenario = { ...tiny, requests: { rate: 0.3 } };
  const vary = 'strategy=baodm,range-multicast:chunk=15s,unicast';
  const { found, points } = await sweep(scenario, { vary, find: 'buffer', target: 20, jobs: 1 });
  const streams = async (strategy, seconds) =>
    (await simulate({ ...scenario, strategy, buffer: `${seconds}s` })).serverStreams.mean;
  for (const { values, buffer } of found.slice(0, 2)) {
    expect(await streams(values.strategy, Number.parseFloat(buffer))).toBeLessThanOrEqual(20);
    expect(await streams(values.strategy, 0.95 * Number.parseFloat(buffer))).toBeGreaterThan(20);
  }
  expect(found[2]).toMatchObject({ values: { strategy: 'unicast' }, buffer: null });
  expect(points.map(({ values }) => values.buffer)).toEqual(found.map(({ buffer }) => buffer));
});

describe('the warning of drift', () => {
  const videos = { count: 200, length: '1min' };
  const scenario = {
    topology: 'single',
    strategy: 'gic',
    videos,
    buffer: '100%',
    requests: { rate: 1, alpha: 0 },
    warmup: '1min',
  };
  const driftIn = async (changes) =>
    driftOf([await simulate({ ...scenario, ...changes }, { bound: false })], 60);

  test('comes while a cache fills, and its advice is long enough', async () => {
    const drift = await driftIn({ duration: '20min' });
    expect(drift.symptom).toMatch(/filling/);
    // Filling 200 videos at random takes about 200 ln 200 requests.
    expect(drift.warmup).toBeGreaterThan(600);
    expect(await driftIn({ duration: '20min', warmup: `${drift.warmup}s` })).toBeUndefined();
  });

  test('names the longest video when the audience is still growing', async () => {
    const doubts = [];
    await simulate({ ...tiny, warmup: '0s' }, { onDoubt: (doubt) => doubts.push(doubt) });
    expect(doubts).toEqual([expect.stringMatching(/audience is still growing.*--warmup 2min/)]);
  });

  test('does not come for a steady run, nor for an audience that is meant to change', async () => {
    for (let seed = 1; seed <= 15; seed++) {
      expect(await driftIn({ seed, strategy: 'baodm', buffer: '5%', duration: '4min' })).toBeUndefined();
    }
    const daily = Array.from({ length: 24 }, (_, hour) => hour + 1);
    expect(await driftIn({ duration: '20min', requests: { rate: 1, alpha: 0, daily } })).toBeUndefined();
  });
});
