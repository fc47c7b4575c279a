// Every strategy that a real proxy could run, on the same audiences.
import type { RunControl } from '#vodlab/core';
import { installedPath } from '#vodlab/input';
import { computeBound, type Doubt, meanOf, prepareRun } from '#vodlab/run';
import { draftOf, readDraft } from '#vodlab/scenario';
import {
  type PlannedRun,
  type Point,
  planCases,
  runSweep,
  type Sweep,
  type SweepControl,
  type SweepOptions,
  type SweepPlan,
  textOf,
  turnedAwayIn,
} from '#vodlab/sweep';
import { studies } from '../catalogue.ts';
import { type Field, fieldOf, type NamedScenario } from './contenders.ts';
import { drawnPricedScenario, drawnScenario } from './drawn-scenario.ts';
import { type Entry, type Standing, standingOf } from './standing.ts';

export interface ComparisonOptions
  extends RunControl,
    Pick<SweepOptions, 'repeats' | 'jobs' | 'bound' | 'out'> {
  /** The strategy that is set against the rest, as `--strategy` takes it. The default is `adaptive`. */
  subject?: string;
}

export interface ComparisonPlan {
  subject: string;
  fields: Field[];
  bound: boolean;
  sweep: SweepPlan;
}

export interface Comparison {
  version: 1;
  subject: string;
  repeats: number;
  scenarios: Standing[];
}

export function studyScenarios(): Promise<NamedScenario[]> {
  return Promise.all(
    studies.map(async ({ name }) => ({
      name,
      draft: await readDraft(installedPath(`studies/${name}.yaml`)),
    })),
  );
}

export function drawnScenarios(count: number, firstSeed: number, priced = false): NamedScenario[] {
  const [name, draw] = priced ? ['priced', drawnPricedScenario] : ['random', drawnScenario];
  return Array.from({ length: count }, (_, index) => {
    const seed = firstSeed + index;
    return { name: `${name} ${seed}`, draft: draftOf(draw(seed)) };
  });
}

/** A lone scenario is also run with its own strategy and options, unless a subject is named. */
export async function planComparison(
  scenarios: readonly NamedScenario[],
  { subject: named, bound = true, ...options }: ComparisonOptions,
): Promise<ComparisonPlan> {
  const choice = { subject: named ?? 'adaptive', withOwn: scenarios.length === 1 && named === undefined };
  const fields: Field[] = [];
  for (const scenario of scenarios)
    fields.push(await fieldOf(scenario, { ...choice, signal: options.signal }));
  const cases = fields.flatMap((field) => field.cases);
  const valuesOf = (key: string) => [...new Set(cases.map(({ values }) => values[key]))];
  const vary = { scenario: valuesOf('scenario'), strategy: valuesOf('strategy') };
  // The bound is the same for every strategy, so it is found once, afterwards.
  const sweep = await planCases(cases, { ...options, vary, bound: false });
  return { subject: choice.subject, fields, bound, sweep };
}

/** Runs that fail are listed in the sweep's `failures`. */
export async function runComparison(
  plan: ComparisonPlan,
  control: SweepControl = {},
): Promise<{ comparison: Comparison; sweep: Sweep; doubts: Doubt[] }> {
  const { subject } = plan;
  const { sweep, doubts } = await runSweep(plan.sweep, control);
  const scenarios: Standing[] = [];
  for (const field of plan.fields) {
    const [{ values }] = field.cases;
    const runs = plan.sweep.cases.find((each) => each.values === values)?.runs ?? [];
    // A strategy that failed on some seeds did not meet the same audiences.
    const entries = sweep.points
      .filter((point) => point.values.scenario === values.scenario && point.runs.length === sweep.repeats)
      .map(entryOf);
    const bound = plan.bound ? await meanBound(runs, control.signal) : null;
    const standing = standingOf(textOf(values.scenario), entries, bound, field.subject);
    scenarios.push({ ...standing, segment: field.segment ?? null });
  }
  return {
    comparison: { version: 1, subject, repeats: sweep.repeats, scenarios },
    sweep,
    // Some strategies save nothing in almost any scenario, and the comparison shows which.
    doubts: doubts.filter(({ kind }) => kind !== 'saved-nothing'),
  };
}

function entryOf({ values, serverStreams, runs }: Point): Entry {
  const costs = runs.flatMap(({ cost }) => cost ?? []);
  return {
    strategy: textOf(values.strategy),
    serverStreams: serverStreams.mean,
    cost: costs.length > 0 ? meanOf(costs) : null,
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
