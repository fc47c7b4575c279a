// An earlier commit of this project, built beside it, as a yardstick.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installedPath } from '#vodlab/input';

export interface Build {
  name: string;
  /** The path of its command. It is built when this is first asked for. */
  command(): string;
}

export function buildOf(commit: string): Build {
  let folder: string | undefined;
  function build(): string {
    const clone = mkdtempSync(join(tmpdir(), 'vodlab-bench-'));
    process.on('exit', () => rmSync(clone, { recursive: true, force: true }));
    const run = (program: string, ...args: string[]) =>
      execFileSync(program, args, { cwd: clone, stdio: 'pipe' });
    run('git', 'clone', '--no-checkout', installedPath('.'), '.');
    run('git', 'checkout', '--detach', commit);
    run(process.execPath, 'scripts/build.mjs');
    return clone;
  }
  return {
    name: commit,
    command() {
      folder ??= build();
      return join(folder, 'dist/vodlab.js');
    },
  };
}
