import type { Result } from '#vodlab/run';
import { inBitrateUnit } from '../charts/bitrates.ts';
import type { Chart, Curve } from '../charts/chart.ts';
import type { CloseUp, Figure, Section } from './outline.ts';

type Sample = Result['series'][number];

interface Series extends Pick<Chart, 'title' | 'yTitle' | 'percent'> {
  name: string;
  read(sample: Sample): number | undefined;
  /** Left out where it is zero or missing throughout. */
  isRare?: boolean;
  isBitrate?: boolean;
}

const SERIES: Series[] = [
  {
    name: 'server-streams',
    title: 'Server streams',
    yTitle: 'server streams',
    read: (at) => at.serverStreams,
  },
  {
    name: 'server-bitrate',
    title: 'Server bit rate',
    yTitle: 'server bit rate',
    isRare: true,
    isBitrate: true,
    read: (at) => at.serverBitrate,
  },
  {
    name: 'byte-hit-ratio',
    title: 'Hit ratio by byte',
    yTitle: 'hit ratio, by byte',
    percent: true,
    read: (at) => (at.viewers > 0 ? at.byteHitRatio : undefined),
  },
  {
    name: 'buffer',
    title: 'Buffer in use',
    yTitle: 'share of all buffers, by byte',
    percent: true,
    read: (at) => at.utilisation,
  },
  {
    name: 'backbone',
    title: 'Backbone streams',
    yTitle: 'streams, summed over links',
    read: (at) => at.backboneStreams,
  },
  {
    name: 'backbone-bitrate',
    title: 'Backbone bit rate',
    yTitle: 'backbone bit rate',
    isRare: true,
    isBitrate: true,
    read: (at) => at.backboneBitrate,
  },
  {
    name: 'turned-away',
    title: 'Viewers turned away',
    yTitle: 'requests rejected or lost a minute',
    isRare: true,
    read: ({ requests, seconds }) => (60 * (requests.rejected + requests.lost)) / seconds,
  },
  {
    name: 'overload',
    title: 'Buffer overload',
    yTitle: 'share of the time',
    percent: true,
    isRare: true,
    read: (at) => at.overloadShare,
  },
];

const MOST_GAUGES = 12;
const DAY = 86_400;

function gaugeSeries(gauge: string, at: number): Series {
  return {
    name: `gauge-${at + 1}`,
    title: `The strategy's ${gauge}`,
    yTitle: gauge,
    read: ({ strategy }) => (Object.hasOwn(strategy, gauge) ? strategy[gauge] : undefined),
  };
}

function unitFor(seconds: number): [name: string, size: number] {
  if (seconds > 4 * DAY) return ['days', DAY];
  if (seconds > 2 * 3600) return ['hours', 3600];
  return ['minutes', 60];
}

/** Under a daily rhythm the hour matters, and not how many days the warm-up took. */
function fromMidnight(series: Sample[]): Sample[] {
  const midnight = DAY * Math.floor((series[0]?.time ?? 0) / DAY);
  return series.map((sample) => ({ ...sample, time: sample.time - midnight }));
}

export function overTime({ runs, setting }: CloseUp): Section {
  const isDaily = runs.every(({ result }) => !result || result.scenario.requests.daily);
  const lines = runs.map(({ label, result }) => {
    const series = result?.series ?? [];
    return { label, samples: isDaily ? fromMidnight(series) : series };
  });
  const samples = lines.flatMap((line) => line.samples);
  const [unit, size] = unitFor(samples.reduce((end, { time, seconds }) => Math.max(end, time + seconds), 0));
  const curveOf = (label: string, along: Sample[], read: Series['read']): Curve => ({
    label,
    points: along.map((sample) => ({
      x: (sample.time + sample.seconds / 2) / size,
      mean: read(sample) ?? null,
    })),
  });
  const gauges = [...new Set(samples.flatMap(({ strategy }) => Object.keys(strategy)))];
  const figures = [...SERIES, ...gauges.slice(0, MOST_GAUGES).map(gaugeSeries)]
    .filter(({ isRare, read }) => samples.length > 0 && (!isRare || samples.some(read)))
    .map(({ name, title, yTitle, percent, isBitrate, read }, at): Figure => {
      const curves = lines.map((line) => curveOf(line.label, line.samples, read));
      if (at === 0 && lines.length === 1)
        curves.push({ ...curveOf('viewers playing', samples, ({ viewers }) => viewers), reference: true });
      const xTitle = `${unit} since ${isDaily ? 'midnight' : 'the warm-up began'}`;
      const chart = { title: `${title} over time`, subtitle: setting, xTitle, yTitle, percent, curves };
      return { name: `${name}-over-time`, chart: isBitrate ? inBitrateUnit(chart) : chart };
    });
  const rest = gauges.length - MOST_GAUGES;
  return {
    title: 'Over time',
    figures,
    notes: rest > 0 ? [`Gauges not drawn: ${rest}. They are in results.json.`] : [],
  };
}
