// The search for the least buffer at one point of a sweep.
import { parseDuration } from '#vodlab/core';
import { estimate, type Result } from '#vodlab/run';
import { withSetting } from '#vodlab/scenario';
import type { Measured } from './doubts.ts';
import { figureIn, type Goal, soughtNode } from './goal.ts';
import type { Case, PlannedCase } from './jobs/plan-runs.ts';
import type { Finding, Point, Trial } from './results.ts';
import { scaleOf } from './scale.ts';
import { leastMeeting, slightlyLess, type Verdict } from './search.ts';

/** Where the scenario has no buffer to start from. */
const USUAL_START = { unit: 'min', amounts: [50] };
/** In catalogues a node. Windows may hold a video many times over, so one catalogue is not yet the limit. */
const LARGEST_BUFFER = 1000;
/** Buffers within this factor of each other take much the same time to settle. */
const ALIKE = 2.5;

interface Tried {
  point: Point;
  trial: Trial;
  /** What planning it brought up, such as a pilot that never saw it settle. */
  warnings: readonly string[];
}

export interface Conclusion extends Measured {
  finding: Finding;
  warnings: readonly string[];
  /** No request reached the buffer that was sought. */
  isIdle: boolean;
}

const warmupOf = ({ point }: Tried) => String(point.runs[0].scenario.warmup);

/** Under overlay scope a node has no hits of its own, and any buffer may be used. */
const isAsked = ({ cache }: Result['nodes'][number]) =>
  !cache || cache.own.requests + cache.children.requests + cache.own.bytes + cache.children.bytes > 0;

export class BufferSearch {
  private readonly unit: string;
  private readonly steps: ReturnType<typeof leastMeeting>;
  private step: IteratorResult<number, number | null>;
  private readonly tried = new Map<number, Tried>();
  /** The trial whose warm-up all later ones take. */
  private pattern: Tried | undefined;
  private isIdle = false;

  constructor(
    private readonly base: PlannedCase,
    private readonly goal: Goal,
  ) {
    const { buffer, nodes } = base.scenario;
    const node = soughtNode(goal);
    const written = [node === undefined ? undefined : nodes?.[node]?.buffer, buffer];
    const scales = written.map((size) => (size === undefined ? undefined : scaleOf([size])));
    const { unit, amounts } = scales.find((scale) => scale && scale.amounts[0] > 0) ?? USUAL_START;
    this.unit = unit;
    this.steps = leastMeeting(amounts[0], amounts[0] * 1e-6);
    this.step = this.steps.next();
  }

  get done(): boolean {
    return this.step.done === true;
  }

  get next(): Case {
    const buffer = `${this.step.value}${this.unit}`;
    const draft = withSetting(this.base.draft, this.goal.key, buffer, '--find');
    return {
      values: { ...this.base.values, [this.goal.key]: buffer },
      draft: this.pattern ? withSetting(draft, 'warmup', warmupOf(this.pattern), '--warmup') : draft,
    };
  }

  /** Takes the outcome of `next`. */
  hear(point: Point, warnings: readonly string[]): void {
    const trial = {
      buffer: String(point.values[this.goal.key]),
      measured: estimate(point.runs.map((run) => figureIn(run, this.goal))),
      serverStreams: point.serverStreams,
    };
    this.tried.set(Number(this.step.value), { point, trial, warnings });
    while (!this.step.done && this.tried.has(this.step.value))
      this.step = this.steps.next(this.verdictOn(this.step.value));
    if (this.base.scenario.warmup === 'auto') this.pattern ??= this.slowerOfCloseTwo();
  }

  conclude(): Conclusion {
    const answer = this.step.value;
    const all = this.inOrder().map(([, tried]) => tried);
    const lowest = all.reduce((best, each) =>
      each.trial.measured.mean < best.trial.measured.mean ? each : best,
    );
    const { point, trial, warnings } = answer === null ? lowest : (this.tried.get(answer) as Tried);
    const less = answer ? this.tried.get(slightlyLess(answer)) : undefined;
    const { values, longestVideo } = this.base;
    const buffer = answer === null ? null : trial.buffer;
    return {
      point: { ...point, values: { ...values, [this.goal.key]: buffer } },
      longestVideo,
      finding: { values, ...trial, buffer, less: less?.trial ?? null, tried: all.map((each) => each.trial) },
      warnings: this.pattern?.warnings.length ? this.pattern.warnings : warnings,
      isIdle: this.isIdle,
    };
  }

  private inOrder(): [number, Tried][] {
    return [...this.tried].sort(([a], [b]) => a - b);
  }

  private meets({ trial }: Tried): boolean {
    return trial.measured.mean <= this.goal.most;
  }

  /**
   * A large cache needs a longer warm-up than a small one, so trials find their own until the answer lies between two
   * that are alike. One warm-up then spares the pilots, and has the rest measure the same hours of the same audience:
   * the luck of another evening would outweigh their differences.
   */
  private slowerOfCloseTwo(): Tried | undefined {
    const all = this.inOrder();
    const at = all.findIndex(([, tried]) => this.meets(tried));
    if (at < 1 || all[at][0] > ALIKE * all[at - 1][0]) return undefined;
    const [low, high] = [all[at - 1][1], all[at][1]];
    return parseDuration(warmupOf(low)) > parseDuration(warmupOf(high)) ? low : high;
  }

  private verdictOn(amount: number): Verdict {
    const tried = this.tried.get(amount) as Tried;
    const meets = this.meets(tried);
    const smaller = this.tried.get(Math.max(...[...this.tried.keys()].filter((other) => other < amount)));
    if (meets || !smaller) return { meets, saturated: false };

    // Nodes whose buffers stay as they are say nothing of the one that is sought.
    const [now, before] = [tried, smaller].map(({ point }) => point.runs[0].nodes);
    const grown = [...now.keys()].filter((node) => now[node].buffer.bytes !== before[node].buffer.bytes);
    this.isIdle = tried.point.runs.every(({ nodes }) => !grown.some((node) => isAsked(nodes[node])));
    if (this.isIdle) return { meets, saturated: true };
    const catalogues = before[grown[0]].buffer.bytes / this.base.catalogueBytes;
    const streams = [tried, smaller, this.tried.get(0)].map((each) => each?.point.serverStreams.mean);
    const hasLevelledOff = catalogues >= 1 && streams[0] === streams[1] && streams[1] !== streams[2];
    return { meets, saturated: hasLevelledOff || catalogues >= LARGEST_BUFFER };
  }
}
