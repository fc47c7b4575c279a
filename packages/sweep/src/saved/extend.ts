// A folder's sweep may grow by values, keys and repeats, for as long as every point that it had stays in it.
import { basename } from 'node:path';
import { counted, InputError } from '#vodlab/core';
import { checkScenario, mapPaths } from '#vodlab/scenario';
import { dottedPathOf } from '../grid.ts';
import { digestOf } from '../jobs/inputs.ts';
import type { Case } from '../jobs/plan-runs.ts';
import type { SweepSettings } from '../options.ts';
import { scaleOf } from '../scale.ts';
import { type Axis, textOf, type Value } from '../vary.ts';
import type { Grid, Manifest } from './folder.ts';

type Extent = Pick<Grid, 'vary' | 'repeats'>;

/** What a point is, as the user gave it: before a warm-up is chosen for it, and wherever its files lie. */
export async function identityOf({ draft }: Case, { engine, bound, target }: SweepSettings): Promise<string> {
  const scenario = mapPaths(await checkScenario(draft), (path) => basename(path));
  return digestOf([scenario, engine, bound, target]).slice(0, 24);
}

/** The values asked for, and those that the folder has besides. Amounts are put in order, and names follow the old ones. */
function joined(held: readonly Value[], asked: Value[]): Value[] {
  const [known, wanted] = [held, asked].map((values) => new Set(values.map(textOf)));
  if ([...known].every((text) => wanted.has(text))) return asked;
  const all = [...held, ...asked.filter((value) => !known.has(textOf(value)))];
  const amounts = scaleOf(all)?.amounts;
  return amounts ? [...all.keys()].sort((a, b) => amounts[a] - amounts[b]).map((at) => all[at]) : all;
}

/** The sweep that holds both a finished one and what is asked now. `kept` names what was not asked for again. */
export function widened(held: Grid | undefined, asked: Extent): Extent & { kept: string[] } {
  if (!held?.finished) return { ...asked, kept: [] };
  const kept: string[] = [];
  const vary = asked.vary.map(({ key, values }): Axis => {
    const before = held.vary.find((axis) => dottedPathOf(axis.key) === dottedPathOf(key))?.values ?? [];
    const wanted = new Set(values.map(textOf));
    const others = before.map(textOf).filter((text) => !wanted.has(text));
    if (others.length > 0) kept.push(`${key}=${others.join(',')}`);
    return { key, values: joined(before, values) };
  });
  if (held.repeats > asked.repeats) kept.push(counted(held.repeats, 'repeat'));
  return { vary, repeats: Math.max(held.repeats, asked.repeats), kept };
}

/** A sweep that never finished has no results to lose, so one point in common is enough. */
export function checkExtends(
  folder: string,
  { grid, command }: Manifest,
  identities: readonly string[],
): void {
  const wanted = new Set(identities);
  const isWanted = ({ identity }: Grid['points'][number]) => wanted.has(identity);
  if (grid?.finished ? grid.points.every(isWanted) : grid?.points.some(isWanted)) return;
  throw new InputError(
    `this folder holds another sweep${command ? ` (${command})` : ''}`,
    'To extend it, change only --repeats and the values of --vary. Otherwise give --out another folder.',
    { file: folder },
  );
}

/** Strategies at a point share their warm-up, so one that is added can change it for the others. */
export function rerunNote(held: Grid, wanted: Grid): string | undefined {
  const warmups = new Map(wanted.points.map(({ identity, inputs, warmup }) => [identity + inputs, warmup]));
  const moved = held.points.flatMap(({ identity, inputs, warmup }) => {
    const now = warmups.get(identity + inputs) ?? warmup;
    return now === warmup ? [] : [`from ${warmup} to ${now}`];
  });
  if (moved.length === 0) return undefined;
  return (
    `Running ${counted(moved.length, 'saved point')} again: strategies that are compared share one warm-up, ` +
    `and what was added changes it (${new Set(moved).size > 1 ? 'for one, ' : ''}${moved[0]}). ` +
    'A sweep begun with a fixed --warmup never reruns a point.'
  );
}
