// Guards that work however busy this process is, as they have a thread of their own: watchdog.main.ts.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import type { RunError } from '#vodlab/core';
import { fullHeap, oldSpaceLimit, oldSpaceUsed } from './heap.ts';
import { installedPath } from './installed.ts';

export interface Watch {
  /** The id of the process that this one must not outlive. */
  parent?: number;
  /** `isFull` is an expression for the main thread, which is worth asking once the process has `fromBytes`. */
  heap?: { isFull: string; fromBytes: number };
}

interface Guards {
  endWithParent?: boolean;
  /** Hears that the heap is nearly full. Whatever was running has been cut off, so it must end the process. */
  onFullHeap?(error: RunError): void;
}

/** Past the first share of the heap, garbage is collected. If the second is still in use, V8 would soon give up. */
const SUSPECT_SHARE = 0.82;
const FULL_SHARE = 0.76;
const HOOK = 'vodlab.isHeapFull';

const parentAtStart = process.ppid;

function isFull(limit: number): boolean {
  if (oldSpaceUsed() < SUSPECT_SHARE * limit) return false;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return oldSpaceUsed() >= FULL_SHARE * limit;
}

export function startWatchdog({ endWithParent, onFullHeap }: Guards): void {
  const limit = oldSpaceLimit();
  const watch: Watch = { parent: endWithParent ? parentAtStart : undefined };
  if (onFullHeap) {
    const check = () => {
      const full = isFull(limit);
      // What is cut off may be all that kept the process alive, and it must stay to hear why.
      if (full) thread.ref();
      return full;
    };
    Object.assign(globalThis, { [Symbol.for(HOOK)]: check });
    watch.heap = { isFull: `globalThis[Symbol.for('${HOOK}')]()`, fromBytes: limit / 2 };
  }
  const thread = new Worker(installedPath('dist/watchdog.js'), { workerData: watch, execArgv: [] });
  thread.once('message', () => onFullHeap?.(fullHeap(limit)));
  // A process that can have no watchdog, as under a Node built without the inspector, still does its work.
  thread.on('error', () => {});
  thread.unref();
}
