import { existsSync } from 'node:fs';
import { readdir, readFile, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '#vodlab/core';
import { thisBuild, writeWhole } from '#vodlab/input';
import type { Result } from '#vodlab/run';
import type { Goal } from '../goal.ts';
import { digestOf, portable, rooted } from '../jobs/inputs.ts';
import type { PlannedCase, PlannedRun } from '../jobs/plan-runs.ts';
import { nameOf, type Sweep } from '../results.ts';
import { type Axis, textOf } from '../vary.ts';
import { checkExtends, rerunNote } from './extend.ts';
import {
  checkWritable,
  type Grid,
  type Manifest,
  manifestPath,
  RESULT_FILES,
  readManifest,
  runsFolder,
} from './folder.ts';
import { lockFolder } from './lock.ts';
import { checkTablesFree, saveSweep } from './save.ts';

/** The sweep that wants a folder. */
export interface Claim {
  cases: readonly PlannedCase[];
  /** Present if a buffer is sought. */
  target?: Goal;
  /** The command line, for people. It is no part of the sweep's identity. */
  command?: string;
  /** With this the sweep may extend the folder's, and be extended. */
  extent?: Extent;
}

export interface Extent {
  vary: Axis[];
  /** Of each case. */
  identities: string[];
  /** Whether it has more than its command asked for, so that the earlier command is part of its making. */
  isWidened: boolean;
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
  /** Why runs that the folder has will be done again, if any will. */
  readonly rerunNote: string | undefined;

  private constructor(
    private readonly folder: string,
    private readonly claim: Claim,
    private readonly manifest: Manifest,
    held: Manifest | undefined,
    private readonly files: Set<string>,
    private readonly unlock: () => Promise<void>,
  ) {
    this.rerunNote =
      held?.grid && manifest.grid && files.size > 0 ? rerunNote(held.grid, manifest.grid) : undefined;
  }

  /** Takes a folder that holds no results, or those of this sweep or a part of it. Any other is left as it is. */
  static async open(folder: string, claim: Claim): Promise<RunStore> {
    await checkTablesFree(folder);
    await checkWritable(folder);
    const unlock = await lockFolder(folder);
    try {
      const files = (await namesIn(runsFolder(folder))).filter((name) => RUN_FILE.test(name));
      const held = await readManifest(folder);
      const manifest = manifestOf(claim, held);
      if (held) checkFits(folder, held, manifest, claim, files);
      else refuseIf(strangerIn(folder, files), folder);
      if (held) await Promise.all([folder, runsFolder(folder)].map(removeLeftovers));
      // A finished sweep keeps its record until its results are replaced.
      if (!held || held.grid?.finished === false) await writeWhole(...fileFor(folder, manifest));
      return new RunStore(folder, claim, manifest, held, new Set(files), unlock);
    } catch (error) {
      await unlock();
      await rmdir(runsFolder(folder)).catch(() => {});
      throw error;
    }
  }

  /** The command, or the commands in turn, that make this sweep. */
  get command(): string | null {
    return this.manifest.command;
  }

  has(run: PlannedRun): boolean {
    return this.files.has(fileOf(run));
  }

  /** Saves the results. Values that gave none are not held against a later sweep, which may leave them out. */
  async finish(sweep: Sweep): Promise<void> {
    const done = (sweep.found ?? sweep.points).map(({ values }) => values);
    const names = new Set(done.map(nameOf));
    const { grid } = this.manifest;
    const finished = grid && {
      ...grid,
      finished: true,
      vary: grid.vary.map(({ key, values }) => {
        const used = new Set(done.map((point) => textOf(point[key])));
        return { key, values: values.filter((value) => used.has(textOf(value))) };
      }),
      points: grid.points.filter((_, at) => names.has(nameOf(this.claim.cases[at].values))),
    };
    await saveSweep(this.folder, sweep, [fileFor(this.folder, { ...this.manifest, grid: finished })]);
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
    const isBare = this.files.size === 0 && !strangerIn(this.folder, []);
    if (isBare) await rm(manifestPath(this.folder), { force: true });
    await this.unlock();
    if (isBare) await rmdir(runsFolder(this.folder)).catch(() => {});
  }
}

const fileFor = (folder: string, manifest: Manifest): [string, string] => [
  manifestPath(folder),
  `${JSON.stringify(manifest, null, 2)}\n`,
];

function manifestOf({ cases, target, command, extent }: Claim, held?: Manifest): Manifest {
  const grid: Grid | undefined = extent && {
    finished: false,
    vary: extent.vary,
    repeats: cases[0].runs.length,
    points: cases.map(({ runs: [first] }, at) => ({
      identity: extent.identities[at],
      inputs: inputsDigestOf(first),
      warmup: String(first.scenario.warmup),
    })),
  };
  return {
    version: 1,
    identity: digestOf([target, cases.map(({ values, runs }) => [values, runs.map(settingsOf)])]),
    build: thisBuild(),
    command: extent?.isWidened ? inTurn(held?.command, command) : (command ?? null),
    grid,
  };
}

function inTurn(earlier?: string | null, later?: string): string | null {
  if (!earlier || !later) return null;
  return earlier.split(' && ').includes(later) ? earlier : `${earlier} && ${later}`;
}

function refuseIf(problem: string | false | undefined, folder: string): void {
  if (problem) throw new InputError(problem, CURE, { file: folder });
}

function checkFits(
  folder: string,
  held: Manifest,
  wanted: Manifest,
  { cases, extent }: Claim,
  files: string[],
): void {
  checkBuild(folder, held);
  if (extent) checkExtends(folder, held, extent.identities);
  else
    refuseIf(
      held.identity !== wanted.identity &&
        `this folder holds another sweep${held.command ? ` (${held.command})` : ''}`,
      folder,
    );

  // A file that no finished run has read may change: a strategy that always failed can be mended.
  const read = new Set(files.map((name) => name.split('-')[0]));
  const [inputs, identities] = [
    new Set(cases.map(({ runs }) => inputsDigestOf(runs[0]))),
    new Set(extent?.identities),
  ];
  const needed = held.grid?.points
    .filter(({ identity }) => identities.has(identity))
    .map((point) => point.inputs) ?? [...read];
  const hasChanged = needed.some((digest) => read.has(digest) && !inputs.has(digest));
  refuseIf(
    hasChanged && 'this folder holds another sweep: an input file has changed since its runs were made',
    folder,
  );
}

export function checkBuild(folder: string, { build }: Manifest): void {
  refuseIf(
    build !== thisBuild() &&
      `this folder holds a sweep by vodlab ${build}, whose runs cannot be mixed with those of ${thisBuild()}`,
    folder,
  );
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
