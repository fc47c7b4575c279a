// Titles at several bit rates, from the scenario to the figures.
import { expect, test } from 'vitest';
import { sum } from '#vodlab/core';
import { draftOf, prepareScenario } from '#vodlab/scenario';
import { builtInStrategies } from '#vodlab/strategies';
import { emulate, simulate } from '../packages/cli/src/index.ts';
import { expectAgreement } from './support/agreement.ts';
import { scratchFiles } from './support/workloads.ts';

const save = scratchFiles();
const ladder = [
  { bitrate: '1Mbps', share: 0.2 },
  { bitrate: '2Mbps', share: 0.3 },
  { bitrate: '5Mbps', share: 0.5 },
];
const common = {
  topology: 'line:3',
  buffer: '2min',
  videos: { count: 3, length: '5min', ladder },
  requests: { rate: 0.2, alpha: 1 },
  warmup: '10min',
  duration: '2h',
};

test.each(['baodm', 'lru'])(
  'under %s a ladder gives the figures of a plain catalogue of its renditions',
  async (strategy) => {
    const rows = [1, 2, 3].flatMap((rank) =>
      ladder.map(({ bitrate, share }) => `${rank} at ${bitrate},5min,${bitrate},${(60 * share) / rank}`),
    );
    const file = save(['video,length,bitrate,views', ...rows].join('\n'));
    const differences = { streams: [], hits: [] };
    for (let seed = 1; seed <= 8; seed++) {
      const laddered = await simulate({ ...common, strategy, seed });
      const plain = await simulate({ ...common, strategy, seed, videos: { file }, requests: { rate: 0.2 } });
      differences.streams.push(laddered.serverStreams.mean - plain.serverStreams.mean);
      differences.hits.push(laddered.byteHitRatio - plain.byteHitRatio);
    }
    for (const sample of Object.values(differences)) {
      const mean = sum(sample) / 8;
      const error = Math.sqrt(sum(sample, (value) => (value - mean) ** 2) / 7 / 8);
      // Student's t with 7 degrees of freedom passes 3.5 once in a hundred.
      expect(Math.abs(mean)).toBeLessThan(3.5 * error);
    }
  },
);

test('a ladder of one rung changes no figure', async () => {
  const figures = async (videos) => {
    const { bytes, serverStreams, requests, bound } = await simulate({
      ...common,
      videos: { count: 3, length: '5min', ...videos },
    });
    return { bytes, serverStreams, requests, bound };
  };
  expect(await figures({ ladder: ['3Mbps'] })).toEqual(await figures({ bitrate: '3Mbps' }));
});

test('with switching, unicast sends the bytes that the shares predict, to as many viewers', async () => {
  const still = await simulate({ ...common, strategy: 'unicast' });
  const moving = await simulate({ ...common, strategy: 'unicast', viewers: { switch: '20s' } });
  expect([moving.requests.arrived, moving.seconds]).toEqual([still.requests.arrived, still.seconds]);
  expect(Math.abs((8 * moving.bytes.origin) / moving.seconds.origin / 3.3e6 - 1)).toBeLessThan(0.015);
});

test('a share of the catalogue counts every rendition, and a time counts at their mean', async () => {
  const bytesOf = async (buffer) => (await prepareScenario(draftOf({ ...common, buffer }))).setup.buffers[0];
  // Three titles of 300 s at 8 Mbps in all.
  expect([await bytesOf('10%'), await bytesOf('3s')]).toEqual([90e6, 1e6]);
});

const withSound = save(`video,length,bitrate,share,track
a,2min,1Mbps,0.4,
a,2min,3Mbps,0.6,
a,2min,128kbps,,audio
b,90s,1Mbps,0.7,
b,90s,2Mbps,0.3,
`);

test.each(builtInStrategies.map((strategy, seed) => [strategy, seed]))(
  '$name serves viewers who switch alike on both engines, and stays above the bound',
  async ({ name, readsFuture }, seed) => {
    const scenario = {
      ...common,
      strategy: name,
      seed,
      buffer: '40s',
      videos: { file: withSound },
      requests: { rate: 0.1 },
      viewers: { switch: '30s', stop: 0.2, skip: 0.2 },
      warmup: 0,
      duration: '8min',
      emulator: { processes: 1, step: '2min' },
    };
    const simulated = await simulate(scenario);
    expect(simulated.bound.serverStreams).toBeGreaterThan(0);
    expect(simulated.bound.serverStreams).toBeLessThanOrEqual(simulated.serverStreams.mean + 1e-6);
    if (!readsFuture) expectAgreement(await emulate(scenario), simulated);
  },
);
