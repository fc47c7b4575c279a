// The warm-ups of a sweep's points.
import { isAbsolute } from 'node:path';
import { parseDuration, type RunControl } from '#vodlab/core';
import { shortfallOf, tooShortDoubt, unsettledWarning, warningOf, whereOf } from '#vodlab/run';
import { type Draft, type Scenario, withSetting } from '#vodlab/scenario';
import { nameOf, type Values } from '../results.ts';
import { digestOf } from './inputs.ts';
import { LocalRunner } from './pool.ts';

/** A point's scenario, as it is before any pilot. */
export interface Seeker {
  values: Values;
  draft: Draft;
  scenario: Scenario;
}

export interface Settling {
  /** In seconds. */
  warmup: number;
  /** False if the pilot's budget ran out first. */
  settled: boolean;
}

/** Neither the time measured nor the emulator's settings matter to a pilot. */
const pilotKeyOf = ({ duration: _, emulator: __, ...rest }: Scenario) => digestOf(rest);

/** Those that differ only in how they serve an audience, or at what prices, are compared, and must meet the same one. */
const audienceKeyOf = ({ strategy: _, upstream: __, prices: ___, ...rest }: Scenario) => digestOf(rest);

/** Runs each pilot once, however many points and rounds of a search need it. */
export class Warmups {
  private readonly found = new Map<string, Settling>();

  constructor(private readonly jobs: number) {}

  /** For each, the longest warm-up of those that it is compared with, and whether its own pilot saw it settle. */
  async share(seekers: readonly Seeker[], control: RunControl): Promise<Settling[]> {
    await this.pilot(seekers, control);
    const own = seekers.map(({ scenario }) => this.found.get(pilotKeyOf(scenario)) as Settling);
    const audiences = seekers.map(({ scenario }) => audienceKeyOf(scenario));
    const longest = new Map<string, number>();
    for (const [at, key] of audiences.entries())
      longest.set(key, Math.max(longest.get(key) ?? 0, own[at].warmup));
    return own.map(({ settled }, at) => ({ settled, warmup: longest.get(audiences[at]) as number }));
  }

  /** In the pool's processes, as the runs are: a strategy may fail in any way, and there are cores to use. */
  private async pilot(seekers: readonly Seeker[], { onProgress, signal }: RunControl): Promise<void> {
    const byKey = new Map(seekers.map((seeker) => [pilotKeyOf(seeker.scenario), seeker]));
    const missing = [...byKey].filter(([key]) => !this.found.has(key));
    const runner = new LocalRunner(Math.min(this.jobs, missing.length));
    const queue = missing.values();
    let done = 0;
    const lane = async () => {
      for (const [key, seeker] of queue) {
        let reported = 0;
        const advance = (share: number) => {
          done += share - reported;
          reported = share;
          onProgress?.(Math.min(1, done / missing.length));
        };
        this.found.set(key, await probe(runner, seeker, { onProgress: advance, signal }));
        advance(1);
      }
    };
    try {
      await Promise.all(Array.from({ length: runner.lanes }, lane));
    } finally {
      await runner.close();
    }
  }
}

/** A simulation that measures next to nothing is its pilot, and its result tells what that found. */
async function probe(
  runner: LocalRunner,
  { draft, scenario }: Seeker,
  control: RunControl,
): Promise<Settling> {
  const task = { draft: withSetting(draft, 'duration', '1s'), engine: 'simulate', bound: false } as const;
  const reply = await runner.run(task, control);
  control.signal?.throwIfAborted();
  // The runs themselves are likely to fail too, and will say why.
  if (!('result' in reply)) return { warmup: parseDuration(scenario.warmup), settled: false };
  return { warmup: parseDuration(reply.result.scenario.warmup), settled: reply.result.run.settled !== false };
}

/** One warning for all the points whose pilots ran out of budget. */
export function unsettledAmong(seekers: readonly Seeker[], found: readonly Settling[]): string[] {
  const places = [...found.keys()].filter((at) => !found[at].settled);
  const where = whereOf(places.map((at) => nameOf(seekers[at].values)));
  return places.slice(0, 1).map((at) => unsettledWarning(found[at].warmup, where));
}

/** Each takes up to a second, before any run starts. */
const MOST_JUDGED = 6;

/**
 * Warns ahead of a given warm-up that is too short, by a short pilot of each strategy's last point. A plug-in,
 * which is named by its path, is not run in this process. What this misses, the runs' own series may still show.
 */
export async function tooShortAmong(points: readonly Seeker[], signal?: AbortSignal): Promise<string[]> {
  const byStrategy = new Map(points.map((point) => [point.scenario.strategy.name, point]));
  const judged = [...byStrategy].filter(([name]) => !isAbsolute(name)).slice(-MOST_JUDGED);
  for (const [, { draft, values }] of judged) {
    const shortfall = await shortfallOf(draft, { signal });
    if (shortfall) return [warningOf(tooShortDoubt(shortfall, whereOf([nameOf(values)])))];
  }
  return [];
}
