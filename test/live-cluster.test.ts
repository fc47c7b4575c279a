import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { readSaved } from '#vodlab/sweep';
import { folderWith } from './support/command.ts';
import { liveCluster, soon } from './support/live.ts';
import { isAlive } from './support/spied-run.ts';

const QUIET = '--topology line:3 --origin 0 --rate 0 --speed 10';

test('the API adds viewers, changes the rate, and stops and restores a node', async () => {
  const cluster = await liveCluster(QUIET);
  const state = () => cluster.get('/api/state');
  const lost = await (await cluster.send('POST', '/api/viewers', { node: '2', video: '1' })).json();
  await soon(async () => expect((await state()).links[1].streams).toBeCloseTo(1, 1));
  await soon(async () => expect((await state()).serverBitrate / 1e6).toBeCloseTo(1, 2));
  const metrics = await (await cluster.send('GET', '/metrics')).text();
  expect(/^vodlab_server_bits_per_second (.*)$/m.exec(metrics)[1] / 1e6).toBeCloseTo(1, 2);
  const { id } = await (await cluster.send('POST', '/api/viewers', { node: '1', video: '1' })).json();
  await soon(async () => {
    const { viewers, holdings } = await cluster.get('/api/videos/1');
    expect(viewers.map(({ source }) => source)).toEqual(['origin', 'window']);
    expect(holdings).toMatchObject([{ kind: 'window', node: 1 }]);
  });

  await cluster.send('PUT', '/api/nodes/2', { up: false });
  await soon(async () => expect((await state()).requests).toMatchObject({ arrived: 2, lost: 1 }));
  await cluster.run.listening(7);
  await soon(async () => expect((await cluster.get('/api/result')).run.pids.filter(isAlive)).toHaveLength(3));
  await cluster.send('PUT', '/api/nodes/2', { up: true });
  await soon(async () =>
    expect((await state()).nodes[2]).toMatchObject({ up: true, url: cluster.nodes[2].url }),
  );
  expect((await cluster.send('DELETE', `/api/viewers/${lost.id}`)).status).toBe(404);
  expect((await cluster.send('DELETE', `/api/viewers/${id}`)).status).toBe(200);
  expect((await cluster.send('DELETE', `/api/viewers/${id}`)).status).toBe(404);
  await soon(async () => expect((await cluster.get('/api/videos/1')).viewers).toEqual([]));

  await cluster.send('PUT', '/api/rate', { rate: '1/s' });
  await soon(async () => expect((await state()).requests.arrived).toBeGreaterThan(10));
  expect(await (await cluster.send('GET', '/metrics')).text()).toMatch(
    /^vodlab_requests_total{outcome="lost"} 1$/m,
  );
  const result = await cluster.end();
  expect(result).toMatchObject({ engine: 'emulate', requests: { lost: 1, rejected: 0 } });
  await cluster.run.noChildLeft();
});

test('--out saves the result with its command, and takes away the page of an earlier one', async () => {
  const out = folderWith({ 'report.html': 'An earlier run.' });
  await (await liveCluster(`${QUIET} --out ${out}`)).end();
  expect(readdirSync(out)).toContain('results.csv');
  expect(readdirSync(out)).not.toContain('report.html');
  expect(await readSaved(out)).toMatchObject({
    kind: 'run',
    command: expect.stringMatching(/^vodlab cluster/),
  });
});

test('--out saves on SIGTERM, though nobody reads what is printed', async () => {
  const out = folderWith();
  const { run } = await liveCluster(`${QUIET} --out ${out}`);
  run.ended.child.stdout.destroy();
  process.kill(-run.pid, 'SIGTERM');
  expect((await run.ended).status).toBe(0);
  expect(await readSaved(out)).toMatchObject({ kind: 'run' });
});

