import type { Command } from 'commander';
import { printable, printableJson } from '#vodlab/core';
import { type Ready, runLive } from '#vodlab/live';
import { removeReport } from '#vodlab/report';
import { checkRunFolder, saveRun } from '#vodlab/sweep';
import { commandLine } from '../command-line.ts';
import { interruptible } from '../interrupt.ts';
import { addRemoteFlags, placementFrom } from '../remote-flags.ts';
import { describeResult } from '../result-text.ts';
import { addEmulatorFlags, addScenarioFlags, draftFrom } from '../scenario-flags.ts';
import { Status } from '../status.ts';
import { formatTable, print, tell, tellReading } from '../terminal.ts';

const MOST_NODES_LISTED = 40;

function describeReady({ url, nodes }: Ready, hasMedia: boolean): string {
  const rows = nodes.slice(0, MOST_NODES_LISTED).map((node) => [printable(node.label), node.url]);
  const players = `Play a video from a node at its URL + /videos/<folder>/index.m3u8\n\n${formatTable(rows)}\n\n`;
  return `The cluster is up: ${url}\n\n${hasMedia ? players : ''}Ctrl-C ends it and prints the result.`;
}

export function define(command: Command): void {
  addRemoteFlags(addEmulatorFlags(addScenarioFlags(command)))
    .option('--media <DIR>', 'Serve the HLS videos in this folder to real players')
    .option('--out <DIR>', 'Save the result in this folder at the end');
  command.action(async (_, { json, media, out }: { json?: boolean; media?: string; out?: string }) => {
    const draft = await draftFrom(command);
    if (out !== undefined) await checkRunFolder(out);
    const warnings: string[] = [];
    const run = (signal: AbortSignal) =>
      runLive(draft, {
        ...placementFrom(command),
        media,
        signal,
        onRead(reading) {
          tellReading(reading);
          warnings.push(...reading.warnings);
        },
        onReady: (ready) => print(json ? printableJson(ready) : describeReady(ready, media !== undefined)),
      });
    await interruptible(async (signal) => {
      const result = await run(signal);
      // Ctrl-C is how this command is meant to end.
      process.exitCode = Status.Done;
      try {
        if (out === undefined) return;
        // Ctrl-C leaves no time to draw, and a page about earlier results must not stand beside these.
        await removeReport(out);
        await saveRun(out, result, { command: commandLine(), warnings });
        tell(`Saved the result in ${out}. "vodlab report" draws it.`);
      } finally {
        // Last, since a reader that has gone ends the process; and also if the result could not be saved.
        print(json ? printableJson(result) : `\n${describeResult(result)}`);
      }
    });
  });
}
