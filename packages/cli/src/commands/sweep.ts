import type { Command } from 'commander';
import { counted } from '#vodlab/core';
import { drawSweep } from '#vodlab/report';
import { scenarioYaml } from '#vodlab/scenario';
import { planSweep, runSweep, type Sweep, SweepFailure, type SweepPlan, sweepJson } from '#vodlab/sweep';
import { commandLine } from '../command-line.ts';
import { drawBesideResults } from '../drawing.ts';
import { withProgress } from '../progress.ts';
import { addEmulatorFlags, addRunFlags, addScenarioFlags, draftFrom } from '../scenario-flags.ts';
import { sweepTable } from '../sweep-table.ts';
import { print, screen, tell, warn } from '../terminal.ts';

const EXAMPLES = `
Examples:
  vodlab sweep --vary rate=0.2:1:0.2 --vary strategy=baodm,range-multicast
  vodlab sweep my.yaml --vary buffer=10min:100min:10min --repeats 5 --out results
  vodlab sweep --find buffer --target 1000 --vary strategy=baodm,range-multicast
  vodlab sweep operator.yaml --find nodes.core.buffer --target 6Gbps --target-on peak`;

const MOST_NOTES = 10;

export function define(command: Command): void {
  command
    .option(
      '--vary <KEY=VALUES>',
      'A key, and a list (a,b) or a range (FROM:TO:STEP); give it once for each key',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option('--repeats <N>', 'Runs at each point, on seeds that count up (default: 1)')
    .option('--engine <NAME>', 'The engine: simulate or emulate (default: simulate)')
    .option('--jobs <N>', 'Runs at once (default: one a core, or one emulation)')
    .option('--find <KEY>', 'With --target: seek the least buffer, or nodes.<label>.buffer, that meets it')
    .option(
      '--target <LOAD>',
      'The most that the origin may send: a number of streams, or a bit rate such as 20Gbps',
    )
    .option('--target-on <FIGURE>', 'What --target is for: mean, peak or p95 (default: mean)')
    .option('--redis <URL>', 'Hand the runs to "vodlab worker"s through this Redis server');
  addScenarioFlags(command);
  addRunFlags(command);
  addEmulatorFlags(command);
  command.addHelpText('after', EXAMPLES).action(() => run(command));
}

async function run(command: Command): Promise<void> {
  const { vary, repeats, engine, jobs, bound, out, redis, find, target, targetOn, json } = command.opts();
  const base = await draftFrom(command);
  const options = { vary, repeats, engine, jobs, bound, out, redis, find, target, targetOn };
  const plan = await withProgress('Checking', (control) => planSweep(base, { ...options, ...control }));
  if (redis !== undefined && jobs !== undefined)
    warn('--jobs has no effect beside --redis. Give it to the workers.');
  if (!json) showScenario(plan);
  for (const note of plan.notes.slice(0, MOST_NOTES)) tell(note);
  for (const warning of plan.warnings) warn(warning);
  const { sweep, command: made } = await withProgress(labelOf(plan), (control) =>
    runSweep(plan, { ...control, onNote: tell, command: commandLine() }),
  );
  if (json) await printSweepJson(sweep);
  else if (sweep.points.length > 0)
    print([sweepTable(sweep, process.stdout.columns), ...drawSweep(sweep, screen())].join('\n\n'));
  for (const warning of sweep.warnings.slice(plan.warnings.length)) warn(warning);
  if (out !== undefined) {
    tell(`Saved in ${out}`);
    await drawBesideResults({ kind: 'sweep', sweep, command: made }, out);
  }
  if (sweep.failures.length > 0) throw new SweepFailure(sweep);
}

function showScenario({ scenario, settings }: SweepPlan): void {
  const emulator = settings.engine === 'emulate' ? scenario.emulator : undefined;
  for (const line of scenarioYaml({ ...scenario, version: undefined, emulator }).split('\n')) tell(line);
  tell('');
}

function labelOf({ cases, settings: { repeats, target } }: SweepPlan): string {
  const runs = cases.length * repeats;
  return target === undefined ? counted(runs, 'run') : 'Searching';
}

async function printSweepJson(sweep: Sweep): Promise<void> {
  for (const line of sweepJson(sweep)) {
    const failure = await new Promise((written) => process.stdout.write(line, written));
    if (failure) return;
  }
}
