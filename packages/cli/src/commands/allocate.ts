import type { Command } from 'commander';
import { printable } from '#vodlab/core';
import { type Allocation, allocateDraft } from '#vodlab/run';
import { withProgress } from '../progress.ts';
import { addScenarioFlags, draftFrom } from '../scenario-flags.ts';
import { formatNumber, formatTable, print, printJson, tellReading } from '../terminal.ts';

type Row = Allocation['videos'][number];

const USE_NAMES = [
  ['both', 'prefix and interval'],
  ['prefix', 'prefix alone'],
  ['interval', 'interval alone'],
  ['none', 'no buffer'],
] as const;

/** In a longer catalogue, the videos that get nothing are counted and not listed. */
const MOST_LISTED_IN_FULL = 50;

export function define(command: Command): void {
  addScenarioFlags(command).action(async (_, flags: { json?: boolean }) => {
    const draft = await draftFrom(command);
    const allocation = await withProgress('Allocating', (control) =>
      allocateDraft(draft, { ...control, onRead: tellReading }),
    );
    if (flags.json) printJson(allocation);
    else print([...describeProxies(allocation), describeLoads(allocation)].join('\n\n'));
  });
}

/** Proxies that keep the same share one table. */
function describeProxies({ videos }: Allocation): string[] {
  const byNode = new Map<string, Row[]>();
  for (const row of videos) if (!byNode.get(row.node)?.push(row)) byNode.set(row.node, [row]);
  const groups = new Map<string, { rows: Row[]; nodes: string[] }>();
  for (const [node, rows] of byNode) {
    const key = rows.map(({ prefix, interval }) => `${prefix} ${interval}`).join();
    if (!groups.get(key)?.nodes.push(node)) groups.set(key, { rows, nodes: [node] });
  }
  return [...groups.values()].map(({ rows, nodes }) => `${headingOf(nodes, byNode.size)}\n${tableOf(rows)}`);
}

function headingOf(nodes: string[], all: number): string {
  if (nodes.length === all) return all === 1 ? 'At the proxy:' : `At each of the ${all} proxies:`;
  const more = nodes.length > 8 ? ` and ${nodes.length - 8} more` : '';
  return `At ${printable(nodes.slice(0, 8).join(', '))}${more}:`;
}

function tableOf(rows: Row[]): string {
  const listed = rows.filter((row) => rows.length <= MOST_LISTED_IN_FULL || row.prefix + row.interval > 0);
  if (listed.length === 0) return 'Nothing is kept.';
  const time = (seconds: number) =>
    seconds > 0 && seconds < 60 ? `${formatNumber(seconds)} s` : `${formatNumber(seconds / 60)} min`;
  const cells = listed.map(({ video, batch, prefix, interval }) => [
    video,
    ...[batch, prefix, interval].map(time),
  ]);
  const table = formatTable([['video', 'batch', 'prefix', 'interval'], ...cells], { right: [1, 2, 3] });
  const rest = rows.length - listed.length;
  return rest > 0 ? `${table}\nVideos of which nothing is kept: ${formatNumber(rest)}.` : table;
}

function describeLoads({ use, byUse, channels }: Allocation): string {
  const rows = USE_NAMES.map(([each, name]) => [
    name,
    formatNumber(byUse[each].serverStreams),
    formatNumber(byUse[each].serverBitrate / 1e6),
    each === use ? '(as above)' : '',
  ]);
  const table = formatTable([['predicted', 'server streams', 'Mbps'], ...rows], { right: [1, 2] });
  return [
    table,
    `In each row, channels account for ${formatNumber(channels)} of the streams.`,
    'The prediction is for steady rates and whole plays, with no limits or faults.',
  ].join('\n');
}
