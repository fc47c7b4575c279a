import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../test/support/command.ts';
import { formatBitrate } from './bitrate.ts';
import { doubtsAbout } from './doubts.ts';
import { simulate } from './run.ts';

const idle = [expect.stringMatching(/^The strategy saved nothing and used no buffer\./)];

test.each([
  ['merging with no buffered viewer', { strategy: 'merge' }, idle],
  ['a chunk larger than the buffer', { strategy: 'range-multicast:chunk=3min' }, idle],
  ['an audience of none', { requests: { rate: 0 } }, ['No request arrived in the measured period.']],
  ['merging with buffered viewers', { strategy: 'merge', viewers: { buffered: 1 } }, []],
  [
    'a daily rhythm with no warm-up',
    { warmup: 0, duration: '20min', requests: { rate: 0.1, daily: Array(24).fill(1) } },
    [expect.stringMatching(/^The audience is still growing/)],
  ],
  ['unicast', { strategy: 'unicast' }, []],
  ['a buffer of 0', { buffer: 0 }, []],
])('the doubts about %s', async (_, keys, expected) => {
  const scenario = {
    topology: 'single',
    buffer: '2min',
    videos: { count: 2, length: '5min' },
    warmup: '5min',
    duration: '1h',
  };
  const doubts = [];
  await simulate(
    { ...scenario, requests: { rate: 0.1 }, ...keys },
    { onDoubt: (doubt) => doubts.push(doubt) },
  );
  expect(doubts).toEqual(expected);
});

test('segments that crowd a cache are warned of, with a length that does not', async () => {
  // As in the default scenario, 400 viewers share a buffer of 50 minutes.
  const scenario = { topology: 'single', requests: { rate: '200/h' }, warmup: '2h', duration: '1h' };
  async function doubtsUnder(strategy) {
    const doubts = [];
    await simulate({ ...scenario, strategy }, { onDoubt: (doubt) => doubts.push(doubt) });
    return doubts;
  }
  expect(await doubtsUnder('lru')).toEqual([expect.stringMatching(/^Segments in use.*lru:segment=6s\.$/)]);
  expect(await doubtsUnder('lru:segment=6s')).toEqual([]);
});

test('a link that carries more than its file allows is named, with how long it was over', async () => {
  const folder = folderWith({
    'net.gml':
      'graph [ node [ id 0 label "A" ] node [ id 1 label "B" ] edge [ source 0 target 1 LinkSpeedRaw 2000000 ] ]',
    'log.csv': 'time,video,node\n0,a,B\n0,b,B\n120,c,B\n',
  });
  const doubts = [];
  await simulate(
    {
      topology: join(folder, 'net.gml'),
      origin: 'A',
      strategy: 'unicast',
      videos: { length: '5min' },
      requests: { log: join(folder, 'log.csv') },
    },
    { onDoubt: (doubt) => doubts.push(doubt) },
  );
  expect(doubts).toEqual([
    expect.stringMatching(/"A" to "B" was over its 2 Mbps for 3 min, and peaked at 150.0%/),
  ]);
});

test('a segment cache has a hit ratio by request, and no other strategy does', async () => {
  // The second viewer finds the one segment that the first played, and then misses the other three.
  const folder = folderWith({ 'log.csv': 'time,video,watched\n0,a,60\n300,a,240\n' });
  const scenario = {
    topology: 'single',
    videos: { length: '4min' },
    requests: { log: join(folder, 'log.csv') },
  };
  expect((await simulate({ ...scenario, strategy: 'lru' })).requestHitRatio).toBe(1 / 5);
  expect((await simulate({ ...scenario, strategy: 'interval' })).requestHitRatio).toBeNull();
});

test('a run that fell behind gives the speed that it achieved', async () => {
  const result = await simulate({ topology: 'single', requests: { rate: 0.01 }, emulator: { speed: 5000 } });
  const late = { ...result, run: { ...result.run, fellBehind: true, speed: 1200 } };
  const [{ problem }] = doubtsAbout([{ name: '', runs: [late], longestVideo: 7200 }]);
  expect(problem).toContain('its speed was 1,200, where 5,000 was asked');
});

test.each([
  [0, '0 bps'],
  [999_600, '1 Mbps'],
  [1_484_000_000, '1.48 Gbps'],
])('%d bits a second read as %s', (bits, text) => {
  expect(formatBitrate(bits)).toBe(text);
});
