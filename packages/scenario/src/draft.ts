import { dirname, resolve } from 'node:path';
import { InputError, type Place, quote } from '#vodlab/core';
import { readText, readYaml, type Yaml } from '#vodlab/input';
import { noteAt, type Path, pathOf } from './keys.ts';
import { isMapping } from './kinds.ts';
import type { ScenarioInput } from './schema.ts';
import { strategyChoice } from './strategy-choice.ts';

const MOST_BYTES = 1_000_000;

/** Where a key, and all under it, was written. Its file names are relative to `folder`. */
interface Source {
  path: Path;
  place: Place;
  folder: string;
}

/** A scenario as it was written, not yet checked. It is plain data, and can be sent to a worker. */
export interface Draft {
  values: Record<string, unknown>;
  /** A later one overrides an earlier. The first covers the whole. */
  sources: Source[];
}

function notAScenario(place: Place): InputError {
  const cure =
    'A scenario is a set of keys such as "buffer: 50min", as "vodlab init" writes. A network goes after --topology, and a log after --requests.';
  return new InputError('this is not a scenario', cure, place);
}

export function draftOf(values: ScenarioInput = {}): Draft {
  if (!isMapping(values)) throw notAScenario({});
  return { values, sources: [{ path: [], place: {}, folder: process.cwd() }] };
}

/** Text copied from a web page indents with no-break spaces, which YAML would take into the keys. */
function withPlainSpaces(text: string): string {
  return text.replace(/^[ \u00a0]+|[:,-]\u00a0+/gm, (spaces) => spaces.replaceAll('\u00a0', ' '));
}

/** A saved result stands for its own scenario, and so can be run again. */
function scenarioIn({ value, lines }: Yaml): Yaml {
  if (!isMapping(value) || !('engine' in value && 'scenario' in value)) return { value, lines };
  if ('points' in value) {
    throw new InputError(
      'this is the result of a sweep, not a scenario',
      'Draw it with "vodlab report", or save the "scenario" of one of its runs.',
    );
  }
  const inside = lines.filter(({ path }) => path.length > 1 && path[0] === 'scenario');
  return { value: value.scenario, lines: inside.map(({ path, line }) => ({ path: path.slice(1), line })) };
}

