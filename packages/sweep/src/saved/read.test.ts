import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../test/support/command.ts';
import { readByLines, readSaved } from './read.ts';
import { saveRun } from './save.ts';

/** Saved by the first release. Every later one must read it as it is. */
const fixture = fileURLToPath(new URL('./fixtures/sweep-v1', import.meta.url));
const text = readFileSync(join(fixture, 'results.json'), 'utf8');

test('a sweep of version 1 is read with its command, whole or a line at a time', async () => {
  const { kind, sweep, command } = await readSaved(fixture);
  expect([kind, sweep.scenario.topology, sweep.points.length]).toEqual(['sweep', 'line:2', 2]);
  expect(command).toMatch(/^vodlab sweep .*--vary strategy=unicast,baodm/);
  expect(JSON.stringify(await readByLines(join(fixture, 'results.json')))).toBe(JSON.stringify(sweep));
});

test('a single run is read back as it was saved', async () => {
  const [folder, result] = [folderWith(), JSON.parse(text).points[0].runs[0]];
  await saveRun(folder, result, { command: null, warnings: [] });
  expect(await readSaved(folder)).toEqual({ kind: 'run', result, command: null, warnings: [] });
});

test.each([
  ['nothing', undefined, /no results\.json/],
  ['a cut file', text.slice(0, 500), /cut off/],
  ['a later version', text.replace('"version":1', '"version":2'), /version 2.*newer vodlab/],
  ['other JSON', '{"version":1,"points":[3]}', /not vodlab's results/],
])('a folder with %s is refused', async (_, content, message) => {
  const folder = folderWith();
  if (content) writeFileSync(join(folder, 'results.json'), content);
  await expect(readSaved(folder)).rejects.toThrow(message);
});
