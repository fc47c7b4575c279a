import { type Goal, nameOf, type Sweep, textOf, wordsFor } from '#vodlab/sweep';
import { inBitrateUnit } from '../charts/bitrates.ts';
import type { Chart } from '../charts/chart.ts';
import { curvesOver, type Place } from '../charts/curves.ts';
import { overlapTest } from '../charts/look.ts';
import { type Group, groupBy, labelOf, numberAxisOf } from '../grouping.ts';
import { strategyOf, unnamedStrategy } from '../strategy-names.ts';
import type { Arrangement } from './arrangement.ts';
import { FURTHER, MAIN, type Measure, STREAMS } from './measures.ts';
import type { Figure } from './outline.ts';

/** More curves than this are hard to follow, and are also shown as bars. */
const EASY_CURVES = 8;

function differenceMeasure({ points, repeats }: Sweep): Measure[] {
  const from = points.find(({ difference }) => difference)?.difference?.from;
  if (from === undefined) return [];
  const isBaseline = ({ values, runs }: Place) =>
    runs && textOf(values.strategy ?? values['strategy.name']) === textOf(from);
  return [
    {
      name: 'difference',
      title: `Difference from ${textOf(from)}${repeats > 1 ? ', seed by seed' : ''}`,
      yTitle: 'difference in mean server streams',
      estimateAt: (point) =>
        isBaseline(point) ? { mean: 0, low: null, high: null } : point.difference?.serverStreams,
    },
  ];
}

export function subtitleOf({ repeats }: Sweep, { values, points }: Group<Place>): string {
  const isShort = points.some(({ runs }) => runs && runs.length < repeats);
  const seeds =
    repeats > 1
      ? `Mean of ${isShort ? 'up to ' : ''}${repeats} seeds, with 95% intervals`
      : 'One seed, so no intervals';
  return [unnamedStrategy(points), nameOf(values), seeds].filter(Boolean).join('. ');
}

function figuresOf(
  sweep: Sweep,
  { x, by, panels }: Arrangement,
  measures: Measure[],
): { name: string; chart: Chart }[] {
  return measures
    .filter(
      ({ isRare, read }) =>
        !isRare || panels.some(({ points }) => points.some(({ runs }) => runs?.some((run) => read?.(run)))),
    )
    .flatMap(({ name, title, yTitle, percent, isBitrate, ...options }) =>
      panels.map((panel, at) => {
        const chart = {
          title,
          subtitle: subtitleOf(sweep, panel),
          yTitle,
          percent,
          ...curvesOver(panel.points, { ...options, x, by }),
        };
        return {
          name: panels.length > 1 ? `${name}-${at + 1}` : name,
          chart: isBitrate ? inBitrateUnit(chart) : chart,
        };
      }),
    );
}

const ABOVE_BOUND: Measure = {
  name: 'above-bound',
  title: 'Close-up: server streams above the bound',
  yTitle: 'mean server streams above the bound',
  percent: true,
  read: ({ serverStreams, bound }) =>
    bound?.serverStreams ? serverStreams.mean / bound.serverStreams - 1 : undefined,
};

/** Where two or more strategies lie on the bound in a panel's chart of streams, this pulls them apart. */
function aboveBound(sweep: Sweep, arrangement: Arrangement, streams: { chart: Chart }[]) {
  if (arrangement.x === undefined) return [];
  return figuresOf(sweep, arrangement, [ABOVE_BOUND]).flatMap(({ name, chart }, panel) => {
    const { curves } = streams[panel].chart;
    const overlap = overlapTest(curves);
    const near = chart.curves
      .map((curve, look) => ({ ...curve, look }))
      .filter(({ look }) => curves.some((other) => other.reference && overlap(curves[look], other)));
    return near.length > 1 ? [{ name, chart: { ...chart, curves: near } }] : [];
  });
}

export function mainFigures(sweep: Sweep, arrangement: Arrangement): Figure[] {
  const { x, by, closeUp } = arrangement;
  const figures = figuresOf(sweep, arrangement, [...MAIN, ...differenceMeasure(sweep)]);
  figures.push(...aboveBound(sweep, arrangement, figures));
  if (x === undefined || by !== closeUp.by || closeUp.points.length <= EASY_CURVES) return figures;
  const bars = { ...arrangement, x: undefined, panels: [closeUp] };
  return [...figures, ...figuresOf(sweep, bars, [{ ...STREAMS, name: 'server-streams-compared' }])];
}

/** Only for the panel that holds the close-up, or a page would have too many. */
export function furtherFigures(sweep: Sweep, arrangement: Arrangement): Figure[] {
  const panels = arrangement.panels.filter(({ points }) => points.includes(arrangement.closeUp.points[0]));
  return figuresOf(sweep, { ...arrangement, panels }, FURTHER);
}

/** For `--find`: the least buffer at each point, and the buffers that the search tried. */
export function sizingFigures(sweep: Sweep, arrangement: Arrangement, goal: Goal): Figure[] {
  const { found = [] } = sweep;
  const words = wordsFor(goal);
  const findings = new Map(found.map((finding) => [nameOf(finding.values), finding]));
  const findingAt = ({ values }: Place) => findings.get(nameOf(values));
  const buffers = [...new Set(found.flatMap(({ tried }) => tried.map(({ buffer }) => buffer)))];
  const axis = numberAxisOf(words.buffer, buffers);
  if (!axis) return [];
  const amountOf = (buffer: string) => axis.places.get(buffer) ?? 0;

  const least: Measure = {
    name: 'least-buffer',
    title: `Least buffer that keeps the ${words.figure} at or under ${words.most}`,
    yTitle: axis.title,
    estimateAt(point) {
      const buffer = findingAt(point)?.buffer;
      return buffer ? { mean: amountOf(buffer), low: null, high: null } : undefined;
    },
  };
  const answers = figuresOf(sweep, arrangement, [least]).map((figure, at) => {
    const subtitle = [
      unnamedStrategy(arrangement.panels[at].points),
      nameOf(arrangement.panels[at].values),
      'No value where no buffer can, or where a run failed',
    ];
    return { ...figure, chart: { ...figure.chart, subtitle: subtitle.filter(Boolean).join('. ') } };
  });

  const { closeUp } = arrangement;
  const curves = groupBy(closeUp.points, closeUp.by).map(({ values, points: [point] }) => ({
    label: labelOf(values) || strategyOf([point]),
    points: (findingAt(point)?.tried ?? []).map(({ buffer, measured, serverStreams }) => ({
      x: amountOf(buffer),
      ...(measured ?? serverStreams),
    })),
  }));
  const tried = [...new Set(curves.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  const target = { label: 'target', reference: true, points: tried.map((x) => ({ x, mean: goal.most })) };
  const chart = {
    title: 'The buffers that were tried',
    subtitle: subtitleOf(sweep, closeUp),
    xTitle: axis.title,
    yTitle: words.figure,
    curves: [...curves, target],
  };
  return [
    ...answers,
    { name: 'buffers-tried', chart: goal.figure === 'serverBitrate' ? inBitrateUnit(chart) : chart },
  ];
}
