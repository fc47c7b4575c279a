import { isDeepStrictEqual } from 'node:util';
import { type Estimate, estimate, type Result } from '#vodlab/run';
import { type Point, textOf, type Values } from '#vodlab/sweep';
import { groupBy, isStrategyKey, labelOf, namesStrategy, numberAxisOf } from '../grouping.ts';
import { strategyOf } from '../strategy-names.ts';
import type { Chart, Curve } from './chart.ts';

/** A point of a sweep. One whose runs all failed has only its values. */
export type Place = Partial<Point> & { values: Values };

export interface CurveOptions {
  /** The key along the axis. Without one, each curve is a single bar. */
  x?: string;
  /** The keys that tell the curves apart. */
  by: readonly string[];
  /** The figure of one run, which is averaged over the repeats. */
  read?: (run: Result) => number | undefined;
  /** In place of `read`: the figure of a whole point. */
  estimateAt?: (point: Place) => Estimate | undefined;
  /** Adds the least possible server streams, where they are known. */
  bound?: boolean;
}

/** The points must differ only in `x` and `by`. */
export function curvesOver(
  points: readonly Place[],
  options: CurveOptions,
): Pick<Chart, 'xTitle' | 'curves'> {
  const { x, by, read, estimateAt = overRuns(read), bound } = options;
  const columns = groupBy(points, x === undefined ? [] : [x]).map(({ values }) => values);
  const axis =
    x === undefined
      ? undefined
      : numberAxisOf(
          x,
          columns.map((values) => values[x]),
        );
  const placeOf = (values: Values) => {
    if (x === undefined) return '';
    return axis?.places.get(textOf(values[x])) ?? labelOf({ [x]: values[x] });
  };
  const places = [...new Set(columns.map(placeOf))];
  if (axis) places.sort((a, b) => Number(a) - Number(b));
  const along = (members: Place[], figure: (point: Place) => Estimate | null | undefined) => {
    const known = new Map<number | string, Estimate>();
    // Where several points share a place, as strategies do their bound, the one with the most runs speaks.
    for (const point of members.toSorted((a, b) => (a.runs?.length ?? 0) - (b.runs?.length ?? 0))) {
      const value = figure(point);
      if (value) known.set(placeOf(point.values), value);
    }
    return places.map((place) => ({ x: place, ...(known.get(place) ?? { mean: null }) }));
  };

  const curves: Curve[] = groupBy(points, by).map((group) => ({
    label: labelOf(group.values) || (x && namesStrategy(x) ? 'strategy' : strategyOf(group.points)),
    points: along(group.points, estimateAt),
  }));
  const settings = bound
    ? groupBy(
        points,
        by.filter((key) => !isStrategyKey(key)),
      )
    : [];
  const each = settings.map((group) => along(group.points, (point) => point.bound));
  const isShared = each.every((other) => isDeepStrictEqual(other, each[0]));
  const bounds = (isShared ? settings.slice(0, 1) : settings).map(
    (group, at): Curve => ({
      label: isShared ? 'bound (least possible)' : `bound, ${labelOf(group.values)}`,
      points: each[at],
      reference: true,
      look: isShared ? undefined : at,
    }),
  );
  return {
    xTitle: axis?.title ?? x ?? '',
    curves: [...curves, ...bounds.filter((curve) => curve.points.some(({ mean }) => mean !== null))],
  };
}

function overRuns(read: CurveOptions['read']): (point: Place) => Estimate | undefined {
  return ({ runs = [] }) => {
    const samples = runs.flatMap((run) => read?.(run) ?? []);
    return samples.length > 0 ? estimate(samples) : undefined;
  };
}
