// Judges a warm-up that was given, or fixed by faults or surges, with a short pilot.
import type { RunControl } from '#vodlab/core';
import { checkScenario, type Draft, prepareScenario, withSetting } from '#vodlab/scenario';
import { FILLING, longestVideoOf, type Shortfall } from '../statistics/drift.ts';
import { runPilot } from './pilot.ts';
import { biasOver } from './signs.ts';

/** Under a second of work. A run that is too large for it has so little chance in it that its own series will tell. */
const BUDGET = 2.5e6;
const MOST_REQUESTS = 15_000;

/** It leaves a warm-up under the longest video to `driftOf`, which needs no pilot to tell. */
export async function shortfallOf(draft: Draft, { signal }: RunControl): Promise<Shortfall | undefined> {
  if ((await checkScenario(draft)).requests.log !== undefined) return undefined;
  const { setup } = await prepareScenario(draft);
  const { demand, warmup, end } = setup;
  if (!demand || warmup < longestVideoOf(setup) || demand.rate * warmup > MOST_REQUESTS) return undefined;
  const auto = withSetting(draft, 'warmup', 'auto', '--warmup');
  // A pilot that fails has run for longer than was asked, and its failure is not the run's.
  const pilot = await runPilot(auto, await prepareScenario(auto), { signal }, BUDGET).catch(() => undefined);
  signal?.throwIfAborted();
  const bias = pilot && pilot.warmup > warmup && biasOver(pilot.marks, warmup, end);
  if (!bias) return undefined;
  const moving = `Server streams are still ${bias.excess > 0 ? 'falling' : 'rising'}`;
  return { symptom: bias.filling ? FILLING : moving, warmup: pilot.warmup };
}
