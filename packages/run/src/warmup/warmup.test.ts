import { expect, test } from 'vitest';
import { parseDuration } from '#vodlab/core';
import { draftOf, prepareScenario } from '#vodlab/scenario';
import { PilotRun, runSimulator } from '#vodlab/simulator';
import { simulate } from '../run.ts';
import { runPilot } from './pilot.ts';

const HOUR = 3600;
const DAILY = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 9, 9, 9, 9, 9];

/** Half of 2,000 equally popular videos have been asked for after 2000 ln 2 requests, which take 139 h. */
const slowToFill = {
  topology: 'single',
  strategy: 'video-lru',
  buffer: '50%',
  videos: { count: 2000, length: '10min' },
  requests: { rate: '10/h', alpha: 0 },
};

async function heard(scenario) {
  const warnings = [];
  const result = await simulate(scenario, {
    bound: false,
    onRead: (reading) => warnings.push(...reading.warnings),
    onDoubt: (doubt) => warnings.push(doubt),
  });
  return { ...result, warnings };
}

test.each(['unicast', 'interval'])('%s needs only the longest video', async (strategy) => {
  const { scenario, warnings, run } = await heard({ strategy, requests: { rate: 0.1 } });
  expect([scenario.warmup, scenario.duration, warnings, run.settled]).toEqual(['2h', '4h', [], true]);
});

test('a bias that one thin start hides is found', async () => {
  // Over 20 seeds, Range Multicast's first four hours here read 6% high. Each has only 576 requests.
  for (const seed of [1, 2]) {
    const { scenario } = await heard({ strategy: 'range-multicast', requests: { rate: 0.04 }, seed });
    expect(parseDuration(scenario.warmup)).toBeGreaterThan(8 * HOUR);
  }
});

test('a cache is measured once it is full, and its scenario gives the same figures again', async () => {
  const first = await heard({ ...slowToFill, requests: { rate: '2/min', alpha: 0 }, duration: '40h' });
  expect(parseDuration(first.scenario.warmup)).toBeGreaterThan((139 / 12) * HOUR);
  expect(first.byteHitRatio).toBeCloseTo(0.5, 1);
  expect(first.warnings).toEqual([]);
  const again = await heard(first.scenario);
  expect({ ...again, run: null }).toEqual({ ...first, run: null });
});

test('a given warm-up is obeyed, with a warning if the buffer is still filling', async () => {
  const { scenario, warnings } = await heard({ ...slowToFill, warmup: '20h' });
  expect(scenario.warmup).toBe('20h');
  expect(warnings).toEqual([expect.stringMatching(/^The buffers are still filling after the warm-up/)]);
});

test('a pilot that spends its budget says that it did not settle', async () => {
  const draft = draftOf(slowToFill);
  expect(await runPilot(draft, await prepareScenario(draft), {}, 20_000)).toMatchObject({ settled: false });
});

test.each([
  { strategy: 'baodm' },
  { strategy: 'roc', videos: { count: 5, length: '10min', vbr: 3 } },
  { strategy: 'two-layer' },
  { strategy: 'lru:segment=10s', upstream: 'parent' },
  { strategy: 'hybrid', viewers: { buffered: 0.5 } },
])('a run that goes on from its pilot has the figures of one from the start: %j', async (keys) => {
  const scenario = {
    topology: 'line:3',
    buffer: '8min',
    videos: { count: 8, length: '5min..10min' },
    requests: { rate: 0.05 },
    viewers: { stop: 0.2, skip: 0.2 },
    warmup: '50min',
    ...keys,
  };
  const long = await prepareScenario(draftOf({ ...scenario, warmup: '10min', duration: '100d' }));
  const pilot = new PilotRun(long.setup, long.audience, long.strategy);
  for (const time of [600, 3000]) await pilot.advance(time, () => pilot.mark());
  const { setup, audience, strategy } = await prepareScenario(draftOf({ ...scenario, duration: '1h' }));
  const { figures } = await runSimulator(setup, audience, strategy);
  expect(figures.requests.arrived).toBeGreaterThan(100);
  expect((await pilot.measure(setup, audience, {})).figures).toEqual(figures);
});

test('a daily rhythm is measured over a whole day, and so has its evening', async () => {
  const scenario = { strategy: 'unicast', videos: { length: '1h' }, requests: { rate: 0.1, daily: DAILY } };
  const day = await heard(scenario);
  expect([day.scenario.warmup, day.scenario.duration, day.warnings]).toEqual(['1h', '24h', []]);
  // An evening hour has 9/64 of the day's 8,640 requests.
  expect(Math.abs(day.serverStreams.peak / 1215 - 1)).toBeLessThan(0.1);
  const part = await heard({ ...scenario, duration: '4h' });
  expect(part.warnings).toEqual([expect.stringContaining('measured for 4h from 01:00')]);
});

test('under a daily rhythm, a longer warm-up ends at the same hour', async () => {
  const { scenario } = await heard({ ...slowToFill, requests: { rate: '1/min', alpha: 0, daily: DAILY } });
  expect(parseDuration(scenario.warmup)).toBeGreaterThan(24 * HOUR);
  expect(parseDuration(scenario.warmup) % (24 * HOUR)).toBe(600);
});

test('faults keep the longest video as their warm-up, unless auto is asked for', async () => {
  const faults = [{ at: '1h', node: '1', for: '1min' }];
  const scenario = { ...slowToFill, topology: 'line:2', buffer: '5%', faults };
  expect((await heard(scenario)).scenario.warmup).toBe('10min');
  const auto = await heard({ ...scenario, warmup: 'auto' });
  expect(parseDuration(auto.scenario.warmup)).toBeGreaterThan(20 * HOUR);
  expect(auto.warnings).toEqual([expect.stringContaining('may fall within it')]);
});

test('a log has no warmup: auto', async () => {
  const scenario = { requests: { log: 'test/fixtures/version-1/requests.csv' }, warmup: 'auto' };
  await expect(simulate(scenario)).rejects.toThrow(/warmup: a log cannot be drawn out/);
});
