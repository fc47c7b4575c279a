import type { RunControl } from '#vodlab/core';
import { withSetting } from '#vodlab/scenario';
import type { Measured } from './doubts.ts';
import type { Case, PlannedCase, RunPlanner } from './jobs/plan-runs.ts';
import type { Session } from './jobs/session.ts';
import { type Failure, type Finding, type Point, pointOf, type Trial } from './results.ts';
import { scaleOf } from './scale.ts';
import { leastMeeting, slightlyLess, type Verdict } from './search.ts';

/** Where the scenario has no buffer to start from. */
const USUAL_START = { unit: 'min', amounts: [50] };
/** In catalogues a node. Windows may hold a video many times over, so one catalogue is not yet the limit. */
const LARGEST_BUFFER = 1000;
const USUAL_ROUNDS = 12;

/** The search at one point of the sweep. */
class BufferSearch {
  private readonly unit: string;
  private readonly steps: ReturnType<typeof leastMeeting>;
  private step: IteratorResult<number, number | null>;
  private readonly tried = new Map<number, Point>();

  constructor(
    private readonly base: PlannedCase,
    private readonly target: number,
  ) {
    const own = scaleOf([base.scenario.buffer]);
    const { unit, amounts } = own && own.amounts[0] > 0 ? own : USUAL_START;
    this.unit = unit;
    this.steps = leastMeeting(amounts[0], amounts[0] * 1e-6);
    this.step = this.steps.next();
  }

  get done(): boolean {
    return this.step.done === true;
  }

  get next(): Case {
    const buffer = `${this.step.value}${this.unit}`;
    return {
      values: { ...this.base.values, buffer },
      draft: withSetting(this.base.draft, 'buffer', buffer, '--find'),
    };
  }

  /** Takes the outcome of `next`. */
  hear(point: Point): void {
    this.tried.set(Number(this.step.value), point);
    while (!this.step.done && this.tried.has(this.step.value))
      this.step = this.steps.next(this.verdictOn(this.step.value));
  }

  conclude(): Measured & { finding: Finding } {
    const answer = this.step.value;
    const points = [...this.tried].sort(([a], [b]) => a - b).map(([, point]) => point);
    const fewest = points.reduce((best, point) =>
      point.serverStreams.mean < best.serverStreams.mean ? point : best,
    );
    const point = answer === null ? fewest : (this.tried.get(answer) as Point);
    const less = answer ? this.tried.get(slightlyLess(answer)) : undefined;
    const { values, longestVideo } = this.base;
    const buffer = answer === null ? null : trialOf(point).buffer;
    const { serverStreams } = point;
    return {
      point: { ...point, values: { ...values, buffer } },
      longestVideo,
      finding: {
        values,
        buffer,
        serverStreams,
        less: less ? trialOf(less) : null,
        tried: points.map(trialOf),
      },
    };
  }

  private verdictOn(amount: number): Verdict {
    const point = this.tried.get(amount) as Point;
    const meets = point.serverStreams.mean <= this.target;
    const smaller = this.tried.get(Math.max(...[...this.tried.keys()].filter((other) => other < amount)));
    if (meets || !smaller) return { meets, saturated: false };

    // Nodes with a buffer of their own stay as they are, and say nothing of the one that is sought.
    const [now, before] = [point, smaller].map(({ runs }) => runs[0].nodes.map(({ buffer }) => buffer.bytes));
    const grown = now.findIndex((bytes, node) => bytes !== before[node]);
    const catalogues = grown < 0 ? Infinity : before[grown] / this.base.catalogueBytes;
    const hasLevelledOff =
      catalogues >= 1 &&
      point.serverStreams.mean === smaller.serverStreams.mean &&
      smaller.serverStreams.mean !== this.tried.get(0)?.serverStreams.mean;
    return { meets, saturated: hasLevelledOff || catalogues >= LARGEST_BUFFER };
  }
}

const trialOf = ({ values, serverStreams }: Point): Trial => ({
  buffer: String(values.buffer),
  serverStreams,
});

/** The number of rounds is not known ahead, so past the usual number the bar only creeps. */
function shareAfter(rounds: number): number {
  const usual = USUAL_ROUNDS - 1;
  return rounds < usual ? rounds / USUAL_ROUNDS : 1 - 1 / USUAL_ROUNDS / (rounds - usual + 1);
}

/** Seeks the buffer at every point, one trial of each at a time. A search ends if one of its runs fails. */
export async function findBuffers(
  cases: readonly PlannedCase[],
  { target, planner, session }: { target: number; planner: RunPlanner; session: Session },
  { onProgress, signal }: RunControl,
): Promise<{ measured: Measured[]; found: Finding[]; failures: Failure[] }> {
  const searches = cases.map((base) => new BufferSearch(base, target));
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
    open = open.filter((search, at) => {
      failures.push(...outcomes[at].failures);
      if (outcomes[at].failures.length > 0) return false;
      search.hear(pointOf(trials[at].values, outcomes[at].runs));
      return !search.done;
    });
  }
  onProgress?.(1);
  const measured = searches.filter(({ done }) => done).map((search) => search.conclude());
  return { measured, found: measured.map(({ finding }) => finding), failures };
}
