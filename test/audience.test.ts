import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sum } from '#vodlab/core';
import { simulate } from '#vodlab/run';
import { draftOf, idleInRun } from '#vodlab/scenario';
import { planSweep } from '#vodlab/sweep';
import { logText, play, SCHEMES } from './support/access-logs.ts';
import { folderWith, vodlab } from './support/command.ts';
import { hasSharedData, sharedData } from './support/tools.ts';

const players = Array.from({ length: 12 }, (_, id) =>
  play(
    {
      id,
      title: id % 3,
      start: 9 * id,
      address: `203.0.113.${id}`,
      count: 10 + id,
      acts: { 6: { switches: id % 2 } },
    },
    SCHEMES['ffmpeg DASH'],
    4,
  ),
);
const half = (side) => logText(players.filter((_, id) => id % 2 === side).flatMap(({ hits }) => hits));
const folder = folderWith({
  'a.log': half(0),
  'b.log': half(1),
  'ids.txt': 'a\nb\n',
  'videos.csv': 'video,length,views\na,60s,3\nb,90s,1\n',
});
const at = (name) => join(folder, name);

test('audience saves viewings that replay as the logs do, and a scenario that runs, with no address', async () => {
  const bytes = sum(players, (player) => player.bytes);
  const { stdout } = await vodlab('audience a.log b.log --json --out out', folder);
  expect(JSON.parse(stdout)).toMatchObject({ viewings: 12, videos: 3, seconds: 4 * (12 * 10 + 66), bytes });
  const saved = readdirSync(at('out')).filter((name) => name.includes('.'));
  for (const name of saved)
    expect(stdout + readFileSync(at(`out/${name}`), 'utf8')).not.toContain('203.0.113');
  for (const flags of [
    '--requests a.log --requests b.log',
    '--requests out/viewings.csv --set videos.file=out/videos.csv',
  ]) {
    const run = await vodlab(`simulate --topology single --strategy lru --no-bound --json ${flags}`, folder);
    expect(JSON.parse(run.stdout)).toMatchObject({ requests: { arrived: 12 }, bytes: { delivered: bytes } });
    expect(run.stderr).not.toContain('warning');
  }
  const fitted = await vodlab(
    'simulate out/scenario.yaml --strategy lru --duration 10min --no-bound',
    folder,
  );
  expect(fitted.status).toBe(0);
  expect((await vodlab('audience a.log --out .', folder)).stderr).toMatch(
    /holds a videos.csv that this command did not write/,
  );
});

test.each([
  [{ requests: { log: at('a.log') } }, 'requests.alpha=0,1', /requests.alpha plays no part.*requests.load/],
  [{ requests: { log: at('a.log') } }, 'rate=1,2', /requests.rate plays no part.*requests.load/],
  [{}, 'step=1min,2min', /--engine emulate/],
  [{}, 'requests.load=1,2', /no log is replayed.*requests.rate/],
  [{ videos: { file: at('videos.csv') } }, 'videos.count=1,2', /videos.file lists the videos/],
  [{}, 'viewers.watch=1min,2min', /viewers.stop/],
])('a sweep of %j over %s is refused', async (scenario, vary, message) => {
  await expect(planSweep(draftOf(scenario), { vary })).rejects.toThrow(message);
});

test('a key that counts at only some points may be varied', async () => {
  const plan = await planSweep(draftOf({ warmup: '1min' }), {
    vary: ['viewers.stop=0,0.5', 'viewers.watch=1min,2min'],
  });
  expect(plan.cases).toHaveLength(4);
});

test.each([
  [{ requests: { log: at('a.log') } }, 'requests.rate', /requests.load/],
  [{ requests: { log: at('ids.txt') } }, 'requests.rate', undefined],
  [{ requests: { log: at('a.log') } }, 'videos.length', /videos.file/],
  [{ videos: { file: at('videos.csv') } }, 'videos.length', /videos.file/],
  [{ videos: { file: at('videos.csv') } }, 'requests.alpha', /views/],
  [{ videos: { file: at('videos.csv') } }, 'videos.bitrate', undefined],
  [{}, 'emulator.step', /--engine emulate/],
  [{ strategy: 'baodm' }, 'upstream', /lru/],
  [{ strategy: 'lru' }, 'upstream', undefined],
])('in %j, %s is idle with the cure %s', async (scenario, key, cure) => {
  const idle = await idleInRun(draftOf(scenario), key, 'simulate');
  expect(idle?.cure).toEqual(cure && expect.stringMatching(cure));
});

describe.skipIf(!hasSharedData)('logs that nginx wrote', () => {
  const run = (name) =>
    simulate(
      {
        topology: 'single',
        strategy: 'lru:segment=2s',
        buffer: '480s',
        requests: { log: join(sharedData, 'segment-logs', name) },
      },
      { bound: false },
    );

  test.each(['one-cache.log.gz', 'one-cache.jsonl.gz'])(
    '%s gives its audience, and the misses that Varnish had',
    async (name) => {
      const { requests, bytes } = await run(name);
      expect([requests.arrived, bytes.delivered]).toEqual([300, 512_491_520]);
      expect(Math.abs(bytes.origin / 65_536 / 4974 - 1)).toBeLessThan(0.02);
    },
  );

  test.each(['players/combined.log', 'players/access.jsonl'])('%s holds ten viewings', async (name) => {
    expect((await run(name)).requests.arrived).toBe(10);
  });
});
