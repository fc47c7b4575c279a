import { printable, sum } from '#vodlab/core';
import { widthOf, wrap } from '../text.ts';
import { type Chart, isKnown } from './chart.ts';
import {
  type Drawing,
  FONT_SIZE,
  formatUpTo,
  hasInterval,
  type Layer,
  LINE_HEIGHT,
  literal,
  MARGIN,
  pixels,
  type Room,
  SMALL_SIZE,
  valueAxis,
  WIDTH,
  wordsLayer,
} from './layers.ts';
import { FAINT_INK, type Look, looksOf } from './look.ts';

/** Of the plot, at the usual width. */
const HEIGHT = 280;
const LOWEST = 70;
const AXIS_HEIGHT = 62;
const LEFT = 86;
const RIGHT = 24;
const SAMPLE_WIDTH = 40;
/** A curve of more points has a band for its interval, and a mark only here and there. */
const MOST_MARKS = 25;
const SPARSE_MARKS = 6;

const STROKE = {
  stroke: literal('colour'),
  strokeDash: literal('dash'),
  strokeWidth: literal('strokeWidth'),
};
// Hollow, so that curves which coincide all show.
const MARK = { type: 'point', filled: false, strokeWidth: 1.5, opacity: 1 } as const;
const MARK_LOOK = { stroke: literal('colour'), shape: literal('shape'), size: literal('size') };

/** Values that double, or grow faster, would crowd at the left of an even axis. */
function isGeometric(places: number[]): boolean {
  const [least, most] = [places[0] || places[1], places[places.length - 1]];
  const median = (places[(places.length - 1) >> 1] + places[places.length >> 1]) / 2;
  return places.length > 2 && least > 0 && most / least >= 30 && median < most / 4;
}

function powersOfTen([first, second]: number[]): number[] {
  const lowest = Math.ceil(Math.log10(first || second));
  const powers = Array.from({ length: 20 }, (_, at) => Number(`1e${lowest + at}`));
  return first === 0 ? [0, ...powers] : powers;
}

function placeAxis({ curves, xTitle, isScatter }: Chart, width: number) {
  const places = [...new Set(curves.flatMap(({ points }) => points.map(({ x }) => Number(x))))];
  places.sort((a, b) => a - b);
  const isLog = !isScatter && isGeometric(places);
  const title = wrap(isLog ? `${xTitle}, log scale` : xTitle, width - LEFT - RIGHT, FONT_SIZE, 1);
  const isWhole = places.every(Number.isInteger);
  // An axis that holds zero is even up to the first value, and logarithmic from there.
  const growth =
    places[0] === 0 ? ({ type: 'symlog', constant: places[1] } as const) : ({ type: 'log' } as const);
  const isFew = (places.length === 1 && !isScatter) || (isLog && places.length <= 8);
  const values = isFew ? places : isLog ? powersOfTen(places) : undefined;
  return {
    field: 'x',
    type: 'quantitative',
    scale: isScatter
      ? { domain: [0, 1.05 * places[places.length - 1]], nice: true }
      : { ...(isLog && growth), zero: false, nice: false, padding: 12 },
    axis: {
      title,
      format: formatUpTo(Math.max(-places[0], places[places.length - 1])),
      grid: isScatter === true,
      labelOverlap: 'greedy',
      labelSeparation: 8,
      labelFlush: false,
      ...(isWhole && { tickMinStep: 1 }),
      ...(values ? { values } : { tickCount: width < WIDTH ? 4 : 6 }),
    },
  } as const;
}

/** As many columns as fit without a label being wrapped, but two for a long legend even so. */
function columnWidths(texts: string[], room: number): number[] {
  const needs = texts.map((text) => widthOf(printable(text), SMALL_SIZE) + SAMPLE_WIDTH + 14);
  for (const columns of [4, 3, 2]) {
    const rows = Math.ceil(texts.length / columns);
    const widths = Array.from({ length: Math.ceil(texts.length / rows) }, (_, at) =>
      Math.max(...needs.slice(at * rows, (at + 1) * rows)),
    );
    if (sum(widths) <= room) return widths;
  }
  return texts.length > 8 ? [room / 2, room / 2] : [room];
}

