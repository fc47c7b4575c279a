import { printable } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import { textOf, type Value } from '../vary.ts';

interface Row {
  /** The varied keys, which are the same in every row. */
  values: Record<string, Value>;
  result: Result;
}

type Column = [name: string, read: (row: Row) => unknown];

/** Columns have the names of the result's fields. */
const FIGURES = [
  ...['serverStreams.mean', 'serverStreams.peak', 'bound.serverStreams', 'byteHitRatio'],
  ...['seconds.origin', 'seconds.delivered', 'bytes.origin', 'bytes.delivered'],
  ...['requests.arrived', 'requests.rejected', 'requests.lost', 'requests.delayedStarts'],
  ...['viewers.mean', 'viewers.peak', 'backbone.meanStreams'],
  ...['buffer.meanUtilisation', 'buffer.peakUtilisation', 'buffer.overloadShare'],
];

function figure(path: string): Column {
  const [group, field] = path.split('.') as [keyof Result, string?];
  return [path, ({ result }) => (field ? Object(result[group])[field] : result[group])];
}

const SETTINGS: Column[] = [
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

/** A header and a line a run. It holds nothing that differs between two runs of one scenario. */
export function* csvLines(keys: readonly string[], rows: Iterable<Row>): Iterable<string> {
  // A varied seed is that of the first repeat, and the run's own is the one to show.
  const varied = keys.filter((key) => key !== 'seed');
  const columns: Column[] = [
    ...varied.map((key): Column => [key, ({ values }) => values[key]]),
    ...SETTINGS.filter(([name]) => !varied.includes(name)),
    ...FIGURES.map(figure),
  ];
  yield `${columns.map(([name]) => cell(name)).join(',')}\n`;
  for (const row of rows) yield `${columns.map(([, read]) => cell(read(row))).join(',')}\n`;
}
