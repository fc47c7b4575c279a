// What the page of a sweep, and that of a single run, is made of.
import { basename } from 'node:path';
import { counted, formatBytes, formatNumber, formatPercent, sum } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import { type ScenarioInput, scenarioYaml } from '#vodlab/scenario';
import { nameOf, type Sweep } from '#vodlab/sweep';
import { labelOf } from '../grouping.ts';
import { strategyOf, unnamedStrategy } from '../strategy-names.ts';
import { type Arrangement, arrange, type Choices } from './arrangement.ts';
import { loadMaps } from './load-map.ts';
import type { CloseUp, Outline, Section, Table } from './outline.ts';
import { overTime } from './over-time.ts';
import { furtherFigures, mainFigures, sizingFigures } from './sweep-figures.ts';

const MOST_LISTED = 20;
const LONGEST_MESSAGE = 500;

const ENGINES = { simulate: 'the simulator', emulate: 'the emulator' };

function listed(title: string, messages: string[]): Section {
  const notes = messages
    .slice(0, MOST_LISTED)
    .map((text) => (text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text));
  if (messages.length > notes.length)
    notes.push(`And ${messages.length - notes.length} more, in results.json.`);
  return { title, notes, isWarning: true };
}

function provenance(scenario: ScenarioInput, command: string | null, notes: string[] = []): Section[] {
  return [
    { title: 'Command', listings: command === null ? [] : [command] },
    { title: 'Scenario', notes, listings: [scenarioYaml(scenario)] },
  ];
}

function closeUpOf({ closeUp: { values, by, points } }: Arrangement, { found }: Sweep): CloseUp {
  const finished = points.flatMap(({ runs }) => (runs ? [runs] : []));
  const hasSeed = (seed: number) => (run: Result) => run.scenario.seed === seed;
  const seed = finished[0]
    ?.map((run) => run.scenario.seed)
    .find((each) => finished.every((runs) => runs.some(hasSeed(each))));
  const runs = points.map((point) => {
    const result = seed === undefined ? point.runs?.[0] : point.runs?.find(hasSeed(seed));
    const label =
      labelOf(Object.fromEntries(by.map((key) => [key, point.values[key]]))) || strategyOf([point]);
    return { label: found && result ? `${label} (${result.scenario.buffer})` : label, result };
  });
  const which = seed === undefined ? 'The first run of each' : `The run with seed ${seed}`;
  return { runs, setting: [unnamedStrategy(points), nameOf(values), which].filter(Boolean).join('. ') };
}

function chartSections(sweep: Sweep, table: Table, choices: Choices): Section[] {
  const arrangement = arrange(sweep, choices);
  const closeUp = closeUpOf(arrangement, sweep);
  const { notes } = arrangement;
  const results = { title: 'Table', table };
  const details = [overTime(closeUp), loadMaps(closeUp)];
  if (sweep.found)
    return [{ title: 'Sizing', notes, figures: sizingFigures(sweep, arrangement) }, results, ...details];
  const hasNoBound = sweep.points.some(({ bound }) => !bound);
  const aboutBound =
    'A point has no bound under --no-bound, or with buffered viewers, limits, faults or viewers turned away.';
  return [
    {
      title: 'Results',
      notes: hasNoBound ? [...notes, aboutBound] : notes,
      figures: mainFigures(sweep, arrangement),
    },
    results,
    { title: 'More figures', figures: furtherFigures(sweep, arrangement) },
    ...details,
  ];
}

export function sweepOutline(sweep: Sweep, command: string | null, table: Table, choices: Choices): Outline {
  const { points, failures, vary, engine, repeats, found } = sweep;
  const runs = sum(points, (point) => point.runs.length);
  const keys = vary.map(({ key }) => key).join(', ');
  const failed = failures.map(({ values, seed, message }) => `${nameOf({ ...values, seed })}: ${message}`);
  return {
    title: (found ? 'Buffer sizing' : 'Sweep') + (keys && ` over ${keys}`),
    summary: `${counted(points.length, 'point')} on ${ENGINES[engine]}, from ${counted(runs, 'run')}, with ${counted(repeats, 'seed')} a point.`,
    sections: [
      listed(`${counted(failures.length, 'run')} failed`, failed),
      listed('Warnings', sweep.warnings),
      ...(points.length > 0 ? chartSections(sweep, table, choices) : []),
      ...provenance(sweep.scenario, command, keys ? ['The keys that are the same at every point.'] : []),
    ],
  };
}

function nodeTable({ nodes }: Result): Table {
  const hasRatio = nodes.some(({ byteHitRatio }) => byteHitRatio !== null);
  const header = [
    'node',
    'mean viewers',
    'server streams',
    'buffer',
    'in use, by byte',
    ...(hasRatio ? ['hit ratio, by byte'] : []),
  ];
  const rows = nodes
    .toSorted((a, b) => b.serverStreams.mean - a.serverStreams.mean)
    .map(({ label, isOrigin, viewers, serverStreams, buffer, byteHitRatio }) => [
      isOrigin ? `${label} (origin)` : label,
      formatNumber(viewers.mean),
      formatNumber(serverStreams.mean),
      formatBytes(buffer.bytes),
      formatPercent(buffer.meanUtilisation),
      ...(byteHitRatio === null ? [] : [formatPercent(byteHitRatio)]),
    ]);
  return {
    header,
    rows,
    right: [1, 2, 3, 4, 5],
    notes: ['A channel belongs to no node, and is not among its server streams.'],
  };
}

function linkTable({ links }: Result): Table {
  const isLimited = links.some(({ capacity }) => capacity !== null);
  const megabits = (bitrate: number | null) => (bitrate === null ? '' : formatNumber(bitrate / 1e6));
  const header = [
    'link',
    'mean streams',
    'mean Mbps',
    ...(isLimited ? ['peak Mbps', 'capacity in Mbps', 'full, by time'] : []),
  ];
  const rows = links
    .toSorted((a, b) => b.meanStreams - a.meanStreams)
    .map(({ source, target, meanStreams, meanBitrate, peakBitrate, capacity, fullShare }) =>
      [
        `${source} – ${target}`,
        formatNumber(meanStreams),
        ...[meanBitrate, peakBitrate, capacity].map(megabits),
        fullShare === null ? '' : formatPercent(fullShare),
      ].slice(0, header.length),
    );
  return { header, rows, right: [1, 2, 3, 4, 5], notes: [] };
}

export function runOutline(
  result: Result,
  command: string | null,
  table: Table,
  warnings: string[],
): Outline {
  const { scenario, engine } = result;
  const label = strategyOf([{ runs: [result] }]);
  const closeUp = { runs: [{ label, result }], setting: `Seed ${scenario.seed}` };
  return {
    title: `${label} on ${basename(scenario.topology)}`,
    summary: `One run on ${ENGINES[engine]}.`,
    sections: [
      listed('Warnings', warnings),
      { title: 'Results', table },
      overTime(closeUp),
      loadMaps(closeUp),
      { title: 'Nodes', table: nodeTable(result) },
      { title: 'Links', table: linkTable(result) },
      ...provenance(scenario, command),
    ],
  };
}
