import { readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError, quote } from '#vodlab/core';
import { writeTogether } from '#vodlab/input';
import { audienceFigures, audienceOutline, titlesTable } from '#vodlab/report';
import { catalogueCsv, describeLog, draftOf, fittedScenario, fittedTitles, isFitted } from '#vodlab/scenario';
import { drawReport } from '../drawing.ts';
import { dieOnInterrupt } from '../interrupt.ts';
import { addSetFlags, withFlags, withLogs } from '../scenario-flags.ts';
import { formatTable, print, printJson, tell, tellReading } from '../terminal.ts';

const MOST_TITLES = 10;
const FILES = ['viewings.csv', 'videos.csv', 'ranked.csv', 'scenario.yaml', 'report.html'];

export function define(command: Command): void {
  command
    .argument('<FILE...>', 'logs, merged by time; "{ file: east.log, node: East }" gives one a site')
    .option('--out <DIR>', 'Save the viewings, the catalogue, a fitted scenario and a page in this folder');
  addSetFlags(command).action(async (logs: string[], flags: { json?: boolean; out?: string }) => {
    const { out } = flags;
    const draft = withFlags(withLogs(draftOf(), logs, 'audience'), command);
    if (out !== undefined) await checkFolder(out, logs);
    dieOnInterrupt();
    const { profile, viewings } = await describeLog(draft, out !== undefined);
    tellReading({ ...profile, files: [] });
    if (out !== undefined) {
      const scenario = fittedScenario(profile, FILES[2]);
      const texts = [
        viewings,
        catalogueCsv(profile.titles, true),
        catalogueCsv(fittedTitles(profile), false),
        scenario,
      ];
      await writeTogether(texts.map((text, at) => [join(out, FILES[at]), text] as const));
      tell(`Saved ${FILES.slice(0, -1).join(', ')} in ${out}`);
      tell(`Report: ${(await drawReport(audienceOutline(profile, scenario), out))[0]}`);
    }
    if (flags.json) return printJson(profile);
    const { header, rows, right } = titlesTable(profile, MOST_TITLES);
    print(
      `${formatTable(audienceFigures(profile), { right: [1] })}\n\n${formatTable([header, ...rows], { right })}`,
    );
  });
}

/** These are names that people give their own files, so only what this command wrote is replaced. */
async function checkFolder(folder: string, logs: readonly string[]): Promise<void> {
  const found = (path: string) => realpath(path).catch(() => undefined);
  const inputs = await Promise.all(logs.map(found));
  const isOurs = isFitted(await readFile(join(folder, 'scenario.yaml'), 'utf8').catch(() => ''));
  for (const name of FILES) {
    const path = await found(join(folder, name));
    if (path === undefined || (isOurs && !inputs.includes(path))) continue;
    const whose = isOurs ? 'is being read' : 'this command did not write';
    throw new InputError(`${quote(folder)} holds a ${name} that ${whose}`, 'Choose another folder.', {
      file: '--out',
    });
  }
}
