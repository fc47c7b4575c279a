import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, printableJson } from '#vodlab/core';
import { type Content, writeTogether } from '#vodlab/input';
import type { Result } from '#vodlab/run';
import type { Sweep } from '../results.ts';
import { TABLES } from './columns.ts';
import { csvText, isForeignCsv, type Run } from './csv.ts';
import { ABOUT_FILE, type About, CSV_FILE, checkWritable, JSON_FILE, readManifest } from './folder.ts';
import { sweepJson } from './json.ts';

type File = [path: string, data: Content];

/** `nodes.csv` and `links.csv` are likely names for a user's own input. */
export async function checkTablesFree(folder: string): Promise<void> {
  for (const { file } of TABLES)
    if (file !== CSV_FILE && (await isForeignCsv(join(folder, file))))
      throw new InputError(
        `the results would replace ${file}, which vodlab did not write`,
        'Give --out another folder.',
        { file: folder },
      );
}

/** Call it before the run: a single run may replace another, but never a sweep. */
export async function checkRunFolder(folder: string): Promise<void> {
  if (await readManifest(folder))
    throw new InputError('this folder holds a sweep', 'Give --out another folder.', { file: folder });
  await checkTablesFree(folder);
  await checkWritable(folder);
}

/** Saves the tables and the other files as one set. */
async function save(folder: string, keys: string[], runs: Run[], others: File[]): Promise<void> {
  const hasRenditions = runs.some(({ result }) => result.renditions?.length > 0);
  const tables = TABLES.filter(({ file }) => hasRenditions || file !== 'renditions.csv');
  await writeTogether([
    ...tables.map((table): File => [join(folder, table.file), csvText(table, keys, runs)]),
    ...others,
  ]);
  const stale = join(folder, 'renditions.csv');
  if (!hasRenditions && !(await isForeignCsv(stale))) await rm(stale, { force: true });
}

export function saveRun(folder: string, result: Result, about: About): Promise<void> {
  return save(
    folder,
    [],
    [{ values: {}, result }],
    [
      [join(folder, ABOUT_FILE), `${printableJson(about, 2)}\n`],
      [join(folder, JSON_FILE), `${printableJson(result, 2)}\n`],
    ],
  );
}

/** `alongside` are files that must not be out of step with the results. */
export function saveSweep(folder: string, sweep: Sweep, alongside: File[] = []): Promise<void> {
  const keys = [...sweep.vary.map(({ key }) => key), ...(sweep.goal ? [sweep.goal.key] : [])];
  const runs = sweep.points.flatMap(({ values, runs }) => runs.map((result) => ({ values, result })));
  return save(folder, keys, runs, [[join(folder, JSON_FILE), sweepJson(sweep)], ...alongside]);
}
