import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { RunError } from '#vodlab/core';

/**
 * Node drops a caller that it has no file descriptor for, and tells nobody: the caller sees only a reset.
 * So a process asks after each new socket, and after any failure, whether it has one left.
 */
export function descriptorShortage(who: string): RunError | undefined {
  try {
    closeSync(openSync(devNull, 'r'));
  } catch (error) {
    if (isShortage(error)) return shortageIn(who);
  }
  return undefined;
}

export const isShortage = (error: unknown): boolean => ['EMFILE', 'ENFILE'].includes(Object(error).code);

export const shortageIn = (who: string): RunError =>
  new RunError(
    `${who} has run out of file descriptors, of which each socket takes one. Raise the limit, as with "ulimit -n 65536", or use fewer nodes.`,
  );
