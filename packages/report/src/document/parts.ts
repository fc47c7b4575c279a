// The nodes, links and renditions of single runs. One that an earlier release saved lacks many of these figures.
import { formatBytes, formatNumber, formatPercent, type Hits } from '#vodlab/core';
import { formatBitrate, type Result } from '#vodlab/run';
import { bitrateUnitOf } from '#vodlab/sweep';
import { inBitrateUnit } from '../charts/bitrates.ts';
import type { CloseUp, Figure, Section, Table } from './outline.ts';

type Link = Result['links'][number];
type Amount = number | null | undefined;
/** A column with no cell in any row is left out. */
type Column<Row> = [title: string, cell: (row: Row) => string | undefined];

/** Over all the runs of a table that has several. */
const MOST_ROWS = 150;
const MOST_BARS = 8;

const written = (format: (amount: number) => string) => (amount: Amount) =>
  typeof amount === 'number' ? format(amount) : undefined;
const [number, percent] = [formatNumber, formatPercent].map(written);

const finished = ({ runs }: CloseUp) =>
  runs.flatMap(({ label, result }) => (result ? [{ label, result }] : []));

/** The first column names the row. `rowsOf` lists the most telling rows first. */
function tableOf<Row>(closeUp: CloseUp, rowsOf: (result: Result) => Row[], columns: Column<Row>[]): Table {
  const runs = finished(closeUp).map(({ label, result }) => ({ label, rows: rowsOf(result) }));
  const isSeveral = runs.length > 1;
  const most = isSeveral ? Math.ceil(MOST_ROWS / runs.length) : Infinity;
  const shown = columns.filter(([, cell]) =>
    runs.some(({ rows }) => rows.some((row) => cell(row) !== undefined)),
  );
  const header = [...(isSeveral ? ['run'] : []), ...shown.map(([title]) => title)];
  const isCut = runs.some(({ rows }) => rows.length > most);
  return {
    header,
    rows: runs.flatMap(({ label, rows }) =>
      rows
        .slice(0, most)
        .map((row) => [...(isSeveral ? [label] : []), ...shown.map(([, cell]) => cell(row) ?? '')]),
    ),
    right: [...header.keys()].slice(isSeveral ? 2 : 1),
    notes: [
      `${closeUp.setting}.${isCut ? ` These are the first ${most} of each run; the CSV files have all.` : ''}`,
    ],
  };
}

const withNotes = (table: Table, ...notes: (string | false)[]): Table => ({
  ...table,
  notes: [...table.notes, ...notes.filter((note) => note !== false)],
});

function nodeSection(closeUp: CloseUp): Section {
  const hasChildren = finished(closeUp).some(({ result }) =>
    result.nodes.some(({ cache }) => cache?.children.bytes),
  );
  const hitColumns = (whom: 'own' | 'children', name: string): Column<Result['nodes'][number]>[] => {
    const cell = (write: (hits: Hits) => string | undefined) => (node: Result['nodes'][number]) =>
      hasChildren && node.cache?.[whom].bytes ? write(node.cache[whom]) : undefined;
    return [
      [`asked by ${name}`, cell(({ bytes }) => formatBytes(bytes))],
      [`hits for ${name}`, cell(({ bytes, hitBytes }) => percent(hitBytes / bytes))],
    ];
  };
  const table = tableOf(
    closeUp,
    ({ nodes }) => nodes.toSorted((a, b) => b.serverStreams.mean - a.serverStreams.mean),
    [
      ['node', ({ label, isOrigin }) => (isOrigin ? `${label} (origin)` : label)],
      ['mean viewers', ({ viewers }) => number(viewers.mean)],
      ['server streams', ({ serverStreams }) => number(serverStreams.mean)],
      ['buffer', ({ buffer }) => formatBytes(buffer.bytes)],
      ['in use, by byte', ({ buffer }) => percent(buffer.meanUtilisation)],
      ['hit ratio, by byte', ({ byteHitRatio }) => (hasChildren ? undefined : percent(byteHitRatio))],
      ...hitColumns('own', 'own viewers'),
      ...hitColumns('children', 'children'),
    ],
  );
  return {
    title: 'Nodes',
    table: withNotes(
      table,
      hasChildren &&
        "A node's children are the caches that ask it. Hits are the share of the bytes that came from its own buffer.",
      'A channel belongs to no node, and is not among its server streams.',
    ),
  };
}

const fullestFirst = ({ links }: Result) =>
  links.toSorted(
    (a, b) => (b.utilisation?.peak ?? 0) - (a.utilisation?.peak ?? 0) || b.meanBitrate - a.meanBitrate,
  );

