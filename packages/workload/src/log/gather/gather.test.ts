import { expect, test } from 'vitest';
import { continues, sum } from '#vodlab/core';
import { bytesOf, logText, play, SCHEMES, START, SYNTAXES } from '../../../../../test/support/access-logs.ts';
import { requestsOf, scratchFiles, workloadOf } from '../../../../../test/support/workloads.ts';

const save = scratchFiles();
const hit = (time, url, rest = {}) => ({
  time: START + time,
  address: '192.0.2.1',
  agent: 'P',
  method: 'GET',
  url,
  status: 200,
  bytes: 750_000,
  ...rest,
});
const viewer = (id, more = {}, scheme = SCHEMES.folders, d = 4) =>
  play({ id, title: 0, start: 0, address: `192.0.2.${id}`, count: 20, ...more }, scheme, d).hits;
const times = (count, each) => Array.from({ length: count }, (_, at) => each(at)).flat();

async function read(hits, requests = {}, rest = {}, syntax = SYNTAXES['combined and more']) {
  const workload = await workloadOf({ ...rest, requests: { log: save(logText(hits, syntax)), ...requests } });
  const all = await requestsOf(workload);
  const { videos } = workload;
  return {
    ...workload,
    viewings: all.filter((request) => !continues(request)).length,
    bytes: Math.round(sum(all, ({ from, to, video }) => ((to - from) * videos[video].bitrate) / 8)),
    names: videos.map(({ name }) => name).sort(),
    parts: all.map(
      ({ time, video, from, to }) => `${time} ${videos[video].rendition ?? videos[video].name} ${from}-${to}`,
    ),
  };
}

test('a pause, a switch and a seek are parts of one viewing, each played when the one before it ends', async () => {
  const acts = { 5: { pause: 100 }, 10: { switches: true }, 15: { seek: 30 } };
  const { parts, viewings } = await read(viewer(1, { acts }));
  expect([viewings, parts]).toEqual([
    1,
    ['0 360p 0-20', '120 360p 20-40', '140 720p 40-60', '160 720p 120-140'],
  ]);
});

test('who comes back after an hour has begun another viewing', async () => {
  expect((await read(viewer(1, { acts: { 10: { pause: 3600 } } }))).viewings).toBe(2);
});

test.each(['folders', 'no playlists', 'ffmpeg DASH'])(
  'a crowd with one address and one player is told apart, with %s',
  async (name) => {
    const crowd = times(30, (id) =>
      viewer(
        id,
        { address: '192.0.2.1', start: 7 * id, title: id % 2, rendition: id % 3 ? 0 : 1, burst: 3 },
        SCHEMES[name],
      ),
    );
    const { viewings, bytes } = await read(crowd);
    const audio = SCHEMES[name].audio ? 30 * bytesOf(2, 80) : 0;
    expect([viewings, bytes]).toEqual([30, 20 * bytesOf(0, 80) + 10 * bytesOf(1, 80) + audio]);
  },
);

test('the pace of a player that fetches in spurts, and of titles with segments of their own length', async () => {
  const spurts = times(60, (n) =>
    hit(n < 8 ? n / 10 : 30 * Math.floor((n - 3) / 5) + ((n - 3) % 5), `/vod/a/${n}.ts`),
  );
  const steady = times(30, (n) => hit(2 * n, `/vod/b/${n}.ts`));
  const { videos } = await read([...spurts, ...steady]);
  expect(videos.map(({ length }) => length)).toEqual([360, 60]);
});

test('where nobody keeps pace, the segment is assumed with a warning, until the key gives it', async () => {
  const burst = times(10, (n) => hit(0, `/vod/a/seg${n}.ts`));
  expect((await read(burst)).warnings.join()).toMatch(/6s was assumed.*requests\.segment/);
  expect(await read(burst, { segment: 2 })).toMatchObject({
    warnings: [],
    videos: [{ length: 20, bitrate: 3e6 }],
  });
});

test('renditions with names that say nothing are known by the switches between them', async () => {
  const scheme = { url: ({ t, r, n }) => `/vod/${t}/${['kestrel', 'osprey'][r]}/${n}.ts` };
  const hits = [
    viewer(1, { acts: { 9: { switches: true } } }, scheme),
    viewer(2, { title: 1 }, scheme),
  ].flat();
  expect((await read(hits)).names).toEqual([
    '/vod/heron (kestrel)',
    '/vod/heron (osprey)',
    '/vod/otter (kestrel)',
  ]);
});

