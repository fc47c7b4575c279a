import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Queue, QueueEvents, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sweep } from '#vodlab/cli';
import { thisBuild } from '#vodlab/input';
import { folderWith } from './support/command.ts';
import { figuresOf, launch, TINY, tiny, waiting, writeStrategy } from './support/sweeps.ts';
import { findTool } from './support/tools.ts';
import { underLimit } from './support/ulimit.ts';

const redisServer = findTool('redis-server');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts again from its last snapshot, given the same port and folder. */
async function startRedis(port, cwd = folderWith()) {
  port ??= await freePort();
  const flags = ['--port', port, '--bind', '127.0.0.1', '--save', '', '--requirepass', 'hush'];
  const server = spawn(redisServer, flags, { cwd });
  onTestFinished(() => {
    server.kill('SIGKILL');
  });
  let log = '';
  server.stdout.on('data', (text) => {
    log += text;
  });
  await expect.poll(() => log, waiting).toContain('Ready to accept');
  return { url: `redis://:hush@127.0.0.1:${port}`, port, cwd, server };
}

/** In an empty folder, which is also its place for temporary files. */
function startWorker(url) {
  const cwd = folderWith();
  return { cwd, ...launch(`worker --redis ${url} --jobs 1`, { cwd, env: { ...process.env, TMPDIR: cwd } }) };
}

test('without Redis, a sweep says so and leaves its folder free', async () => {
  const out = folderWith();
  const port = await freePort();
  await expect(sweep(tiny, { redis: `redis://:hush@127.0.0.1:${port}`, out })).rejects.toThrow(
    `Cannot reach Redis at redis://127.0.0.1:${port} (ECONNREFUSED)`,
  );
  expect(readdirSync(out)).toEqual([]);
});

