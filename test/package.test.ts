// The packed package, in a folder that has its runtime dependencies and none of the development ones.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folderWith, runProgram, writeFiles } from './support/command.ts';
import { blocksOf, brokenLinksOf, followPage } from './support/markdown.ts';
import { root } from './support/tools.ts';

const folder = folderWith({ 'package.json': '{ "type": "module" }' });
const installed = join(folder, 'node_modules/vodlab');
const node = (...args) => runProgram(process.execPath, args, { cwd: folder });
const manifest = () => JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
const vodlab = (line) => node(join(installed, manifest().bin.vodlab), ...line.split(' '));

beforeAll(() => {
  execFileSync('npm', ['pack', '--silent', '--offline', '--pack-destination', folder], { cwd: root });
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1'], { cwd: folder });
  mkdirSync(join(folder, 'node_modules/.bin'));
  symlinkSync(join(installed, manifest().bin.vodlab), join(folder, 'node_modules/.bin/vodlab'));
  // Linking the dependencies stands in for downloading them.
  for (const name of Object.keys(manifest().dependencies)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), link);
  }
});

test('it holds no sources, and its command emulates', async () => {
  expect(existsSync(join(installed, 'packages'))).toBe(false);
  const { stdout, stderr } = await vodlab(
    'emulate --rate 0.02 --warmup 0 --duration 20min --processes 2 --json',
  );
  expect(stderr).not.toContain('error');
  const { nodes, run } = JSON.parse(stdout);
  expect(nodes).toHaveLength(18);
  expect(run.verifiedBytes).toBeGreaterThan(0);
});

test('it has its manual, whose links lead to files that it has too', () => {
  for (const page of ['README.md', ...readdirSync(join(installed, 'docs')).map((name) => `docs/${name}`)]) {
    if (page.endsWith('.md')) expect(brokenLinksOf(page, installed), page).toEqual([]);
  }
});

test.each([
  ['docs/guide-researcher.md', 'paper/charts/server-streams.pdf'],
  ['docs/guide-operator.md', 'growth/charts/server-bitrate.png'],
])('the commands of %s run as written, and draw %s', { timeout: 300_000 }, async (page, chart) => {
  await followPage(page, folder);
  expect(existsSync(join(folder, chart))).toBe(true);
});

test('the library simulates', async () => {
  const script = `import { simulate } from 'vodlab';
    const { seconds } = await simulate({ strategy: 'unicast', requests: { log: 'log.csv' }, videos: { length: '100s' } });
    console.log(seconds.origin);`;
  writeFiles(folder, { 'use.js': script, 'log.csv': 'time,video\n0,a\n10,a\n' });
  expect(await node('use.js')).toEqual({ status: 0, stdout: '200\n', stderr: '' });
});

test('its types pass a strict check, and catch mistakes', async () => {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], noEmit: true };
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['typed.ts'] }),
    'typed.ts': `import { defineStrategy, emulate, loadTopology, option, simulate } from 'vodlab';
      const result = await simulate({ buffer: '10min', requests: { rate: 0.1 }, nodes: { a: { weight: 2 } } });
      export const mean: number = result.serverStreams.mean;
      export const nodes: number = (await loadTopology('ibm')).graph.order;
      await emulate(result.scenario);
      // @ts-expect-error
      await simulate({ bufer: '10min' });
      // @ts-expect-error
      export const wrong: string = result.byteHitRatio;
      defineStrategy({
        name: 'mine',
        scope: 'proxy',
        options: { gap: option.duration('1min', 'A gap') },
        // @ts-expect-error
        create: ({ options }) => ({ arrive: () => options.gap.toUpperCase() }),
      });`,
  });
  const { status, stdout } = await node(join(root, 'node_modules/typescript/bin/tsc'));
  expect([status, stdout]).toEqual([0, '']);
});

test.each(['simulate', 'emulate'])("the tutorial's strategy runs on %s", async (engine) => {
  writeFiles(folder, {
    'prefix.ts': blocksOf('docs/plugins.md').find(({ title }) => title === 'prefix.ts').text,
    'three.csv': 'time,video\n0,a\n10,a\n500,a\n',
  });
  const scenario = '--topology single --requests three.csv --set videos.length=100s';
  const { stdout } = await vodlab(`${engine} ${scenario} --strategy ./prefix.ts:keep=30s --json`);
  // The first viewer takes all 100 s from the origin, and the others all but the first 30.
  expect(JSON.parse(stdout).seconds).toEqual({ origin: 240, delivered: 300 });
});
