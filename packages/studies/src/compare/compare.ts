// Every strategy that a real proxy could run, on the same audiences.
import type { RunControl } from '#vodlab/core';
import { installedPath } from '#vodlab/input';
import type { Doubt } from '#vodlab/run';
import { computeBound, prepareRun } from '#vodlab/run';
import { checkScenario, type Draft, draftOf, readDraft, withSetting } from '#vodlab/scenario';
import { builtInStrategies } from '#vodlab/strategies';
import type { Case, PlannedRun, SweepOptions } from '#vodlab/sweep';
import {
  type Point,
  planCases,
  runSweep,
  type Sweep,
  type SweepControl,
  type SweepPlan,
  textOf,
  turnedAwayIn,
} from '#vodlab/sweep';
import { studies } from '../catalogue.ts';
import { drawnScenario } from './drawn-scenario.ts';
import { type Entry, type Standing, standingOf } from './standing.ts';

export interface NamedScenario {
  name: string;
  draft: Draft;
}

export interface ComparisonOptions
  extends RunControl,
    Pick<SweepOptions, 'repeats' | 'jobs' | 'bound' | 'out'> {
  /** The strategy that is set against the rest, as `--strategy` takes it. The default is `adaptive`. */
  subject?: string;
}

export interface ComparisonPlan {
  subject: string;
  bound: boolean;
  sweep: SweepPlan;
}

export interface Comparison {
  version: 1;
  subject: string;
  repeats: number;
  scenarios: Standing[];
}

const rivals = builtInStrategies.filter(({ readsFuture }) => !readsFuture).map(({ name }) => name);

/** Any options that the scenario gave its own strategy are dropped. */
const withStrategy = (draft: Draft, strategy: string) =>
  withSetting(withSetting(draft, 'strategy', 'unicast'), 'strategy', strategy, '--strategy');

export function studyScenarios(): Promise<NamedScenario[]> {
  return Promise.all(
    studies.map(async ({ name }) => ({
      name,
      draft: await readDraft(installedPath(`studies/${name}.yaml`)),
    })),
  );
}

export function drawnScenarios(count: number, firstSeed: number): NamedScenario[] {
  return Array.from({ length: count }, (_, index) => {
    const seed = firstSeed + index;
    return { name: `random ${seed}`, draft: draftOf(drawnScenario(seed)) };
  });
}

/** The scenario as it is written, unless its strategy is a built-in one with its default options. */
async function asWritten({ name, draft }: NamedScenario): Promise<Case[]> {
  const strategy = textOf((await checkScenario(draft)).strategy);
  const builtIn = rivals.find((rival) => rival === strategy.split(':')[0]);
  const usual = builtIn && textOf((await checkScenario(withStrategy(draft, builtIn))).strategy);
  return strategy === usual ? [] : [{ values: { scenario: name, strategy }, draft }];
}

/** A lone scenario is also run with its own strategy and options, unless a subject is named. */
export async function planComparison(
  scenarios: readonly NamedScenario[],
  { subject: named, bound = true, ...options }: ComparisonOptions,
): Promise<ComparisonPlan> {
  const subject = named ?? 'adaptive';
  const cases: Case[] = scenarios.flatMap(({ name, draft }) =>
    [...new Set([subject, ...rivals])].map((strategy) => ({
      values: { scenario: name, strategy },
      draft: withStrategy(draft, strategy),
    })),
  );
  if (scenarios.length === 1 && named === undefined) cases.push(...(await asWritten(scenarios[0])));
  const valuesOf = (key: string) => [...new Set(cases.map(({ values }) => values[key]))];
  const vary = { scenario: valuesOf('scenario'), strategy: valuesOf('strategy') };
  // The bound is the same for every strategy, so it is found once, afterwards.
  return { subject, bound, sweep: await planCases(cases, { ...options, vary, bound: false }) };
}

/** Runs that fail are listed in the sweep's `failures`. */
export async function runComparison(
  plan: ComparisonPlan,
  control: SweepControl = {},
): Promise<{ comparison: Comparison; sweep: Sweep; doubts: Doubt[] }> {
  const { subject } = plan;
  const { sweep, doubts } = await runSweep(plan.sweep, control);
  const scenarios: Standing[] = [];
  for (const { values, runs } of plan.sweep.cases.filter(({ values }) => values.strategy === subject)) {
    // A strategy that failed on some seeds did not meet the same audiences.
    const entries = sweep.points
      .filter((point) => point.values.scenario === values.scenario && point.runs.length === sweep.repeats)
      .map(entryOf);
    const bound = plan.bound ? await meanBound(runs, control.signal) : null;
    scenarios.push(standingOf(textOf(values.scenario), entries, bound, subject));
  }
  return {
    comparison: { version: 1, subject, repeats: sweep.repeats, scenarios },
    sweep,
    // Some strategies save nothing in almost any scenario, and the comparison shows which.
    doubts: doubts.filter(({ kind }) => kind !== 'saved-nothing'),
  };
}

function entryOf({ values, serverStreams, runs }: Point): Entry {
  return {
    strategy: textOf(values.strategy),
    serverStreams: serverStreams.mean,
    turnedAway: turnedAwayIn(runs),
  };
}

/** A limit at the server is left out: the bound still holds for any strategy that serves everyone. */
async function meanBound(runs: readonly PlannedRun[], signal?: AbortSignal): Promise<number | null> {
  let total = 0;
  for (const { draft } of runs) {
    const { setup, audience } = await prepareRun(draft, 'simulate');
    const bound = await computeBound(
      { ...setup, serverCapacity: undefined, serverBitrate: undefined },
      audience,
      { signal },
    );
    if (bound === null) return null;
    total += bound;
  }
  return total / runs.length;
}
