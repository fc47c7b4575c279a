import type { Command } from 'commander';
import { isPlugIn } from '#vodlab/registry';
import { type Engine, type RunOptions, runDraft } from '#vodlab/run';
import { checkScenario } from '#vodlab/scenario';
import { checkRunFolder, saveRun } from '#vodlab/sweep';
import { commandLine } from './command-line.ts';
import { dieOnInterrupt, interruptible } from './interrupt.ts';
import { withProgress } from './progress.ts';
import { addRemoteFlags, placementFrom } from './remote-flags.ts';
import { describeResult } from './result-text.ts';
import { addEmulatorFlags, addRunFlags, addScenarioFlags, draftFrom } from './scenario-flags.ts';
import { print, printJson, tell, tellReading, warn } from './terminal.ts';

/** `simulate` and `emulate` take the same scenario flags, so that one word switches a command between them. */
export function defineRun(command: Command, engine: Engine): void {
  addEmulatorFlags(addRunFlags(addScenarioFlags(command)));
  if (engine === 'emulate') addRemoteFlags(command);
  command.action(async (_, flags: { json?: boolean; bound: boolean; out?: string }) => {
    const draft = await draftFrom(command);
    if (flags.out !== undefined) await checkRunFolder(flags.out);
    if (engine === 'simulate' && isPlugIn((await checkScenario(draft)).strategy.name)) dieOnInterrupt();
    const warnings: string[] = [];
    const doubts: string[] = [];
    const options: RunOptions = {
      bound: flags.bound,
      placement: placementFrom(command),
      onRead(reading) {
        tellReading(reading);
        warnings.push(...reading.warnings);
      },
      onDoubt: (doubt) => doubts.push(doubt),
    };
    const result = await withProgress(engine === 'emulate' ? 'Emulating' : 'Simulating', (control) =>
      runDraft(draft, engine, { ...options, ...control }),
    );
    const about = { command: commandLine(), warnings: [...warnings, ...doubts] };
    try {
      const { out } = flags;
      if (out !== undefined) await interruptible(() => saveRun(out, result, about));
    } finally {
      // A full disk must not lose a long run's figures.
      if (flags.json) printJson(result);
      else print(describeResult(result));
      for (const doubt of doubts) warn(doubt);
    }
    if (flags.out === undefined) return;
    tell(`Saved results.json and its CSV tables in ${flags.out}`);
    const { drawBesideResults } = await import('./drawing.ts');
    await drawBesideResults({ kind: 'run', result, ...about }, flags.out);
  });
}