test('a call that names nothing, or says more than its route takes, is refused', async () => {
  const cluster = await liveCluster(QUIET);
  const viewer = { node: '1', video: '1' };
  for (const [status, method, path, body] of [
    ...['abc', '', '7', '-1', '1.5'].map((id) => [404, 'DELETE', `viewers/${id}`]),
    ...['state/1', 'cluster/1', 'result/1', 'videos', 'videos/21'].map((path) => [404, 'GET', path]),
    [404, 'POST', 'viewers/1', viewer],
    [404, 'POST', 'viewers', { ...viewer, node: ['1'] }],
    [400, 'POST', 'viewers', { ...viewer, bufferd: true }],
    [404, 'PUT', 'rate/1', { rate: 1 }],
    [400, 'PUT', 'rate', {}],
    [400, 'PUT', 'rate', 1],
    [400, 'PUT', 'nodes/1', { up: false, for: '1min' }],
    [404, 'PUT', 'links/2', { up: false }],
  ]) {
    const answer = await cluster.send(method, `/api/${path}`, body);
    expect([method, path, answer.status]).toEqual([method, path, status]);
  }
  // One that has only just been added can be taken away.
  const { id } = await (await cluster.send('POST', '/api/viewers', viewer)).json();
  expect((await cluster.send('DELETE', `/api/viewers/${id}`)).status).toBe(200);
  await soon(async () => expect((await cluster.get('/api/videos/1')).viewers).toEqual([]));
  expect((await cluster.end()).requests.arrived).toBe(1);
});

test('nothing changes without the token, from another site, or on a bad call', async () => {
  const cluster = await liveCluster(QUIET);
  const { origin, port } = new URL(cluster.url);
  const add = async (url, headers = {}, body = '{"node":"1","video":"1"}') =>
    (await fetch(`${url}/api/viewers`, { method: 'POST', headers, body })).status;
  expect(await add(origin)).toBe(403);
  expect(await add(origin, { authorization: 'Bearer guess' })).toBe(403);
  expect(await add(cluster.url, { origin: 'http://example.test' })).toBe(403);
  expect(await add(cluster.url, {}, '{')).toBe(400);
  expect(await add(cluster.url, {}, '{"node":"__proto__","video":"1"}')).toBe(404);
  expect((await cluster.send('PUT', '/api/rate', { rate: 1e9 })).status).toBe(400);
  const [rebound] = await once(
    get(`${origin}/api/state`, { headers: { host: `example.test:${port}` } }),
    'response',
  );
  expect(rebound.resume().statusCode).toBe(403);
  expect((await fetch(cluster.nodes[0].url, { headers: { origin: 'http://example.test' } })).status).toBe(
    403,
  );
  expect((await cluster.end()).requests.arrived).toBe(0);
});

test.skipIf(!existsSync('/proc'))('a malformed or oversized frame closes that socket alone', async () => {
  const cluster = await liveCluster('--topology line:2 --rate 0.5 --speed 10');
  const { pid, port } = (await cluster.run.listening(5)).find(({ program }) => program === 'proxy');
  const [, token] = /VODLAB_TOKEN=(\w+)/.exec(readFileSync(`/proc/${pid}/environ`, 'utf8'));
  const wrongShape = Buffer.from('82a474797065a6706965636573a670696563657301', 'hex');
  for (const frame of [Buffer.from([0xc1, 0xff]), 'text', wrongShape, Buffer.alloc(33 << 20)]) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}`, { headers: { authorization: `Bearer ${token}` } });
    await once(socket, 'open');
    socket.on('error', () => {}).send(frame);
    await new Promise((closed) => socket.on('close', closed));
  }
  await soon(async () => expect((await cluster.get('/api/state')).viewers).toBeGreaterThan(1));
  expect((await cluster.end()).run.verifiedBytes).toBeGreaterThan(0);
});

test('a proxy that stops reading holds up no other, and catches up without a wrong byte', async () => {
  const cluster = await liveCluster(`${QUIET} --strategy unicast --scale full`);
  const player = Number(new URL(cluster.nodes[2].url).port);
  const { pid } = (await cluster.run.listening(7)).find(({ port }) => port === player);
  const position = async (node) =>
    (await cluster.get('/api/videos/1')).viewers.find((viewer) => viewer.node === node).position;
  const verified = async () => {
    const text = await (await cluster.send('GET', '/metrics')).text();
    return Number(/^vodlab_verified_bytes_total (\d+)/m.exec(text)[1]);
  };
  for (const node of ['1', '2', '2', '2', '2'])
    await cluster.send('POST', '/api/viewers', { node, video: '1' });
  await soon(async () => expect(await position(2)).toBeGreaterThan(10));
  process.kill(pid, 'SIGSTOP');
  try {
    // 4 × 50 s of video is 25 MB: more than the sockets and the sender's queue can take.
    const before = await verified();
    await soon(async () => expect((await verified()) - before).toBeGreaterThan(50 * 125_000));
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  const { bytes, run, requests } = await cluster.end();
  expect(requests.lost).toBe(0);
  expect(run.verifiedBytes).toBe(bytes.origin);
  expect(run.stalls).toBeGreaterThan(0);
});
