import { setImmediate } from 'node:timers/promises';
import { type RunControl, sum } from '#vodlab/core';
import { type Engine, longestVideoOf, prepareRun } from '#vodlab/run';
import { checkScenario, type Draft, type Scenario, withSetting } from '#vodlab/scenario';
import { nameOf, type Values } from '../results.ts';
import { InputIndex, type Inputs, portable } from './inputs.ts';

export interface RunSettings {
  engine: Engine;
  repeats: number;
  bound: boolean;
}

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

/** Starting a run takes about as long as this many requests. */
const OVERHEAD = 2000;

export class RunPlanner {
  private readonly index = new InputIndex();

  constructor(private readonly settings: RunSettings) {}

  /** Reads and checks every case, so that bad input shows before the first run and not in the third hour. */
  async plan(cases: readonly Case[], { onProgress, signal }: RunControl = {}): Promise<PlannedCase[]> {
    const planned: PlannedCase[] = [];
    for (const each of cases) {
      planned.push(await this.planCase(each));
      onProgress?.(planned.length / cases.length);
      await setImmediate();
      signal?.throwIfAborted();
    }
    return planned;
  }

  private async planCase({ values, draft }: Case): Promise<PlannedCase> {
    const { engine, repeats, bound } = this.settings;
    const { scenario, setup, notes, warnings } = await prepareRun(draft, engine);
    const withSeed = (seed: number) => withSetting(draft, 'seed', seed, '--repeats');
    // Unlike `scenario`, this leaves open what depends on the seed, such as the longest video.
    const checked = await checkScenario(withSeed(scenario.seed + repeats - 1));
    const inputs = await this.index.inputsOf(checked);
    const anywhere = portable(checked, inputs.root);
    const cost = OVERHEAD + (setup.demand?.rate ?? 0) * setup.end;
    const runs = Array.from({ length: repeats }, (_, repeat) => {
      const seed = scenario.seed + repeat;
      const label = nameOf({ ...values, seed });
      return { draft: withSeed(seed), engine, bound, label, scenario: { ...anywhere, seed }, inputs, cost };
    });
    const catalogueBytes = sum(setup.videos, ({ length, bitrate }) => (length * bitrate) / 8);
    return {
      values,
      draft,
      scenario,
      runs,
      longestVideo: longestVideoOf(setup),
      catalogueBytes,
      notes,
      warnings,
    };
  }
}
