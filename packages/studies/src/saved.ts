// A folder of studies has one for each, with its runs/, claims.json, and the results of each sweep.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';
import type { Sweep } from '#vodlab/sweep';
import { checkRunFolder, JSON_FILE, RunStore, readSaved, saveSweep } from '#vodlab/sweep';
import { studies } from './catalogue.ts';
import { judgeStudy, type Reproduction } from './judge.ts';
import { REPEATS, type StudyPlan } from './plan.ts';
import type { Study } from './study.ts';

/** It is written last, so it marks a study as finished. */
const CLAIMS_FILE = 'claims.json';

export const studyFolder = (out: string, { name }: Study): string => join(out, name);

/** Refuses now, and not when its turn comes, a folder that any of the studies could not use. */
export async function checkStudyFolders(plans: StudyPlan[], out: string, command?: string): Promise<void> {
  await checkRunFolder(out);
  if (existsSync(join(out, JSON_FILE)))
    throw new InputError('this folder holds other results', 'Give --out another folder.', { file: out });
  for (const { study, cases } of plans) {
    const store = await RunStore.open(studyFolder(out, study), { cases, command });
    await store.release();
  }
}

export async function saveStudy(folder: string, { study, sweeps, claims }: Reproduction): Promise<void> {
  for (const [at, { name }] of study.sweeps.entries()) await saveSweep(join(folder, name), sweeps[at]);
  await writeWhole(join(folder, CLAIMS_FILE), `${JSON.stringify(claims, null, 2)}\n`);
}

/** The studies that were finished in a folder, judged anew from their runs. Any other folder has none. */
export async function readStudies(out: string): Promise<Reproduction[]> {
  const found: Reproduction[] = [];
  for (const study of existsSync(join(out, JSON_FILE)) ? [] : studies) {
    const folder = studyFolder(out, study);
    if (!existsSync(join(folder, CLAIMS_FILE))) continue;
    const sweeps: Sweep[] = [];
    for (const { name } of study.sweeps) {
      const file = join(folder, name);
      const saved = await readSaved(file);
      if (saved.kind !== 'sweep' || saved.sweep.vary[0]?.key !== name)
        throw new InputError(
          `these are not the results of the ${study.name} study`,
          'Run "vodlab reproduce" again.',
          { file },
        );
      sweeps.push(saved.sweep);
    }
    found.push(await judgeStudy(study, sweeps, sweeps[0].repeats < REPEATS));
  }
  return found;
}
