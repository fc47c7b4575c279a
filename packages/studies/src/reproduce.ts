import { type Doubt, warningOf } from '#vodlab/run';
import {
  type CaseOutcome,
  doubtsAboutPoints,
  pointOf,
  Session,
  type Sweep,
  type SweepControl,
  SweepFailure,
  sharedKeys,
  withDifferences,
} from '#vodlab/sweep';
import { judgeStudy, QUICK_WARNING, type Reproduction } from './judge.ts';
import type { StudyPlan } from './plan.ts';
import { saveStudy, studyFolder } from './saved.ts';

interface StudyControl extends SweepControl {
  jobs: number;
  /** Each study keeps its runs in a folder of its own under this one, and resumes from there. */
  out?: string;
}

/** A study's warm-up is fixed, so there is no flag to lengthen it with. */
const warningInStudy = (doubt: Doubt) => (doubt.kind === 'unsettled' ? doubt.problem : warningOf(doubt));

function sweepOf(
  plan: StudyPlan,
  { vary, points }: StudyPlan['sweeps'][number],
  outcomes: CaseOutcome[],
): Sweep {
  const measured = points.flatMap(({ values, caseIndex }) => {
    const { runs } = outcomes[caseIndex];
    const { longestVideo } = plan.cases[caseIndex];
    return runs.length > 0 ? [{ point: pointOf(values, runs), longestVideo }] : [];
  });
  return {
    version: 1,
    engine: 'simulate',
    scenario: sharedKeys(points.map(({ caseIndex }) => plan.cases[caseIndex].scenario)),
    vary,
    repeats: plan.repeats,
    // Short warm-ups are what makes the quick version quick, and one warning says so for all.
    warnings: plan.quick ? [QUICK_WARNING] : doubtsAboutPoints(measured).map(warningInStudy),
    failures: [],
    points: withDifferences(
      measured.map(({ point }) => point),
      vary,
    ),
  };
}

/** Runs what is missing of a study, and judges its claims. If a run fails, none is judged. */
export async function runStudy(plan: StudyPlan, control: StudyControl): Promise<Reproduction> {
  const { study, quick, cases } = plan;
  const { jobs, command } = control;
  const out = control.out === undefined ? undefined : studyFolder(control.out, study);
  const outcomes = await Session.lend({ jobs, out }, { cases, command }, control, (session) =>
    session.run(cases, control),
  );
  const sweeps = plan.sweeps.map((sweep) => sweepOf(plan, sweep, outcomes));
  const failures = outcomes.flatMap((outcome) => outcome.failures);
  if (failures.length > 0) throw new SweepFailure({ ...sweeps[0], failures });
  const reproduction = await judgeStudy(study, sweeps, quick);
  if (out !== undefined) await saveStudy(out, reproduction);
  return reproduction;
}