describe.skipIf(!redisServer)('with Redis', () => {
  test('two workers, one of them killed in a run, give the results of a local sweep', async () => {
    const { url } = await startRedis();
    const cwd = folderWith({
      'mine.ts': "export { default } from './lib/gated.js';",
      'lib/gated.js': '',
      'log.csv': 'time,video\n0,film\n10,film\n15,other\n',
    });
    const gate = writeStrategy(cwd, 'lib/gated.js');
    const [log, vary] = [join(cwd, 'log.csv'), `strategy=${join(cwd, 'mine.ts')},baodm`];
    const line = `sweep ${TINY} --requests ${log} --vary ${vary} --warmup 0 --repeats 2 --json`;

    gate.close();
    const remote = launch(`${line} --redis ${url} --out out`, { cwd });
    const doomed = startWorker(url);
    await expect.poll(() => gate.visits(), waiting).toBe(1);
    doomed.child.kill('SIGKILL');
    gate.open();
    const survivor = startWorker(url);
    const { status, stdout, stderr } = await remote.ended;
    expect(status, stderr).toBe(0);
    const local = await sweep({ ...tiny, warmup: 0, requests: { log } }, { vary, repeats: 2, jobs: 1 });
    expect(figuresOf(JSON.parse(stdout))).toEqual(figuresOf(local));
    expect(readFileSync(join(cwd, 'out/runs/sweep.json'), 'utf8') + stderr).not.toContain('hush');

    const copies = () =>
      readdirSync(survivor.cwd, { recursive: true }).filter((name) => name.startsWith('vodlab-worker'));
    expect(copies().some((name) => name.endsWith('lib/gated.js'))).toBe(true);
    survivor.child.kill('SIGINT');
    expect((await survivor.ended).status).toBe(130);
    expect(copies()).toEqual([]);
  });

  test('runs and files that Redis loses, by returning from a snapshot, are sent again', async () => {
    const { url, port, cwd, server } = await startRedis();
    const client = new Redis(url).on('error', () => {});
    onTestFinished(() => client.disconnect());
    const log = join(folderWith({ 'log.csv': 'time,video\n0,film\n' }), 'log.csv');
    const remote = launch(`sweep ${TINY} --requests ${log} --warmup 0 --repeats 2 --json --redis ${url}`);
    await expect.poll(() => client.llen('bull:vodlab:wait'), waiting).toBe(2);
    // The snapshot of a moment when the sweep had begun, and had sent nothing yet.
    await client.del(await client.keys('bull:*'), await client.keys('vodlab:file:*'));
    await client.save();
    server.kill('SIGKILL');
    await once(server, 'exit');
    await startRedis(port, cwd);
    startWorker(url);
    const { status, stdout, stderr } = await remote.ended;
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout).points[0].runs.map(({ seconds }) => seconds.origin)).toEqual([120, 120]);
  });

  test('a worker whose disk is full leaves, another does its run, and ?password= is shown nowhere', async () => {
    const { port } = await startRedis();
    const url = `redis://127.0.0.1:${port}?password=hush`;
    const cwd = folderWith({ 'log.csv': 'time,video\n0,film\n' });
    const remote = launch(`sweep ${TINY} --requests log.csv --redis ${url} --out out`, { cwd });
    const full = await underLimit('-f 0', `worker --redis ${url} --jobs 1`);
    expect(full).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot keep files') });
    const sound = startWorker(url);
    const { status, stderr } = await remote.ended;
    expect(status, stderr).toBe(0);
    expect(readFileSync(join(cwd, 'out/report.html'), 'utf8') + stderr + full.stderr).not.toContain('hush');
    sound.child.kill('SIGTERM');
    expect((await sound.ended).status).toBe(0);
  });

  test('a worker with no temporary folder says so, and ends', async () => {
    const { url } = await startRedis();
    const { ended } = launch(`worker --redis ${url}`, {
      env: { ...process.env, TMPDIR: join(folderWith(), 'none') },
    });
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('set TMPDIR') });
  });

  test('a run that loses every worker is told from a refusal by its count of stalls, not by its words', async () => {
    const { url } = await startRedis();
    const connection = new Redis(url, { maxRetriesPerRequest: null });
    const fail = async ({ id, data }) => {
      if (data.scenario.seed === 2) await connection.hset(`bull:vodlab:${id}`, 'stc', 4);
      throw new Error(data.scenario.seed === 2 ? 'Gone.' : 'It is not installed.');
    };
    const worker = new Worker('vodlab', fail, { connection });
    onTestFinished(() => worker.close().then(() => connection.disconnect()));
    await expect(sweep(tiny, { redis: url })).rejects.toThrow(/^It is not installed\.$/);
    await expect(sweep({ ...tiny, seed: 2 }, { redis: url })).rejects.toThrow(
      /Every worker that took it died/,
    );
  });

  test("a worker refuses another version's job, and files that are not in its own folder", async () => {
    const { url } = await startRedis();
    startWorker(url);
    const connection = new Redis(url, { maxRetriesPerRequest: null });
    const [queue, events] = [new Queue('vodlab', { connection }), new QueueEvents('vodlab', { connection })];
    onTestFinished(async () => {
      await Promise.all([queue.close(), events.close()]);
      connection.disconnect();
    });
    await connection.set('vodlab:sweep:test', '');
    const scenario = (log) => ({
      topology: 'single',
      strategy: { name: 'unicast' },
      videos: {},
      requests: { log },
    });
    const submit = async (order) =>
      (await queue.add('run', { build: thisBuild(), sweep: 'test', files: [], ...order })).waitUntilFinished(
        events,
      );

    await expect(submit({ build: '0.0.1+0' })).rejects.toThrow(/refuses a run from version 0\.0\.1/);
    await expect(submit({ scenario: scenario('./log.csv') })).rejects.toThrow(/did not come with it/);
    const files = [{ name: '../log.csv', hash: '0'.repeat(64) }];
    await expect(submit({ scenario: scenario('./../log.csv'), files })).rejects.toThrow(
      /outside the worker's folder/,
    );
  });
});
