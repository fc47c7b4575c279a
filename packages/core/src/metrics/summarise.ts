import type { Setup } from '../setup.ts';
import type { Strategy } from '../strategy.ts';
import type { Figures, NodeFigures, RenditionFigures, RequestCounts, Sample } from './figures.ts';
import { linkFigures } from './links.ts';
import { bitrate, hitRatio, Reading, ratio, share, sum, tidy } from './reading.ts';
import type { RequestOutcome, Tally } from './tally.ts';
import { SAMPLE_SECONDS } from './timeline.ts';

/** A long run's series has wider samples, so that a result stays small. */
const MOST_SAMPLES = 360;
const BILLED_MINUTES = 5;

export function requestCounts(count: (outcome: RequestOutcome) => number): RequestCounts {
  return {
    arrived: count('arrived'),
    rejected: count('rejected'),
    lost: count('lost'),
    delayedStarts: count('delayedStarts'),
  };
}

/** The figures of the measured period, up to `until`. */
export function summarise(tally: Tally, setup: Setup, scope: Strategy['scope'], until = setup.end): Figures {
  const reading = new Reading(tally, setup, until);
  const { duration, pool } = reading;
  const { columns } = tally;
  const [origin, delivered] = [sum(columns.originSeconds), sum(columns.playedSeconds)];
  const bytes = { origin: sum(columns.originBytes), delivered: sum(columns.playedBytes) };
  const held = reading.heldSamples();
  const meanUtilisation = share(
    sum(setup.buffers.map((_, node) => reading.heldByteSeconds(node))),
    pool * duration,
  );
  const counters = tally.counters.sort(([a], [b]) => (a < b ? -1 : 1));
  const server = serverBitrate(reading, bytes.origin);
  const backbone = {
    meanStreams: ratio(sum(columns.laneSeconds), duration),
    meanBitrate: bitrate(sum(columns.laneBytes), duration),
    peakSeconds: tally.laneSampleSeconds,
  };
  const { prices } = setup;
  return {
    serverStreams: reading.level('originSeconds', origin),
    serverBitrate: server,
    seconds: { origin: tidy(origin), delivered: tidy(delivered) },
    bytes,
    byteHitRatio: hitRatio(bytes.origin, bytes.delivered),
    requests: requestCounts((outcome) => sum(columns[outcome])),
    viewers: reading.level('viewerSeconds', sum(columns.viewerSeconds)),
    buffer: {
      meanUtilisation,
      peakUtilisation: held.reduce((most, sample) => Math.max(most, share(sample, pool)), meanUtilisation),
      overloadShare: ratio(sum(columns.overloads), duration * setup.buffers.length),
    },
    backbone,
    cost: prices ? (prices.server * server.mean + prices.link * backbone.meanBitrate) / 1e6 : null,
    strategy: Object.fromEntries([...counters, ...reading.gauges(0, reading.minuteCount)]),
    renditions: tally.renditions.map((name, place) => renditionFigures(reading, name, place)),
    nodes: setup.buffers.map((_, node) => nodeFigures(reading, node, scope)),
    links: setup.network.links.map((_, link) => linkFigures(reading, link)),
    series: series(reading, held),
  };
}

/** As transit is billed: the top 5% of the five-minute means are dropped, and the highest of the rest counts. */
function serverBitrate(reading: Reading, bytes: number): Figures['serverBitrate'] {
  const minutes = reading.minutes('originBytes');
  const blocks = Float64Array.from({ length: Math.ceil(minutes.length / BILLED_MINUTES) }, (_, block) =>
    sum(minutes.subarray(block * BILLED_MINUTES, (block + 1) * BILLED_MINUTES)),
  );
  const rates = reading.rates(blocks, BILLED_MINUTES * SAMPLE_SECONDS).sort();
  const mean = bitrate(bytes, reading.duration);
  return {
    mean,
    peak: Math.max(mean, Math.round(8 * reading.level('originBytes', bytes).peak)),
    p95: rates.length > 0 ? Math.round(8 * rates[Math.ceil((95 * rates.length) / 100) - 1]) : mean,
  };
}

