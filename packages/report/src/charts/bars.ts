import { formatNumber, formatPercent } from '#vodlab/core';
import { widthOf, wrap } from '../text.ts';
import { type Chart, isKnown } from './chart.ts';
import {
  type Drawing,
  FONT_SIZE,
  hasInterval,
  type Layer,
  LINE_HEIGHT,
  literal,
  MARGIN,
  pixels,
  type Room,
  SMALL_SIZE,
  valueAxis,
  type Words,
  wordsLayer,
} from './layers.ts';
import { FAINT_INK, INK, lookOf } from './look.ts';

const LABEL_SHARE = 0.371;
const THICKNESS = 14;
const GAP = 8;

/** A bar for each curve at each `x`. Every bar has its name and value beside it, so that none relies on colour. */
export function drawBars(chart: Chart, { width, height }: Room): Drawing {
  const tight = layOut(chart, width, 0);
  if (height === undefined) return tight;
  return layOut(chart, width, Math.max(0, height - tight.height - tight.bottom) / tight.bars);
}

/** Each bar has `spare` more room than it needs. */
function layOut(chart: Chart, width: number, spare: number): Drawing & { bars: number } {
  const thickness = THICKNESS + Math.min(spare / 2, 2 * THICKNESS);
  const widestLabel = LABEL_SHARE * width;
  const { curves, percent } = chart;
  const groups = [...new Set(curves.flatMap(({ points }) => points.map(({ x }) => x)))];
  const isAlone = curves.length === 1;
  const labels: Words[] = [];
  const headings: Omit<Words, 'left'>[] = [];
  let height = GAP / 2;
  const rows = groups.flatMap((group) => {
    if (!isAlone && group !== '') {
      const lines = wrap(String(group), widestLabel, SMALL_SIZE);
      headings.push({ top: height + GAP + LINE_HEIGHT / 2, lines });
      height += lines.length * LINE_HEIGHT + GAP;
    }
    return curves.map((curve, at) => {
      const point = curve.points.find(({ x }) => x === group) ?? { x: group, mean: null };
      const lines = wrap(isAlone && group !== '' ? String(group) : curve.label, widestLabel, SMALL_SIZE);
      labels.push({ left: -GAP, top: height + (GAP + spare + LINE_HEIGHT) / 2, lines });
      const room = lines.length * LINE_HEIGHT + GAP + spare;
      const middle = height + room / 2;
      height += room;
      const { colour } = lookOf(curve, at);
      const text = isKnown(point) ? (percent ? formatPercent : formatNumber)(point.mean) : 'no value';
      const edges = { top: middle - thickness / 2, bottom: middle + thickness / 2 };
      return { ...point, ...edges, middle, text, colour, zero: 0, fill: curve.reference ? '#fff' : colour };
    });
  });
  const widest = (texts: string[]) => Math.max(0, ...texts.map((text) => widthOf(text, SMALL_SIZE)));
  const left = MARGIN + GAP + widest([...labels, ...headings].flatMap(({ lines }) => lines));
  const right = MARGIN + 2 * GAP + widest(rows.map(({ text }) => text));
  const title = wrap(chart.yTitle, width - left - right + 60, FONT_SIZE, 2);
  const value = valueAxis(chart, title);
  const x = (field: string) => ({
    ...value,
    field,
    axis: { ...value.axis, tickCount: width - left - right < 200 ? 2 : 4 },
  });
  const intervals = rows.filter(hasInterval);
  const layer: Layer[] = [
    {
      data: { values: rows.filter(isKnown) },
      mark: { type: 'rect', fillOpacity: 0.65 },
      encoding: {
        x: x('mean'),
        x2: { field: 'zero' },
        y: pixels('top'),
        y2: { field: 'bottom' },
        fill: literal('fill'),
        stroke: literal('colour'),
      },
    },
    { data: { values: [{ zero: 0 }] }, mark: { type: 'rule', color: FAINT_INK }, encoding: { x: x('zero') } },
    {
      data: { values: intervals },
      mark: { type: 'rule', color: INK, strokeWidth: 1.3 },
      encoding: { x: x('low'), x2: { field: 'high' }, y: pixels('middle') },
    },
    {
      data: {
        values: intervals.flatMap(({ low, high, top, bottom }) =>
          [low, high].map((end) => ({ end, top: top + 3, bottom: bottom - 3 })),
        ),
      },
      mark: { type: 'rule', color: INK, strokeWidth: 1.3 },
      encoding: { x: x('end'), y: pixels('top'), y2: { field: 'bottom' } },
    },
    wordsLayer(labels, { align: 'right' }),
    wordsLayer(
      headings.map((heading) => ({ ...heading, left: MARGIN - left })),
      { color: FAINT_INK },
    ),
    wordsLayer(
      rows.map(({ middle, text }) => ({ left: width - left - MARGIN, top: middle, lines: [text] })),
      { align: 'right' },
    ),
  ];
  return {
    layer,
    bars: rows.length,
    height: height + GAP / 2,
    left,
    right,
    bottom: 38 + title.length * LINE_HEIGHT,
  };
}
