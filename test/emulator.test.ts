import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { vodlab } from './support/command.ts';
import { spiedRun } from './support/spied-run.ts';

const ENDLESS = 'emulate --topology line:2 --rate 0.1 --warmup 2h --clock realtime';
const SHORT =
  'emulate --topology line:2 --rate 0.05 --set videos.length=5min --warmup 5min --duration 20min --json';

describe('no child outlives the coordinator', () => {
  test('Ctrl-C', async () => {
    const run = spiedRun(ENDLESS);
    await run.listening(3);
    process.kill(-run.pid, 'SIGINT');
    expect((await run.ended).status).toBe(130);
    await run.noChildLeft();
  });

  test('kill -9', async () => {
    const run = spiedRun(ENDLESS);
    await run.listening(3);
    process.kill(run.pid, 'SIGKILL');
    await run.noChildLeft();
  });

  test.each([ENDLESS, 'emulate --topology line:2 --rate 0.1 --warmup 2h --duration 1000h'])(
    'a proxy that dies fails the run by name: %s',
    async (line) => {
      const run = spiedRun(line);
      const { pid } = (await run.listening(3)).find(({ program }) => program === 'proxy');
      process.kill(pid, 'SIGKILL');
      expect(await run.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/node "[01]" died/) });
      await run.noChildLeft();
    },
  );
});

test('two runs at once do not collide, and give the same result', async () => {
  const [first, second] = (await Promise.all([vodlab(SHORT), vodlab(SHORT)])).map(({ stdout }) =>
    JSON.parse(stdout),
  );
  expect(new Set([...first.run.pids, ...second.run.pids]).size).toBe(6);
  expect(first.run.verifiedBytes).toBeGreaterThan(0);
  expect({ ...first, run: null }).toEqual({ ...second, run: null });
});

test('every socket is on loopback, and refuses a caller without the token', async () => {
  const children = await spiedRun(ENDLESS).listening(3);
  expect(children.map(({ address }) => address)).toEqual(Array(3).fill('127.0.0.1'));
  for (const url of [children[0].coordinator, ...children.map(({ port }) => `ws://127.0.0.1:${port}`)]) {
    for (const headers of [{}, { authorization: 'Bearer guess' }]) {
      const [error] = await once(new WebSocket(url, { headers }), 'error');
      expect(error.message).toContain('401');
    }
  }
});

describe('spoilt bytes stop the run, and the message names the node', () => {
  const replay = async (tamper, step) => {
    const files = { 'log.csv': 'time,video,node\n0,film,1\n' };
    const line = `emulate --topology line:2 --origin 0 --requests log.csv --set videos.length=100s --step ${step}`;
    const run = spiedRun(line, { files, tamper });
    const { status, stderr } = await run.ended;
    await run.noChildLeft();
    expect(status).toBe(1);
    return stderr;
  };

  test('a flipped byte', async () => {
    expect(await replay('flip', '5min')).toMatch(/node "1".*corrupt byte at offset 3 of video "film"/);
  });

  test('a dropped piece', async () => {
    expect(await replay('drop', '5min')).toMatch(
      /node "1".*bytes 0 to \d+ of video "film" never came from the origin/,
    );
  });
});

describe('the real-time clock', () => {
  test('gives the lockstep counts, and start-up delay includes the latency of the links', async () => {
    const files = {
      'slow.gml': 'graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 latency "800ms" ] ]',
    };
    files['log.csv'] = 'time,video,node\n0,film,1\n1,film,1\n';
    const line = 'emulate --topology slow.gml --origin 0 --requests log.csv --set videos.length=4s --json';
    const result = JSON.parse((await spiedRun(`${line} --clock realtime --speed 2`, { files }).ended).stdout);
    expect(result.seconds.delivered).toBe(8);
    expect(result.seconds.origin).toBeLessThan(8);
    expect(result.run.startupSeconds.mean).toBeGreaterThan(0.35);
    expect(result.run.wallSeconds).toBeGreaterThan(2.5);
  });

  test('says so when the machine cannot keep up', async () => {
    const { stdout } = await vodlab(
      'emulate --topology line:2 --rate 0.02 --warmup 2h --clock realtime --speed 1e7 --json',
    );
    expect(JSON.parse(stdout).run.fellBehind).toBe(true);
  });
});
