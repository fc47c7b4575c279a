import { formatDuration, type RunControl } from '#vodlab/core';
import { type Draft, type Prepared, prepareScenario, withSetting } from '#vodlab/scenario';
import type { PilotRun } from '#vodlab/simulator';
import { runPilot } from './pilot.ts';

const withWarmup = (draft: Draft, seconds: number): Draft =>
  withSetting(draft, 'warmup', formatDuration(seconds), '--warmup');

/** `where` names the point of a sweep, as in ` at rate=1`. */
export function unsettledWarning(warmup: number, where = ''): string {
  return (
    `The search for a warm-up spent its budget${where} after ${formatDuration(warmup)}, without seeing the run settle, ` +
    `so the means may be biased. Try --warmup ${formatDuration(4 * warmup)}, and see whether they change.`
  );
}

/** The scenario with the warm-up that it needs, and the pilot if a simulation can go on from it. */
export async function settle(
  draft: Draft,
  unsettled: Prepared,
  control: RunControl,
): Promise<{ prepared: Prepared; settled: boolean; pilot?: PilotRun }> {
  if (!unsettled.seeksWarmup) return { prepared: unsettled, settled: true };
  const { warmup, settled, run } = await runPilot(draft, unsettled, control);
  const isLeast = warmup === unsettled.setup.warmup;
  const again = isLeast ? unsettled : await prepareScenario(withWarmup(draft, warmup));
  const prepared = { ...again, seeksWarmup: false, notes: unsettled.notes, warnings: unsettled.warnings };
  const { faults, requests } = prepared.scenario;
  return { prepared, settled, pilot: faults?.length || requests.surges?.length ? undefined : run };
}
