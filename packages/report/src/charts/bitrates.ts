import { bitrateUnitOf } from '#vodlab/sweep';
import type { Chart } from './chart.ts';

/** The same chart, whose values are bits a second, in Mbps or Gbps. */
export function inBitrateUnit(chart: Chart): Chart {
  const { unit, size } = bitrateUnitOf(
    chart.curves.flatMap(({ points }) => points.map(({ mean }) => mean ?? 0)),
  );
  const scaled = (value: number | null | undefined) => (typeof value === 'number' ? value / size : null);
  const curves = chart.curves.map((curve) => ({
    ...curve,
    points: curve.points.map((point) => ({
      ...point,
      mean: scaled(point.mean),
      low: scaled(point.low),
      high: scaled(point.high),
    })),
  }));
  return { ...chart, yTitle: `${chart.yTitle} (${unit})`, curves };
}
