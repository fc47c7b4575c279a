// Scenario files as people save them, and as they should not.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#vodlab/core';
import { readYaml } from '#vodlab/input';
import { folderWith } from '../../../test/support/command.ts';
import { checkScenario, draftOf, prepareScenario, readDraft, scenarioYaml, withSetting } from './index.ts';

const draftIn = (content, others = {}) => readDraft(join(folderWith({ s: content, ...others }), 's'));
const read = async (content) => checkScenario(await draftIn(content));

const CLEAN = 'origin: Zürich\nbuffer: 1.5h\nrequests:\n  rate: 0.5/s\n  alpha: 0.729\n';

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['Latin-1', Buffer.from(CLEAN, 'latin1')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['gzip', gzipSync(CLEAN)],
  ['decimal commas', CLEAN.replaceAll('.', ',')],
  ['document marks', `%YAML 1.2\n---\n${CLEAN}...\n`],
  ['no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
  [
    'JSON with comments',
    '// Ours\n{ /* "a": 1,\n */ "$schema": "https://x/*", "origin": "Zürich", // "origin": 2\n"buffer": "1.5h",\n"requests": { "rate": "0.5/s", "alpha": 0.729// Zipf\n}, }',
  ],
  ['quoted numbers', CLEAN.replace('0.729', '"0.729"')],
  [
    'JSON with tabs and a $schema',
    JSON.stringify({ $schema: 'x', ...Object(readYaml(CLEAN).value) }, null, '\t'),
  ],
])('%s changes nothing', async (_, content) => {
  expect(await read(content)).toMatchObject({
    origin: 'Zürich',
    buffer: '1.5h',
    requests: { rate: '0.5/s', alpha: 0.729 },
  });
});

test('a built-in topology may be in capitals, unless a file has that name', async () => {
  expect((await read('topology: IBM')).topology).toBe('ibm');
  expect((await checkScenario(await draftIn('topology: IBM', { IBM: 'a b' }))).topology).toMatch(/\/IBM$/);
});

test('a comma that could part thousands is not guessed at', async () => {
  await expect(read('buffer: 1,500MB')).rejects.toThrow(/s:1: .*ambiguous. Write 1500 or 1.500/);
});

test.each(['007', '1.10', 'NO', 'true', '1e3'])('the label %s stays as it is spelt', async (label) => {
  const { origin, nodes } = await read(`origin: ${label}\nnodes:\n  ${label}: { weight: 2 }`);
  expect([origin, ...Object.keys(nodes)]).toEqual([label, label]);
});

test('an empty file runs, with a warning', async () => {
  const warningsOf = async (content) => (await prepareScenario(await draftIn(content))).warnings;
  expect(await warningsOf('')).toEqual([expect.stringContaining('sets no key')]);
  expect(await warningsOf('seed: 2')).toEqual([]);
});

test('anchors and merges work', async () => {
  const { nodes } = await read(
    'nodes:\n  a: &big { buffer: 2h, weight: 2 }\n  b: *big\n  c: { <<: *big, weight: 5 }',
  );
  expect(nodes).toMatchObject({ b: { buffer: '2h', weight: 2 }, c: { buffer: '2h', weight: 5 } });
});

const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);

test.each([
  ['aliases that multiply', ['a0: &a0 x', ...levels].join('\n'), /s:\d+: its aliases expand/],
  ['an alias inside its own anchor', 'videos: &v { count: *v }', /s:1: it nests more than 64/],
  ['a million brackets', '['.repeat(999_000), /s:1: it nests more than 64/],
  ['deep lists', `seed:\n${'- '.repeat(5000)}1`, /s:2: it nests more than 64/],
  ['over 1 MB', `# ${'x'.repeat(1_100_000)}`, /limit of 1MB/],
  ['two documents', 'seed: 1\n---\nseed: 2', /s:2: a second document/],
  ['a key called __proto__', 'videos:\n  __proto__: { count: 3 }', /s:2: there is no key "videos.__proto__"/],
  ['a key called constructor', '{ "constructor": 1 }', /there is no key "constructor"/],
  ['an option called __proto__', 'strategy: { name: baodm, __proto__: 1 }', /no option "__proto__"/],
  ['an escape code', '"\\e[31m": 1', /there is no key "\\u001b\[31m"/],
])('%s: refused', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a node called __proto__ is a node like any other', async () => {
  const gml = 'graph [ node [ id 0 label "a" ] node [ id 1 label "__proto__" ] edge [ source 0 target 1 ] ]';
  const draft = await draftIn('topology: g.gml\nbuffer: 1MB\nnodes: { __proto__: { buffer: 2MB } }', {
    'g.gml': gml,
  });
  const { setup, scenario } = await prepareScenario(withSetting(draft, 'nodes.__proto__.weight', '3'));
  expect(setup.buffers).toEqual([1e6, 2e6]);
  expect([...setup.demand.nodeShares]).toEqual([0.25, 0.75]);
  expect(scenarioYaml(scenario)).toContain('nodes: { __proto__: { buffer: 2MB, weight: 3 } }');
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('a file that is cut or damaged anywhere gives a scenario or a message', async () => {
  const whole = `${CLEAN}strategy: { name: baodm, order: "first-come" }\nnodes: { a: &x { weight: 1 }, b: *x }
faults:\n  - { at: 1h, link: [a, b] }\nvideos: { traces: [a.dat, { file: b.dat, fps: 25 }] }\n`;
  const damage = fc.string({ unit: fc.constantFrom(...'[]{}:,-?&*!|>"\'#%~\n\t 0a'), maxLength: 3 });
  const property = fc.asyncProperty(fc.nat(whole.length), fc.nat(300), damage, async (at, cut, text) => {
    const damaged = whole.slice(0, at) + text + whole.slice(at + Math.floor(cut ** 3 / 90_000));
    const attempt = async () => checkScenario(draftOf(readYaml(damaged).value ?? {}));
    await attempt().catch((error) => expect(error).toBeInstanceOf(InputError));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
