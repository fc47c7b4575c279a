import { constants } from 'node:os';
import { Status } from './status.ts';

/** How long interrupted work may take to tidy up. */
const GRACE_MS = 5000;
/** A service manager's way to end a program, and that of a terminal which closes. */
const ENDINGS = ['SIGTERM', 'SIGHUP'] as const;

const interruption = new AbortController();
let heard: NodeJS.Signals | undefined;
let listeners = 0;
let isLeftToSystem = false;

function hear(signal: NodeJS.Signals): void {
  // npm and the terminal each pass on the same Ctrl-C, so a second one does not mean "hurry".
  if (heard) return;
  heard = signal;
  process.exitCode = interruptedStatus();
  if (listeners === 0) process.exit();
  interruption.abort();
  setTimeout(() => process.exit(interruptedStatus()), GRACE_MS).unref();
}

export function listenForInterrupt(): void {
  process.on('SIGINT', hear);
}

/** The signal that is ending the command, if any. */
export function interruptedBy(): NodeJS.Signals | undefined {
  return heard;
}

export function wasInterrupted(): boolean {
  return heard !== undefined;
}

/** What a shell would report had the signal killed the process: 130 for Ctrl-C, 143 for SIGTERM. */
export function interruptedStatus(): number {
  return heard ? 128 + constants.signals[heard] : Status.Interrupted;
}

/** Runs work that has something to tidy: Ctrl-C, SIGTERM or SIGHUP aborts its signal, and does not end the process at once. */
export async function interruptible<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  if (listeners++ === 0 && !isLeftToSystem && !heard) for (const signal of ENDINGS) process.on(signal, hear);
  try {
    return await work(interruption.signal);
  } finally {
    if (--listeners === 0 && !heard) for (const signal of ENDINGS) process.off(signal, hear);
  }
}

/**
 * For work that has nothing to tidy and runs a user's code in this process. An endless loop there would
 * keep any listener from being heard, so signals are left to the system, and a shell reports the same status.
 */
export function dieOnInterrupt(): void {
  isLeftToSystem = true;
  process.removeAllListeners('SIGINT');
}