export async function readDraft(file: string): Promise<Draft> {
  try {
    const { text } = await readText(file, { maxBytes: MOST_BYTES });
    const { value, lines } = scenarioIn(readYaml(withPlainSpaces(text)));
    if (value !== null && !isMapping(value)) throw notAScenario({ line: 1 });
    // Editors find the JSON Schema by this key.
    const { $schema: _, ...values } = value ?? {};
    const folder = dirname(resolve(file));
    const sources = lines.map(({ path, line }) => ({ path, place: { file, line }, folder }));
    return { values, sources: [{ path: [], place: { file }, folder }, ...sources] };
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}

const startsWith = (path: Path, start: Path) => start.every((name, depth) => name === path[depth]);

/** Where a key was written; failing that, where one under it was, which is what brought it about. */
export function sourceOf({ sources }: Draft, path: Path): Source {
  const [whole, ...parts] = sources;
  const above = parts.findLast((source) => startsWith(path, source.path));
  if (path.length === 0 || above?.path.length === path.length) return above ?? whole;
  return parts.findLast((source) => startsWith(source.path, path)) ?? above ?? whole;
}

/** An empty file is a valid scenario, but is as likely to be a failed save. */
export function emptyFileWarnings({ sources: [whole, ...parts] }: Draft): string[] {
  const { file } = whole.place;
  const isEmpty = file !== undefined && !parts.some(({ place }) => place.file === file);
  return isEmpty ? [`${file} sets no key, so the defaults are used.`] : [];
}

/** What was written at a path, if anything. */
export function writtenAt(draft: Draft, path: Path): unknown {
  const step = (value: unknown, name: string) =>
    Object.hasOwn(Object(value), name) ? Object(value)[name] : undefined;
  return path.reduce<unknown>(step, draft.values) ?? undefined;
}

/**
 * The error, placed where its key was written, unless it has a file of its own. An error that carries no key
 * is taken to be about `path`, and is made to name it.
 */
export function blame(draft: Draft, path: Path, error: unknown): unknown {
  if (!(error instanceof InputError) || error.place.file) return error;
  const key = error.place.key ?? path;
  const { place } = sourceOf(draft, key);
  const name = key[0] === 'strategy' ? 'strategy' : key.join('.');
  const named = name === '' || error.place.key || place.file === `--${name.split('.').at(-1)}`;
  return new InputError(named ? error.problem : `${name}: ${error.problem}`, error.cure, { ...place, key });
}

/** Does some work on behalf of a key, which takes the blame for bad input. */
export async function forKey<Value>(draft: Draft, path: Path, work: () => Value): Promise<Awaited<Value>> {
  try {
    return await work();
  } catch (error) {
    throw blame(draft, path, error);
  }
}

/** Two ways to say one thing: setting either takes the other away. */
const RIVALS = new Map([
  ['requests.alpha', ['requests', 'skew']],
  ['requests.skew', ['requests', 'alpha']],
]);

export const rivalOf = (dottedPath: string): string | undefined => RIVALS.get(dottedPath)?.join('.');

/**
 * The draft with one key set anew. `key` is a dotted path or a flag's name, and `value` a value or
 * the text typed for one, where `null` restores the default. `flag` is named in messages.
 */
export function withSetting(draft: Draft, key: string, value: unknown, flag = '--vary'): Draft {
  try {
    const path = pathOf(key);
    const rival = RIVALS.get(path.join('.'));
    let values: unknown = rival ? replaced(draft.values, rival, undefined) : draft.values;
    let given = typeof value === 'string' ? typedValue(value, path) : value;
    if (path[0] === 'strategy' && given !== undefined) {
      const before = strategyOf(draft);
      if (path.length > 1) values = replaced(values, ['strategy'], before);
      else {
        // Options belong to their strategy: they stay only if it does.
        const after = strategyChoice.read(given as string);
        given = after.name === before.name ? { ...before, ...after } : after;
      }
    }
    return {
      values: replaced(values, path, given) as Draft['values'],
      sources: [...draft.sources, { path, place: { file: flag }, folder: process.cwd() }],
    };
  } catch (error) {
    if (!(error instanceof InputError) || error.place.file) throw error;
    throw new InputError(error.problem, error.cure, { file: flag });
  }
}

function typedValue(text: string, path: Path): unknown {
  if (text === 'null') return undefined;
  return noteAt(path)?.nested && /^\s*[[{]/.test(text) ? readYaml(text).value : text;
}

function strategyOf(draft: Draft) {
  try {
    return strategyChoice.read((draft.values.strategy ?? noteAt(['strategy'])?.default) as string);
  } catch (error) {
    throw blame(draft, ['strategy'], error);
  }
}

/** A copy with one value replaced. Computed keys and spreads never touch a prototype, whatever the name. */
function replaced(within: unknown, path: Path, value: unknown, depth = 0): unknown {
  if (depth === path.length) return value;
  const name = path[depth];
  const note = noteAt(path.slice(0, depth));
  if (note?.each && !note.table) {
    const items: unknown[] = [within ?? []].flat();
    if (Number(name) > items.length) {
      throw new InputError(
        `${quote(path.slice(0, depth).join('.'))} has no item ${name}`,
        'Items count from 0.',
      );
    }
    items[Number(name)] = replaced(items[Number(name)], path, value, depth + 1);
    return items.filter((item) => item !== undefined);
  }
  const keys = isMapping(within) ? within : {};
  return {
    ...keys,
    [name]: replaced(Object.hasOwn(keys, name) ? keys[name] : undefined, path, value, depth + 1),
  };
}
