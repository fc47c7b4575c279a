import type { Engine } from '#vodlab/run';
import type { Scenario } from '#vodlab/scenario';
import type { InputFile } from '../jobs/inputs.ts';

export const QUEUE = 'vodlab';

/** One run on the queue. `build` must keep its name in every version, so that a worker can refuse. */
export interface Order {
  build: string;
  /** The id of the sweep that waits for it. */
  sweep: string;
  /** For the worker's log. */
  label: string;
  /** Its paths are the names of `files`, after `./`. */
  scenario: Scenario;
  files: InputFile[];
  engine: Engine;
  bound: boolean;
}

export const keys = {
  /** There for as long as the sweep renews it, so that nobody works for one that was killed. */
  sweep: (id: string) => `vodlab:sweep:${id}`,
  /** A list of the file's pieces. */
  file: (hash: string) => `vodlab:file:${hash}`,
  /** A job's Reply. As its return value it would stay in BullMQ's log of events. */
  reply: (job: string) => `vodlab:reply:${job}`,
};

/** A run is given up once it has lost more workers than this. */
export const MOST_STALLS = 3;

/** How long files and replies outlive the last sweep that wanted them. */
export const KEEP_SECONDS = 3600;
