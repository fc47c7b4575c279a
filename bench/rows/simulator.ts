import { installedPath } from '#vodlab/input';
import type { Build } from '../earlier.ts';
import { command, figureOf, simulated } from '../processes.ts';
import { againstEarlier, inTurn, median, once, type Row } from '../row.ts';
import { clips, films } from '../scenarios.ts';

/** The simulator's own time: drawing the audience, running the events and summing up. */
async function secondsOn(vodlab: string, args: string[]): Promise<number> {
  return (await simulated(vodlab, ['--no-bound', ...args])).run.wallSeconds;
}

const secondsOf = (...args: string[]) => secondsOn(command, args);

/** A scenario's keys, as `--set` flags. */
function flagsOf(keys: object, path = ''): string[] {
  return Object.entries(keys).flatMap(([key, value]) =>
    typeof value === 'object' ? flagsOf(value, `${path}${key}.`) : ['--set', `${path}${key}=${value}`],
  );
}

const filmsUnder = (policy: string) => () =>
  secondsOf(...flagsOf({ ...films, strategy: `${policy}:segment=6s` }));
const week = once(() => simulated(command, flagsOf({ ...films, duration: '7d' })));

const filmRows: Row[] = [
  {
    name: 'films/lru',
    work: 'Half a day of the films under lru',
    unit: 's',
    ...inTurn(5, filmsUnder('lru'), { name: 'lru-cache', measure: () => figureOf('lru-cache') }),
    reach: { atMost: 0.666 },
  },
  {
    name: 'films/memory',
    work: 'Its memory',
    unit: 'MB',
    measure: async () => (await simulated(command, flagsOf(films))).peakMegabytes,
    reach: { atMost: 400 },
  },
  ...['fifo', 'sieve', 's3-fifo', 'lfu', 'lru-k', 'two-layer'].map(
    (policy): Row => ({
      name: `films/${policy}`,
      work: `The same under ${policy}`,
      unit: 's',
      ...inTurn(3, filmsUnder(policy), { name: 'lru', measure: filmsUnder('lru') }),
      reach: { atMost: 3 },
    }),
  ),
  {
    name: 'week/time',
    work: 'A week of the films under lru',
    unit: 's',
    measure: async () => (await week()).run.wallSeconds,
    reach: { atMost: 90 },
  },
  {
    name: 'week/memory',
    work: 'Its memory',
    unit: 'MB',
    measure: async () => (await week()).peakMegabytes,
    reach: { atMost: 600 },
  },
];

async function millionViewers(vodlab: string): Promise<number> {
  const { viewers, peakMegabytes } = await simulated(vodlab, [
    '--rate',
    '140',
    '--warmup',
    '2h',
    '--duration',
    '1h',
  ]);
  if (viewers.mean < 1e6) throw new Error(`Only ${viewers.mean} viewers played at once.`);
  return peakMegabytes;
}

const gains = (earlier: Build | undefined): Row[] => [
  ...againstEarlier(
    earlier,
    { name: 'clips', work: 'A million one-segment videos under lru', unit: 's', reach: { atMost: 0.25 } },
    (vodlab) => secondsOn(vodlab, flagsOf(clips)),
  ),
  ...againstEarlier(
    earlier,
    { name: 'baodm', work: '200 h of the default scenario', unit: 's', reach: { atMost: 0.5 } },
    (vodlab) => secondsOn(vodlab, ['--warmup', '0s', '--duration', '200h']),
  ),
  ...againstEarlier(
    earlier,
    { name: 'million', work: 'A million viewers at once under baodm', unit: 'MB', reach: { atMost: 0.5 } },
    millionViewers,
  ),
];

/** A policy that has no study of its own runs on its family's. */
const POLICIES_BY_STUDY = {
  'two-layer': ['two-layer', 'fifo', 'lfu', 'lru-k', 'sieve', 's3-fifo', 'belady'],
  'cache-multicast': ['cache-multicast', 'exponential', 'prefix-suffix', 'video-lru'],
  ahic: ['ahic', 'interval', 'gic'],
  roc: ['roc', 'roc:admission=peak'],
  hybrid: ['hybrid'],
};

const policies = Object.entries(POLICIES_BY_STUDY).flatMap(([study, names]) => {
  const under = (strategy: string) => () =>
    secondsOf(installedPath(`studies/${study}.yaml`), '--strategy', strategy);
  const yardstick = { name: 'lru', measure: once(under('lru')) };
  return names.map(
    (name): Row => ({
      name: `policy/${name}`,
      work: `${name} on ${study}.yaml`,
      unit: 's',
      measure: under(name),
      yardstick,
      reach: { atMost: 5 },
    }),
  );
});

const TEN_TIMES = {
  rate: ['--rate', '10'],
  duration: ['--warmup', '20h', '--duration', '40h'],
  videos: ['--set', 'videos.count=200'],
  // The default network has 18 nodes.
  nodes: ['--topology', 'ring:180'],
};

const defaultScenario = {
  name: 'the default',
  measure: once(() => median(3, () => secondsOf('--warmup', '2h'))),
};

const growth = Object.entries(TEN_TIMES).map(
  ([what, flags]): Row => ({
    name: `ten-times/${what}`,
    work: `Ten times the ${what}`,
    unit: 's',
    measure: () => secondsOf('--warmup', '2h', ...flags),
    yardstick: defaultScenario,
    reach: { atMost: 12 },
  }),
);

const stpL = (rate: string) => () =>
  secondsOf(
    installedPath('studies/roc.yaml'),
    '--strategy',
    'stp-l',
    '--set',
    'server.capacity=none',
    '--duration',
    '4h',
    '--rate',
    rate,
  );

const stpLGrowth: Row = {
  name: 'ten-times/stp-l',
  work: 'Ten times the rate under stp-l',
  unit: 's',
  measure: stpL('300/min'),
  yardstick: { name: 'at 30/min', measure: stpL('30/min') },
  reach: { atMost: 12 },
};

export const simulatorRows = (earlier: Build | undefined): Row[] => [
  ...filmRows,
  ...gains(earlier),
  ...policies,
  ...growth,
  stpLGrowth,
];
