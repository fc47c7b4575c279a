import { InputError, quote, type RunControl, suggest } from '#vodlab/core';
import type { Engine } from '#vodlab/run';
import { type Goal, goalOf, type Statistic } from './goal.ts';
import type { RunSettings } from './jobs/plan-runs.ts';
import { defaultJobs } from './jobs/pool.ts';
import type { Venue } from './jobs/session.ts';
import { redisOptionsOf } from './queue/address.ts';
import { type Axis, axesOf, type Vary } from './vary.ts';

/** The flags of `vodlab sweep`, under the same names. */
export interface SweepOptions extends RunControl {
  vary?: Vary;
  /** Runs at each point, on seeds that count up from the scenario's. The default is 1. */
  repeats?: number;
  /** The default is `simulate`. */
  engine?: Engine;
  /** Runs at once. The default is one a core, or one emulation. */
  jobs?: number;
  /** False leaves the bound out. */
  bound?: boolean;
  /** A folder for the results and their report. A sweep that resumes or extends the folder's does only what is missing. */
  out?: string;
  /** Hands the runs to `vodlab worker`s through the Redis server at this URL. */
  redis?: string;
  /** Seeks, at each point, the least such buffer that keeps the origin's load at or under `target`. */
  find?: 'buffer' | `nodes.${string}.buffer`;
  /** A number of server streams, or a bit rate such as `20Gbps`. */
  target?: number | string;
  /** The figure that `target` is for. The default is `mean`. */
  targetOn?: Statistic;
  /** Hears news while the sweep runs: that it resumes, waits for a worker, or could not draw its report. */
  onNote?: (note: string) => void;
}

export interface SweepSettings extends RunSettings, Venue {
  axes: Axis[];
  /** Present if a buffer is sought. */
  target?: Goal;
}

const NAMES = [
  'vary',
  'repeats',
  'engine',
  'jobs',
  'bound',
  'out',
  'redis',
  'find',
  'target',
  'targetOn',
  'onNote',
  'onProgress',
  'signal',
];
const ENGINES = ['simulate', 'emulate'];
const MOST_JOBS = 1024;

function countOf(given: unknown, flag: string, most = Infinity): number {
  const count = Number(given);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  const cure = `Use a whole number ${most < Infinity ? `from 1 to ${most}` : 'of 1 or more'}.`;
  throw new InputError(`${quote(String(given))} is not allowed`, cure, { file: flag });
}

export const jobsOf = (given: unknown, engine: Engine): number =>
  countOf(given ?? defaultJobs(engine), '--jobs', MOST_JOBS);

/** Checks options that may have come from a flag, or from JavaScript with no types. */
export function settingsOf(options: SweepOptions): SweepSettings {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown !== undefined)
    throw new InputError(`a sweep has no option ${quote(unknown)}`, suggest(unknown, NAMES));
  const { vary, repeats = 1, engine = 'simulate', jobs, bound = true, out, redis } = options;
  if (!ENGINES.includes(engine)) {
    const name = String(engine);
    throw new InputError(`there is no engine ${quote(name)}`, suggest(name, ENGINES), { file: '--engine' });
  }
  if (redis !== undefined) redisOptionsOf(redis);
  return {
    axes: axesOf(vary),
    repeats: countOf(repeats, '--repeats'),
    engine,
    jobs: jobsOf(jobs, engine),
    bound,
    out,
    redis,
    target: goalOf(options),
  };
}
