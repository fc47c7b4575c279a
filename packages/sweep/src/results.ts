import { sum } from '#vodlab/core';
import type { Engine, Result } from '#vodlab/run';
import { type Estimate, estimate } from '#vodlab/run';
import type { ScenarioInput } from '#vodlab/scenario';
import { type Estimates, estimatesOf } from './estimates.ts';
import type { Goal } from './goal.ts';
import { type Axis, textOf, type Value } from './vary.ts';

/** The varied keys, named as the user named them, with their values at one point. */
export type Values = Record<string, Value>;

/** One that an earlier release saved has no bit rates, backbone or cost. */
export interface Point extends Estimates {
  values: Values;
  /** The least server streams that any strategy could need. Null unless every run has a bound. */
  bound: Estimate | null;
  /** This strategy less the first one listed, seed by seed. Absent for the first, and unless `strategy` is varied. */
  difference?: Estimates & { from: Value };
  /** In order of seed. Those that failed are left out. */
  runs: Result[];
}

export interface Failure {
  values: Values;
  seed: number;
  message: string;
}

export interface Trial {
  buffer: string;
  /** The figure that the target is for. */
  measured: Estimate;
  serverStreams: Estimate;
}

/** How little buffer keeps the origin's load at or under the target. */
export interface Finding {
  values: Values;
  /** In the unit of the scenario's own buffer. Null if no buffer can. */
  buffer: string | null;
  /** With that buffer; or, if there is none, with the one that came closest. */
  measured: Estimate;
  serverStreams: Estimate;
  /** With 5% less, which misses the target. Null if the answer is no buffer, or that none can. */
  less: Trial | null;
  /** In order of size. */
  tried: Trial[];
}

export interface Sweep {
  version: 1;
  engine: Engine;
  /** The keys that are the same at every point, resolved. */
  scenario: ScenarioInput;
  vary: Axis[];
  repeats: number;
  warnings: string[];
  failures: Failure[];
  /** With `find`. Each point is then that of the answer, which its `values` have under the goal's `key`. */
  target?: number;
  goal?: Goal;
  found?: Finding[];
  /** The last key varies fastest. A point whose runs all failed is left out. */
  points: Point[];
}

export function pointOf(values: Values, runs: Result[]): Point {
  const bounds = runs.flatMap((run) => run.bound?.serverStreams ?? []);
  return {
    values,
    ...estimatesOf((read) => estimate(runs.map(read)), runs[0].cost !== null),
    bound: bounds.length === runs.length ? estimate(bounds) : null,
    runs,
  };
}

/** `rate=0.2 strategy=baodm` */
export function nameOf(values: Values): string {
  return Object.entries(values)
    .map(([key, value]) => `${key}=${textOf(value)}`)
    .join(' ');
}

/** The share of requests that were rejected or lost. Viewers from the warm-up can be lost too, so it is capped at 1. */
export function turnedAwayIn(runs: readonly Result[]): number {
  const away = sum(runs, ({ requests }) => requests.rejected + requests.lost);
  const arrived = sum(runs, ({ requests }) => requests.arrived);
  return away / Math.max(1, away, arrived);
}
