import { join } from 'node:path';
import { InputError, printableJson } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';
import type { Result } from '#vodlab/run';
import type { Sweep } from '../results.ts';
import { csvLines } from './csv.ts';
import { ABOUT_FILE, type About, CSV_FILE, checkWritable, JSON_FILE, readManifest } from './folder.ts';
import { sweepJson } from './json.ts';

/** Call it before the run: a single run may replace another, but never a sweep. */
export async function checkRunFolder(folder: string): Promise<void> {
  if (await readManifest(folder))
    throw new InputError('this folder holds a sweep', 'Give --out another folder.', { file: folder });
  await checkWritable(folder);
}

export async function saveRun(folder: string, result: Result, about: About): Promise<void> {
  await writeWhole(join(folder, CSV_FILE), csvLines([], [{ values: {}, result }]));
  await writeWhole(join(folder, JSON_FILE), `${printableJson(result, 2)}\n`);
  await writeWhole(join(folder, ABOUT_FILE), `${printableJson(about, 2)}\n`);
}

export async function saveSweep(folder: string, sweep: Sweep): Promise<void> {
  const keys = [...sweep.vary.map(({ key }) => key), ...(sweep.found ? ['buffer'] : [])];
  const rows = sweep.points.flatMap(({ values, runs }) => runs.map((result) => ({ values, result })));
  await writeWhole(join(folder, CSV_FILE), csvLines(keys, rows));
  await writeWhole(join(folder, JSON_FILE), sweepJson(sweep));
}
