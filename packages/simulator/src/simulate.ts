import { setImmediate } from 'node:timers/promises';
import {
  type Audience,
  type Outcome,
  Planner,
  type Request,
  type RunControl,
  type Setup,
  type Strategy,
  summarise,
  Tally,
  videosOf,
} from '#vodlab/core';
import { checkMemory } from '#vodlab/input';
import { Ledger } from './ledger.ts';
import { Pacer } from './pacer.ts';

const REQUESTS_A_BREATH = 20_000;

/** One run by arithmetic. */
export async function runSimulator(
  setup: Setup,
  audience: Audience,
  strategy: Strategy,
  { onProgress, signal }: RunControl = {},
): Promise<Outcome> {
  const began = performance.now();
  const tally = new Tally(setup);
  const future = strategy.readsFuture ? await collect(audience, signal) : undefined;
  const videos = videosOf(setup.videos);
  const planner = new Planner({ setup, videos, strategy, observer: new Ledger(tally), tally, future });
  const faults = setup.faults.filter(({ time }) => time < setup.end);
  let nextFault = 0;
  const pacer = new Pacer(planner);
  const onBreath = () => {
    signal?.throwIfAborted();
    onProgress?.(planner.now / setup.end);
  };
  async function applyFaultsUntil(time: number): Promise<void> {
    for (; nextFault < faults.length && faults[nextFault].time <= time; nextFault++) {
      while (!pacer.reaches(faults[nextFault].time)) await pacer.breathe(onBreath);
      planner.fault(faults[nextFault]);
    }
  }

  for await (const batch of audience()) {
    for (const request of batch) {
      if (nextFault < faults.length && faults[nextFault].time <= request.time)
        await applyFaultsUntil(request.time);
      while (!pacer.reaches(request.time)) await pacer.breathe(onBreath);
      planner.arrive(request);
    }
  }
  await applyFaultsUntil(setup.end);
  while (!pacer.reaches(setup.end)) await pacer.breathe(onBreath);
  planner.advance(setup.end);
  planner.finish();
  onProgress?.(1);

  const figures = summarise(tally, setup, strategy.scope);
  const wallSeconds = (performance.now() - began) / 1000;
  return {
    figures,
    run: { wallSeconds, pids: [], verifiedBytes: 0, corruptBytes: 0, stalls: 0, fellBehind: false },
  };
}

export async function collect(audience: Audience, signal?: AbortSignal): Promise<Request[]> {
  const requests: Request[] = [];
  for await (const batch of audience()) {
    for (const request of batch) {
      if (requests.push(request) % REQUESTS_A_BREATH > 0) continue;
      checkMemory();
      await setImmediate();
      signal?.throwIfAborted();
    }
  }
  return requests;
}
