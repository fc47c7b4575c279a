// The rows of a run's summary that only some runs have. A result saved by an earlier release has none of them.
import { counted, formatBytes, formatNumber, formatPercent, type Hits, sum } from '#vodlab/core';
import { formatBitrate, type Result } from '#vodlab/run';

export type Row = [label: string, figure: string, remark?: string];

/** The rest are in the JSON and the CSV files. */
const MOST_LISTED = 12;

export function trafficRows({
  serverBitrate,
  cost,
  scenario: { prices },
}: Partial<Result> & Pick<Result, 'scenario'>): Row[] {
  if (!serverBitrate) return [];
  const [mean, peak, p95] = [serverBitrate.mean, serverBitrate.peak, serverBitrate.p95].map(formatBitrate);
  const rows: Row[] = [['Server bit rate', mean, `mean; peak ${peak}, 95th percentile ${p95}`]];
  if (typeof cost !== 'number') return rows;
  const [server, link] = [prices?.server ?? 0, prices?.link ?? 0].map(formatNumber);
  return [
    ...rows,
    ['Cost', formatNumber(cost), `at ${server} a Mbps from the origin, and ${link} on each link`],
  ];
}

/** The busiest link is the fullest where capacities are known, and otherwise the one with the highest peak. */
export function linkRows({ backbone, links }: Result): Row[] {
  if (backbone.meanBitrate === undefined || links.length === 0) return [];
  const total: Row = ['Backbone bit rate', formatBitrate(backbone.meanBitrate), 'mean, summed over links'];
  const busiest = links.reduce((most, link) =>
    ((link.utilisation?.peak ?? 0) - (most.utilisation?.peak ?? 0) || link.peakBitrate - most.peakBitrate) > 0
      ? link
      : most,
  );
  if (busiest.peakBitrate === 0) return [total];
  const { source, target, forward, backward, utilisation } = busiest;
  const [from, to, load] =
    backward.peakBitrate > forward.peakBitrate ? [target, source, backward] : [source, target, forward];
  const full = utilisation
    ? `; the link peaks at ${formatPercent(utilisation.peak)} of its ${formatBitrate(utilisation.of)}`
    : '';
  return [total, ['Busiest link', formatBitrate(load.peakBitrate), `peak, from ${from} to ${to}${full}`]];
}

/** Where caches ask one another: what each found in its own buffer. Those asked for most by others come first. */
export function tierRows({ nodes }: Result): Row[] {
  const caches = nodes.flatMap(({ label, cache, buffer }) =>
    cache && buffer.bytes > 0 && cache.own.bytes + cache.children.bytes > 0 ? [{ label, ...cache }] : [],
  );
  if (!caches.some(({ children }) => children.bytes > 0)) return [];
  const share = (all: Hits[]) =>
    formatPercent(sum(all, ({ hitBytes }) => hitBytes) / sum(all, ({ bytes }) => bytes));
  const rowOf = (label: string, group: typeof caches): Row => {
    const [own, children] = (['own', 'children'] as const).map((whom) =>
      group.map((cache) => cache[whom]).filter(({ bytes }) => bytes > 0),
    );
    const parts = [
      own.length > 0 && `${share(own)} for its own viewers`,
      children.length > 0 && `${share(children)} for its children`,
    ];
    return [`  at ${label}`, share([...own, ...children]), `by byte; ${parts.filter(Boolean).join(', ')}`];
  };
  caches.sort((a, b) => b.children.bytes - a.children.bytes);
  const listed = caches.length > MOST_LISTED ? MOST_LISTED - 1 : MOST_LISTED;
  const rest = caches.slice(listed);
  const rows = caches.slice(0, listed).map((cache) => rowOf(cache.label, [cache]));
  return rest.length > 0 ? [...rows, rowOf(counted(rest.length, 'other node'), rest)] : rows;
}

export function renditionRows({ renditions = [] }: Result): Row[] {
  const played = renditions.filter(({ bytes }) => bytes.delivered + bytes.origin > 0);
  const rows = played
    .toSorted((a, b) => b.bytes.delivered - a.bytes.delivered)
    .slice(0, MOST_LISTED)
    .map(
      ({ name, byteHitRatio, bytes, serverBitrate }): Row => [
        `  of ${name || 'videos in one form'}`,
        formatPercent(byteHitRatio),
        `by byte; ${formatBytes(bytes.delivered)} played, ${formatBitrate(serverBitrate.mean)} from the origin`,
      ],
    );
  const rest = played.length - rows.length;
  return rest > 0 ? [...rows, ['', '', `and ${counted(rest, 'more rendition')}`]] : rows;
}
