import { setTimeout as sleep } from 'node:timers/promises';
import { LawBreach, quote, RunError, type Setup, sum } from '#vodlab/core';
import type { Status } from '#vodlab/protocol';
import type { Crew } from './crew.ts';

const PROBE_MS = 1000;
/** Probes in a row that find every process idle, before a step is called stuck. */
const IDLE_PROBES = 3;
/** A process that is silent for this long is taken for dead. */
const SILENCE_MS = 60_000;

/** Waits for something that needs every process. If it can never come, fails the run with the cause. */
export async function watch<Value>(
  crew: Crew,
  setup: Setup,
  time: number,
  work: Promise<Value>,
): Promise<Value> {
  const finished = new AbortController();
  const timer = setTimeout(() => {
    diagnose(crew, setup, time, finished.signal).catch(
      (error) => finished.signal.aborted || crew.fail(error),
    );
  }, PROBE_MS);
  try {
    return await crew.guard(work);
  } finally {
    clearTimeout(timer);
    finished.abort();
  }
}

async function diagnose(crew: Crew, setup: Setup, time: number, signal: AbortSignal): Promise<never> {
  let [lastProgress, idle] = [-1, 0];
  for (;;) {
    const statuses = await probeAll(crew, signal);
    const progress = sum(statuses, (status) => status.progress);
    idle = progress === lastProgress ? idle + 1 : 0;
    lastProgress = progress;
    const patience = statuses.some((status) => status.sending) ? SILENCE_MS / PROBE_MS : IDLE_PROBES;
    if (idle >= patience) throw explain(crew, setup, time, statuses);
    await sleep(PROBE_MS, undefined, { signal });
  }
}

function probeAll(crew: Crew, signal: AbortSignal): Promise<Status[]> {
  const silent = new Set(crew.members);
  const answers = [...silent].map((member) =>
    member.call({ type: 'probe' }).finally(() => silent.delete(member)),
  );
  return new Promise((resolve, reject) => {
    // Ticks are counted, and not wall time: while a laptop's lid is shut, no process can answer.
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks < SILENCE_MS / PROBE_MS) return;
      const [{ name }] = silent;
      reject(new RunError(`The process of ${name} has not answered for ${SILENCE_MS / 1000} s.`));
    }, PROBE_MS);
    const stop = () => {
      clearInterval(timer);
      signal.removeEventListener('abort', stop);
    };
    signal.addEventListener('abort', stop);
    Promise.all(answers).then(resolve).finally(stop);
  });
}

/** The cause is a receiver whose sender has nothing left to send. The others only wait behind it. */
function explain(crew: Crew, setup: Setup, time: number, statuses: Status[]): RunError {
  const owing = new Set(statuses.flatMap((status) => status.owing));
  const debts = statuses.flatMap((status) => status.owed);
  const debt = debts.find(({ flow }) => !owing.has(flow)) ?? debts[0];
  if (!debt)
    return new RunError(`The cluster is stuck ${time} s into the run, though no bytes are on their way.`);
  const bytes = `bytes ${debt.from} to ${debt.to} of video ${quote(setup.videos[debt.video].name)}`;
  return new LawBreach({
    law: 'continuity',
    strategy: setup.strategy.name,
    node: setup.network.nodes[debt.node].label,
    time,
    detail: `${bytes} never came from ${crew.nameOf([debt.sender])}`,
  });
}
