import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, vodlab } from './support/command.ts';

test('a quick study is marked as such, rests on its saved runs, is drawn, and resumes', async () => {
  const folder = folderWith();
  const first = await vodlab('reproduce ahic --quick --json --out out', folder);
  expect(first.status).toBe(0);
  expect(first.stderr).toContain('quick version');
  const rows = JSON.parse(first.stdout);
  expect(rows).toMatchObject([
    { study: 'ahic', published: 'about 5 points', quick: true },
    { study: 'ahic', published: 'under a point by 4 GB', quick: true },
    { claim: expect.stringContaining('100 min'), published: 'about 5 points' },
    { claim: expect.stringContaining('100 min'), published: 'under a point by 4 GB' },
  ]);
  expect(Object.keys(rows[0]).slice(0, 5)).toEqual(['study', 'claim', 'published', 'measured', 'verdict']);

  const read = (name: string) => readFileSync(join(folder, 'out', name), 'utf8');
  const [own, rival] = JSON.parse(read('ahic/buffer/results.json')).points;
  expect([own.values, rival.values]).toEqual(
    ['ahic', 'interval'].map((strategy) => ({ buffer: '1GB', strategy })),
  );
  expect(rows[0].observations[0].mean).toBeCloseTo(
    100 * (own.byteHitRatio.mean - rival.byteHitRatio.mean),
    9,
  );
  expect(read('report.html')).toContain('quick version');
  expect(read('charts/ahic-byte-hit-ratio-by-buffer.svg')).toContain('quick version');

  const runs = join(folder, 'out/ahic/runs');
  const [lost, ...kept] = readdirSync(runs).filter((name) => name !== 'sweep.json');
  const savedAt = () => kept.map((name) => statSync(join(runs, name)).mtimeMs);
  const before = savedAt();
  rmSync(join(runs, lost));
  const second = await vodlab('reproduce ahic --quick --out out', folder);
  expect(second.stdout).toContain(rows[0].measured);
  expect(second.stdout).toContain(`${rows[0].verdict} (quick)`);
  expect(savedAt()).toEqual(before);
  expect(existsSync(join(runs, lost))).toBe(true);

  rmSync(join(folder, 'out/report.html'));
  expect((await vodlab('report out', folder)).status).toBe(0);
  expect(read('report.html')).toContain(rows[1].measured);
  expect(read('report.html')).toContain('quick version');

  // The refusal comes before hybrid, which would run first, has left anything.
  const full = await vodlab('reproduce hybrid ahic --out out', folder);
  expect(full.status).toBe(2);
  expect(full.stderr).toContain('holds another sweep (vodlab reproduce ahic --quick');
  expect(existsSync(join(folder, 'out/hybrid/runs'))).toBe(false);
}, 180_000);

test('an unknown study is refused with the nearest name', async () => {
  const { status, stdout, stderr } = await vodlab('reproduce roc two-layers');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('Did you mean "two-layer"?');
});

test('other results are never written over', async () => {
  const folder = folderWith({ 'results.json': '{}', 'report.html': 'mine' });
  expect((await vodlab('reproduce ahic --quick --out .', folder)).status).toBe(2);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toBe('mine');
});
