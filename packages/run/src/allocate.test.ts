import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../test/support/command.ts';
import { allocate } from './allocate.ts';
import { simulate } from './run.ts';

const reference = {
  topology: 'single',
  requests: { rate: 0.2 },
  viewers: { buffered: 0.9 },
  buffer: '240min',
};

test('it predicts the reference figures, and lists the shares of the use that was asked for', async () => {
  const { serverStreams, byUse, videos } = await allocate({ ...reference, strategy: 'hybrid:use=prefix' });
  const rounded = Object.values(byUse).map((load) => load.serverStreams.toFixed(1));
  expect(rounded).toEqual(['361.3', '384.0', '377.3', '438.0']);
  expect(serverStreams).toBeCloseTo(384);
  expect(videos.map(({ batch, prefix, interval }) => [batch, prefix, interval])).toEqual(
    Array(20).fill([600, 600, 0]),
  );
});

test('over unequal proxies and videos a channel counts once, as a run confirms', async () => {
  const scenario = {
    topology: 'line:3',
    strategy: 'hybrid:batch=4min,unit=30s',
    videos: { count: 4, length: '10min..25min' },
    requests: { rate: 0.2 },
    viewers: { buffered: 0.8 },
    buffer: '20min',
    nodes: { 0: { buffer: '0min' }, 2: { weight: 3 } },
    duration: '60h',
  };
  const [predicted, measured] = [await allocate(scenario), await simulate(scenario)];
  expect(predicted.videos).toHaveLength(12);
  expect(Math.abs(measured.serverStreams.mean / predicted.serverStreams - 1)).toBeLessThan(0.02);
});

test('a log is allocated for by its mean rates, and has none that are known', async () => {
  const log = join(folderWith({ 'requests.csv': 'time,video\n0,rare\n10,hit\n20,hit\n' }), 'requests.csv');
  const scenario = { topology: 'single', buffer: '120min', requests: { log } };
  const { videos } = await allocate(scenario);
  expect(Object.fromEntries(videos.map(({ video, interval }) => [video, interval]))).toEqual({
    rare: 0,
    hit: 7200,
  });
  await expect(allocate({ ...scenario, strategy: 'hybrid:rates=known' })).rejects.toThrow(/rates=measured/);
});