function renditionFigures({ duration, tally }: Reading, name: string, place: number): RenditionFigures {
  const { formOriginSeconds, formOriginBytes, formPlayedSeconds, formPlayedBytes } = tally.columns;
  const bytes = { origin: formOriginBytes[place], delivered: formPlayedBytes[place] };
  return {
    name,
    serverStreams: { mean: ratio(formOriginSeconds[place], duration) },
    serverBitrate: { mean: bitrate(bytes.origin, duration) },
    seconds: { origin: tidy(formOriginSeconds[place]), delivered: tidy(formPlayedSeconds[place]) },
    bytes,
    byteHitRatio: hitRatio(bytes.origin, bytes.delivered),
  };
}

function cacheFigures({ tally: { columns } }: Reading, node: number): NodeFigures['cache'] {
  return {
    own: {
      requests: columns.arrived[node],
      hits: columns.ownHitStarts[node],
      bytes: columns.playedBytes[node],
      hitBytes: columns.ownHitBytes[node],
    },
    children: {
      requests: columns.childStarts[node],
      hits: columns.childHitStarts[node],
      bytes: columns.childBytes[node],
      hitBytes: columns.childHitBytes[node],
    },
  };
}

function nodeFigures(reading: Reading, node: number, scope: Strategy['scope']): NodeFigures {
  const { duration, setup } = reading;
  const { columns } = reading.tally;
  const bytes = { origin: columns.originBytes[node], delivered: columns.playedBytes[node] };
  return {
    ...setup.network.nodes[node],
    isOrigin: node === setup.network.origin,
    serverStreams: { mean: ratio(columns.originSeconds[node], duration) },
    seconds: { origin: tidy(columns.originSeconds[node]), delivered: tidy(columns.playedSeconds[node]) },
    bytes,
    byteHitRatio: scope === 'overlay' || setup.upstream ? null : hitRatio(bytes.origin, bytes.delivered),
    cache: scope === 'overlay' ? null : cacheFigures(reading, node),
    requests: requestCounts((outcome) => columns[outcome][node]),
    viewers: { mean: ratio(columns.viewerSeconds[node], duration) },
    buffer: {
      bytes: setup.buffers[node],
      meanUtilisation: share(reading.heldByteSeconds(node), setup.buffers[node] * duration),
      overloadShare: ratio(columns.overloads[node], duration),
    },
  };
}

function series(reading: Reading, held: Float64Array): Sample[] {
  const { minuteCount, setup } = reading;
  const width = Math.ceil(minuteCount / MOST_SAMPLES);
  const samples: Sample[] = [];
  for (let from = 0; from < minuteCount; from += width) {
    const to = Math.min(minuteCount, from + width);
    const seconds = reading.secondsOf(from, to);
    const total = (name: string) => sum(reading.minutes(name), from, to);
    samples.push({
      time: tidy(setup.warmup + from * SAMPLE_SECONDS),
      seconds: tidy(seconds),
      serverStreams: share(total('originSeconds'), seconds),
      serverBitrate: bitrate(total('originBytes'), seconds),
      viewers: share(total('viewerSeconds'), seconds),
      backboneStreams: share(total('linkSeconds'), seconds),
      backboneBitrate: bitrate(total('linkBytes'), seconds),
      byteHitRatio: tidy(hitRatio(Math.round(total('originBytes')), Math.round(total('playedBytes')))),
      utilisation: share(sum(held, from, to) + sum(held, from + 1, to + 1), 2 * (to - from) * reading.pool),
      overloadShare: ratio(total('overloads'), seconds * setup.buffers.length),
      requests: requestCounts(total),
      strategy: Object.fromEntries(reading.gauges(from, to)),
    });
  }
  return samples;
}
