import { nameOf, type Point, type Sweep, textOf } from '#vodlab/sweep';
import { groupBy, labelOf, xAxisOf } from './grouping.ts';
import { drawBars, drawLines, MOST_CURVES, type Screen } from './terminal-chart.ts';

const TITLE = 'Mean server streams';
const MOST_CHARTS = 6;
const MOST_BARS = 60;

/** Server streams as curves over a varied number, or as bars where only names were varied. */
export function drawSweep(sweep: Sweep, screen: Screen): string[] {
  const x = xAxisOf(sweep.vary);
  // Points that were each sought to meet one target have nothing to show.
  if (sweep.points.length < 2 || sweep.found) return [];
  if (!x) return sweep.points.length > MOST_BARS ? [] : [barsOf(sweep.points, screen)];

  const others = sweep.vary
    .filter(({ key, values }) => key !== x.key && values.length > 1)
    .map(({ key }) => key);
  // Where the curves are too many for one chart, each chart compares the strategies, or the last key.
  const compared = others.includes('strategy') ? ['strategy'] : others.slice(-1);
  const inChart = groupBy(sweep.points, others).length <= MOST_CURVES ? others : compared;
  const charts = groupBy(
    sweep.points,
    others.filter((key) => !inChart.includes(key)),
  ).flatMap(({ values, points }) => {
    const title = nameOf(values) ? `${TITLE} at ${nameOf(values)}` : TITLE;
    const curves = groupBy(points, inChart).map((curve) => ({
      label: labelOf(curve.values),
      points: curve.points.map((point) => ({
        x: x.places.get(textOf(point.values[x.key])) ?? 0,
        y: point.serverStreams.mean,
      })),
    }));
    return Array.from({ length: Math.ceil(curves.length / MOST_CURVES) }, (_, part) => ({
      title,
      xTitle: x.title,
      curves: curves.slice(part * MOST_CURVES, (part + 1) * MOST_CURVES),
    }));
  });
  const drawn = charts.slice(0, MOST_CHARTS).map((chart) => drawLines(chart, screen));
  const rest = charts.length - drawn.length;
  return rest > 0 ? [...drawn, `Charts not drawn here: ${rest}. The table has every point.`] : drawn;
}

function barsOf(points: Point[], screen: Screen): string {
  const bars = points.map(({ values, serverStreams: { mean } }) => ({
    label: labelOf(values),
    value: mean,
    text: mean.toLocaleString('en', { maximumFractionDigits: 1 }),
  }));
  return drawBars({ title: TITLE, bars }, screen);
}
