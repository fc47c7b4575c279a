// A folder of results: results.json and its CSV tables, and for a sweep runs/, with sweep.json and a file a run.
import { randomUUID } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';
import { lineWithoutPasswords } from '../queue/address.ts';
import type { Axis } from '../vary.ts';

export const JSON_FILE = 'results.json';
export const CSV_FILE = 'results.csv';
export const ABOUT_FILE = 'about.json';
export const RESULT_FILES = [JSON_FILE, CSV_FILE, 'report.html'];

export const runsFolder = (folder: string): string => join(folder, 'runs');
export const manifestPath = (folder: string): string => join(runsFolder(folder), 'sweep.json');

/** What a later sweep needs to know to extend this one. */
export interface Grid {
  /** Once it is, only the values and points that have results are listed. */
  finished: boolean;
  vary: Axis[];
  repeats: number;
  /** Digests of each point's scenario as given and of its input files, and the warm-up that it got. */
  points: { identity: string; inputs: string; warmup: string }[];
}

/** Which sweep a folder belongs to. */
export interface Manifest {
  version: 1;
  /** A digest of every run's settings. */
  identity: string;
  build: string;
  command: string | null;
  /** Absent for a study, which cannot be extended. */
  grid?: Grid;
}

/** What a single run's result does not hold, and its report shows. */
export interface About {
  command: string | null;
  warnings: string[];
}

/** The first release left `?password=` in the commands that it saved. */
const command = z.string().transform(lineWithoutPasswords).nullable();

const aboutSchema = z.object({ command, warnings: z.array(z.string()) });

/** The results are good without it. */
export async function readAbout(folder: string): Promise<About | undefined> {
  return readFile(join(folder, ABOUT_FILE), 'utf8')
    .then((text) => aboutSchema.parse(JSON.parse(text)))
    .catch(() => undefined);
}

const manifestSchema = z.object({
  version: z.literal(1),
  identity: z.string(),
  build: z.string(),
  command,
  grid: z
    .object({
      finished: z.boolean(),
      vary: z.array(z.object({ key: z.string(), values: z.array(z.json()) })),
      repeats: z.number(),
      points: z.array(z.object({ identity: z.string(), inputs: z.string(), warmup: z.string() })),
    })
    .optional(),
});

export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = manifestPath(folder);
  try {
    return manifestSchema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    const problem = 'this record of a sweep cannot be read: it is damaged, or from a newer vodlab';
    throw new InputError(problem, 'Use another folder.', { file });
  }
}

/** Finds out now, and not after the work, whether the folder can be written. */
export async function checkWritable(folder: string): Promise<void> {
  const probe = join(folder, `.vodlab-${randomUUID()}.tmp`);
  await writeWhole(probe, '').catch((error) => {
    throw error instanceof InputError ? new InputError(error.problem, error.cure, { file: folder }) : error;
  });
  await rm(probe, { force: true });
}
