import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { draftOf } from '#vodlab/scenario';
import { planSweep, readSaved, runSweep } from '#vodlab/sweep';
import { folderWith, vodlab } from './support/command.ts';
import { figuresOf, TINY, tiny, writeStrategy } from './support/sweeps.ts';

/** A sweep that draws no report, with what it had to say. */
async function run(scenario, options) {
  const notes = [];
  const plan = await planSweep(draftOf(scenario), { jobs: 1, ...options });
  const { sweep } = await runSweep(plan, { command: 'vodlab earlier', onNote: (note) => notes.push(note) });
  return { sweep, notes: notes.join('\n'), runs: sweep.points.flatMap(({ runs }) => runs) };
}

test('a sweep extended by a rate, a key and a repeat equals that run at once, and reruns nothing', async () => {
  const [out, whole, cwd] = [folderWith(), folderWith(), folderWith()];
  const mine = writeStrategy(cwd, 'mine.js');
  const scenario = { ...tiny, strategy: join(cwd, 'mine.js') };
  const strategy = [scenario.strategy, 'baodm'];
  await run(scenario, { vary: { rate: [0.1, 0.3] }, out });
  const { notes } = await run(scenario, { vary: { rate: [0.2] }, out });
  expect([mine.visits(), notes]).toEqual([3, expect.stringContaining('also has rate=0.1,0.3')]);
  await run(scenario, { vary: { rate: [0.2], strategy }, out });
  expect(mine.visits()).toBe(3);
  await run(scenario, { vary: { rate: [0.1], strategy: ['baodm'] }, repeats: 2, out });
  expect(mine.visits()).toBe(6);

  await run(scenario, { vary: { rate: [0.1, 0.2, 0.3], strategy }, repeats: 2, out: whole });
  const [extended, atOnce] = await Promise.all([out, whole].map(readSaved));
  expect(figuresOf(extended.sweep)).toEqual(figuresOf(atOnce.sweep));
  for (const name of ['results', 'nodes', 'links', 'series'])
    expect(readFileSync(join(out, `${name}.csv`), 'utf8')).toBe(
      readFileSync(join(whole, `${name}.csv`), 'utf8'),
    );
});

test('the report of an extended sweep shows it all, with the commands that made it', async () => {
  const cwd = folderWith();
  await run(tiny, { vary: 'strategy=unicast', out: join(cwd, 'out') });
  await vodlab(`sweep ${TINY} --vary strategy=baodm --jobs 1 --out out`, cwd);
  const page = readFileSync(join(cwd, 'out/report.html'), 'utf8');
  expect(page).toMatch(/<td>unicast<.*\n.*<td>baodm</);
  expect(page).toMatch(/<pre>vodlab earlier .* vodlab sweep .*=baodm/);
});

test('a value that never gave a result is not held against the next sweep', async () => {
  const [out, cwd] = [folderWith(), folderWith()];
  writeStrategy(cwd, 'throws.js', 'throw new Error("oops");');
  await run(tiny, { vary: { strategy: ['unicast', join(cwd, 'throws.js')] }, out });
  const { sweep } = await run(tiny, { vary: { strategy: ['baodm'] }, out });
  expect([sweep.vary[0].values, sweep.failures]).toEqual([['unicast', 'baodm'], []]);
});

test('of two sweeps at once in one folder, the second is refused and the first is whole', async () => {
  const out = folderWith();
  const outcomes = await Promise.allSettled([0.1, 0.2].map((rate) => run(tiny, { vary: { rate }, out })));
  const [done, refused] = outcomes.sort((a, b) => a.status.localeCompare(b.status));
  expect(refused.reason.message).toContain('another sweep is running in this folder');
  expect((await readSaved(out)).sweep.points).toEqual(done.value.sweep.points);
});

test('a strategy that lengthens the shared warm-up has the point run again, and the user is told why', async () => {
  const out = folderWith();
  const scenario = {
    topology: 'single',
    videos: { count: 100, length: '2min' },
    buffer: '50%',
    requests: { rate: 0.1 },
    duration: '2h',
  };
  const first = await run(scenario, { vary: 'strategy=unicast', out });
  const extended = await run(scenario, { vary: 'strategy=lru', out });
  const [before, after] = [first, extended].map(({ runs }) => runs[0].scenario.warmup);
  expect(after).not.toBe(before);
  expect(extended.notes).toContain(
    `share one warm-up, and what was added changes it (from ${before} to ${after})`,
  );
  expect(figuresOf(extended.sweep)).toEqual(
    figuresOf((await run(scenario, { vary: 'strategy=unicast,lru' })).sweep),
  );
});
