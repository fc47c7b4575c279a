import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtCommand, folderWith, runProgram, vodlab } from './support/command.ts';

// One video of 100 s and two buffers of 20 s: one stream, and patches of 10 s and 15 s.
const workedExample = {
  'study/my.yaml': 'topology: line:2\nbuffer: 20s\nvideos: { length: 100s }\nrequests: { log: log.csv }\n',
  'study/log.csv': 'time,video,node\n0,a,0\n10,a,1\n25,a,0\n',
};

test('--json prints one document, whose scenario gives the same figures from another folder', async () => {
  const first = await vodlab('simulate study/my.yaml --json', folderWith(workedExample));
  const result = JSON.parse(first.stdout);
  expect(result).toMatchObject({ version: 1, engine: 'simulate', seconds: { origin: 125, delivered: 300 } });

  for (const saved of [JSON.stringify(result.scenario), first.stdout]) {
    const again = await vodlab('simulate s.json --json', folderWith({ 's.json': saved }));
    expect({ ...JSON.parse(again.stdout), run: null }).toEqual({ ...result, run: null });
  }
});

test('flags win over the file, and people get labelled figures', async () => {
  const { status, stdout } = await vodlab('simulate study/my.yaml --buffer 6s', folderWith(workedExample));
  expect(status).toBe(0);
  // The origin sends 210 s for 300 s played, in a run of 125 s.
  expect(stdout).toMatch(/^Server streams +1\.68 {2}mean/m);
  expect(stdout).toMatch(/^Hit ratio +30\.0% {2}by byte/m);
});

test.each([
  ['simulate misspelt.yaml', /^error: misspelt.yaml:2: there is no key "bufer". Did you mean "buffer"\?/],
  ['emulate --buffer 50', /^error: --buffer: "50" has no unit. Write it like 50min/],
  ['simulate --origin Boston', /^error: --origin: the origin "Boston" is not a node/],
  ['simulate --topology cut.gml', /cut.gml:3: .*cut off/],
  ['simulate --bufer 5min', /unknown option '--bufer'.*--buffer/],
])('vodlab %s gives one message and status 2', async (args, message) => {
  const folder = folderWith({
    'misspelt.yaml': 'seed: 1\nbufer: 5min',
    'cut.gml': 'graph [\n node [ id 0 ]\n node [ id',
  });
  const { status, stdout, stderr } = await vodlab(args, folder);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.trimEnd().split('\n')).toHaveLength(1);
});

test('init writes a scenario, and never over a file', async () => {
  const folder = folderWith({ 'mine.yaml': 'seed: 7\n' });
  expect((await vodlab('init new.yaml', folder)).status).toBe(0);
  expect(readFileSync(join(folder, 'new.yaml'), 'utf8')).toMatch(/^# Each proxy's buffer.*\nbuffer: 50min$/m);
  expect((await vodlab('init mine.yaml', folder)).status).toBe(2);
  expect(readFileSync(join(folder, 'mine.yaml'), 'utf8')).toBe('seed: 7\n');
});

test('strategies lists each with its scope, source and options', async () => {
  const listed = JSON.parse((await vodlab('strategies --json')).stdout);
  expect(listed.find(({ name }) => name === 'range-multicast')).toMatchObject({
    scope: 'overlay',
    source: expect.stringContaining('Hua'),
    options: { chunk: { default: '10min' } },
  });
});

test('Ctrl-C ends a long run with status 130 and no figures', async () => {
  const folder = folderWith({ 'one.gml': 'graph [ node [ id 0 ] ]' });
  const run = vodlab('simulate --topology one.gml --duration 9000d --json', folder);
  // The account of the topology comes just before the run starts.
  await once(run.child.stderr, 'data');
  run.child.kill('SIGINT');
  expect(await run).toMatchObject({ status: 130, stdout: '' });
});

test.each([
  ['simulate --set strategy=baodm --strategy unicast', '--strategy gives way to --set strategy'],
  [
    'sweep --jobs 1 --set requests.rate=0.2 --vary rate=0.1',
    '--set requests.rate gives way to --vary requests.rate',
  ],
])('%s warns of the flag that is not obeyed', async (line, warning) => {
  const { stderr } = await vodlab(`${line} --topology single --warmup 0 --duration 1min`);
  expect(stderr).toContain(warning);
});

test('an older Node gets one message', async () => {
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"18.19.0"})';
  const { status, stderr } = await runProgram(process.execPath, [
    '--import',
    pretend,
    builtCommand,
    'simulate',
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^vodlab needs Node 20 or newer, and this is Node 18\.19\.0\. .*\n$/);
});

test.each(['emulate', 'cluster', 'sweep --engine emulate'])(
  '%s refuses a strategy that reads the future',
  async (command) => {
    const { status, stderr } = await vodlab(`${command} --topology single --strategy belady`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/--strategy: .*belady reads the future/)]);
  },
);
