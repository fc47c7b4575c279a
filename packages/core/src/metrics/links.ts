import type { LinkFigures, Load } from './figures.ts';
import { bitrate, highest, type Reading, ratio, share, tidy } from './reading.ts';

/** The emulator sends whole bytes, so a link that is just full can read a little over. */
const ROUNDING = 1.001;

/** What a lane, or both of a link's, carried. `rates` are its samples' bytes a second. */
interface Traffic {
  seconds: number;
  bytes: number;
  rates: Float64Array;
}

function trafficOn(reading: Reading, lane: number): Traffic {
  const { columns, timelines, laneSampleSeconds } = reading.tally;
  const count = Math.ceil(reading.duration / laneSampleSeconds);
  const amounts = timelines.get(`lane:${lane}`)?.minutes(count) ?? new Float64Array(count);
  return {
    seconds: columns.laneSeconds[lane],
    bytes: columns.laneBytes[lane],
    rates: reading.rates(amounts, laneSampleSeconds),
  };
}

function joined(one: Traffic, other: Traffic, join: (a: number, b: number) => number): Traffic {
  return {
    seconds: join(one.seconds, other.seconds),
    bytes: join(one.bytes, other.bytes),
    rates: one.rates.map((rate, at) => join(rate, other.rates[at])),
  };
}

function loadOf({ duration }: Reading, { seconds, bytes, rates }: Traffic): Load {
  const meanBitrate = bitrate(bytes, duration);
  const peakBitrate = Math.max(meanBitrate, Math.round(8 * tidy(highest(rates))));
  return { meanStreams: ratio(seconds, duration), meanBitrate, peakBitrate };
}

function utilisationOf(reading: Reading, traffic: Traffic, of: number): LinkFigures['utilisation'] {
  const { meanBitrate, peakBitrate } = loadOf(reading, traffic);
  const overSeconds = traffic.rates.reduce(
    (seconds, rate, at) =>
      seconds + (8 * rate > ROUNDING * of ? reading.spanOf(at, reading.tally.laneSampleSeconds) : 0),
    0,
  );
  return { of, mean: share(meanBitrate, of), peak: share(peakBitrate, of), overSeconds: tidy(overSeconds) };
}

export function linkFigures(reading: Reading, link: number): LinkFigures {
  const { nodes, links, duplex } = reading.setup.network;
  const { a, b, capacity, rated } = links[link];
  const [forward, backward] = [trafficOn(reading, 2 * link), trafficOn(reading, 2 * link + 1)];
  const both = joined(forward, backward, (one, other) => one + other);
  const limited = capacity !== undefined;
  const against = capacity ?? rated;
  return {
    source: nodes[a].label,
    target: nodes[b].label,
    ...loadOf(reading, both),
    forward: loadOf(reading, forward),
    backward: loadOf(reading, backward),
    capacity: capacity ?? null,
    utilisation:
      against === undefined
        ? null
        : utilisationOf(reading, limited && !duplex ? both : joined(forward, backward, Math.max), against),
    fullShare: limited ? ratio(reading.tally.columns.linkFullSeconds[link], reading.duration) : null,
  };
}
