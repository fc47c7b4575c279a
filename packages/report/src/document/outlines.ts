// What the page of a sweep, and that of a single run, is made of.
import { basename } from 'node:path';
import { counted, sum } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import { type ScenarioInput, scenarioYaml } from '#vodlab/scenario';
import { goalIn, nameOf, type Sweep } from '#vodlab/sweep';
import { labelOf } from '../grouping.ts';
import { strategyOf, unnamedStrategy } from '../strategy-names.ts';
import { type Arrangement, arrange, type Choices } from './arrangement.ts';
import { loadMaps } from './load-map.ts';
import type { CloseUp, Outline, Section, Table } from './outline.ts';
import { overTime } from './over-time.ts';
import { partSections } from './parts.ts';
import { furtherFigures, mainFigures, sizingFigures } from './sweep-figures.ts';
import { tradeOffFigures } from './trade-off.ts';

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

function closeUpOf({ closeUp: { values, by, points } }: Arrangement, sweep: Sweep): CloseUp {
  const sought = goalIn(sweep)?.key;
  const buffers = new Map(sweep.points.map((point) => [point.runs, sought && point.values[sought]]));
  const finished = points.flatMap(({ runs }) => (runs ? [runs] : []));
  const hasSeed = (seed: number) => (run: Result) => run.scenario.seed === seed;
  const seed = finished[0]
    ?.map((run) => run.scenario.seed)
    .find((each) => finished.every((runs) => runs.some(hasSeed(each))));
  const runs = points.map((point) => {
    const result = seed === undefined ? point.runs?.[0] : point.runs?.find(hasSeed(seed));
    const label =
      labelOf(Object.fromEntries(by.map((key) => [key, point.values[key]]))) || strategyOf([point]);
    const buffer = point.runs && buffers.get(point.runs);
    return { label: sought && result ? `${label} (${buffer ?? 'the best buffer tried'})` : label, result };
  });
  const which = seed === undefined ? 'The first run of each' : `The run with seed ${seed}`;
  return { runs, setting: [unnamedStrategy(points), nameOf(values), which].filter(Boolean).join('. ') };
}

function chartSections(sweep: Sweep, table: Table, choices: Choices): Section[] {
  const arrangement = arrange(sweep, choices);
  const closeUp = closeUpOf(arrangement, sweep);
  const { notes } = arrangement;
  const results = { title: 'Table', table };
  const details = [overTime(closeUp), loadMaps(closeUp), ...partSections(closeUp)];
  const goal = goalIn(sweep);
  if (goal)
    return [
      { title: 'Sizing', notes, figures: sizingFigures(sweep, arrangement, goal) },
      results,
      ...details,
    ];
  const hasNoBound = sweep.points.some(({ bound }) => !bound);
  const aboutBound =
    'A point has no bound under --no-bound, or with buffered viewers, limits, faults or viewers turned away.';
  return [
    {
      title: 'Results',
      notes: hasNoBound ? [...notes, aboutBound] : notes,
      figures: [...tradeOffFigures(sweep, choices), ...mainFigures(sweep, arrangement)],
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
      ...partSections(closeUp),
      ...provenance(scenario, command),
    ],
  };
}
