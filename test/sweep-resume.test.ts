import { appendFileSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sweep } from '#vodlab/cli';
import { checkRunFolder, readSaved } from '#vodlab/sweep';
import { folderWith } from './support/command.ts';
import {
  descendantsOf,
  figuresOf,
  launch,
  stillRunning,
  TINY,
  tiny,
  waiting,
  writeStrategy,
} from './support/sweeps.ts';

const savedRuns = (out) => readdirSync(join(out, 'runs')).filter((name) => /^[0-9a-f-]+\.json$/.test(name));
const contentsOf = (out) =>
  [...savedRuns(out), 'sweep.json', '../results.json'].map((name) =>
    readFileSync(join(out, 'runs', name), 'utf8'),
  );

test('after kill -9 no process is left, and the same sweep does only what is missing', async () => {
  const cwd = folderWith();
  const out = join(cwd, 'out');
  const gate = writeStrategy(cwd, 'gated.js');
  gate.close();
  const options = { vary: `strategy=unicast,baodm,${join(cwd, 'gated.js')}`, repeats: 2 };
  const first = launch(`sweep ${TINY} --vary ${options.vary} --repeats 2 --jobs 1 --out out`, { cwd });
  await expect.poll(() => gate.visits(), waiting).toBe(1);
  const pids = descendantsOf(first.child.pid);
  first.child.kill('SIGKILL');
  await first.ended;
  await expect.poll(() => stillRunning(pids), waiting).toEqual([]);
  await expect(readSaved(out)).rejects.toThrow(/stopped before its end.*vodlab sweep --topology/);
  const [kept, damaged] = savedRuns(out).map((name) => join(out, 'runs', name));
  expect(savedRuns(out)).toHaveLength(2);
  const before = readFileSync(kept, 'utf8');
  writeFileSync(damaged, '{"version":');

  gate.open();
  const resumed = await sweep(tiny, { ...options, jobs: 1, out });
  // A run's file holds its wall time, which a second run would not match.
  expect(readFileSync(kept, 'utf8')).toBe(before);
  expect(figuresOf(resumed)).toEqual(figuresOf(await sweep(tiny, { ...options, jobs: 2 })));
});

test('a folder is refused, untouched, to a sweep of another scenario', async () => {
  const folder = folderWith();
  const [out, log] = [join(folder, 'out'), join(folder, 'log.csv')];
  writeFileSync(log, 'time,video\n0,film\n');
  const scenario = { ...tiny, requests: { log } };
  const options = { vary: 'strategy=unicast,baodm', jobs: 1, out };
  const first = await sweep(scenario, options);
  const contents = contentsOf(out);

  const refused = (promise, message) =>
    expect(promise).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  await refused(sweep({ ...scenario, buffer: '21s' }, options), /another sweep/);
  for (const change of [
    { bound: false },
    { engine: 'emulate' },
    { vary: 'requests.load=1,2' },
    { find: 'buffer', target: 1 },
  ])
    await refused(sweep(scenario, { ...options, ...change }), /another sweep/);
  await refused(checkRunFolder(out), /holds a sweep/);
  appendFileSync(log, '5,film\n');
  await refused(sweep(scenario, options), /input file has changed/);
  expect(contentsOf(out)).toEqual(contents);

  // The same content is the same sweep, wherever it lies.
  writeFileSync(log, 'time,video\n0,film\n');
  const moved = join(folderWith(), 'log.csv');
  renameSync(log, moved);
  const again = await sweep({ ...tiny, requests: { log: moved } }, { ...options, jobs: 2 });
  expect(JSON.stringify(again).replaceAll(moved, log)).toBe(JSON.stringify(first));

  rmSync(join(out, 'runs'), { recursive: true });
  await refused(sweep(tiny, options), /other results/);
});

test('runs that throw or die are named, the rest are kept, and a mended strategy completes the sweep', async () => {
  const cwd = folderWith();
  writeStrategy(cwd, 'throws.js', 'console.log("noise"); throw new Error("oops");');
  writeStrategy(cwd, 'dies.js', 'process.kill(process.pid, "SIGKILL");');
  const line = `sweep ${TINY} --vary strategy=./throws.js,./dies.js,unicast --jobs 1 --json --out out`;
  const broken = await launch(line, { cwd }).ended;
  expect(broken.status).toBe(1);
  expect(broken.stderr).toMatch(/strategy=\.\/throws\.js seed=1: .*throws\.js:\d+.*oops/);
  expect(broken.stderr).toMatch(/strategy=\.\/dies\.js seed=1: Its process died/);
  const { points, failures } = JSON.parse(broken.stdout);
  expect(failures).toHaveLength(2);
  expect(points.map(({ values }) => values.strategy)).toEqual(['unicast']);

  for (const name of ['throws.js', 'dies.js']) writeStrategy(cwd, name, '');
  const mended = await launch(line, { cwd }).ended;
  expect(mended.status).toBe(0);
  expect(JSON.parse(mended.stdout).points[2].runs).toEqual(points[0].runs);
});
