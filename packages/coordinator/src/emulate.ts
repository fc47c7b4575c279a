import type { Audience, Outcome, RunControl, Setup } from '#vodlab/core';
import { loadStrategy } from '#vodlab/registry';
import { Agenda } from './agenda.ts';
import { runLockstep, runRealTime } from './clocks.ts';
import { Cluster } from './cluster.ts';
import type { Placement } from './crew.ts';
import { type EmulatorSettings, sizeCluster } from './sizing.ts';

/** One run on a cluster of real processes. None of them outlives it. */
export async function runEmulator(
  setup: Setup,
  audience: Audience,
  settings: EmulatorSettings,
  { onProgress, signal, listen, remote }: RunControl & Placement = {},
): Promise<Outcome> {
  const strategy = await loadStrategy(setup.strategy.name);
  const sizing = await sizeCluster(setup, audience, settings, remote?.count);
  signal?.throwIfAborted();
  const speed = settings.clock === 'realtime' ? settings.speed : undefined;
  const cluster = new Cluster(setup, strategy, sizing, { speed, listen, remote });
  const agenda = new Agenda(setup, audience);
  const interrupt = () => cluster.crew.fail(signal?.reason);
  signal?.addEventListener('abort', interrupt);
  try {
    await cluster.start();
    const onStep = () => onProgress?.(cluster.time / setup.end);
    const drive = { cluster, agenda, step: sizing.step, onStep };
    let late = false;
    const onLate = () => {
      late = true;
    };
    await (speed === undefined ? runLockstep(drive) : runRealTime(drive, speed, onLate));
    const outcome = await cluster.outcome();
    outcome.run.fellBehind ||= late;
    return outcome;
  } finally {
    signal?.removeEventListener('abort', interrupt);
    await cluster.crew.close();
    await agenda.close();
  }
}
