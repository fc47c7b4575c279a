// What a strategy is called in a chart or under a table, going by the runs themselves.
import { basename } from 'node:path';
import { builtInStrategies } from '#vodlab/strategies';
import { nameOf, type Point, type Sweep, textOf } from '#vodlab/sweep';
import { groupBy, namesStrategy } from './grouping.ts';

type Runs = Partial<Pick<Point, 'runs'>>;

const strategiesIn = (points: readonly Runs[]) =>
  points.flatMap(({ runs }) => runs?.[0].scenario.strategy ?? []);

/** The options that all these runs share, and that are not the strategy's defaults. */
function optionsSetIn(points: readonly Runs[]) {
  const used = strategiesIn(points);
  const { name, ...options } = used[0];
  const known = builtInStrategies.find((strategy) => strategy.name === name)?.options;
  return Object.entries(options).filter(
    ([key, value]) =>
      value !== (known?.[key]?.default ?? null) && used.every((other) => other[key] === value),
  );
}

export function strategyOf(points: readonly Runs[]): string {
  const [used] = strategiesIn(points);
  return used ? textOf({ name: basename(used.name), ...Object.fromEntries(optionsSetIn(points)) }) : 'failed';
}

/** For a subtitle, where the strategy was not varied and so no key names it. */
export const unnamedStrategy = (points: readonly (Runs & Pick<Point, 'values'>)[]): string =>
  Object.keys(points[0].values).some(namesStrategy) ? '' : strategyOf(points);

/** A varied strategy keeps the options that the scenario gave it, which its label does not show. */
export function hiddenOptions({ vary, points }: Sweep): string[] {
  const key = vary.find((axis) => namesStrategy(axis.key))?.key;
  if (key === undefined) return [];
  return groupBy(points, [key]).flatMap(({ values, points }) => {
    const label = textOf(values[key]);
    const isShown = (option: string) =>
      label.includes(`${option}=`) || vary.some((axis) => axis.key === `strategy.${option}`);
    const hidden = optionsSetIn(points).filter(([option]) => !isShown(option));
    return hidden.length > 0 ? [`${label} ran with ${nameOf(Object.fromEntries(hidden))}.`] : [];
  });
}
