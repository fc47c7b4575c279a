import { withoutPassword } from '#vodlab/sweep';

/** The command as it could be pasted into a shell, less any password. */
export function commandLine(args: readonly string[] = process.argv.slice(2)): string {
  const quoted = (word: string) =>
    /^[\w%+,./:@-][\w%+,./:=@-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  return ['vodlab', ...args.map(withoutPassword).map(quoted)].join(' ');
}
