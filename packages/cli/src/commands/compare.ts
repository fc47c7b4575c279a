import { basename } from 'node:path';
import type { Command } from 'commander';
import { counted, InputError, quote } from '#vodlab/core';
import { warningOf } from '#vodlab/run';
import { checkScenario, draftOf, withSetting } from '#vodlab/scenario';
import {
  drawnScenarios,
  type NamedScenario,
  planComparison,
  runComparison,
  studyScenarios,
} from '#vodlab/studies';
import { SweepFailure } from '#vodlab/sweep';
import { commandLine } from '../command-line.ts';
import { comparisonTable } from '../comparison-table.ts';
import { withProgress } from '../progress.ts';
import { addRunFlags, addScenarioFlags, draftFrom, withFlags } from '../scenario-flags.ts';
import { print, printJson, tell, warn } from '../terminal.ts';

const EXAMPLES = `
--strategy names the one that is set against the rest (default: adaptive).

Examples:
  vodlab compare my.yaml --repeats 3
  vodlab compare --studies --out comparison
  vodlab compare --random 20 --seed 101 --strategy ./mine.ts
  vodlab compare --random 10 --priced`;

const MOST_DRAWN = 1000;

export function define(command: Command): void {
  command
    .option('--studies', 'Compare on the default scenarios of the published studies')
    .option('--random <N>', 'Compare on N scenarios drawn from seeds that count up from --seed')
    .option('--priced', 'With --random: draw networks of several nodes, with prices')
    .option('--repeats <N>', 'Runs of each strategy, on seeds that count up (default: 1)')
    .option('--jobs <N>', 'Runs at once (default: one a core)');
  addScenarioFlags(command);
  addRunFlags(command);
  command.addHelpText('after', EXAMPLES).action(() => run(command));
}

async function scenariosOf(command: Command): Promise<NamedScenario[]> {
  const [file] = command.args;
  const { studies, random, priced } = command.opts();
  if ([file, studies, random].filter((given) => given !== undefined).length > 1) {
    throw new InputError(
      'a scenario file, --studies and --random each choose the scenarios',
      'Give one of them.',
    );
  }
  if (priced && random === undefined) {
    const cure =
      'Add --random N. For prices in any other scenario, use --set prices.server=3 --set prices.link=1.';
    throw new InputError('it only says what --random draws', cure, { file: '--priced' });
  }
  if (studies)
    return (await studyScenarios()).map(({ name, draft }) => ({ name, draft: withFlags(draft, command) }));
  if (random === undefined) return [{ name: basename(file ?? 'default'), draft: await draftFrom(command) }];

  const count = Number(random);
  if (!Number.isInteger(count) || count < 1 || count > MOST_DRAWN) {
    const cure = `Use a whole number from 1 to ${MOST_DRAWN}.`;
    throw new InputError(`${quote(random)} is not allowed`, cure, { file: '--random' });
  }
  const { seed } = await checkScenario(withFlags(draftOf(), command));
  return drawnScenarios(count, seed, priced).map(({ name, draft }, index) => ({
    name,
    draft: withSetting(withFlags(draft, command), 'seed', seed + index, '--seed'),
  }));
}

async function run(command: Command): Promise<void> {
  const { strategy, repeats, jobs, bound, out, json, set = [] } = command.opts();
  const scenarios = await scenariosOf(command);
  const options = { subject: strategy, repeats, jobs, bound, out };
  const plan = await withProgress('Checking', (control) =>
    planComparison(scenarios, { ...options, ...control }),
  );
  // Only the row of a lone scenario's own strategy has the options that --set gives.
  const unheard = strategy === undefined && scenarios.length === 1 ? [] : set;
  for (const setting of unheard.filter((text: string) => /^\s*strategy\b/.test(text)))
    warn(`--set ${setting} has no effect here. Options follow a name, as in --strategy lru:segment=30s.`);
  for (const warning of plan.sweep.warnings) warn(warning);
  const runs = plan.sweep.cases.length * plan.sweep.settings.repeats;
  const { comparison, sweep, doubts } = await withProgress(counted(runs, 'run'), (control) =>
    runComparison(plan, { ...control, onNote: tell, command: commandLine() }),
  );
  if (json) printJson(comparison);
  else print(comparisonTable(comparison));
  for (const doubt of doubts) warn(warningOf(doubt));
  if (out !== undefined) tell(`Saved in ${out}. "vodlab report" draws it.`);
  if (sweep.failures.length > 0) throw new SweepFailure(sweep);
}
