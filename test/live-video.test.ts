import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith, vodlab } from './support/command.ts';
import { frames, liveCluster, openPage, soon } from './support/live.ts';
import { findTool } from './support/tools.ts';

const [ffmpeg, browserPath] = [findTool('ffmpeg'), findTool('chromium')];
const SECONDS = 12;

test.each([
  ['../../secret.txt', /index\.m3u8:3: the segment .* lies outside the media folder/],
  ['gone.ts', /index\.m3u8:3: the segment "gone.ts" is not there/],
])('a playlist that names %s is refused', async (uri, message) => {
  const cwd = folderWith({
    'secret.txt': 'secret',
    'media/film/index.m3u8': `#EXTM3U\n#EXTINF:1,\n${uri}\n`,
  });
  expect(await vodlab('cluster --media media', cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

describe.skipIf(!ffmpeg)('real video', () => {
  const media = join(folderWith({ 'secret.txt': 'secret' }), 'media');
  const start = (more = '') => liveCluster(`--topology line:3 --origin 0 --rate 0 --media ${media}${more}`);
  const playlist = (base, video = 'film') => `${base}/videos/${video}/index.m3u8`;

  beforeAll(() => {
    for (const [name, type] of [
      ['film', 'mpegts'],
      ['short', 'fmp4'],
    ]) {
      mkdirSync(join(media, name), { recursive: true });
      const source = `-v error -f lavfi -i testsrc2=size=160x90:rate=10:duration=${name === 'film' ? SECONDS : 2.5}`;
      const output = `-pix_fmt yuv420p -g 10 -f hls -hls_time 1 -hls_playlist_type vod -hls_segment_type ${type}`;
      execFileSync(ffmpeg, [...`${source} ${output}`.split(' '), join(media, name, 'index.m3u8')]);
    }
  });

  test('two players four seconds apart decode every frame, from one stream and a patch', async () => {
    const cluster = await start();
    const first = frames(playlist(cluster.nodes[1].url));
    await soon(async () =>
      expect((await cluster.get('/api/videos/film')).viewers[0].position).toBeGreaterThan(4),
    );
    const second = frames(playlist(cluster.nodes[2].url));
    const gap = await soon(async () => {
      const [leader, follower] = (await cluster.get('/api/videos/film')).viewers;
      return leader.position - follower.position;
    });
    const source = await frames(join(media, 'film/index.m3u8'));
    expect(source).toHaveLength(10 * SECONDS);
    expect(await Promise.all([first, second])).toEqual([source, source]);
    const { seconds, run, bytes } = await cluster.end();
    expect(seconds.delivered).toBe(2 * SECONDS);
    expect(seconds.origin).toBeCloseTo(SECONDS + gap, 2);
    expect(run.verifiedBytes).toBe(bytes.delivered);
  });

  test('fragmented MP4 plays too, and no URL reaches a file', async () => {
    const { nodes, url } = await start();
    expect(await frames(playlist(nodes[0].url, 'short'))).toEqual(
      await frames(join(media, 'short/index.m3u8')),
    );
    for (const { port } of [new URL(nodes[0].url), new URL(url)]) {
      for (const path of [
        '/videos/../../secret.txt',
        '/videos/film/..%2f..%2fsecret.txt',
        '/../package.json',
      ]) {
        const [response] = await once(get({ host: '127.0.0.1', port, path }), 'response');
        expect(response.resume().statusCode).toBe(404);
      }
    }
  });

  test('a player for whom the origin has no room gets status 503', async () => {
    const cluster = await start(' --strategy unicast --set server.capacity=1 --speed 0.5');
    await cluster.send('POST', '/api/viewers', { node: '1', video: 'film' });
    await soon(async () => expect((await cluster.get('/api/state')).viewers).toBe(1));
    const index = playlist(cluster.nodes[2].url);
    const own = (await (await fetch(index)).text()).trim().split('\n').at(-1);
    expect((await fetch(new URL(own, index))).status).toBe(503);
    expect((await cluster.end()).requests).toMatchObject({ arrived: 2, rejected: 1 });
  });

  test('a player that goes quiet has left', async () => {
    const cluster = await start(' --speed 0.5');
    const index = playlist(cluster.nodes[1].url);
    const own = (await (await fetch(index)).text()).trim().split('\n').at(-1);
    expect(await (await fetch(new URL(own, index))).text()).toContain('#EXTINF');
    await soon(async () => expect((await cluster.get('/api/videos/film')).viewers).toEqual([]));
    expect((await cluster.end()).seconds.delivered).toBeLessThan(SECONDS);
  });

  test.skipIf(!browserPath)('the page moves, plays video, and shows a node that is stopped', async () => {
    const label = '<img/src=x>';
    const files = { 'net.csv': `source,target\nhub,${label}\nhub,edge\n` };
    const cluster = await liveCluster(`--topology net.csv --origin hub --rate 0 --media ${media}`, { files });
    const { page, troubles } = await openPage(cluster.url);
    await page.selectOption('#node', 'edge');
    await page.click('#play');
    await soon(async () =>
      expect(await page.$eval('#player', (video) => video.currentTime)).toBeGreaterThan(1),
    );
    await page.fill('#rate', '1');
    await page.click('#rate-form button');
    await soon(async () => expect(Number(await page.textContent('#viewers'))).toBeGreaterThan(2));
    await soon(async () => expect(await page.locator('#chain .window').count()).toBeGreaterThan(0));

    await page.click(`.node[data-label="${label}"]`);
    await page.click('#toggle-node');
    await soon(async () => expect(await page.getAttribute('.node.down', 'data-label')).toBe(label));
    expect(await page.locator('img').count()).toBe(0);
    expect(troubles).toEqual([]);
  });
});
