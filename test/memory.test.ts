import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { builtCommand, folderWith, runProgram } from './support/command.ts';
import { root } from './support/tools.ts';

test('a simulation that outgrows the heap ends with a cure, not a crash', async () => {
  const args = ['--max-old-space-size=300', builtCommand, 'simulate', '--rate', '300', '--no-bound'];
  const { status, stderr } = await runProgram(process.execPath, args);
  expect(stderr).toContain('NODE_OPTIONS=--max-old-space-size=1000');
  expect(status).toBe(1);
});

const withHeapOf = (megabytes, line) =>
  runProgram(process.execPath, [`--max-old-space-size=${megabytes}`, builtCommand, ...line.split(' ')], {
    cwd: folderWith({
      'hoard.js': `const hoard = [];
        export default { name: 'hoard', scope: 'proxy', create: () => ({ arrive() { for (;;) hoard.push(Array.from({ length: 99 }, Math.random)); } }) };`,
    }),
  });

test.each([
  ['a huge catalogue', 'simulate --set videos.count=1000000 --duration 1min'],
  ["belady's future", 'simulate --strategy belady --rate 100 --duration 200h --warmup 0 --no-bound'],
  ['one run of a sweep', 'sweep --topology single --warmup 1min --vary strategy=./hoard.js --jobs 1'],
])('so does %s', async (_, line) => {
  const { status, stderr } = await withHeapOf(150, line);
  expect(stderr).toContain('NODE_OPTIONS=--max-old-space-size=1000');
  expect(stderr).not.toMatch(/FATAL|Last few GCs|debugger/);
  expect(status).toBe(1);
});

test('a program that uses the library, and so has no watchdog, gets the same as an error', async () => {
  const program = `import { simulate } from ${JSON.stringify(pathToFileURL(join(root, 'dist/index.js')))};
    const scenario = { strategy: 'belady', requests: { rate: 100 }, duration: '200h', warmup: 0 };
    await simulate(scenario, { bound: false }).catch((error) => console.log(error.message));`;
  const flags = ['--max-old-space-size=150', '--input-type=module', '--eval', program];
  expect(await runProgram(process.execPath, flags)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("nearly filled Node's heap"),
  });
});
