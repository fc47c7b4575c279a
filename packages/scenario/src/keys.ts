// Finds keys in the schema: by dotted path, by flag, or by likeness to a misspelt one.
import { InputError, quote, suggest } from '#vodlab/core';
import { type KeyNote, noteOf } from './key.ts';
import { scenarioSchema } from './schema.ts';

export type Path = readonly string[];

export const rootNote = noteOf(scenarioSchema);

function keysUnder(note: KeyNote, path: Path): { path: Path; note: KeyNote }[] {
  const below = note.each
    ? keysUnder(note.each, [...path, note.table ? '<name>' : '<n>']).slice(1)
    : [...(note.keys ?? [])].flatMap(([name, child]) => keysUnder(child, [...path, name]));
  return [{ path, note }, ...below];
}

/** Every key and section, in the order of the schema. */
export const allKeys = keysUnder(rootNote, []).slice(1);

interface ScenarioFlag {
  name: string;
  /** With its placeholder: `--rate <RATE>`. */
  usage: string;
  key: string;
  help: string;
}

export const scenarioFlags: ScenarioFlag[] = allKeys.flatMap(({ path, note }) => {
  if (!note.flag) return [];
  const help = note.default === undefined ? note.help : `${note.help} (default: ${note.default})`;
  return [{ name: note.flag.split(' ')[0], usage: `--${note.flag}`, key: path.join('.'), help }];
});

function childOf(note: KeyNote | undefined, name: string): KeyNote | undefined {
  return note?.each && (note.table || /^\d+$/.test(name)) ? note.each : note?.keys?.get(name);
}

export function noteAt(path: Path): KeyNote | undefined {
  return path.reduce(childOf, rootNote);
}

/** The path that a dotted key or a flag's name stands for. */
export function pathOf(key: string): Path {
  const path = (scenarioFlags.find(({ name }) => name === key)?.key ?? key).split('.');
  // A strategy's options are its own, and a node's label may hold dots.
  if (path[0] === 'strategy' && path.length === 2) return path;
  if (path[0] === 'nodes' && path.length > 3) path.splice(1, path.length - 2, path.slice(1, -1).join('.'));
  if (path[1] === 'between' && path.length > 4) path.splice(2, path.length - 3, path.slice(2, -1).join('.'));
  const unknown = path.findIndex((_, index) => !noteAt(path.slice(0, index + 1)));
  if (unknown >= 0)
    throw unknownKey(
      path.slice(0, unknown + 1),
      scenarioFlags.map(({ name }) => name),
    );
  return path;
}

/** The cure is the nearest key beside it; failing that, the section where it belongs. */
export function unknownKey(path: Path, otherNames: readonly string[] = []): InputError {
  const [parent, name] = [path.slice(0, -1), path[path.length - 1]];
  const problem = `there is no key ${quote(path.join('.'))}`;
  const note = noteAt(parent);
  if (note?.each) return new InputError(problem, `The items of ${parent.join('.')} are numbered from 0.`);
  const homes = allKeys.filter((known) => known.path.at(-1) === name || known.path.join('.') === name);
  const home = homes.find((known) => known.path.length === 1) ?? homes[0];
  const flags = parent.length === 0 ? otherNames : [];
  if (!home)
    return new InputError(problem, suggest(name, [...new Set([...(note?.keys?.keys() ?? []), ...flags])]));
  const where = home.path.length > 1 ? `under ${home.path.slice(0, -1).join('.')}` : 'at the top, unindented';
  return new InputError(problem, `Did you mean ${quote(home.path.join('.'))}? In a file it goes ${where}.`);
}
