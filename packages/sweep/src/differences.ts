import { type Estimate, pairedDifference } from '#vodlab/run';
import { estimatesOf } from './estimates.ts';
import { nameOf, type Point } from './results.ts';
import type { Axis } from './vary.ts';

/** The points, each compared with the first strategy at the same values of the other keys. */
export function withDifferences(points: readonly Point[], axes: readonly Axis[]): Point[] {
  const axis = axes.find(({ key }) => key === 'strategy' || key === 'strategy.name');
  if (!axis) return [...points];
  const [from] = axis.values;
  const byName = new Map(points.map((point) => [nameOf(point.values), point]));
  return points.map((point) => {
    const baseline = byName.get(nameOf({ ...point.values, [axis.key]: from }));
    if (!baseline || baseline === point) return point;
    const { runs, ...figures } = point;
    const seeds = new Set(baseline.runs.map(({ scenario }) => scenario.seed));
    if (!runs.some(({ scenario }) => seeds.has(scenario.seed))) return point;
    const paired = estimatesOf(
      (read) => pairedDifference(runs, baseline.runs, read) as Estimate,
      point.cost !== null,
    );
    return { ...figures, difference: { from, ...paired }, runs };
  });
}
