import { formatCount, type RunControl, sum } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import { QueueRunner } from '../queue/queue-runner.ts';
import type { Failure } from '../results.ts';
import { type Claim, RunStore } from '../saved/store.ts';
import { compact, MANY_RUNS } from './compact.ts';
import { checkUnchanged } from './inputs.ts';
import type { PlannedCase, PlannedRun } from './plan-runs.ts';
import { LocalRunner } from './pool.ts';
import type { Reply, Runner } from './runner.ts';

/** Where runs are done, and where they are kept. */
export interface Venue {
  jobs: number;
  redis?: string;
  out?: string;
}

export interface SessionControl extends RunControl {
  onNote?: (note: string) => void;
}

/** What became of one case's repeats, in order of seed. */
export interface CaseOutcome {
  runs: Result[];
  failures: Failure[];
}

/** Does runs, and with a folder keeps each at once and does none twice. */
export class Session {
  private constructor(
    private readonly runner: Runner,
    readonly store: RunStore | undefined,
  ) {}

  /** Lends a session to some work. However that ends, no process or connection is left. */
  static async lend<Value>(
    { jobs, redis, out }: Venue,
    claim: Claim,
    { onNote }: SessionControl,
    work: (session: Session) => Promise<Value>,
  ): Promise<Value> {
    const store = out === undefined ? undefined : await RunStore.open(out, claim);
    let runner: Runner | undefined;
    try {
      // A search does not know its runs ahead.
      const done =
        claim.target === undefined
          ? sum(claim.cases, ({ runs }) => runs.filter((run) => store?.has(run)).length)
          : store?.size;
      if (done) onNote?.(`Resuming in ${out}. Runs already done: ${formatCount(done)}.`);
      if (store?.rerunNote) onNote?.(store.rerunNote);
      runner = redis === undefined ? new LocalRunner(jobs) : await QueueRunner.open(redis, onNote);
      return await work(new Session(runner, store));
    } finally {
      await runner?.close();
      await store?.release();
    }
  }

  /** A run that fails does not stop the others. */
  async run(cases: readonly PlannedCase[], { onProgress, signal }: RunControl): Promise<CaseOutcome[]> {
    // Every first repeat goes before any second, which gives a fair sample for the time left.
    const all = cases
      .flatMap(({ runs }) => runs.map((run, repeat) => ({ run, repeat })))
      .sort((a, b) => a.repeat - b.repeat);
    const replies = new Map<PlannedRun, Reply>();
    const keep = (run: PlannedRun, reply: Reply) =>
      replies.set(
        run,
        'result' in reply && all.length >= MANY_RUNS ? { result: compact(reply.result) } : reply,
      );

    const missing: PlannedRun[] = [];
    for (const { run } of all) {
      signal?.throwIfAborted();
      const result = await this.store?.load(run);
      if (result) keep(run, { result });
      else missing.push(run);
    }

    const total = sum(missing, ({ cost }) => cost);
    const queue = missing.values();
    let done = 0;
    const lane = async () => {
      for (const run of queue) {
        let reported = 0;
        const advance = (share: number) => {
          done += (share - reported) * run.cost;
          reported = share;
          onProgress?.(Math.min(1, done / total));
        };
        keep(run, await this.attempt(run, { onProgress: advance, signal }));
        advance(1);
      }
    };
    await Promise.all(Array.from({ length: Math.min(this.runner.lanes, missing.length) }, lane));
    return cases.map((planned) => outcomeOf(planned, replies));
  }

  private async attempt(run: PlannedRun, control: RunControl): Promise<Reply> {
    const reply = await this.runner.run(run, control);
    control.signal?.throwIfAborted();
    await checkUnchanged(run.inputs);
    if ('result' in reply) await this.store?.save(run, reply.result);
    return reply;
  }
}

function outcomeOf({ values, runs }: PlannedCase, replies: Map<PlannedRun, Reply>): CaseOutcome {
  const outcome: CaseOutcome = { runs: [], failures: [] };
  for (const run of runs) {
    const reply = replies.get(run) as Reply;
    if ('result' in reply) outcome.runs.push(reply.result);
    else outcome.failures.push({ values, seed: run.scenario.seed, message: reply.fault });
  }
  return outcome;
}
