// The thread that startWatchdog starts.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { Watch } from './watchdog.ts';

const PARENT_MS = 1000;
const HEAP_MS = 20;

const { parent, heap }: Watch = workerData;

/** On Windows an orphan keeps its parent's id. */
function isOrphanOf(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return true;
  }
  return process.ppid !== pid;
}

/** Only the inspector can break into a thread that never yields. It opens no port for this. */
async function stopIfFull(expression: string): Promise<boolean> {
  const { Session } = await import('node:inspector/promises');
  const session = new Session();
  session.connectToMainThread();
  try {
    const { result } = await session.post('Runtime.evaluate', { expression });
    if (result.value === true) session.post('Runtime.terminateExecution').catch(() => {});
    return result.value === true;
  } finally {
    session.disconnect();
  }
}

async function watchHeap({ isFull, fromBytes }: NonNullable<Watch['heap']>): Promise<void> {
  do await sleep(HEAP_MS);
  while (process.memoryUsage.rss() < fromBytes || !(await stopIfFull(isFull)));
  // If the main thread was idle, what gets cut off is its hearing of the first message.
  setInterval(() => parentPort?.postMessage('full'), HEAP_MS);
  parentPort?.postMessage('full');
}

// The timer also keeps this thread alive while it waits for the inspector.
setInterval(
  () => parent !== undefined && isOrphanOf(parent) && process.kill(process.pid, 'SIGKILL'),
  PARENT_MS,
);
if (heap) watchHeap(heap).catch(() => {});
