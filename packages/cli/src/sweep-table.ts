import { printable } from '#vodlab/core';
import { hiddenOptions, type Table } from '#vodlab/report';
import type { Estimate } from '#vodlab/run';
import { type Point, type Sweep, textOf, turnedAwayIn } from '#vodlab/sweep';
import { formatNumber, formatPercent, formatTable } from './terminal.ts';

interface Column {
  title: string;
  /** A column with no cell at any point is left out. */
  cell(point: Point, index: number): string | undefined;
}

/** One number of decimals for the whole column, so that its digits line up. */
function formatterFor(values: number[]): (value: number) => string {
  const most = values.reduce((highest, value) => Math.max(highest, Math.abs(value)), 0);
  if (most < 1) return formatNumber;
  const digits = most < 100 ? 2 : 1;
  return new Intl.NumberFormat('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })
    .format;
}

function estimateColumns(
  title: string,
  read: (point: Point) => Estimate | undefined,
  format: (value: number) => string,
  plus = '',
): Column[] {
  const cellOf = (write: (estimate: Estimate) => string | undefined) => (point: Point) => {
    const estimate = read(point);
    return estimate ? write(estimate) : undefined;
  };
  return [
    { title, cell: cellOf(({ mean }) => (mean > 0 ? plus : '') + format(mean)) },
    { title: '', cell: cellOf(({ mean, high }) => (high === null ? undefined : `± ${format(high - mean)}`)) },
  ];
}

/** Viewers who are turned away cost no stream, so the figures mislead without them. */
function turnedAway({ runs }: Point): string | undefined {
  const share = turnedAwayIn(runs);
  return share > 0 ? formatPercent(share) : undefined;
}

const written = (value: number | undefined, format: (value: number) => string) =>
  value === undefined ? undefined : format(value);

function columnsOf({ points, repeats, found }: Sweep): Column[] {
  const streams = formatterFor(points.map(({ serverStreams }) => serverStreams.mean));
  const baseline = points.find(({ difference }) => difference)?.difference?.from;
  const lessAt = (index: number) => found?.[index].less?.serverStreams.mean;
  return [
    { title: 'least buffer', cell: (_, index) => found && (found[index].buffer ?? 'no buffer can') },
    ...estimateColumns('server streams', (point) => point.serverStreams, streams),
    ...estimateColumns(`vs ${textOf(baseline)}`, (point) => point.difference?.serverStreams, streams, '+'),
    { title: 'with 5% less', cell: (_, index) => written(lessAt(index), streams) },
    { title: 'bound', cell: ({ bound }) => written(bound?.mean, streams) },
    ...estimateColumns('byte hit ratio', (point) => point.byteHitRatio, formatPercent),
    { title: 'turned away', cell: turnedAway },
    {
      title: 'runs',
      cell: ({ runs }) => (runs.length < repeats ? `${runs.length} of ${repeats}` : undefined),
    },
  ];
}

function footnotesOf({ points, repeats, target, found }: Sweep): string[] {
  return [
    found &&
      `The least buffer a node that keeps the mean server streams at or under ${formatNumber(target ?? 0)}.`,
    found?.some(({ buffer }) => buffer === null) &&
      'Where no buffer can, the figures are the best that any gave.',
    points.some(turnedAway) && 'Those turned away are the rejected and the lost, by request.',
    repeats > 1 && `± is the 95% interval of the mean over ${repeats} seeds.`,
    repeats > 1 && points.some(({ difference }) => difference) && 'Differences are taken seed by seed.',
  ].filter((note) => typeof note === 'string');
}

export function sweepRows(sweep: Sweep): Table {
  const { vary, points } = sweep;
  const shown = columnsOf(sweep).filter(({ cell }) =>
    points.some((point, at) => cell(point, at) !== undefined),
  );
  const rows = points.map((point, at) => [
    ...vary.map(({ key }) => textOf(point.values[key])),
    ...shown.map(({ cell }) => cell(point, at) ?? ''),
  ]);
  const header = [...vary.map(({ key }) => key), ...shown.map(({ title }) => title)];
  return {
    header,
    rows,
    right: shown.map((_, at) => vary.length + at),
    notes: [...hiddenOptions(sweep), ...footnotesOf(sweep)],
  };
}

export function sweepTable(sweep: Sweep): string {
  const { header, rows, right, notes } = sweepRows(sweep);
  return [formatTable([header, ...rows], { right }), notes.map(printable).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}
