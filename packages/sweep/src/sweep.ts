import { setImmediate } from 'node:timers/promises';
import { counted, RunError } from '#vodlab/core';
import { type Doubt, warningOf } from '#vodlab/run';
import type { Draft, ScenarioInput } from '#vodlab/scenario';
import { withDifferences } from './differences.ts';
import { doubtsAboutPoints } from './doubts.ts';
import { checkSought, findBuffers } from './find.ts';
import { gridOf, refuseIdleAxes } from './grid.ts';
import { type Case, type PlannedCase, RunPlanner } from './jobs/plan-runs.ts';
import { Session, type SessionControl } from './jobs/session.ts';
import { type SweepOptions, type SweepSettings, settingsOf } from './options.ts';
import { nameOf, pointOf, type Sweep } from './results.ts';
import { checkExtends, identityOf, widened } from './saved/extend.ts';
import { readManifest } from './saved/folder.ts';
import { checkBuild, type Extent } from './saved/store.ts';
import { sharedKeys, withoutSought } from './shared-keys.ts';

/** A sweep whose every point has been checked. */
export interface SweepPlan {
  settings: SweepSettings;
  scenario: ScenarioInput;
  cases: PlannedCase[];
  planner: RunPlanner;
  /** What reading the inputs brought up, each once. */
  notes: string[];
  warnings: string[];
  /** Present if it is saved in a folder, whose sweep it may extend. `kept` is what that had and was not asked for again. */
  extent?: Extent & { kept: string[] };
}

export interface SweepControl extends SessionControl {
  /** The command line, to keep with the results. */
  command?: string;
}

export async function planSweep(base: Draft, options: SweepOptions): Promise<SweepPlan> {
  const settings = settingsOf(options);
  const { axes, target, out } = settings;
  await refuseIdleAxes(base, axes, settings.engine);
  if (target) await checkSought(target, axes, gridOf(base, axes, settings.repeats));
  if (out === undefined) return planCases(gridOf(base, axes, settings.repeats), options);

  const held = await readManifest(out);
  if (held) checkBuild(out, held);
  const { vary, repeats, kept } = widened(held?.grid, { vary: axes, repeats: settings.repeats });
  const cases = gridOf(base, vary, repeats);
  const identities: string[] = [];
  for (const each of cases) {
    identities.push(await identityOf(each, settings));
    await setImmediate();
    options.signal?.throwIfAborted();
  }
  // Planning can take long, so a folder that will be refused is refused first.
  if (held) checkExtends(out, held, identities);
  const byKey = Object.fromEntries(vary.map(({ key, values }) => [key, values]));
  const plan = await planCases(cases, { ...options, vary: byKey, repeats });
  return { ...plan, extent: { vary, identities, kept, isWidened: kept.length > 0 } };
}

/** Plans a sweep over any list of scenarios. `vary` then only describes their values, and sets nothing. */
export async function planCases(cases: readonly Case[], options: SweepOptions): Promise<SweepPlan> {
  const settings = settingsOf(options);
  const planner = new RunPlanner(settings);
  const planned = await planner.plan(cases, options);
  const scenario = withoutSought(sharedKeys(planned.map((each) => each.scenario)), settings.target);
  return {
    settings,
    scenario,
    cases: planned,
    planner,
    notes: [...new Set(planned.flatMap(({ notes }) => notes))],
    warnings: [...new Set(planned.flatMap(({ warnings }) => warnings))],
  };
}

/** Runs that fail are listed in the sweep's `failures`. Its `warnings` are the plan's, then a search's, and then the doubts. */
export function runSweep(
  plan: SweepPlan,
  control: SweepControl = {},
): Promise<{ sweep: Sweep; doubts: Doubt[]; command: string | null }> {
  const { settings, scenario, cases, planner, extent } = plan;
  const { engine, axes, repeats, target, out } = settings;
  return Session.lend(
    settings,
    { cases, target, extent, command: control.command },
    control,
    async (session) => {
      if (extent?.isWidened)
        control.onNote?.(`The sweep in ${out} also has ${extent.kept.join(' and ')}, which this one keeps.`);
      const { measured, failures, warnings, ...rest } =
        target === undefined
          ? await measure(cases, session, control)
          : {
              target: target.most,
              goal: target,
              ...(await findBuffers(cases, { goal: target, planner, session }, control)),
            };
      const points = measured.map(({ point }) => point);
      const doubts = doubtsAboutPoints(measured);
      const sweep: Sweep = {
        version: 1,
        engine,
        scenario,
        vary: axes,
        repeats,
        warnings: [...plan.warnings, ...warnings, ...doubts.map(warningOf)],
        failures,
        ...rest,
        points: target === undefined ? withDifferences(points, axes) : points,
      };
      await session.store?.finish(sweep);
      return { sweep, doubts, command: session.store?.command ?? null };
    },
  );
}

async function measure(cases: readonly PlannedCase[], session: Session, control: SessionControl) {
  const outcomes = await session.run(cases, control);
  const measured = cases.flatMap(({ values, longestVideo }, at) => {
    const { runs } = outcomes[at];
    return runs.length > 0 ? [{ point: pointOf(values, runs), longestVideo }] : [];
  });
  return { measured, failures: outcomes.flatMap(({ failures }) => failures), warnings: [] };
}

const MOST_FAILURES_NAMED = 20;

/** Some runs of a sweep failed. The others are in `sweep`. */
export class SweepFailure extends RunError {
  override name = 'SweepFailure';

  constructor(readonly sweep: Sweep) {
    const { failures } = sweep;
    const named = failures
      .slice(0, MOST_FAILURES_NAMED)
      .map(({ values, seed, message }) => `  ${nameOf({ ...values, seed })}: ${message}`);
    const rest = failures.length - named.length;
    const more = rest > 0 ? [`  and ${rest} more, listed under "failures" in the JSON`] : [];
    super([`${counted(failures.length, 'run')} failed:`, ...named, ...more].join('\n'));
  }
}