test('ids that look like tokens or renditions stay titles', async () => {
  const ids = ['9f3c1a77e0b24d5c', '0b7d44aa91c3e2f0', 'v1', 'stream2', '12'];
  const hits = ids.flatMap((t, id) => viewer(id, {}, { url: ({ n }) => `/vod/${t}/seg${n}.ts` }));
  expect((await read(hits)).names).toEqual(ids.map((id) => `/vod/${id}`).sort());
  const files = [
    '/v/1.mp4',
    '/v/2.mp4',
    '/v/video-3.mp4',
    '/v/clip1.mp4',
    '/v/clip2.mp4',
    '/get.mp4?id=7',
    '/get.mp4?id=8',
  ];
  expect((await read(files.map((url, at) => hit(5 * at, url)))).names).toEqual(files.sort());
});

test('a pattern finds what the usual ways cannot, as a template or a regular expression', async () => {
  const hits = times(12, (n) => hit(3 * n, `/get/${n}/${n < 6 ? 'x' : 'y'}/heron.bin?u=1`));
  for (const pattern of [
    '/get/{segment}/{rendition}/{video}.bin',
    '(?<segment>\\d+)/(?<rendition>.)/(?<video>\\w+)',
  ])
    expect(await read(hits, { pattern })).toMatchObject({ viewings: 1, parts: ['0 x 0-18', '18 y 18-36'] });
  await expect(read(hits, { pattern: '/vod/{video}.ts' })).rejects.toThrow(/fits no URL.*\/get\/0/);
  await expect(read(hits, { pattern: '/{film}.ts' })).rejects.toThrow(/names "film"/);
});

test('ranges of a file show its bit rate and its seeks', async () => {
  const range = (time, n) => hit(time, '/v/a.mp4', { status: 206, range: `bytes=${750_000 * n}-` });
  const hits = [
    hit(0, '/v/a.mp4', { status: 206, range: 'bytes=0-1', bytes: 2 }),
    ...times(10, (n) => range(3 * n, n)),
    ...times(4, (n) => range(30 + 3 * n, 20 + n)),
  ];
  expect(await read(hits)).toMatchObject({
    viewings: 1,
    videos: [{ bitrate: 2e6 }],
    parts: ['0 /v/a.mp4 0-30', '30 /v/a.mp4 60-72'],
  });
});

test('a catalogue gives a file its length, under the name that it has there', async () => {
  const videos = { file: save('video,length\na,100s\n') };
  const hits = [
    hit(0, '/v/a.mp4?sig=1', { bytes: 5e6 }),
    hit(9, '/v/a.mp4?sig=2', { bytes: 1e6 }),
    hit(9, '/v/ad.mp4'),
  ];
  const { parts, bytes, warnings } = await read(hits, {}, { videos });
  expect([parts, bytes, warnings]).toEqual([
    ['0 a 0-100', '9 a 0-20'],
    6e6,
    [expect.stringContaining('not in the catalogue')],
  ]);
});

test('a live stream is said to be one, and a film that people resume is not', async () => {
  const joining = (from) =>
    times(5, (id) =>
      times(20, (n) => hit(100 * id + 4 * n, `/tv/one/${from(id) + n}.ts`, { address: `192.0.2.${id}` })),
    );
  expect((await read(joining((id) => 86_000 + 25 * id))).warnings).toEqual([
    expect.stringContaining('"/tv/one" is a live stream'),
  ]);
  expect((await read(joining((id) => [0, 300, 40, 0, 90][id]))).warnings).toEqual([]);
});

test('files are merged in any order, each at its node', async () => {
  const [early, late] = [viewer(1), viewer(2, { start: 10 })];
  const log = [
    { file: save(logText(late, SYNTAXES.CloudFront)), node: 'chicago' },
    { file: save(logText(early.slice(9), SYNTAXES.Caddy)), node: 'Zürich' },
    { file: save(logText(early.slice(0, 9))), node: 'Zürich' },
    save(''),
  ];
  const workload = await workloadOf({ requests: { log } });
  expect((await requestsOf(workload)).map(({ time, node, to }) => [Math.round(time), node, to])).toEqual([
    [0, 2, 80],
    [10, 0, 80],
  ]);
  expect([workload.watched, workload.files.length]).toEqual([[true, false, true], 4]);
  await expect(workloadOf({ requests: { log: [{ ...log[0], node: 'Chicgo' }] } })).rejects.toThrow(
    /no node "Chicgo"/,
  );
  await expect(workloadOf({ requests: { log: [log[0], save('time,video\n0,a\n')] } })).rejects.toThrow(
    /another kind of row/,
  );
});

test('requests.rows takes each row for a viewer if told to', async () => {
  expect((await read(viewer(1), { rows: 'viewings' })).viewings).toBe(21);
});
