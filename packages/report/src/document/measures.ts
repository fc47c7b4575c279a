// The figures of a run that a sweep's report draws over its points.
import type { Result } from '#vodlab/run';
import type { Chart } from '../charts/chart.ts';
import type { CurveOptions } from '../charts/curves.ts';

/** A figure that runs lack, as those of an earlier release do, is read as undefined. */
export interface Measure extends Pick<Chart, 'title' | 'yTitle' | 'percent'>, Omit<CurveOptions, 'x' | 'by'> {
  name: string;
  /** Left out where it is zero or missing in every run. */
  isRare?: boolean;
  isBitrate?: boolean;
}

const byRequest =
  (count: (requests: Result['requests']) => number) =>
  ({ requests }: Result) =>
    requests.arrived > 0 ? count(requests) / Math.max(count(requests), requests.arrived) : undefined;

function fullestLinkIn({ links }: Result): number | undefined {
  const peaks = links.flatMap(({ utilisation }) => utilisation?.peak ?? []);
  return peaks.length > 0 ? peaks.reduce((a, b) => Math.max(a, b)) : undefined;
}

export const STREAMS: Measure = {
  name: 'server-streams',
  title: 'Server streams',
  yTitle: 'mean server streams',
  bound: true,
  read: (run) => run.serverStreams.mean,
};

/** Viewers who are turned away cost no stream, so their chart stands next to that of the streams. */
export const MAIN: Measure[] = [
  STREAMS,
  {
    name: 'turned-away',
    title: 'Viewers turned away',
    yTitle: 'rejected or lost, by request',
    percent: true,
    isRare: true,
    read: byRequest(({ rejected, lost }) => rejected + lost),
  },
  {
    name: 'server-bitrate',
    title: 'Server bit rate',
    yTitle: 'mean server bit rate',
    isBitrate: true,
    isRare: true,
    read: (run) => run.serverBitrate?.mean,
  },
  {
    name: 'backbone-bitrate',
    title: 'Backbone bit rate',
    yTitle: 'mean backbone bit rate',
    isBitrate: true,
    isRare: true,
    read: (run) => run.backbone.meanBitrate,
  },
  {
    name: 'cost',
    title: 'Cost',
    yTitle: 'cost, in the currency of the prices',
    isRare: true,
    read: (run) => run.cost ?? undefined,
  },
  {
    name: 'byte-hit-ratio',
    title: 'Hit ratio by byte',
    yTitle: 'hit ratio, by byte',
    percent: true,
    read: (run) => run.byteHitRatio,
  },
];

export const FURTHER: Measure[] = [
  {
    name: 'peak-streams',
    title: 'Peak server streams',
    yTitle: 'server streams in the busiest minute',
    read: (run) => run.serverStreams.peak,
  },
  {
    name: 'peak-bitrate',
    title: 'Peak server bit rate',
    yTitle: 'peak server bit rate',
    isBitrate: true,
    isRare: true,
    read: (run) => run.serverBitrate?.peak,
  },
  {
    name: 'p95-bitrate',
    title: 'Server bit rate, 95th percentile',
    yTitle: '95th-percentile server bit rate',
    isBitrate: true,
    isRare: true,
    read: (run) => run.serverBitrate?.p95,
  },
  {
    name: 'fullest-link',
    title: 'The fullest link',
    yTitle: "fullest link's peak, of its capacity",
    percent: true,
    isRare: true,
    read: fullestLinkIn,
  },
  {
    name: 'request-hit-ratio',
    title: 'Hit ratio by request',
    yTitle: 'hit ratio, by request for a segment',
    percent: true,
    isRare: true,
    read: (run) => run.requestHitRatio ?? undefined,
  },
  {
    name: 'delayed-starts',
    title: 'Delayed starts',
    yTitle: 'first byte from the origin, by request',
    percent: true,
    read: byRequest(({ delayedStarts }) => delayedStarts),
  },
  {
    name: 'backbone',
    title: 'Backbone streams',
    yTitle: 'mean streams, summed over links',
    read: (run) => run.backbone.meanStreams,
  },
  {
    name: 'buffer',
    title: 'Buffer in use',
    yTitle: 'share of all buffers, by byte',
    percent: true,
    read: (run) => run.buffer.meanUtilisation,
  },
  {
    name: 'overload',
    title: 'Buffer overload',
    yTitle: 'share of the time',
    percent: true,
    isRare: true,
    read: (run) => run.buffer.overloadShare,
  },
];