/** For one run: its fullest links where capacities are known, and its busiest directions. */
function linkFigures({ runs, setting }: CloseUp): Figure[] {
  const links = runs.length === 1 ? (runs[0].result?.links ?? []) : [];
  const barsOf = (items: { x: string; peak: number }[]) => {
    const top = items
      .filter(({ peak }) => peak > 0)
      .sort((a, b) => b.peak - a.peak)
      .slice(0, MOST_BARS);
    const curves = [{ label: 'peak', points: top.map(({ x, peak }) => ({ x, mean: peak })) }];
    return { subtitle: setting, xTitle: '', curves };
  };
  const fills = links.flatMap(({ source, target, utilisation }) =>
    utilisation ? [{ ...utilisation, x: `${source} – ${target}, ${formatBitrate(utilisation.of)}` }] : [],
  );
  const directions = links.flatMap(({ source, target, forward, backward }) =>
    forward
      ? [
          { x: `${source} → ${target}`, peak: forward.peakBitrate },
          { x: `${target} → ${source}`, peak: backward.peakBitrate },
        ]
      : [],
  );
  return [
    {
      name: 'fullest-links',
      chart: {
        title: 'The fullest links',
        yTitle: 'peak load, as a share of capacity',
        percent: true,
        ...barsOf(fills),
      },
    },
    {
      name: 'busiest-links',
      chart: inBitrateUnit({
        title: 'The busiest links, by direction',
        yTitle: 'peak bit rate',
        ...barsOf(directions),
      }),
    },
  ].filter(({ chart }) => chart.curves[0].points.length > 0);
}

function linkSection(closeUp: CloseUp): Section {
  const links = finished(closeUp).flatMap(({ result }) => result.links);
  const { unit, size } = bitrateUnitOf(
    links.map(({ peakBitrate, meanBitrate }) => peakBitrate ?? meanBitrate),
  );
  const rate = written((bitrate) => formatNumber(bitrate / size));
  const table = tableOf<Link>(closeUp, fullestFirst, [
    ['link', ({ source, target }) => `${source} – ${target}`],
    ['mean streams', ({ meanStreams }) => number(meanStreams)],
    [`mean ${unit}`, ({ meanBitrate }) => rate(meanBitrate)],
    [`peak ${unit}`, ({ peakBitrate }) => rate(peakBitrate)],
    ['mean →', ({ forward }) => rate(forward?.meanBitrate)],
    ['peak →', ({ forward }) => rate(forward?.peakBitrate)],
    ['mean ←', ({ backward }) => rate(backward?.meanBitrate)],
    ['peak ←', ({ backward }) => rate(backward?.peakBitrate)],
    [`capacity in ${unit}`, ({ utilisation, capacity }) => rate(utilisation?.of ?? capacity)],
    ['mean use', ({ utilisation }) => percent(utilisation?.mean)],
    ['peak use', ({ utilisation }) => percent(utilisation?.peak)],
    ['minutes over', ({ utilisation }) => number(utilisation && utilisation.overSeconds / 60)],
    ['full, by time', ({ fullShare }) => percent(fullShare)],
  ]);
  return {
    title: 'Links',
    figures: linkFigures(closeUp),
    table: withNotes(
      table,
      links.some(({ forward }) => forward) &&
        `→ is from the first node named to the second, and ← is back, in ${unit}.`,
      links.some(({ utilisation }) => utilisation) &&
        'Use is that of the busier direction, unless both share a limit that the run enforced.',
    ),
  };
}

function renditionSection(closeUp: CloseUp): Section {
  const table = tableOf(
    closeUp,
    ({ renditions = [] }) => renditions.toSorted((a, b) => b.bytes.delivered - a.bytes.delivered),
    [
      ['rendition', ({ name }) => name || 'videos in one form'],
      ['played', ({ bytes }) => formatBytes(bytes.delivered)],
      ['from the origin', ({ bytes }) => formatBytes(bytes.origin)],
      ['hit ratio, by byte', ({ byteHitRatio }) => percent(byteHitRatio)],
      ['mean server streams', ({ serverStreams }) => number(serverStreams.mean)],
      ['mean server bit rate', ({ serverBitrate }) => formatBitrate(serverBitrate.mean)],
    ],
  );
  return { title: 'Renditions', table };
}

export const partSections = (closeUp: CloseUp): Section[] =>
  [linkSection, nodeSection, renditionSection].map((section) => section(closeUp));
