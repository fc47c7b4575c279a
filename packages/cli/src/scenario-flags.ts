import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quote } from '#vodlab/core';
import { type Draft, draftOf, readDraft, scenarioFlags, withSetting, writtenAt } from '#vodlab/scenario';
import { warn } from './terminal.ts';

const isForEmulator = ({ key }: { key: string }) => key.startsWith('emulator.');

const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

/** The draft with these logs. Each is a file, or is written like `{ file: east.log, node: Chicago }`. */
export function withLogs(draft: Draft, logs: readonly string[], flag: string): Draft {
  const set = (value: unknown) => withSetting(draft, 'requests.log', value, flag);
  const items = logs.flatMap((log) => (existsSync(log) ? log : writtenAt(set(log), ['requests', 'log'])));
  const isPlain = logs.length === 1 && !(items[0] === logs[0] && /^\s*[[{]|^null$/.test(logs[0]));
  return set(isPlain ? logs[0] : items);
}

/** The scenario file, the flags for its common keys, `--set` and `--json`. */
export function addScenarioFlags(command: Command): Command {
  command.argument('[SCENARIO]', 'a YAML or JSON file; flags win over it');
  for (const flag of scenarioFlags) {
    if (flag.name === 'requests')
      command.option(flag.usage, 'A log to replay in place of Poisson arrivals; may be repeated', repeated);
    else if (!isForEmulator(flag)) command.option(flag.usage, flag.help);
  }
  return addSetFlags(command);
}

/** Wherever they stand on the line, `--set` wins over a named flag, and `--vary` over both. */
function warnOfOverridden(command: Command): void {
  const { set = [], vary = [], ...flags } = command.opts<{ set?: string[]; vary?: string[] }>();
  const keyOf = (setting: string) => {
    const written = setting.split('=')[0].trim();
    return scenarioFlags.find(({ name }) => name === written)?.key ?? written;
  };
  const given = [
    ...scenarioFlags.filter(({ name }) => name in flags).map(({ name, key }) => ({ key, flag: `--${name}` })),
    ...set.map((setting) => ({ key: keyOf(setting), flag: `--set ${keyOf(setting)}` })),
    ...vary.map((setting) => ({ key: keyOf(setting), flag: `--vary ${keyOf(setting)}` })),
  ];
  for (const { key, flag } of given) {
    const last = given.findLast((other) => other.key === key);
    // A strategy's options outlast a later choice of the same strategy, and a sweep says which it dropped.
    const mayLast = key === 'strategy' && last?.flag.startsWith('--vary');
    if (last && last.flag !== flag && !mayLast)
      warn(`${flag} gives way to ${last.flag}. Leave one of them out.`);
  }
}

export function addSetFlags(command: Command): Command {
  return command
    .hook('preAction', warnOfOverridden)
    .option(
      '--set <KEY=VALUE>',
      'Any key by its dotted path, as in videos.count=100; may be repeated',
      repeated,
    )
    .option('--json', 'Print one JSON document, and nothing else, on standard output');
}

export function addEmulatorFlags(command: Command): Command {
  for (const flag of scenarioFlags) if (isForEmulator(flag)) command.option(flag.usage, flag.help);
  return command;
}

export function addRunFlags(command: Command): Command {
  return command
    .option('--no-bound', 'Leave out the bound, and the time that it takes')
    .option('--out <DIR>', 'Save the results in this folder');
}

/** The scenario file, then the named flags over it, then each `--set` in turn. */
export async function draftFrom(command: Command): Promise<Draft> {
  const [file] = command.args;
  return withFlags(file === undefined ? draftOf() : await readDraft(file), command);
}

export function withFlags(base: Draft, command: Command): Draft {
  const flags = command.opts<Record<string, string | string[] | undefined>>();
  let draft = base;
  for (const { name, key } of scenarioFlags) {
    const given = flags[name];
    if (Array.isArray(given)) draft = withLogs(draft, given, `--${name}`);
    else if (given !== undefined) draft = withSetting(draft, key, given, `--${name}`);
  }
  for (const setting of command.opts<{ set?: string[] }>().set ?? []) {
    const equals = setting.indexOf('=');
    if (equals < 1) {
      const problem = `${quote(setting)} is not of the form KEY=VALUE`;
      throw new InputError(problem, 'Write it like --set videos.count=100.', { file: '--set' });
    }
    draft = withSetting(draft, setting.slice(0, equals).trim(), setting.slice(equals + 1), '--set');
  }
  return draft;
}
