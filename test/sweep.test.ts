import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { simulate, sweep } from '#vodlab/cli';
import { folderWith } from './support/command.ts';
import { descendantsOf, launch, stillRunning, TINY, tiny, waiting } from './support/sweeps.ts';

test('each run of a sweep is the single run of its values and seed', async () => {
  const vary = { 'strategy.chunk': ['5s', '10s'], strategy: ['range-multicast'], rate: '0.1:0.2:0.1' };
  const { points } = await sweep({ ...tiny, seed: 7 }, { vary, repeats: 2, jobs: 2 });
  const runs = points.flatMap((point) => point.runs);
  for (const chunk of ['5s', '10s']) {
    for (const [rate, seed] of [0.1, 0.2].flatMap((each) => [7, 8].map((first) => [each, first]))) {
      const alone = await simulate({
        ...tiny,
        seed,
        strategy: { name: 'range-multicast', chunk },
        requests: { rate },
      });
      expect({ ...runs.shift(), run: null }).toEqual({ ...alone, run: null });
    }
  }
  expect(runs).toEqual([]);
});

test('--json prints the document that --out saves, beside a CSV with a row a run', async () => {
  const cwd = folderWith();
  for (const name of ['=a.csv', 'b"b.csv']) writeFileSync(join(cwd, name), 'time,video\n0,film\n30,film\n');
  const flags =
    '--topology single --strategy unicast --set videos.length=100s --duration 200s --repeats 2 --jobs 1';
  const { status, stdout } = await launch(`sweep ${flags} --vary requests==a.csv,b"b.csv --json --out out`, {
    cwd,
  }).ended;
  expect(status).toBe(0);
  expect(readFileSync(join(cwd, 'out/results.json'), 'utf8')).toBe(stdout);
  // Two viewers of 100 s each, in 200 s.
  const point = { serverStreams: { mean: 1, low: 1, high: 1 }, byteHitRatio: { mean: 0 }, runs: [{}, {}] };
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    points: [{ values: { requests: '=a.csv' }, ...point }, point],
  });
  const rows = parse(readFileSync(join(cwd, 'out/results.csv')), { columns: true });
  expect(rows.map((row) => [row.requests, row.seed, row['serverStreams.mean']])).toEqual([
    ["'=a.csv", '1', '1'],
    ["'=a.csv", '2', '1'],
    ['b"b.csv', '1', '1'],
    ['b"b.csv', '2', '1'],
  ]);
});

test("the library's sweep leaves the same folder as --out", async () => {
  const out = folderWith();
  await sweep(tiny, { jobs: 1, out });
  expect(readdirSync(out).sort()).toEqual([
    'charts',
    'links.csv',
    'nodes.csv',
    'report.html',
    'results.csv',
    'results.json',
    'runs',
    'series.csv',
  ]);
});

test('without --json it prints the scenario, a table and a chart', async () => {
  const line = `sweep ${TINY} --vary rate=0.1,0.2 --vary strategy=unicast,range-multicast:chunk=10s --jobs 1`;
  const { status, stdout, stderr } = await launch(line).ended;
  expect(status).toBe(0);
  expect(stderr).toContain('topology: line:2');
  expect(stdout).toMatch(/^0\.2 +unicast +\d+\.\d\d /m);
  expect(stdout).toContain('● unicast   ▲ range-multicast:chunk=10s');
  expect(stdout).not.toContain('±');
});

test('points have bit rates, backbone and cost, and their differences', async () => {
  const log = join(folderWith({ 'log.csv': 'time,video,node\n0,film,1\n100,film,1\n' }), 'log.csv');
  const scenario = {
    topology: 'line:2',
    origin: '0',
    buffer: '100%',
    videos: { length: '100s', bitrate: '4Mbps' },
    requests: { log },
    prices: { server: 3, link: 1 },
    duration: '400s',
  };
  const { points } = await sweep(scenario, { vary: 'strategy=unicast,lru', jobs: 1 });
  // The film crosses the one link twice in 400 s, or once if it is cached.
  expect(points).toMatchObject([
    {
      serverBitrate: { mean: { mean: 2e6 }, peak: { mean: 4e6 } },
      backbone: { meanBitrate: { mean: 2e6 } },
      cost: { mean: 8 },
    },
    { cost: { mean: 4 }, difference: { serverBitrate: { mean: { mean: -1e6 } }, cost: { mean: -4 } } },
  ]);
});

test('a table too wide for 100 columns is printed in parts, with the backbone beside the server', async () => {
  const flags = '--vary strategy=unicast,baodm --set prices.server=3 --repeats 2 --jobs 1 --rate 0.2';
  const { stdout } = await launch(`sweep ${TINY} ${flags}`).ended;
  expect(stdout).toMatch(/^strategy +server Mbps +p95 +peak +backbone Mbps/m);
  expect(stdout).toMatch(/^strategy .* cost +cost vs unicast/m);
  for (const line of stdout.split('\n')) expect(line.length).toBeLessThanOrEqual(100);
});

test('options that a varied strategy keeps from the scenario are named under the table', async () => {
  const strategies = 'range-multicast,baodm:order=first-come,hybrid';
  const { stdout } = await launch(
    `sweep ${TINY} --strategy range-multicast:chunk=5s --vary strategy=${strategies} --jobs 1`,
  ).ended;
  expect(stdout.match(/.* ran with .*/g)).toEqual(['range-multicast ran with chunk=5s.']);
});

test.each([
  [{ vary: { buffer: ['10min', 50] } }, /--vary: .*"50" has no unit/],
  [{ vary: { origin: ['0', 'Atlantis'] } }, /--vary: .*Atlantis/],
  [{ vary: { rat: [1] } }, /--vary: there is no key "rat"/],
  [{ vary: ['rate=1', 'requests.rate=2'] }, /varied twice/],
  [{ vary: ['requests.alpha=0,1', 'requests.skew=0,1'] }, /set the same thing/],
  [{ vary: { seed: '1:1000:1' }, repeats: 101 }, /101,000 runs/],
  [{ repeats: 0 }, /--repeats/],
  [{ jobs: 1.5 }, /--jobs/],
  [{ engine: 'emulator' }, /"emulate"/],
  [{ repeat: 2 }, /"repeats"/],
])('%j is refused before anything is run or written', async (options, message) => {
  const out = join(folderWith(), 'out');
  await expect(sweep(tiny, { ...options, out })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(existsSync(out)).toBe(false);
});

test('Ctrl-C during an emulation ends the sweep with status 130, and leaves no process', async () => {
  const line = `sweep ${TINY} --strategy unicast --engine emulate --clock realtime --vary rate=0.1,0.2`;
  const { child, ended } = launch(line);
  // The pool's process, the origin and two proxies.
  await expect.poll(() => descendantsOf(child.pid).length, waiting).toBe(4);
  const pids = descendantsOf(child.pid);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 130, stdout: '' });
  expect(stillRunning(pids)).toEqual([]);
});
