import { formatPercent, InputError, type RunControl } from '#vodlab/core';
import { whereOf } from '#vodlab/run';
import { type Draft, prepareScenario, withSetting } from '#vodlab/scenario';
import { BufferSearch, type Conclusion } from './buffer-search.ts';
import type { Measured } from './doubts.ts';
import { type Goal, wordsFor } from './goal.ts';
import { dottedPathOf } from './grid.ts';
import type { Case, PlannedCase, RunPlanner } from './jobs/plan-runs.ts';
import type { Session } from './jobs/session.ts';
import { type Failure, type Finding, nameOf, pointOf, turnedAwayIn } from './results.ts';
import type { Axis } from './vary.ts';

const USUAL_ROUNDS = 12;

/** Refuses, before any run, a buffer that is varied too, that no node has, or whose node does not exist. */
export async function checkSought(
  { key }: Goal,
  axes: readonly Axis[],
  cases: readonly Case[],
): Promise<void> {
  const place = { file: '--find' };
  if (axes.some((axis) => dottedPathOf(axis.key) === key))
    throw new InputError('the buffer is both varied and sought', `Leave out --vary ${key}.`, place);
  const buffersWith = async (draft: Draft, size: string) =>
    (await prepareScenario(withSetting(draft, key, size, '--find'))).setup.buffers;
  for (const { draft } of cases) {
    const [none, some] = [await buffersWith(draft, '0MB'), await buffersWith(draft, '1MB')];
    if (none.some((bytes, node) => bytes !== some[node])) return;
  }
  throw key === 'buffer'
    ? new InputError(
        'every node has a buffer of its own, so "buffer" changes nothing',
        'Seek that of one node with --find nodes.<label>.buffer, or take their own away.',
        place,
      )
    : new InputError('that node has no path to the origin', 'Name another.', place);
}

/** The number of rounds is not known ahead, so past the usual number the bar only creeps. */
function shareAfter(rounds: number): number {
  const usual = USUAL_ROUNDS - 1;
  return rounds < usual ? rounds / USUAL_ROUNDS : 1 - 1 / USUAL_ROUNDS / (rounds - usual + 1);
}

function warningsAbout(conclusions: readonly Conclusion[], goal: Goal): string[] {
  const where = (some: readonly Conclusion[]) => whereOf(some.map(({ finding }) => nameOf(finding.values)));
  const idle = conclusions.filter(({ isIdle }) => isIdle);
  const refusing = conclusions.filter(({ finding, point }) => finding.buffer && turnedAwayIn(point.runs) > 0);
  return [
    ...new Set(conclusions.flatMap(({ warnings }) => warnings)),
    idle.length > 0 &&
      `No request reached the ${wordsFor(goal).buffer}${where(idle)}, so its size cannot matter. ` +
        'A cache with no viewers is asked only under upstream: hash, or as a parent under upstream: parent.',
    refusing.length > 0 &&
      `The target is met${where(refusing)} with ${formatPercent(turnedAwayIn(refusing[0].point.runs))} of the requests ` +
        'turned away, which lightens the load. To size for everyone, take out the capacities and faults.',
  ].filter((warning) => typeof warning === 'string');
}

/** Seeks the buffer at every point, one trial of each at a time. A search ends if one of its runs fails. */
export async function findBuffers(
  cases: readonly PlannedCase[],
  { goal, planner, session }: { goal: Goal; planner: RunPlanner; session: Session },
  { onProgress, signal }: RunControl,
): Promise<{ measured: Measured[]; found: Finding[]; failures: Failure[]; warnings: string[] }> {
  const searches = cases.map((base) => new BufferSearch(base, goal));
  const told = new Set(cases.flatMap(({ warnings }) => warnings));
  const failures: Failure[] = [];
  for (let round = 0, open = searches; open.length > 0; round++) {
    const trials = await planner.plan(
      open.map(({ next }) => next),
      { signal },
    );
    const outcomes = await session.run(trials, {
      onProgress: (share) => onProgress?.(shareAfter(round + share)),
      signal,
    });
    // The first trial carries what the pilots have to say of them all.
    const warnings = trials.flatMap((trial) => trial.warnings).filter((warning) => !told.has(warning));
    open = open.filter((search, at) => {
      failures.push(...outcomes[at].failures);
      if (outcomes[at].failures.length > 0) return false;
      search.hear(pointOf(trials[at].values, outcomes[at].runs), warnings);
      return !search.done;
    });
  }
  onProgress?.(1);
  const measured = searches.filter(({ done }) => done).map((search) => search.conclude());
  const found = measured.map(({ finding }) => finding);
  return { measured, found, failures, warnings: warningsAbout(measured, goal) };
}
