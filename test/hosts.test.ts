import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { builtCommand, folderWith, runProgram, vodlab } from './support/command.ts';
import { isAlive } from './support/spied-run.ts';
import { findTool, root } from './support/tools.ts';

const SCENARIO = 'emulate --topology ring:4 --rate 0.05 --set videos.length=10min --warmup 10min --json';
const SHORT = `${SCENARIO} --duration 30min --set faults=[{"at":"20min","node":"2","for":"5min"}]`;
const PATIENCE = { timeout: 60_000, interval: 50 };

/** `prefix` is a program that runs the command somewhere else. */
function start(line, prefix = []) {
  const [program, ...args] = [...prefix, process.execPath, builtCommand, ...line.split(' ')];
  const run = runProgram(program, args);
  let said = '';
  run.child.stderr.on('data', (text) => {
    said += text;
  });
  onTestFinished(() => void run.child.kill('SIGKILL'));
  const says = (pattern) => vi.waitFor(() => pattern.exec(said)[0], PATIENCE);
  return Object.assign(run, { says, joinUrl: () => says(/ws:[^']+(?=')/) });
}

const figuresOf = ({ stdout }) => ({ ...JSON.parse(stdout), run: undefined });

test('a machine without the token cannot join', async () => {
  const url = await start(`${SHORT} --remote 1`).joinUrl();
  expect(url).toMatch(/^ws:\/\/127\.0\.0\.1:/);
  const refused = await vodlab(['node', '--join', `${url}0`]);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('refused the token') });
  expect((await vodlab(['node', '--join', url.split('?')[0]])).status).toBe(2);
});

test('a machine with another build of the same version cannot join', async () => {
  const copy = folderWith();
  for (const name of ['dist', 'topologies', 'package.json'])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  appendFileSync(join(copy, 'dist/proxy.js'), '// Another build.\n');
  const url = await start(`${SHORT} --remote 1`).joinUrl();
  const refused = await runProgram(process.execPath, [join(copy, 'dist/vodlab.js'), 'node', '--join', url]);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('Install the same on both') });
});

const ip = findTool('ip');
const [here, there] = ['a', 'b'].map((name) => `vodlab-${process.pid}-${name}`);
const canMakeHosts = ip !== undefined && spawnSync(ip, ['netns', 'add', here]).status === 0;

describe.skipIf(!canMakeHosts)('two network namespaces, joined as hosts', () => {
  const configure = (line) => execFileSync(ip, line.split(' '));
  const on = (host) => [ip, 'netns', 'exec', host];

  beforeAll(() => {
    configure(`netns add ${there}`);
    configure(`-n ${here} link add wire type veth peer name wire netns ${there}`);
    for (const [place, host] of [here, there].entries()) {
      configure(`-n ${host} address add 192.0.2.${place + 1}/24 dev wire`);
      for (const device of ['lo', 'wire']) configure(`-n ${host} link set ${device} up`);
    }
  });
  afterAll(() => {
    for (const host of [here, there]) spawnSync(ip, ['netns', 'delete', host]);
  });

  async function joined(line, listen) {
    const coordinator = start(`${line} --listen ${listen} --remote 2`, on(here));
    const url = await coordinator.joinUrl();
    return [coordinator, ...[here, there].map((host) => start(`node --join ${url}`, on(host)))];
  }

  test('give the lockstep result of one machine', async () => {
    const ended = await Promise.all(await joined(SHORT, '0.0.0.0'));
    expect(ended.map(({ status }) => status)).toEqual([0, 0, 0]);
    expect(figuresOf(ended[0])).toEqual(figuresOf(await vodlab(SHORT)));
  });

  test('a host that vanishes fails the run by name, and its nodes exit by themselves', async () => {
    const [coordinator, , far] = await joined(`${SCENARIO} --clock realtime --speed 100`, '192.0.2.1');
    const farPids = () =>
      String(configure(`netns pids ${there}`))
        .split('\n')
        .filter(Boolean)
        .map(Number);
    await coordinator.says(/Emulating.* [1-9]%/);
    const pids = await vi.waitFor(() => expect(farPids()).toHaveLength(3), PATIENCE).then(farPids);
    configure(`-n ${there} link set wire down`);
    expect(await coordinator).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/host .* at 192\.0\.2\.2/),
    });
    expect(await far).toMatchObject({ status: 1, stderr: expect.stringContaining('Lost the coordinator') });
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), PATIENCE);
  });
});
