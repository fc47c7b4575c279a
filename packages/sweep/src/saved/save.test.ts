import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { simulate } from '#vodlab/run';
import { folderWith } from '../../../../test/support/command.ts';
import { root } from '../../../../test/support/tools.ts';
import { readSaved } from './read.ts';
import { saveRun, saveSweep } from './save.ts';

const tableIn = (folder, name) =>
  parse(readFileSync(join(folder, `${name}.csv`)), { columns: true, cast: true });

test('the tables have a row a run, node, link and minute, and values with units also as numbers', async () => {
  // One viewer at the far end of a line plays 120 s at 2 Mbps.
  const log = join(folderWith({ 'log.csv': 'time,video,node\n0,a,1\n' }), 'log.csv');
  const scenario = {
    topology: 'line:2',
    origin: '0',
    strategy: 'unicast',
    videos: { length: '2min', bitrate: '2Mbps' },
    requests: { log },
    buffer: '1MB',
  };
  const result = await simulate(scenario);
  const values = [
    { buffer: '1MB', rate: '6/min', 'videos.bitrate': '2Mbps' },
    { buffer: '2min', rate: 2, 'videos.bitrate': '2Mbps' },
  ];
  const folder = folderWith();
  const vary = Object.keys(values[0]).map((key) => ({ key }));
  await saveSweep(folder, { vary, points: values.map((each) => ({ values: each, runs: [result] })) });

  expect(tableIn(folder, 'results')).toMatchObject([
    { buffer_bytes: 1e6, buffer_seconds: '', rate_per_second: 0.1, 'videos.bitrate_bits_per_second': 2e6 },
    {
      buffer_bytes: '',
      buffer_seconds: 120,
      rate_per_second: 2,
      'serverBitrate.mean': 2e6,
      warmup_seconds: 0,
      duration_seconds: 120,
    },
  ]);
  expect(tableIn(folder, 'nodes').map((row) => [row.buffer, row.label, row['bytes.delivered']])).toEqual([
    ['1MB', 0, 0],
    ['1MB', 1, 30e6],
    ['2min', 0, 0],
    ['2min', 1, 30e6],
  ]);
  expect(tableIn(folder, 'links')[0]).toMatchObject({
    'forward.meanBitrate': 2e6,
    'backward.meanBitrate': 0,
  });
  expect(tableIn(folder, 'series').map(({ time, serverStreams }) => [time, serverStreams])).toEqual([
    [0, 1],
    [60, 1],
    [0, 1],
    [60, 1],
  ]);
});

test('renditions have a table only while there are any, and what an old result lacks is left empty', async () => {
  const { result, ...about } = await readSaved(join(root, 'test/fixtures/version-1/run'));
  const folder = folderWith();
  await saveRun(folder, { ...result, renditions: [{ name: '720p', bytes: { origin: 7 } }] }, about);
  expect(tableIn(folder, 'renditions')).toMatchObject([{ name: '720p', 'bytes.origin': 7 }]);
  await saveRun(folder, result, about);
  expect(readdirSync(folder)).not.toContain('renditions.csv');
  expect(tableIn(folder, 'results')).toMatchObject([
    { 'serverBitrate.mean': '', 'strategy.thresholdSeconds': result.strategy.thresholdSeconds },
  ]);
});
