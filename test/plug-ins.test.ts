// The plug-ins here lie in folders where vodlab is not installed.
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defineStrategy } from '#vodlab/core';
import { simulate, testStrategy } from '#vodlab/run';
import { folderWith, vodlab } from './support/command.ts';
import { blocksOf } from './support/markdown.ts';

const tutorial = blocksOf('docs/plugins.md').find(({ title }) => title === 'prefix.ts').text;

/** The body of `arrive` is on line 5. */
const arriving = (body) => `import { defineStrategy, type Viewer } from 'vodlab';
interface OnlyAType { so: 'that lines shift when it is stripped' }

export default defineStrategy({ name: 'mine', scope: 'proxy', create: ({ view, act }) => ({ arrive(viewer: Viewer) {
  ${body}
} }) });`;

const folder = folderWith({
  'my.yaml': 'topology: single\nbuffer: 50s\nvideos: { length: 100s }\nrequests: { log: log.csv }\n',
  'log.csv': 'time,video\n0,a\n10,a\n',
  'throws.ts': arriving("throw new TypeError('boom');"),
  'endless.ts': arriving("console.log('in'); for (;;);"),
  'greedy.ts': arriving('act.pin(viewer.stream);'),
  'a folder (1)/talks.ts': `import { fail } from './helper.js';\n${arriving("console.log('hello'); fail();")}`,
  'a folder (1)/helper.js': "\nexport function fail() { throw new Error('deep'); }",
  'hasty.ts': tutorial.replace(/.*position > 0.*\n/, ''),
});

describe.each(['simulate', 'emulate'])('on %s', (engine) => {
  test.each([
    ['throws.ts', /throws\.ts:5: the strategy threw TypeError: boom/],
    ['greedy.ts', /greedy\.ts:5: The law of capacity was broken under mine at node "\w+", 0 s/],
  ])('%s fails with its file and line', async (file, message) => {
    const { status, stderr } = await vodlab(`${engine} my.yaml --strategy ./${file}`, folder);
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test('a failure in a neighbouring file is placed there, and logging stays off standard output', async () => {
  const { stdout, stderr } = await vodlab(
    ['simulate', 'my.yaml', '--json', '--strategy', 'a folder (1)/talks.ts'],
    folder,
  );
  expect(stdout).toBe('');
  expect(stderr).toMatch(/hello\nerror: .*helper\.js:2: the strategy threw Error: deep/);
});

test('in a sweep it fails only its own runs', async () => {
  const { status, stdout, stderr } = await vodlab(
    'sweep my.yaml --vary strategy=./throws.ts,unicast --jobs 1 --json',
    folder,
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/throws\.ts:5/);
  const { runs } = JSON.parse(stdout).points.find(({ values }) => values.strategy === 'unicast');
  expect(runs[0].seconds.origin).toBe(200);
});

test('Ctrl-C stops one that never returns', async () => {
  const run = vodlab('simulate --strategy ./endless.ts', folder);
  await once(run.child.stderr, 'data');
  run.child.kill('SIGINT');
  await run;
  expect(run.child.signalCode).toBe('SIGINT');
});

function simulateFile(name, text, others = {}) {
  const strategy = join(folderWith({ [name]: text, ...others }), name);
  return simulate({ strategy, topology: 'single', requests: { log: join(folder, 'log.csv') } });
}

const counting =
  "{ name: 'n', scope: 'overlay', create: ({ act }) => ({ arrive: () => act.count('seen', ++seen) }) }";
const asModule = `import { defineStrategy } from 'vodlab'; let seen = 0; export default defineStrategy(${counting});`;

test.each([
  ['a.js', asModule, {}],
  ['a.js', asModule, { 'package.json': '{ "type": "module" }' }],
  ['a.ts', asModule, { 'package.json': '{ "type": "module" }' }],
  ['a.mjs', asModule, {}],
  ['a.mts', asModule.replace('default', 'const mine ='), {}],
  ['a.cjs', `let seen = 0; module.exports = require('vodlab').defineStrategy(${counting});`, {}],
])('%s loads, afresh for each run (%#)', async (name, text, others) => {
  const first = await simulateFile(name, text, others);
  expect(first.strategy).toEqual({ seen: 1 + 2 });
  expect((await simulate(first.scenario)).strategy).toEqual({ seen: 1 + 2 });
});

test.each([
  ['\nexport default {{', /a\.ts:2: the strategy does not load/],
  ["import x from 'not-installed'; x();", /does not load: Cannot find module 'not-installed'/],
  ['export const one = 1;', /a\.ts: the file exports no strategy/],
  ["export default { name: 'n', scope: 'global', create() {} };", /scope is not known/],
  [
    "export default { name: 'n', scope: 'proxy', options: { gap: 5 }, create() {} };",
    /"gap" is not an option/,
  ],
  ["export default { name: 'n', scope: 'proxy', create() {} };", /create does not return its handlers/],
  [
    "export default { name: 'n', scope: 'proxy', create: () => ({ arive() {} }) };",
    /no event "arive". Did you mean "arrive"/,
  ],
  ["export default { name: 'n', scope: 'proxy', create: () => ({ async arrive() {} }) };", /arrive is async/],
  [arriving("throw 'a word';"), /a\.ts: the strategy threw a word/],
])('%j is refused', async (text, message) => {
  await expect(simulateFile('a.ts', text)).rejects.toThrow(message);
});

describe('the test kit', () => {
  const failureOf = (strategy) => testStrategy(strategy).catch((error) => error);

  test('shrinks a read ahead of a filling pin to the two requests that it takes', async () => {
    const { cause, counterexample, message } = await failureOf(join(folder, 'hasty.ts'));
    expect(cause.breach.law).toBe('causality');
    expect(counterexample.requests.length).toBeLessThanOrEqual(2);
    expect(counterexample.requests.filter(({ skip }) => skip)).toHaveLength(1);
    expect(message).toMatch(/skips from/);
    await expect(counterexample.replay()).rejects.toThrow(/law of causality/);
  });

  test('keeps just the requests that a failure needs', async () => {
    const create = () => {
      let playing = 0;
      const arrive = () => {
        if (++playing === 4) throw new Error('a crowd');
      };
      return { arrive, leave: () => playing-- };
    };
    const { counterexample } = await failureOf(defineStrategy({ name: 'shy', scope: 'overlay', create }));
    expect(counterexample.requests).toHaveLength(4);
  });

  test('notices state that outlives a run', async () => {
    let calls = 0;
    const create = ({ act }) => ({ arrive: () => act.count('calls', calls++) });
    const { cause } = await failureOf(defineStrategy({ name: 'leaky', scope: 'proxy', create }));
    expect(cause.breach.law).toBe('determinism');
  });
});
