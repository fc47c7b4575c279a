import type { Command } from 'commander';
import { drawStudy, studiesOutline } from '#vodlab/report';
import {
  checkStudyFolders,
  planStudy,
  QUICK_WARNING,
  type Reproduction,
  runStudy,
  type StudyPlan,
  studies,
  studiesNamed,
} from '#vodlab/studies';
import { jobsOf } from '#vodlab/sweep';
import { claimsText } from '../claims-text.ts';
import { commandLine } from '../command-line.ts';
import { drawReport } from '../drawing.ts';
import { withProgress } from '../progress.ts';
import { print, printJson, screen, tell, warn } from '../terminal.ts';

const EXAMPLES = `
Examples:
  vodlab reproduce --quick
  vodlab reproduce baodm ahic --out studies`;

export function define(command: Command): void {
  command
    .argument('[STUDY...]', `Any of ${studies.map(({ name }) => name).join(', ')} (default: all)`)
    .option('--quick', 'A smaller version, to see that all works; no verdict on the papers')
    .option('--jobs <N>', 'Runs at once (default: one a core)')
    .option('--out <DIR>', 'Save the runs, the charts and a page; the same command again resumes')
    .option('--json', 'Print one JSON document, with a row a claim')
    .addHelpText('after', EXAMPLES)
    .action((names: string[]) => run(names, command));
}

async function run(names: string[], command: Command): Promise<void> {
  const { quick = false, out, json } = command.opts();
  const chosen = studiesNamed(names);
  const settings = { jobs: jobsOf(command.opts().jobs, 'simulate'), out, command: commandLine() };
  const plans = await withProgress('Checking', async ({ onProgress, signal }) => {
    const planned: StudyPlan[] = [];
    for (const study of chosen)
      onProgress(planned.push(await planStudy(study, quick, { signal })) / chosen.length);
    return planned;
  });
  if (out !== undefined) await checkStudyFolders(plans, out, settings.command);
  if (quick) warn(QUICK_WARNING);
  else if (out === undefined) tell('This takes minutes. With --out DIR it can resume, and saves its charts.');

  const done: Reproduction[] = [];
  for (const plan of plans) {
    const { name } = plan.study;
    const label = `${name} (${done.length + 1} of ${plans.length}), ${plan.cases.length * plan.repeats} runs`;
    const reproduction = await withProgress(label, (control) =>
      runStudy(plan, { ...settings, ...control, onNote: tell }),
    );
    done.push(reproduction);
    if (!json) print(`${drawStudy(reproduction, screen()).join('\n\n')}\n`);
    for (const warning of reproduction.warnings) warn(`${name}: ${warning}`);
  }
  if (json) printJson(done.flatMap(({ claims }) => claims));
  else print(claimsText(done));
  if (out === undefined) return;
  const [page] = await drawReport(studiesOutline(done, settings.command), out);
  tell(`Saved in ${out}. Open ${page} for the charts.`);
}
