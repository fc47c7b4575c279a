// What each of the pool's processes loads. It does one run at a time.
import { startWatchdog } from '#vodlab/input';
import { runDraft } from '#vodlab/run';
import { faultOf, type Reply, type Task } from './jobs/runner.ts';

startWatchdog({
  endWithParent: true,
  onFullHeap: (error) => process.send?.(faultOf(error), () => process.exit(1)),
});

const ending = new AbortController();
let running: Promise<unknown> = Promise.resolve();

/** Lets an emulation stop its own processes first. */
async function end(): Promise<void> {
  ending.abort();
  await running;
  process.exit();
}

process.on('SIGTERM', end);
process.on('SIGHUP', end);
process.on('disconnect', end);
// Ctrl-C reaches every process in the terminal. The sweep decides what follows.
process.on('SIGINT', () => {});
// Whatever a strategy prints must stay out of the sweep's JSON.
process.stdout.write = process.stderr.write.bind(process.stderr);

export default function run({ draft, engine, bound }: Task): Promise<Reply> {
  const onProgress = (share: number) => process.send?.(share, () => {});
  const reply = runDraft(draft, engine, { bound, onProgress, signal: ending.signal }).then(
    (result) => ({ result }),
    faultOf,
  );
  running = reply;
  return reply;
}
