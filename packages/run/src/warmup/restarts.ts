// With a thin audience, one start has too few viewers to show its bias. Many starts together have enough.
import type { Request } from '#vodlab/core';
import type { Prepared } from '#vodlab/scenario';
import { type Mark, PilotRun } from '#vodlab/simulator';

interface Restarts {
  /** The times to mark in each run. */
  times: readonly number[];
  /** Each run has the next so many seconds of the audience. */
  every: number;
  most: number;
  isEnough(totals: readonly Mark[]): boolean;
}

const TOTALS = ['requests', 'originBytes', 'playedBytes', 'playedSquares', 'work'] as const;

/** The marks of runs that each start from empty buffers, added up. */
export async function restarted(
  { setup, audience, strategy }: Prepared,
  { times, every, most, isEnough }: Restarts,
  breathe: () => void,
): Promise<Mark[]> {
  const totals: Mark[] = [];
  let [done, requests]: [number, Request[]] = [0, []];
  for await (const batch of audience()) {
    for (const request of batch) {
      while (request.time >= (done + 1) * every) {
        const own = requests;
        const run = new PilotRun(setup, () => [own], strategy, strategy.readsFuture ? own : undefined);
        for (const [at, time] of times.entries()) {
          await run.advance(time, breathe);
          const mark = run.mark();
          for (const name of TOTALS) mark[name] += totals[at]?.[name] ?? 0;
          totals[at] = mark;
        }
        if (++done >= most || isEnough(totals)) return totals;
        requests = [];
      }
      requests.push({ ...request, time: request.time - done * every });
    }
  }
  return totals;
}
