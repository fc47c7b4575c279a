// A folder of results: results.json and results.csv, and for a sweep runs/, with sweep.json and a file a run.
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';

export const JSON_FILE = 'results.json';
export const CSV_FILE = 'results.csv';
export const ABOUT_FILE = 'about.json';
export const RESULT_FILES = [JSON_FILE, CSV_FILE, 'report.html'];

export const runsFolder = (folder: string): string => join(folder, 'runs');
export const manifestPath = (folder: string): string => join(runsFolder(folder), 'sweep.json');

/** Which sweep a folder belongs to. */
export interface Manifest {
  version: 1;
  /** A digest of every run's settings. */
  identity: string;
  build: string;
  command: string | null;
}

/** What a single run's result does not hold, and its report shows. */
export interface About {
  command: string | null;
  warnings: string[];
}

const aboutSchema = z.object({ command: z.string().nullable(), warnings: z.array(z.string()) });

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
  command: z.string().nullable(),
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
  const probe = join(folder, `.vodlab-${process.pid}.tmp`);
  await writeWhole(probe, '').catch((error) => {
    throw error instanceof InputError ? new InputError(error.problem, error.cure, { file: folder }) : error;
  });
  await rm(probe, { force: true });
}
