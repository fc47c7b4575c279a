// A run's result, for people.
import { basename } from 'node:path';
import { counted, formatBytes, parseDuration, printable } from '#vodlab/core';
import type { Table } from '#vodlab/report';
import type { Result } from '#vodlab/run';
import { linkRows, type Row, renditionRows, tierRows, trafficRows } from './result-rows.ts';
import { formatNumber, formatPercent, formatTable, formatWait } from './terminal.ts';

/** A log's own span is a long fraction of seconds. */
function brief(time = '0s'): string {
  return time.length > 8 ? `${formatNumber(parseDuration(time) / 3600)}h` : time;
}

function logNames(log: NonNullable<Result['scenario']['requests']['log']>): string {
  const [first, ...others] = [log]
    .flat()
    .map((item) => basename(typeof item === 'string' ? item : item.file));
  return others.length > 0 ? `${first} and ${counted(others.length, 'more file')}` : first;
}

function heading({ scenario, nodes }: Result): string[] {
  const { name, ...options } = scenario.strategy;
  const set = Object.entries(options).flatMap(([option, value]) =>
    value === null ? [] : `${option}=${value}`,
  );
  const strategy = basename(name) + (set.length > 0 ? ` (${set.join(', ')})` : '');
  const { log, rate } = scenario.requests;
  const audience = log
    ? `Requests from ${logNames(log)}`
    : `Requests at ${rate}${typeof rate === 'number' ? '/s' : ''}`;
  const buffer = `buffer ${scenario.buffer} a node${scenario.nodes ? ' unless listed' : ''}`;
  return [
    `${strategy} on ${basename(scenario.topology)}: ${counted(nodes.length, 'node')}, origin at ${scenario.origin}, ${buffer}`,
    `${audience}, measured for ${brief(scenario.duration)} after a warm-up of ${brief(scenario.warmup)}, seed ${scenario.seed}`,
  ];
}

function figures(result: Result): Row[] {
  const { serverStreams, viewers, bytes, requests, buffer, bound } = result;
  const byRequest = (label: string, count: number): Row => [
    label,
    formatNumber(count),
    requests.arrived > 0 ? `${formatPercent(count / requests.arrived)} by request` : '',
  ];
  const rows: (Row | false)[] = [
    ['Server streams', formatNumber(serverStreams.mean), `mean; peak ${formatNumber(serverStreams.peak)}`],
    bound !== null && [
      'Bound',
      formatNumber(bound.serverStreams),
      distance(serverStreams.mean, bound.serverStreams),
    ],
    ...trafficRows(result),
    ['Viewers', formatNumber(viewers.mean), `mean; peak ${formatNumber(viewers.peak)}`],
    [
      'Hit ratio',
      formatPercent(result.byteHitRatio),
      `by byte; the origin sent ${formatBytes(bytes.origin)} for ${formatBytes(bytes.delivered)} played`,
    ],
    typeof result.requestHitRatio === 'number' && [
      '',
      formatPercent(result.requestHitRatio),
      'by request for a segment',
    ],
    ...tierRows(result),
    ...renditionRows(result),
    ['Requests', formatNumber(requests.arrived)],
    byRequest('  delayed starts', requests.delayedStarts),
    requests.rejected > 0 && byRequest('  rejected', requests.rejected),
    requests.lost > 0 && byRequest('  lost', requests.lost),
    [
      'Buffer in use',
      formatPercent(buffer.meanUtilisation),
      `mean; peak ${formatPercent(buffer.peakUtilisation)}`,
    ],
    buffer.overloadShare > 0 && ['  overloaded', formatPercent(buffer.overloadShare), 'of the time'],
    ['Backbone streams', formatNumber(result.backbone.meanStreams), 'mean, summed over links'],
    ...linkRows(result),
    ...Object.entries(result.strategy).map(
      ([name, value]): Row => [name, formatNumber(value), "the strategy's own"],
    ),
  ];
  return rows.filter((row) => row !== false);
}

function distance(streams: number, least: number): string {
  if (least === 0) return 'the least possible server streams';
  // The emulator's whole bytes can leave a strategy that meets the bound a hair under it.
  const excess = Number((streams / least - 1).toFixed(4));
  return `server streams are ${formatPercent(excess)} above the least possible`;
}

function footing({ engine, run }: Result): string[] {
  if (engine === 'simulate') return [`Simulated in ${formatWait(run.wallSeconds)}.`];
  const verified = `Viewers verified ${formatBytes(run.verifiedBytes)} of real data, with ${counted(run.corruptBytes, 'corrupt byte')}.`;
  const speed = run.speed === undefined ? '' : `, at a speed of ${formatNumber(run.speed)}`;
  const lines = [
    `Emulated by ${counted(run.pids.length, 'process', 'processes')} in ${formatWait(run.wallSeconds)}${speed}. ${verified}`,
  ];
  if (!run.startupSeconds) return lines;
  const [mean, peak] = [run.startupSeconds.mean, run.startupSeconds.peak].map((seconds) =>
    formatNumber(seconds * 1000),
  );
  return [
    ...lines,
    `Start-up took ${mean} ms on average and ${peak} ms at most, with ${counted(run.stalls, 'stall')}.`,
  ];
}

export function resultRows(result: Result): Table {
  const rows = figures(result).map(([label, figure, remark = '']) => [label, figure, remark]);
  return { header: [], rows, right: [1], wraps: true, notes: [...heading(result), ...footing(result)] };
}

export function describeResult(result: Result): string {
  const { rows, right } = resultRows(result);
  const table = formatTable(rows, { right });
  return [...heading(result).map(printable), '', table, '', ...footing(result)].join('\n');
}
