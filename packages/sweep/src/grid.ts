import { InputError, quote } from '#vodlab/core';
import type { Engine } from '#vodlab/run';
import { type Draft, type Idle, idleInRun, pathOf, rivalOf, withSetting } from '#vodlab/scenario';
import type { Case } from './jobs/plan-runs.ts';
import type { Values } from './results.ts';
import { type Axis, MOST_RUNS, tooManyRuns } from './vary.ts';

/** Every combination of the values, the last key varying fastest. */
export function gridOf(base: Draft, axes: readonly Axis[], repeats: number): Case[] {
  const runs = axes.reduce((count, { values }) => count * values.length, repeats);
  if (runs > MOST_RUNS) throw tooManyRuns(runs);
  refuseOverlap(axes.map(({ key }) => dottedPathOf(key)));

  // `strategy` is set before `strategy.chunk`, which it would otherwise undo.
  const depthOf = (key: string) => pathOf(key).length;
  const keys = axes.map(({ key }) => key).sort((a, b) => depthOf(a) - depthOf(b));
  let grid: Values[] = [{}];
  for (const { key, values } of axes)
    grid = grid.flatMap((point) => values.map((value) => ({ ...point, [key]: value })));
  return grid.map((values) => ({
    values,
    draft: keys.reduce((draft, key) => withSetting(draft, key, values[key], '--vary'), base),
  }));
}

const variedPaths = (axes: readonly Axis[]) =>
  axes.flatMap(({ key, values }) => (values.length > 1 ? dottedPathOf(key) : []));

function playsNoPart(path: string, { why, cure }: Idle): InputError {
  return new InputError(`${path} plays no part in this sweep: ${why}`, cure, {
    file: '--vary',
    key: path.split('.'),
  });
}

/** Refuses a key that the engine, the strategies or the files leave idle at every point. It may count at only some. */
export async function refuseIdleAxes(base: Draft, axes: readonly Axis[], engine: Engine): Promise<void> {
  const cases = gridOf(base, axes, 1);
  for (const path of variedPaths(axes)) {
    let idle: Idle | undefined;
    for (const { draft } of cases) {
      idle = await idleInRun(draft, path, engine);
      if (!idle) break;
    }
    if (idle) throw playsNoPart(path, idle);
  }
}

/** One key would undo the other, and its points would be labelled with values that were never run. */
function refuseOverlap(paths: readonly string[]): void {
  const place = { file: '--vary' };
  for (const [at, path] of paths.entries()) {
    if (paths.indexOf(path) !== at)
      throw new InputError(`${quote(path)} is varied twice`, 'Put all its values in one list.', place);
    const rival = paths.find((other) => other === rivalOf(path));
    if (rival)
      throw new InputError(
        `${quote(path)} and ${quote(rival)} set the same thing`,
        'Vary one of them.',
        place,
      );
  }
}

/** `rate` and `requests.rate` are one key. */
export function dottedPathOf(key: string): string {
  try {
    return pathOf(key).join('.');
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: '--vary' }) : error;
  }
}
