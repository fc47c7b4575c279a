import { parseDuration, parseRate } from '#vodlab/core';
import type { ScenarioInput } from '#vodlab/scenario';
import { randomStream } from '#vodlab/workload';

/** Lengths in seconds. */
const CATALOGUES = [
  { shortest: 20, longest: 240, counts: [100, 500, 2000] },
  { shortest: 600, longest: 2400, counts: [30, 100, 500] },
  { shortest: 3600, longest: 7200, counts: [10, 40, 200] },
  { shortest: 60, longest: 5400, counts: [30, 100, 500] },
];
const NETWORKS = [
  ['single', 1],
  ['single', 1],
  ['single', 1],
  ['line:3', 3],
  ['ring:6', 6],
  ['ibm', 18],
] as const;
/** A run is long enough for this many requests, and for three of its longest videos. */
const REQUESTS = 6000;

function diceFor(seed: number, name: string) {
  const random = randomStream(seed, name);
  return {
    pick: <const Value>(values: readonly Value[]) => values[Math.floor(random() * values.length)],
    sometimes: <Keys>(chance: number, keys: Keys) => (random() < chance ? keys : {}),
    /** Even on a logarithmic scale. */
    between: (low: number, high: number) => low * (high / low) ** random(),
  };
}

/** A scenario to compare strategies on: clips or films, one node or many, and any kind of audience. */
export function drawnScenario(seed: number) {
  const { pick, sometimes, between } = diceFor(seed, 'drawn scenario');
  const { shortest, longest, counts } = pick(CATALOGUES);
  const [topology, nodes] = pick(NETWORKS);
  const count = pick(counts);
  const meanLength = (shortest + longest) / 2;
  const rate = Number((between(20, 1000) / meanLength).toPrecision(2));
  const seconds = Math.max(REQUESTS / rate, 3 * longest);
  return {
    topology,
    buffer: `${Math.round((between(0.005, 0.4) * count * meanLength) / nodes)}s`,
    videos: { count, length: `${shortest}s..${longest}s`, ...sometimes(0.25, { vbr: 3 }) },
    requests: {
      rate: `${rate}/s`,
      alpha: pick([0.4, 0.729, 0.9, 1.2]),
      ...sometimes(0.4, { drift: { every: pick([100, 500]), shift: pick([3, 10]) } }),
    },
    viewers: {
      buffered: pick([0, 0, 0, 0.3, 0.7, 1]),
      skip: pick([0, 0, 0.1, 0.5]),
      ...sometimes(0.6, {
        stop: pick([0.2, 0.5, 0.8]),
        ...sometimes(0.4, { watch: `${Math.round(meanLength / 8)}s` }),
      }),
    },
    warmup: `${Math.round(seconds / 3)}s`,
    duration: `${Math.round((2 * seconds) / 3)}s`,
    seed,
  } satisfies ScenarioInput;
}

const PRICED_NETWORKS = [
  ['ring:6', 6],
  ['ring:12', 12],
  ['tree:2:2', 7],
  ['tree:2:3', 13],
  ['ibm', 18],
  ['ibm', 18],
] as const;
/**
 * The warm-up has this many requests for each video that the buffers can hold. Pilots for some sixty strategies
 * would take far longer than the runs.
 */
const FILLS = 5;
const MOST_WARMING_REQUESTS = 20_000;

/** The videos and audience of the same seed, on a network of several nodes whose links cost something. */
export function drawnPricedScenario(seed: number): ScenarioInput {
  const { pick, between } = diceFor(seed, 'drawn prices');
  const [topology, nodes] = pick(PRICED_NETWORKS);
  // Memory, of which all nodes together hold a little of the catalogue; or disks, of which each holds a good part.
  const share = pick([between(0.01, 0.3) / nodes, between(0.02, 0.3)]);
  const drawn = drawnScenario(seed);
  const toFill = Math.min(MOST_WARMING_REQUESTS, FILLS * share * nodes * drawn.videos.count);
  const warmup = Math.max(2 * parseDuration(drawn.warmup), toFill / parseRate(drawn.requests.rate));
  return {
    ...drawn,
    topology,
    buffer: `${Number((100 * share).toPrecision(2))}%`,
    prices: { server: pick([1, 3, 3, 10, 10, 30]), link: 1 },
    warmup: `${Math.round(warmup)}s`,
  };
}
