import { open } from 'node:fs/promises';
import { printable } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import { textOf, type Value } from '../vary.ts';
import { type Column, type TidyTable, UNITS } from './columns.ts';

export interface Run {
  /** The varied keys, which are the same for every run. */
  values: Record<string, Value>;
  result: Result;
}

const SETTINGS: Column<Run>[] = [
  ['strategy', ({ result }) => result.scenario.strategy],
  ['seed', ({ result }) => result.scenario.seed],
  ['engine', ({ result }) => result.engine],
];

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. No control character is left. */
function cell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return String(value);
  const text = printable(textOf(value)).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** For each unit that a key's values are written in, a column of plain numbers: `buffer_seconds`. */
function amountColumns(key: string, runs: readonly Run[]): Column<Run>[] {
  const given = [...new Set(runs.map(({ values }) => values[key]))];
  const withUnits = given.filter((value) => typeof value === 'string' && Number.isNaN(Number(value)));
  return Object.entries(UNITS)
    .filter(([, read]) => withUnits.some((value) => read(value) !== undefined))
    .map(([unit, read]) => {
      const amounts = new Map(given.map((value) => [value, value === 0 ? 0 : read(value)]));
      return [`${key}_${unit}`, ({ values }) => amounts.get(values[key])];
    });
}

function gaugeColumns(
  { rowsOf }: TidyTable,
  runs: readonly Run[],
  taken: readonly string[],
): Column<object>[] {
  const gaugesOf = (row: object): Record<string, number> => Object(row).strategy ?? {};
  const names = new Set<string>();
  for (const { result } of runs)
    for (const row of rowsOf(result)) for (const name of Object.keys(gaugesOf(row))) names.add(name);
  return [...names].sort().map((name) => [
    // An option of the strategy that is varied may have the name of one of its figures.
    `strategy.${name}${taken.includes(`strategy.${name}`) ? '_measured' : ''}`,
    (row) => (Object.hasOwn(gaugesOf(row), name) ? gaugesOf(row)[name] : undefined),
  ]);
}

/** A header, then the lines of each run. Every line starts with what tells its run from the others. */
export function* csvText(table: TidyTable, keys: readonly string[], runs: readonly Run[]): Iterable<string> {
  // A varied seed is that of the first repeat, and the run's own is the one to show.
  const varied = keys.filter((key) => key !== 'seed');
  const naming: Column<Run>[] = [
    ...varied.map((key): Column<Run> => [key, ({ values }) => values[key]]),
    ...SETTINGS.filter(([name]) => !varied.includes(name)),
  ];
  const figures = [...table.columns, ...(table.hasGauges ? gaugeColumns(table, runs, varied) : [])];
  const amounts = varied
    .flatMap((key) => amountColumns(key, runs))
    .filter(([name]) => !figures.some(([other]) => other === name));
  const cells = <Row>(columns: Column<Row>[], row: Row) => columns.map(([, read]) => cell(read(row)));
  yield `${[...naming, ...figures, ...amounts].map(([name]) => cell(name)).join(',')}\n`;
  for (const run of runs) {
    const [before, after] = [cells(naming, run), cells(amounts, run)];
    const lines = table.rowsOf(run.result).map((row) => `${[...before, ...cells(figures, row), ...after]}\n`);
    if (lines.length > 0) yield lines.join('');
  }
}

/** Whether there is a file at this path that `csvText` did not write, such as a user's own list of links. */
export async function isForeignCsv(path: string): Promise<boolean> {
  const handle = await open(path).catch(() => undefined);
  try {
    const start = await handle?.read().catch(() => undefined);
    return start !== undefined && !/^.*,seed,engine,/.test(start.buffer.toString('utf8', 0, start.bytesRead));
  } finally {
    await handle?.close();
  }
}
