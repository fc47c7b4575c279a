import type { RunControl } from '#vodlab/core';
import { installedPath } from '#vodlab/input';
import { checkScenario, type Draft, readDraft, withSetting } from '#vodlab/scenario';
import type { Axis, Values } from '#vodlab/sweep';
import { type Case, type PlannedCase, RunPlanner } from '#vodlab/sweep';
import type { Study } from './study.ts';

export const REPEATS = 5;
/** Two would give intervals too wide to show any order. */
const QUICK_REPEATS = 3;

/** A study whose every scenario has been checked. */
export interface StudyPlan {
  study: Study;
  quick: boolean;
  repeats: number;
  /** Each distinct scenario, once. */
  cases: PlannedCase[];
  /** For each of the study's sweeps: what it varies, and the case behind each of its points. */
  sweeps: { vary: Axis[]; points: { values: Values; caseIndex: number }[] }[];
}

const withSettings = (draft: Draft, settings: Values): Draft =>
  Object.entries(settings).reduce((changed, [key, value]) => withSetting(changed, key, value), draft);

export async function planStudy(study: Study, quick: boolean, control: RunControl = {}): Promise<StudyPlan> {
  const file = await readDraft(installedPath(`studies/${study.name}.yaml`));
  const base = quick ? withSettings(file, study.quick) : file;
  const cases: Case[] = [];
  const indexByScenario = new Map<string, number>();

  async function indexOf(each: Case): Promise<number> {
    const scenario = JSON.stringify(await checkScenario(each.draft));
    const index = indexByScenario.get(scenario) ?? cases.push(each) - 1;
    indexByScenario.set(scenario, index);
    return index;
  }

  const sweeps: StudyPlan['sweeps'] = [];
  for (const sweep of study.sweeps) {
    const levels = quick ? sweep.quickLevels : sweep.levels;
    const points = [];
    for (const level of levels) {
      for (const strategy of study.strategies) {
        const values = { [sweep.name]: level, strategy };
        const draft = withSettings(base, { strategy, ...sweep.set(level, strategy) });
        points.push({ values, caseIndex: await indexOf({ values, draft }) });
      }
    }
    const vary = [
      { key: sweep.name, values: [...levels] },
      { key: 'strategy', values: [...study.strategies] },
    ];
    sweeps.push({ vary, points });
  }
  const repeats = quick ? QUICK_REPEATS : REPEATS;
  const planner = new RunPlanner({ engine: 'simulate', repeats, bound: false, trustsWarmup: true });
  return { study, quick, repeats, cases: await planner.plan(cases, control), sweeps };
}
