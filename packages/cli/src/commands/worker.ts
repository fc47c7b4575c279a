import type { Command } from 'commander';
import { serveQueue } from '#vodlab/sweep';
import { interruptedBy, interruptible } from '../interrupt.ts';
import { Status } from '../status.ts';
import { tell } from '../terminal.ts';

export function define(command: Command): void {
  command
    .requiredOption('--redis <URL>', 'The Redis server that sweeps are given, as in redis://HOST:6379')
    .option('--jobs <N>', 'Runs at once (default: one a core, of which one may be an emulation)')
    .action(async ({ redis, jobs }) => {
      await interruptible((signal) => serveQueue({ redis, jobs, onNote: tell, signal }));
      // A service manager's SIGTERM is an ordinary way to end a worker.
      if (interruptedBy() === 'SIGTERM') process.exitCode = Status.Done;
    });
}
