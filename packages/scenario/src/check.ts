import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { z } from 'zod';
import { InputError, parseOptions, type Strategy, type Written } from '#vodlab/core';
import { loadStrategy } from '#vodlab/registry';
import { isBuiltInTopology } from '#vodlab/topology';
import { blame, type Draft, forKey, sourceOf, writtenAt } from './draft.ts';
import { noteAt, unknownKey } from './keys.ts';
import { isMapping } from './kinds.ts';
import { mapPaths } from './paths.ts';
import { SCENARIO_VERSION, type Scenario, scenarioSchema } from './schema.ts';
import type { StrategyChoice } from './strategy-choice.ts';

/** Checks every key and the strategy's options, and fills in defaults. It reads no data file. */
export async function checkScenario(draft: Draft): Promise<Scenario> {
  refuseNewerVersion(draft);
  const parsed = scenarioSchema.safeParse(withoutBlanks(draft.values, []));
  if (!parsed.success) throw explain(draft, parsed.error.issues);

  const scenario = mapPaths(parsed.data, (file, key) => {
    const path = resolve(sourceOf(draft, key).folder, file);
    if (key[0] !== 'topology' || /[./\\]/.test(file) || existsSync(path)) return path;
    // A word that is no file may be a misspelt built-in name, and is left for the topology to say so.
    return isBuiltInTopology(file.toLowerCase()) ? file.toLowerCase() : file;
  });
  const strategy = await forKey(draft, ['strategy', 'name'], () => loadStrategy(scenario.strategy.name));
  return {
    ...scenario,
    strategy: withEveryOption(draft, strategy, scenario.strategy),
    requests: withOnePopularity(draft, scenario.requests),
  };
}

/** This comes first: a newer file's unknown keys are not misspellings. */
function refuseNewerVersion(draft: Draft): void {
  const version = Number(draft.values.version);
  if (!Number.isInteger(version) || version <= SCENARIO_VERSION) return;
  const problem = `the scenario is of version ${version}, and this vodlab reads version ${SCENARIO_VERSION}`;
  throw blame(draft, ['version'], new InputError(problem, 'Install a newer vodlab.', { key: ['version'] }));
}

/** A key left blank is unset, unless that would put a default in the place of a forgotten value. */
function withoutBlanks(value: unknown, path: string[]): unknown {
  const note = noteAt(path);
  if (Array.isArray(value) && note?.each) {
    return value.map((item, index) => withoutBlanks(item, [...path, String(index)]));
  }
  if (!isMapping(value) || !(note?.keys || note?.each)) return value;
  const entries = Object.entries(value).flatMap(([name, inner]) => {
    const child = noteAt([...path, name]);
    const blank = inner === undefined || (inner === null && child && child.default === undefined);
    return blank ? [] : [[name, withoutBlanks(inner, [...path, name])]];
  });
  return Object.fromEntries(entries);
}

/** One message. A misspelt key goes first, as it may be why another is missing. */
function explain(draft: Draft, issues: z.core.$ZodIssue[]): unknown {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    const key = [...path, issue.keys[0]];
    return unknownKey(key).at(sourceOf(draft, key).place);
  }
  if (issue.code === 'custom') return blame(draft, path, issue.params?.error);
  const { keys, example } = noteAt(path) ?? {};
  const cure = example
    ? `Write it like ${example}.`
    : `Use the keys ${[...(keys?.keys() ?? [])].join(', ')}.`;
  return blame(draft, path, new InputError('it takes a set of keys, not a value or a list', cure));
}

function withEveryOption(
  draft: Draft,
  strategy: Strategy,
  { name, ...written }: StrategyChoice,
): StrategyChoice {
  try {
    const values = parseOptions(strategy, written);
    const options = Object.entries(strategy.options ?? {}).map(([option, definition]) => {
      const given = Object.hasOwn(written, option) ? written[option] : definition.default;
      return [option, typed(given, values[option])];
    });
    return { name, ...Object.fromEntries(options) };
  } catch (error) {
    throw blame(draft, ['strategy', 'name'], error);
  }
}

/** Text that only spells a number or a truth value becomes it, so flags and files give one scenario. */
function typed(given: Written, value: unknown): Written {
  const same = typeof value === 'number' ? Number(given) === value : String(value) === given;
  return typeof given === 'string' && same && typeof value !== 'object' ? (value as Written) : given;
}

function withOnePopularity(draft: Draft, { skew, ...requests }: Scenario['requests']): Scenario['requests'] {
  if (skew === undefined) return requests;
  if (writtenAt(draft, ['requests', 'alpha']) === undefined) {
    return { ...requests, alpha: Number((1 - skew).toFixed(14)) };
  }
  const error = new InputError(
    'requests.skew and requests.alpha are both given',
    'Keep one: skew is 1 - alpha.',
    { key: ['requests', 'skew'] },
  );
  throw blame(draft, [], error);
}
