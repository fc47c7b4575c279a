// What each CSV table holds. Columns have the names of the result's fields.
import { InputError, parseBitrate, parseBytes, parseDuration, parseRate, sum } from '#vodlab/core';
import type { Result } from '#vodlab/run';

export type Column<Row> = [name: string, read: (row: Row) => unknown];

export interface TidyTable {
  file: string;
  rowsOf(result: Result): readonly object[];
  columns: Column<object>[];
  /** Its rows have the strategy's own figures, whose names are not known ahead. */
  hasGauges?: boolean;
}

/** A field that a result lacks, as one from an older release does, is an empty cell. */
function fields(...paths: string[]): Column<object>[] {
  return paths.map((path) => {
    const steps = path.split('.');
    return [path, (row) => steps.reduce<unknown>((value, step) => Object(value)[step], row)];
  });
}

const under = (group: string, names: string[]) => names.map((name) => `${group}.${name}`);

const VOLUMES = ['seconds.origin', 'seconds.delivered', 'bytes.origin', 'bytes.delivered'];
const REQUESTS = under('requests', ['arrived', 'rejected', 'lost', 'delayedStarts']);
const HITS = ['requests', 'hits', 'bytes', 'hitBytes'];
const LOAD = ['meanStreams', 'meanBitrate', 'peakBitrate'];

/** Undefined if the value is not of that kind. */
function amountOf(parse: (value: unknown) => number, value: unknown): number | undefined {
  try {
    return parse(value);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const ofResult = (name: string, read: (result: Result) => unknown): Column<object> => [
  name,
  (row) => read(row as Result),
];

export const TABLES: TidyTable[] = [
  {
    file: 'results.csv',
    rowsOf: (result) => [result],
    hasGauges: true,
    columns: [
      ...fields('serverStreams.mean', 'serverStreams.peak', 'bound.serverStreams', 'byteHitRatio'),
      ...fields(...VOLUMES, ...REQUESTS, 'viewers.mean', 'viewers.peak', 'backbone.meanStreams'),
      ...fields(...under('buffer', ['meanUtilisation', 'peakUtilisation', 'overloadShare'])),
      ...fields(...under('serverBitrate', ['mean', 'peak', 'p95']), 'backbone.meanBitrate', 'cost'),
      ...fields('requestHitRatio', 'run.fellBehind', 'run.speed'),
      ofResult('warmup_seconds', ({ scenario }) => amountOf(parseDuration, scenario.warmup)),
      ofResult('duration_seconds', ({ scenario }) => amountOf(parseDuration, scenario.duration)),
      ofResult('buffer.totalBytes', ({ nodes }) => sum(nodes, ({ buffer }) => buffer.bytes)),
    ],
  },
  {
    file: 'nodes.csv',
    rowsOf: ({ nodes }) => nodes,
    columns: [
      ...fields('label', 'latitude', 'longitude', 'isOrigin', 'serverStreams.mean', 'byteHitRatio'),
      ...fields(...VOLUMES, ...REQUESTS, 'viewers.mean'),
      ...fields(...under('buffer', ['bytes', 'meanUtilisation', 'overloadShare'])),
      ...fields(...under('cache.own', HITS), ...under('cache.children', HITS)),
    ],
  },
  {
    file: 'links.csv',
    rowsOf: ({ links }) => links,
    columns: [
      ...fields('source', 'target', ...LOAD, ...under('forward', LOAD), ...under('backward', LOAD)),
      ...fields('capacity', 'fullShare', ...under('utilisation', ['of', 'mean', 'peak', 'overSeconds'])),
    ],
  },
  {
    file: 'series.csv',
    rowsOf: ({ series }) => series,
    hasGauges: true,
    columns: [
      ...fields('time', 'seconds', 'serverStreams', 'serverBitrate', 'viewers', 'backboneStreams'),
      ...fields('backboneBitrate', 'byteHitRatio', 'utilisation', 'overloadShare', ...REQUESTS),
    ],
  },
  {
    file: 'renditions.csv',
    rowsOf: ({ renditions }) => renditions ?? [],
    columns: fields('name', 'serverStreams.mean', 'serverBitrate.mean', 'byteHitRatio', ...VOLUMES),
  },
];

const percentOf = (value: unknown) =>
  /%\s*$/.test(String(value)) ? Number.parseFloat(String(value)) : undefined;

/** How a value that has a unit becomes a number, by the ending that its column gets. */
export const UNITS: Record<string, (value: unknown) => number | undefined> = {
  seconds: (value) => amountOf(parseDuration, value),
  bytes: (value) => amountOf(parseBytes, value),
  bits_per_second: (value) => amountOf(parseBitrate, value),
  per_second: (value) => amountOf(parseRate, value),
  percent: percentOf,
};
