import { InputError, type RunControl, RunError } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import type { PlannedRun } from './plan-runs.ts';

/** What a pool's process needs of a run. */
export type Task = Pick<PlannedRun, 'draft' | 'engine' | 'bound'>;

/** Somewhere to do runs. */
export interface Runner {
  /** How many runs it should be given at once. */
  readonly lanes: number;
  /** A run that fails is a reply. It rejects only when no further run can be done, or on the signal. */
  run(run: PlannedRun, control: RunControl): Promise<Reply>;
  /** Ends the runs that are under way, and leaves no process or connection. */
  close(): Promise<void>;
}

export type Reply = { result: Result } | { fault: string };

export function faultOf(error: unknown): Reply {
  return { fault: error instanceof InputError || error instanceof RunError ? error.message : String(error) };
}
