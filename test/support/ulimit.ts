import { onTestFinished } from 'vitest';
import { builtCommand, runProgram } from './command.ts';

/** Runs the built command under a `ulimit`: `-f 0` is a full disk, and `-n 64` few file descriptors. */
export function underLimit(limit, line, options = {}) {
  const command = [process.execPath, builtCommand, ...line.split(' ')];
  const run = runProgram('sh', ['-c', `ulimit ${limit} && exec "$@"`, 'sh', ...command], options);
  onTestFinished(() => void run.child.kill('SIGKILL'));
  return run;
}
