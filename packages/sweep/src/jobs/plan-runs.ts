import { setImmediate } from 'node:timers/promises';
import { formatDuration, parseDuration, type RunControl, sum } from '#vodlab/core';
import { checkRun, type Engine, longestVideoOf } from '#vodlab/run';
import { checkScenario, type Draft, type Scenario, withSetting } from '#vodlab/scenario';
import { nameOf, type Values } from '../results.ts';
import { InputIndex, type Inputs, portable } from './inputs.ts';
import { defaultJobs } from './pool.ts';
import { tooShortAmong, unsettledAmong, Warmups } from './warmups.ts';

export interface RunSettings {
  engine: Engine;
  repeats: number;
  bound: boolean;
}

/** `jobs` pilots may run at once. There is a `target` if a buffer is sought. `trustsWarmup` spares a given one its pilot. */
type PlanSettings = RunSettings & { jobs?: number; target?: unknown; trustsWarmup?: boolean };

/** A scenario to run, with the values that name it in messages and results. */
export interface Case {
  values: Values;
  draft: Draft;
}

export interface PlannedRun {
  draft: Draft;
  engine: Engine;
  bound: boolean;
  label: string;
  /** Checked, with its seed, and with paths that start from the root of `inputs`. */
  scenario: Scenario;
  inputs: Inputs;
  /** How long it should take, relative to the others. Only the progress bar depends on it. */
  cost: number;
}

/** A case that passed every check, with a run for each repeat. */
export interface PlannedCase extends Case {
  /** That of the first repeat, with every key resolved. */
  scenario: Scenario;
  runs: PlannedRun[];
  longestVideo: number;
  catalogueBytes: number;
  notes: string[];
  warnings: string[];
}

/** A case that has been read, and whose warm-up may yet have to be found. */
interface CheckedCase extends Omit<PlannedCase, 'runs'> {
  seeksWarmup: boolean;
  /** Requests a second. */
  rate: number;
}

/** Starting a run takes about as long as this many requests. */
const OVERHEAD = 2000;
/** The part of the progress bar that reading takes, where there are pilots to follow. */
const READING_SHARE = 0.1;

export class RunPlanner {
  private readonly index = new InputIndex();
  private readonly warmups: Warmups;
  private isFirstPlan = true;

  constructor(private readonly settings: PlanSettings) {
    this.warmups = new Warmups(settings.jobs ?? defaultJobs('simulate'));
  }

  /** Reads and checks every case, so that bad input shows before the first run and not in the third hour. */
  async plan(cases: readonly Case[], { onProgress, signal }: RunControl = {}): Promise<PlannedCase[]> {
    // A search begins with cases that are never run. Its trials come later, and each has its own warm-up.
    const isRun = !this.isFirstPlan || this.settings.target === undefined;
    const checked: CheckedCase[] = [];
    let reading = 1;
    for (const each of cases) {
      checked.push(await this.check(each));
      reading = isRun && checked[0].seeksWarmup ? READING_SHARE : 1;
      onProgress?.((reading * checked.length) / cases.length);
      await setImmediate();
      signal?.throwIfAborted();
    }
    const seekers = checked.filter(({ seeksWarmup }) => seeksWarmup);
    const control = { signal, onProgress: (share: number) => onProgress?.(reading + (1 - reading) * share) };
    const found = isRun ? await this.warmups.share(seekers, control) : [];
    const warmups = new Map(found.map(({ warmup }, at) => [seekers[at], formatDuration(warmup)]));
    const given =
      this.isFirstPlan && !this.settings.trustsWarmup
        ? checked.filter(({ seeksWarmup }) => !seeksWarmup)
        : [];
    checked[0]?.warnings.push(...unsettledAmong(seekers, found), ...(await tooShortAmong(given, signal)));
    this.isFirstPlan = false;

    const planned: PlannedCase[] = [];
    for (const each of checked) {
      planned.push(await this.withRuns(each, warmups.get(each)));
      await setImmediate();
      signal?.throwIfAborted();
    }
    return planned;
  }

  private async check({ values, draft }: Case): Promise<CheckedCase> {
    const { scenario, setup, seeksWarmup, notes, warnings } = await checkRun(draft, this.settings.engine);
    // A file that cannot be read twice is refused before a pilot tries to.
    await this.index.inputsOf(scenario);
    return {
      values,
      draft,
      scenario,
      seeksWarmup,
      rate: setup.demand?.rate ?? 0,
      longestVideo: longestVideoOf(setup),
      catalogueBytes: sum(setup.videos, ({ length, bitrate }) => (length * bitrate) / 8),
      notes,
      warnings,
    };
  }

  /** `found` is the warm-up that a pilot found. The case's own draft stays without it, for a search to vary. */
  private async withRuns({ seeksWarmup, rate, ...rest }: CheckedCase, found?: string): Promise<PlannedCase> {
    const { engine, repeats, bound } = this.settings;
    const { values, scenario } = rest;
    const draft = found ? withSetting(rest.draft, 'warmup', found, '--warmup') : rest.draft;
    const withSeed = (seed: number) => withSetting(draft, 'seed', seed, '--repeats');
    // Unlike `scenario`, this leaves open what depends on the seed, such as the longest video.
    const checked = await checkScenario(withSeed(scenario.seed + repeats - 1));
    const inputs = await this.index.inputsOf(checked);
    const anywhere = portable(checked, inputs.root);
    const cost = OVERHEAD + rate * sum([found ?? scenario.warmup, scenario.duration], parseDuration);
    const runs = Array.from({ length: repeats }, (_, repeat) => {
      const seed = scenario.seed + repeat;
      const label = nameOf({ ...values, seed });
      return { draft: withSeed(seed), engine, bound, label, scenario: { ...anywhere, seed }, inputs, cost };
    });
    return { ...rest, scenario: seeksWarmup ? { ...scenario, warmup: found ?? 'auto' } : scenario, runs };
  }
}
