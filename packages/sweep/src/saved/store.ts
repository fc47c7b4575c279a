import { existsSync } from 'node:fs';
import { readdir, readFile, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '#vodlab/core';
import { thisBuild, writeWhole } from '#vodlab/input';
import type { Result } from '#vodlab/run';
import { digestOf, portable, rooted } from '../jobs/inputs.ts';
import type { PlannedCase, PlannedRun } from '../jobs/plan-runs.ts';
import {
  checkWritable,
  type Manifest,
  manifestPath,
  RESULT_FILES,
  readManifest,
  runsFolder,
} from './folder.ts';

/** The sweep that wants a folder. */
export interface Claim {
  cases: readonly PlannedCase[];
  /** Present if a buffer is sought. */
  target?: number;
  /** The command line, for people. It is no part of the sweep's identity. */
  command?: string;
}

const RUN_FILE = /^[0-9a-f]{16}-[0-9a-f]{24}\.json$/;
const LEFTOVER = /^\.vodlab-.*\.tmp$/;
const CURE = 'Give --out another folder, or delete this one.';

const inputsDigestOf = ({ inputs }: PlannedRun) => digestOf(inputs.files).slice(0, 16);
const settingsOf = ({ scenario, engine, bound }: PlannedRun) => digestOf([scenario, engine, bound]);

/** A run's file is named by the content of its inputs, and by its settings. */
const fileOf = (run: PlannedRun) => `${inputsDigestOf(run)}-${settingsOf(run).slice(0, 24)}.json`;

const namesIn = (folder: string) => readdir(folder).catch((): string[] => []);

/** The finished runs of one sweep, a file each. */
export class RunStore {
  private constructor(
    private readonly folder: string,
    private readonly files: Set<string>,
  ) {}

  /** Takes a folder that holds no results, or those of this very sweep. Any other is left as it is. */
  static async open(folder: string, { cases, target, command }: Claim): Promise<RunStore> {
    const identity = digestOf([target, cases.map(({ values, runs }) => [values, runs.map(settingsOf)])]);
    const manifest: Manifest = { version: 1, identity, build: thisBuild(), command: command ?? null };
    const files = (await namesIn(runsFolder(folder))).filter((name) => RUN_FILE.test(name));
    const held = await readManifest(folder);
    const problem = held ? conflictOf(held, manifest) : strangerIn(folder, files);
    if (problem) throw new InputError(problem, CURE, { file: folder });

    // A file that no finished run has read may change: a strategy that always failed can be mended.
    const inputs = new Set(cases.map(({ runs }) => inputsDigestOf(runs[0])));
    if (files.some((name) => !inputs.has(name.split('-')[0]))) {
      const changed = 'this folder holds another sweep: an input file has changed since its runs were made';
      throw new InputError(changed, CURE, { file: folder });
    }
    await checkWritable(folder);
    if (!held) await writeWhole(manifestPath(folder), `${JSON.stringify(manifest, null, 2)}\n`);
    else await Promise.all([folder, runsFolder(folder)].map(removeLeftovers));
    return new RunStore(folder, new Set(files));
  }

  get size(): number {
    return this.files.size;
  }

  /** A file that cannot be read counts as missing, and its run is done again. */
  async load(run: PlannedRun): Promise<Result | undefined> {
    const name = fileOf(run);
    if (!this.files.has(name)) return undefined;
    try {
      const result: Result = JSON.parse(await readFile(join(runsFolder(this.folder), name), 'utf8'));
      return { ...result, scenario: rooted(result.scenario, run.inputs.root) };
    } catch {
      return undefined;
    }
  }

  async save(run: PlannedRun, result: Result): Promise<void> {
    const name = fileOf(run);
    this.files.add(name);
    const anywhere = { ...result, scenario: portable(result.scenario, run.inputs.root) };
    await writeWhole(join(runsFolder(this.folder), name), `${JSON.stringify(anywhere)}\n`);
  }

  /** A sweep that was stopped before it had anything to keep does not hold on to the folder. */
  async release(): Promise<void> {
    const isBare = (await namesIn(runsFolder(this.folder))).length === 1 && this.files.size === 0;
    if (!isBare || strangerIn(this.folder, [])) return;
    await rm(manifestPath(this.folder), { force: true });
    await rmdir(runsFolder(this.folder)).catch(() => {});
  }
}

function conflictOf(held: Manifest, wanted: Manifest): string | undefined {
  if (held.build !== wanted.build)
    return `this folder holds a sweep by vodlab ${held.build}, whose runs cannot be mixed with those of ${wanted.build}`;
  if (held.identity === wanted.identity) return undefined;
  return `this folder holds another sweep${held.command ? ` (${held.command})` : ''}`;
}

function strangerIn(folder: string, runFiles: string[]): string | undefined {
  const name = RESULT_FILES.find((file) => existsSync(join(folder, file))) ?? (runFiles.length > 0 && 'runs');
  return name ? `this folder holds other results (${name})` : undefined;
}

/** Half-written files, from a sweep that was killed. */
async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await namesIn(folder))
    if (LEFTOVER.test(name)) await rm(join(folder, name), { force: true });
}
