import { printable } from '#vodlab/core';
import { hiddenOptions, type Table } from '#vodlab/report';
import type { Estimate } from '#vodlab/run';
import { bitrateUnitOf, goalIn, type Point, type Sweep, textOf, turnedAwayIn, wordsFor } from '#vodlab/sweep';
import { formatNumber, formatPercent, formatTable } from './terminal.ts';

/** A table that would be wider than this, and than the terminal, is printed in parts. */
const WIDTH = 100;

interface Column {
  /** Empty for the interval of the column before. */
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
  read: (point: Point, index: number) => Estimate | null | undefined,
  format: (value: number) => string,
  plus = '',
): Column[] {
  const cellOf = (write: (estimate: Estimate) => string | undefined) => (point: Point, index: number) => {
    const estimate = read(point, index);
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

const baselineOf = ({ points }: Sweep) =>
  textOf(points.find(({ difference }) => difference)?.difference?.from);

function inOneUnit(bitrates: number[]): [unit: string, format: (bitrate: number) => string] {
  const { unit, size } = bitrateUnitOf(bitrates);
  const format = formatterFor(bitrates.map((bitrate) => bitrate / size));
  return [unit, (bitrate) => format(bitrate / size)];
}

/** Their column then stands beside the answer. */
function seeksMeanStreams(sweep: Sweep): boolean {
  const goal = goalIn(sweep);
  return goal?.figure === 'serverStreams' && goal.statistic === 'mean';
}

function searchColumns(sweep: Sweep): Column[] {
  const [goal, { found }] = [goalIn(sweep), sweep];
  if (!goal || !found) return [];
  // An earlier release sought only mean streams, and saved no `measured`.
  const [measured, less] = [found, found.map((finding) => finding.less)].map((trials) =>
    trials.map((trial) => trial?.measured ?? trial?.serverStreams),
  );
  const means = measured.map((estimate) => estimate?.mean ?? 0);
  const isBitrate = goal.figure === 'serverBitrate';
  const [unit, format] = isBitrate ? inOneUnit(means) : ['streams', formatterFor(means)];
  return [
    { title: 'least buffer', cell: (_, index) => found[index].buffer ?? 'no buffer can' },
    ...estimateColumns(
      seeksMeanStreams(sweep) ? 'server streams' : `${goal.statistic} ${unit}`,
      (_, index) => measured[index],
      format,
    ),
    { title: 'with 5% less', cell: (_, index) => written(less[index]?.mean, format) },
    {
      title: 'warm-up',
      cell: ({ runs }) => (sweep.scenario.warmup === 'auto' ? runs[0].scenario.warmup : undefined),
    },
  ];
}

function streamColumns(sweep: Sweep): Column[] {
  const { points, repeats } = sweep;
  const streams = formatterFor(points.map(({ serverStreams }) => serverStreams.mean));
  return [
    ...(seeksMeanStreams(sweep)
      ? []
      : estimateColumns('server streams', (point) => point.serverStreams, streams)),
    ...estimateColumns(`vs ${baselineOf(sweep)}`, (point) => point.difference?.serverStreams, streams, '+'),
    { title: 'bound', cell: ({ bound }) => written(bound?.mean, streams) },
    ...estimateColumns('byte hit ratio', (point) => point.byteHitRatio, formatPercent),
    { title: 'turned away', cell: turnedAway },
    {
      title: 'runs',
      cell: ({ runs }) => (runs.length < repeats ? `${runs.length} of ${repeats}` : undefined),
    },
  ];
}

/** The backbone stands beside the server, since one is bought with the other. */
function trafficColumns(sweep: Sweep): Column[] {
  const { points } = sweep;
  if (!points.every(({ serverBitrate }) => serverBitrate)) return [];
  const [serverUnit, server] = inOneUnit(points.map(({ serverBitrate }) => serverBitrate.peak.mean));
  const loads = points.map(({ backbone }) => backbone.meanBitrate.mean);
  const [backboneUnit, backbone] = inOneUnit(loads);
  const cost = formatterFor(points.map((point) => point.cost?.mean ?? 0));
  return [
    ...estimateColumns(`server ${serverUnit}`, (point) => point.serverBitrate.mean, server),
    { title: 'p95', cell: ({ serverBitrate }) => server(serverBitrate.p95.mean) },
    { title: 'peak', cell: ({ serverBitrate }) => server(serverBitrate.peak.mean) },
    ...(loads.some((load) => load > 0)
      ? estimateColumns(`backbone ${backboneUnit}`, (point) => point.backbone.meanBitrate, backbone)
      : []),
    ...estimateColumns('cost', (point) => point.cost, cost),
    ...estimateColumns(`cost vs ${baselineOf(sweep)}`, (point) => point.difference?.cost, cost, '+'),
  ];
}

/** By topic. */
const columnsOf = (sweep: Sweep): Column[][] =>
  [searchColumns, streamColumns, trafficColumns].map((columns) =>
    columns(sweep).filter(({ cell }) => sweep.points.some((point, at) => cell(point, at) !== undefined)),
  );

function footnotesOf(sweep: Sweep): string[] {
  const { points, repeats, found } = sweep;
  const goal = goalIn(sweep);
  const words = goal && wordsFor(goal);
  return [
    words && `The least ${words.buffer} that keeps the ${words.figure} at or under ${words.most}.`,
    found?.some(({ buffer }) => buffer === null) &&
      'Where no buffer can, the figures are the best that any gave.',
    points.some(turnedAway) && 'Those turned away are the rejected and the lost, by request.',
    points[0]?.serverBitrate &&
      "Bit rates are means, but for the server's p95 and peak. The backbone is summed over links.",
    repeats > 1 && `± is the 95% interval of the mean over ${repeats} seeds.`,
    repeats > 1 && points.some(({ difference }) => difference) && 'Differences are taken seed by seed.',
  ].filter((note) => typeof note === 'string');
}

const notesOf = (sweep: Sweep) => [...hiddenOptions(sweep), ...footnotesOf(sweep)];

function gridOf({ vary, points }: Sweep, shown: Column[]): Omit<Table, 'notes'> {
  const rows = points.map((point, at) => [
    ...vary.map(({ key }) => textOf(point.values[key])),
    ...shown.map(({ cell }) => cell(point, at) ?? ''),
  ]);
  const header = [...vary.map(({ key }) => key), ...shown.map(({ title }) => title)];
  return { header, rows, right: shown.map((_, at) => vary.length + at) };
}

export function sweepRows(sweep: Sweep): Table {
  return { ...gridOf(sweep, columnsOf(sweep).flat()), notes: notesOf(sweep) };
}

export function sweepTable(sweep: Sweep, terminalWidth = 0): string {
  const textOfPart = (columns: Column[]) => {
    const { header, rows, right } = gridOf(sweep, columns);
    return formatTable([header, ...rows], { right });
  };
  const fits = (columns: Column[]) =>
    textOfPart(columns)
      .split('\n')
      .every((line) => line.length <= Math.max(WIDTH, terminalWidth));
  // A topic is parted only from its cost, and only if it is too wide alone.
  const topics = columnsOf(sweep).flatMap((columns) => {
    const cost = columns.findIndex(({ title }) => title === 'cost');
    return cost < 0 || fits(columns) ? [columns] : [columns.slice(0, cost), columns.slice(cost)];
  });
  const parts: Column[][] = [];
  for (const topic of topics.filter((columns) => columns.length > 0)) {
    const last = parts.at(-1);
    if (last && fits([...last, ...topic])) last.push(...topic);
    else parts.push([...topic]);
  }
  return [...parts.map(textOfPart), notesOf(sweep).map(printable).join('\n')].filter(Boolean).join('\n\n');
}