/** Vega's own legend cannot show a line's dash and its mark together. */
function legendOf(
  { curves, isScatter }: Chart,
  looks: Look[],
  width: number,
  top = 0,
): { layer: Layer[]; height: number } {
  const room = width - 2 * MARGIN;
  const texts = curves.map(({ label, points }) => (points.some(isKnown) ? label : `${label} (no value)`));
  const widths = columnWidths(texts, room);
  const rows = Math.ceil(curves.length / widths.length);
  const heights = widths.map(() => 0);
  const entries = texts.map((text, at) => {
    const column = Math.floor(at / rows);
    const lines = wrap(text, widths[column] - SAMPLE_WIDTH - 10, SMALL_SIZE);
    const [left, y] = [MARGIN - LEFT + sum(widths.slice(0, column)), top + heights[column]];
    heights[column] += lines.length * LINE_HEIGHT + 4;
    return {
      ...looks[at],
      lines,
      hasLine: !isScatter || curves[at].points.length > 1,
      top: y,
      start: left,
      middle: left + SAMPLE_WIDTH / 2,
      end: left + SAMPLE_WIDTH,
    };
  });
  const layer: Layer[] = [
    {
      data: { values: entries.filter(({ hasLine }) => hasLine) },
      mark: 'rule',
      encoding: { x: pixels('start'), x2: { field: 'end' }, y: pixels('top'), ...STROKE },
    },
    {
      data: { values: entries.filter(({ shape }) => shape) },
      mark: { ...MARK, fill: '#fff' },
      encoding: { x: pixels('middle'), y: pixels('top'), ...MARK_LOOK },
    },
    wordsLayer(entries.map(({ end, top, lines }) => ({ left: end + 6, top, lines }))),
  ];
  return { layer, height: Math.max(...heights) };
}

export function drawLines(chart: Chart, room: Room): Drawing {
  const { curves } = chart;
  const looks = looksOf(curves);
  const bottom = AXIS_HEIGHT + legendOf(chart, looks, room.width).height;
  const wanted = room.height === undefined ? Math.round((HEIGHT * room.width) / WIDTH) : room.height - bottom;
  const height = Math.max(LOWEST, wanted);
  const rows = curves.flatMap(({ points }, curve) => {
    const isDense = points.length > MOST_MARKS && !chart.isScatter;
    const every = Math.ceil(points.length / SPARSE_MARKS);
    // Each curve's marks are shifted, so as not to hide the others'.
    const shift = Math.floor((every * (curve + 0.5)) / curves.length);
    return points.map((point, at) => {
      const isAlone = ![points[at - 1], points[at + 1]].some((other) => other && isKnown(other));
      const shape = looks[curve].shape ?? (isAlone ? 'stroke' : undefined);
      const isMarked = isKnown(point) && shape && (!isDense || isAlone || at % every === shift);
      return { ...point, ...looks[curve], shape, curve, at, isDense, isMarked };
    });
  });
  const x = placeAxis(chart, room.width);
  const value = valueAxis(chart, wrap(chart.yTitle, height + 20, FONT_SIZE, 2));
  // A second line of title grows toward the labels.
  const axis = { ...value.axis, ...(value.axis.title.length > 1 && { titleX: -66 }) };
  const y = (field: string) => ({ ...value, axis, field });
  const detail = { field: 'curve', type: 'nominal' } as const;
  const spread = { x, y: y('low'), y2: { field: 'high' } };
  const intervals = rows.filter(hasInterval);
  const bars = intervals.filter(({ isDense }) => !isDense);
  const caps = bars.flatMap((row) => [row.low, row.high].map((mean) => ({ ...row, mean })));
  const legend = legendOf(chart, looks, room.width, height + AXIS_HEIGHT + 2);
  const lineLayer = (isBand: boolean): Layer => ({
    data: { values: rows.filter((row) => row.isBand === isBand) },
    mark: { type: 'line', strokeJoin: 'round' },
    encoding: { x, y: y('mean'), detail, ...STROKE, ...(chart.isScatter && { order: { field: 'at' } }) },
  });
  const layer: Layer[] = [
    lineLayer(true),
    {
      data: { values: value.scale.domain[0] < 0 ? [{ mean: 0 }] : [] },
      mark: { type: 'rule', color: FAINT_INK },
      encoding: { y: y('mean') },
    },
    {
      data: { values: intervals.length > bars.length ? rows.filter(({ isDense }) => isDense) : [] },
      mark: { type: 'area', opacity: 0.18 },
      encoding: { ...spread, detail, fill: literal('colour') },
    },
    {
      data: { values: bars },
      mark: { type: 'rule', strokeWidth: 1.2 },
      encoding: { ...spread, stroke: literal('colour') },
    },
    {
      data: { values: caps },
      mark: { ...MARK, shape: 'stroke', size: 64, strokeWidth: 1.2 },
      encoding: { x, y: y('mean'), stroke: literal('colour') },
    },
    lineLayer(false),
    {
      data: { values: rows.filter(({ isMarked }) => isMarked) },
      mark: MARK,
      encoding: { x, y: y('mean'), ...MARK_LOOK },
    },
    {
      data: { values: rows.filter(({ note }) => note) },
      mark: { type: 'text', align: 'left', dx: 6, dy: -10, fontSize: SMALL_SIZE },
      encoding: { x, y: y('mean'), text: { field: 'note' }, fill: literal('colour') },
    },
    ...legend.layer,
  ];
  return { layer, height, left: LEFT, right: RIGHT, bottom };
}
