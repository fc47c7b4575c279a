// What a command leaves behind when its surroundings fail it.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { builtCommand, folderWith, runProgram, vodlab } from './support/command.ts';
import { descendantsOf, launch, stillRunning, TINY, waiting, writeStrategy } from './support/sweeps.ts';
import { underLimit } from './support/ulimit.ts';

test.each([
  [['stdout'], `simulate ${TINY} --json`],
  [['stdout', 'stderr'], `sweep ${TINY} --jobs 1 --json`],
])('with %j closed, %s saves its results and report', async (streams, line) => {
  const cwd = folderWith();
  const { child, ended } = launch(`${line} --out out`, { cwd });
  for (const stream of streams) child[stream].destroy();
  expect((await ended).status).toBe(0);
  expect(readdirSync(join(cwd, 'out'))).toEqual(expect.arrayContaining(['results.json', 'report.html']));
});

test('a full disk leaves the earlier files as a set, and the figures are still printed', async () => {
  const earlier = { 'results.json': '{}', 'results.csv': 'old' };
  const cwd = folderWith(earlier);
  // Each table fits in 6 kB, and the JSON does not.
  const { status, stdout, stderr } = await underLimit('-f 12', `simulate ${TINY} --duration 20min --out .`, {
    cwd,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('results.json could not be written')]);
  expect(stdout).toContain('Server streams');
  const files = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]);
  expect(Object.fromEntries(files)).toEqual(earlier);
});

test("results never replace a user's own links.csv", async () => {
  const cwd = folderWith({ 'links.csv': 'source,target\na,b\n' });
  const { status, stderr } = await vodlab('simulate --topology links.csv --out .', cwd);
  expect([status, stderr]).toEqual([2, expect.stringContaining('would replace links.csv')]);
});

test.each([
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])('%s lets a sweep tidy up, as Ctrl-C does', async (signal, status) => {
  const cwd = folderWith();
  const gate = writeStrategy(cwd, 'gated.js');
  gate.close();
  const { child, ended } = launch(`sweep ${TINY} --vary strategy=./gated.js --jobs 1 --out out`, { cwd });
  await expect.poll(() => gate.visits(), waiting).toBe(1);
  child.kill(signal);
  gate.open();
  expect((await ended).status).toBe(status);
  expect(existsSync(join(cwd, 'out/runs/lock'))).toBe(false);
});

test('Ctrl-C is heard inside a run of very many small events', async () => {
  const cwd = folderWith({ 'log.csv': `time,video\n${'0,film\n'.repeat(500)}` });
  // After the last request come billions of events, so a run that listened only at requests would never end.
  const line =
    'simulate --topology single --requests log.csv --strategy lru:segment=0.01s --set videos.length=100h --buffer 1min --warmup 0 --duration 100h --no-bound';
  const { child, ended } = launch(line, { cwd });
  await once(child.stderr, 'data');
  await new Promise((resolve) => setTimeout(resolve, 500));
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 130, stdout: '' });
});

test('a proxy whose plug-in loops does not outlive its coordinator', async () => {
  const cwd = folderWith();
  const gate = writeStrategy(cwd, 'gated.js');
  gate.close();
  const { child } = launch(`emulate ${TINY} --strategy ./gated.js`, { cwd });
  await expect.poll(() => gate.visits(), waiting).toBe(1);
  const pids = descendantsOf(child.pid);
  onTestFinished(() => {
    for (const pid of stillRunning(pids)) process.kill(pid, 'SIGKILL');
  });
  child.kill('SIGKILL');
  await expect.poll(() => stillRunning(pids), waiting).toEqual([]);
});

test('an emulation that runs out of file descriptors says so, with the cure', async () => {
  const line =
    'emulate --topology mesh:20 --processes 1 --rate 0.5 --warmup 5min --duration 10min --set videos.length=5min';
  const { status, stderr } = await underLimit('-n 200', line);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/node "\d+" has run out of file descriptors.*ulimit -n/),
  ]);
});

test('a misspelt flag does not repeat a password', async () => {
  const { stderr } = await runProgram(process.execPath, [
    builtCommand,
    'sweep',
    '--reddis=redis://:hush@127.0.0.1',
  ]);
  expect(stderr).toMatch(/unknown option/);
  expect(stderr).not.toContain('hush');
});
