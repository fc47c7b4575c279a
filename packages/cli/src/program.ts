import { Command, CommanderError } from 'commander';
import { InputError, printable, RunError } from '#vodlab/core';
import { startWatchdog } from '#vodlab/input';
import manifest from '../../../package.json' with { type: 'json' };
import { commands } from './commands.ts';
import { interruptedStatus, listenForInterrupt, wasInterrupted } from './interrupt.ts';
import { Status } from './status.ts';

const EXAMPLES = `
Examples:
  vodlab simulate --rate 0.5 --strategy range-multicast
  vodlab emulate --topology my-network.gml --rate 0.1
  vodlab sweep --vary rate=0.2:1:0.2 --vary strategy=baodm,unicast

"vodlab COMMAND --help" lists a command's flags.`;

/** Every command by name and summary, and in full the one that these arguments ask for. */
export async function programFor(args: readonly string[]): Promise<Command> {
  const program = new Command('vodlab')
    .description('How many streams must the video server send, on this network, with this audience?')
    .version(manifest.version)
    .addHelpText('after', EXAMPLES)
    // A misspelt flag is repeated with its value, which may hold a password.
    .configureOutput({
      outputError: (text, write) => write(`${oneLine(text).replace(/(rediss?:\/\/).*/i, '$1…')}\n`),
    })
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of commands) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  return program;
}

export async function main(args: readonly string[]): Promise<void> {
  listenForInterrupt();
  // Whatever a plug-in logs must stay out of the results.
  globalThis.console = new console.Console(process.stderr);
  let isSaving = false;
  process.stdout.on('error', (error) => loseOutput(error, isSaving));
  // Notes that nobody reads are no reason to stop.
  process.stderr.on('error', () => {});
  try {
    const program = await programFor(args);
    program.hook('preAction', (_, command) => {
      startWatchdog({ onFullHeap: (error) => process.exit(explain(error)) });
      isSaving = command.opts().out !== undefined;
    });
    await program.parseAsync(args.length > 0 ? args : ['--help'], { from: 'user' });
  } catch (error) {
    process.exitCode = explain(error);
  }
}

/** Says what went wrong, once, and gives the exit status. */
function explain(error: unknown): number {
  // Ctrl-C reaches the child processes too, and their deaths are then no news.
  if (wasInterrupted()) return interruptedStatus();
  if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Done : Status.BadInput;
  if (error instanceof InputError || error instanceof RunError) {
    console.error(`error: ${error.message.split('\n').map(printable).join('\n')}`);
    return error instanceof InputError ? Status.BadInput : Status.Failed;
  }
  if (['EMFILE', 'ENFILE'].includes(Object(error).code))
    console.error(
      'error: vodlab has run out of file descriptors. Raise the limit, as with "ulimit -n 65536".',
    );
  else if (error instanceof Error && 'syscall' in error) console.error(`error: ${printable(error.message)}`);
  else console.error('error: vodlab has met a fault of its own. Please report it with these lines.\n', error);
  return Status.Failed;
}

function oneLine(text: string): string {
  return printable(text.trim().replaceAll('\n', ' '));
}

/** `vodlab … | head` closes the pipe early, which is not a failure. A command that has files to write goes on. */
function loseOutput(error: NodeJS.ErrnoException, isSaving: boolean): void {
  if (error.code !== 'EPIPE' && !wasInterrupted()) process.exitCode ||= explain(error);
  if (!isSaving && !wasInterrupted()) process.exit();
}
