// A folder of studies has one for each, with its runs/, claims.json, and the results of each sweep.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';
import type { Sweep } from '#vodlab/sweep';
import { checkRunFolder, JSON_FILE, RunStore, readSaved, saveSweep } from '#vodlab/sweep';
import { studies } from './catalogue.ts';
import { type ClaimRow, judgeStudy, type Reproduction } from './judge.ts';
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

const EARLIER_DESIGN =
  'These runs are of an earlier design of the study. Its verdicts are shown as they were saved.';

/** The studies that were finished in a folder, judged anew from their runs. Any other folder has none. */
export async function readStudies(out: string): Promise<Reproduction[]> {
  const found: Reproduction[] = [];
  for (const study of existsSync(join(out, JSON_FILE)) ? [] : studies) {
    const folder = studyFolder(out, study);
    if (existsSync(join(folder, CLAIMS_FILE))) found.push(await readStudy(folder, study));
  }
  return found;
}

const notThisStudy = ({ name }: Study, file: string) =>
  new InputError(`these are not the results of the ${name} study`, 'Run "vodlab reproduce" again.', { file });

async function readStudy(folder: string, study: Study): Promise<Reproduction> {
  const file = join(folder, CLAIMS_FILE);
  const claims: ClaimRow[] = await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (!Array.isArray(claims) || claims.some((row) => row?.study !== study.name))
    throw notThisStudy(study, file);
  const isEarlier = claims.some(({ ownCheck }) => ownCheck === undefined);
  const present = study.sweeps.filter(
    ({ name }, at) => !isEarlier || at === 0 || existsSync(join(folder, name)),
  );
  const sweeps: Sweep[] = [];
  for (const { name } of present) {
    const saved = await readSaved(join(folder, name));
    if (saved.kind !== 'sweep' || saved.sweep.vary[0]?.key !== name)
      throw notThisStudy(study, join(folder, name));
    sweeps.push(saved.sweep);
  }
  const quick = sweeps[0].repeats < REPEATS;
  if (!isEarlier) return judgeStudy(study, sweeps, quick);
  // Today's titles may name settings that those runs did not have.
  const asSaved = present.map((sweep) => ({ ...sweep, title: sweep.title.split(', with')[0] }));
  const strategies = study.strategies.filter((name) => sweeps[0].vary[1]?.values.includes(name));
  return {
    study: { ...study, sweeps: asSaved, strategies },
    quick,
    sweeps,
    claims,
    warnings: [EARLIER_DESIGN],
  };
}
