import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith } from './support/command.ts';
import { frames, liveCluster, openPage, soon } from './support/live.ts';
import { findTool } from './support/tools.ts';

const [ffmpeg, browserPath] = [findTool('ffmpeg'), findTool('chromium')];
const SECONDS = 16;

test('a ladder needs no media, and a viewer who switches plays to the end at any rate', async () => {
  const files = {
    's.yaml': 'videos: { count: 2, length: 30s, ladder: [1Mbps, 4Mbps] }\nviewers: { switch: 5s }\n',
  };
  const cluster = await liveCluster('s.yaml --topology line:2 --rate 0 --speed 10', { files });
  const state = () => cluster.get('/api/state');
  await cluster.send('POST', '/api/viewers', { node: '1', video: '2' });
  await cluster.send('PUT', '/api/rate', { rate: '1/s' });
  await soon(async () => expect((await state()).requests.arrived).toBeGreaterThan(10));
  await cluster.send('PUT', '/api/rate', { rate: 0 });
  const { time } = await state();
  await soon(async () => expect((await state()).time).toBeGreaterThan(time + 50));
  const { requests, seconds, renditions } = await cluster.end();
  expect(seconds.delivered / requests.arrived).toBeCloseTo(30, 1);
  expect(renditions.map(({ name, seconds }) => [name, seconds.delivered > 0])).toEqual([
    ['1Mbps', true],
    ['4Mbps', true],
  ]);
});

describe.skipIf(!ffmpeg)('a title with two renditions and separate audio', () => {
  const media = folderWith();
  const start = (more = '') => liveCluster(`--topology line:3 --origin 0 --rate 0 --media ${media}${more}`);
  const figuresOf = ({ renditions }, name) => renditions.find((rendition) => rendition.name === name);
  const viewersOf = async (cluster, name) => (await cluster.get(`/api/videos/${name}`)).viewers;

  beforeAll(() => {
    for (const type of ['fmp4', 'mpegts']) {
      const sources = `-v error -f lavfi -i testsrc2=size=320x180:rate=10:duration=${SECONDS} -f lavfi -i sine=duration=${SECONDS}`;
      const tracks = '-map 0 -map 0 -map 1 -s:v:0 160x90 -b:v:0 60k -b:v:1 200k -pix_fmt yuv420p -g 10';
      const output = `-f hls -hls_time 1 -hls_playlist_type vod -hls_segment_type ${type} -master_pl_name master.m3u8`;
      execFileSync(ffmpeg, [
        ...`${sources} ${tracks} ${output} -var_stream_map`.split(' '),
        'v:0,agroup:sound v:1,agroup:sound a:0,agroup:sound,default:yes',
        join(media, type, 'v%v', 'list.m3u8'),
      ]);
    }
  });

  test.each(['fmp4', 'mpegts'])(
    'in %s, players of both decode every frame, and the audio is sent once with its patch',
    async (title) => {
      const cluster = await start(' --speed 2');
      const play = (base, picture) =>
        frames(`${base}/${title}/master.m3u8`, { maps: [`0:v:${picture}`, '0:a:0'] });
      const first = play(`${cluster.nodes[1].url}/videos`, 0);
      await soon(async () =>
        expect((await viewersOf(cluster, `${title}/audio`))[0].position).toBeGreaterThan(4),
      );
      const second = play(`${cluster.nodes[2].url}/videos`, 1);
      const gap = await soon(async () => {
        const [leader, follower] = await viewersOf(cluster, `${title}/audio`);
        return leader.position - follower.position;
      });
      const sources = [await play(media, 0), await play(media, 1)];
      expect(sources[0].filter((line) => line.startsWith('0,'))).toHaveLength(10 * SECONDS);
      expect(sources[0]).not.toEqual(sources[1]);
      expect(await Promise.all([first, second])).toEqual(sources);

      const result = await cluster.end();
      const listed = readFileSync(join(media, title, 'v2/list.m3u8'), 'utf8').matchAll(/#EXTINF:([\d.]+)/g);
      const length = [...listed].reduce((sum, [, seconds]) => sum + Number(seconds), 0);
      const { seconds } = figuresOf(result, 'audio');
      expect(seconds.delivered).toBeCloseTo(2 * length, 2);
      expect(Math.abs(seconds.origin - (length + gap))).toBeLessThan(0.01);
      expect(result.requests).toMatchObject({ arrived: 2, rejected: 0, lost: 0 });
      // ffmpeg tries the other rendition too, but that does not play on.
      expect(figuresOf(result, '90p').seconds.delivered).toBeLessThan(1.75 * SECONDS);
    },
  );

  test('a player that seeks enters the model there', async () => {
    const cluster = await start(' --speed 2');
    const seek = { before: ['-ss', '13'], maps: ['0:v:0'] };
    const source = await frames(join(media, 'mpegts/v1/list.m3u8'), seek);
    expect(source.length).toBeGreaterThanOrEqual(20);
    const played = await frames(`${cluster.nodes[1].url}/videos/mpegts/v1/list.m3u8`, seek);
    const sums = (lines) => lines.slice(-20).map((line) => line.split(',').at(-1));
    expect(sums(played)).toEqual(sums(source));
    const result = await cluster.end();
    expect(figuresOf(result, '180p').seconds.delivered).toBeLessThan(SECONDS - 4);
    expect(figuresOf(result, '90p').seconds.delivered).toBe(0);
    expect(result.requests.arrived).toBe(1);
  });

  test('a viewer that is added comes with its audio, counts once, and leaves with it', async () => {
    const cluster = await start(' --speed 0.2 --set videos.count=9');
    const { id } = await (
      await cluster.send('POST', '/api/viewers', { node: '1', video: 'fmp4/180p' })
    ).json();
    await soon(async () =>
      expect(await cluster.get('/api/state')).toMatchObject({ viewers: 1, serverStreams: 2 }),
    );
    await cluster.send('DELETE', `/api/viewers/${id}`);
    await soon(async () => expect(await viewersOf(cluster, 'fmp4')).toEqual([]));
    const result = await cluster.end();
    expect(figuresOf(result, 'audio').seconds.delivered).toBeLessThan(SECONDS / 2);
    expect((await cluster.run.ended).stderr).toContain('in place of videos.count');
  });

  test.skipIf(!browserPath)(
    'the page changes rendition where it is, and explains a stopped node',
    async () => {
      const cluster = await start();
      const { page, troubles } = await openPage(cluster.url);
      const screen = (key) => page.$eval('#player', (video, key) => video[key], key);
      await page.selectOption('#node', '2');
      await page.click('#play');
      await soon(async () => expect(await screen('currentTime')).toBeGreaterThan(1));
      expect(await screen('videoHeight')).toBe(90);
      expect(await screen('webkitAudioDecodedByteCount')).toBeGreaterThan(0);

      await page.selectOption('#rendition', '180p');
      const [{ position }] = await soon(async () => {
        const viewers = await viewersOf(cluster, 'fmp4/180p');
        expect(viewers).toHaveLength(1);
        return viewers;
      });
      expect(position).toBeGreaterThanOrEqual(2);
      await soon(async () => expect(await screen('videoHeight')).toBe(180));
      expect(await viewersOf(cluster, 'fmp4/90p')).toEqual([]);
      expect(troubles).toEqual([]);

      await page.click('#toggle-node');
      await soon(async () => expect(await page.textContent('#notice')).toContain('node 2 was stopped'));
      await page.click('#play');
      expect(await page.textContent('#notice')).toContain('Node 2 is stopped');
      expect((await cluster.end()).requests.arrived).toBe(1);
    },
  );
});
