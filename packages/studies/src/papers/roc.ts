import { meanOf } from '#vodlab/run';
import { bySeed, type Evidence } from '../evidence.ts';
import { type Claim, cachedStreams, type Measure, type Study, setting } from '../study.ts';
import { type Judgement, level, limit, type Observation, PERCENT_MORE, size } from '../verdicts.ts';

const shareOfServer: Measure = {
  name: 'share-of-server',
  title: "Streams on the cache (% of the server's capacity)",
  read: (run) => (100 * cachedStreams.read(run)) / Number(run.scenario.server?.capacity),
};

const utilisation: Measure = {
  name: 'utilisation',
  title: 'Buffer utilisation (%)',
  read: (run) => 100 * run.buffer.meanUtilisation,
};

const overload: Measure = {
  name: 'overload',
  title: 'Share of seconds overloaded',
  read: (run) => run.buffer.overloadShare,
};

/** Each sweep's average of a measure, for `roc` itself or as its excess over `stp-l`. */
interface Averages {
  own(measure: Measure): Observation[];
  percentOverRival(measure: Measure): Observation[];
}

function averages(evidence: Evidence, balance: boolean): Averages {
  const eachSweep = (measure: Measure, combine: (own: number, rival: number) => number) =>
    evidence.sweepNames.map((name) => {
      const points = evidence.along(name);
      const figures = ['roc', 'stp-l'].flatMap((strategy) =>
        points.map((point) => point.samples(`${strategy}:balance=${balance}`, measure)),
      );
      return bySeed(`over the ${name} sweep`, figures, (all) =>
        combine(meanOf(all.slice(0, points.length)), meanOf(all.slice(points.length))),
      );
    });
  return {
    own: (measure) => eachSweep(measure, (own) => own),
    percentOverRival: (measure) => eachSweep(measure, (own, rival) => 100 * (own / rival - 1)),
  };
}

/** The paper always balances, so the verdict is for that. The figures without it are shown beside. */
function claim(words: string, published: string, judge: (averages: Averages) => Judgement): Claim {
  return {
    claim: words,
    published,
    judge: (evidence) => ({
      ...judge(averages(evidence, true)),
      beside: { setting: 'balance: false', ...judge(averages(evidence, false)) },
    }),
  };
}

export const roc: Study = {
  name: 'roc',
  source: 'Long, Zhong and Wang',
  strategies: ['roc:balance=true', 'stp-l:balance=true', 'roc:balance=false', 'stp-l:balance=false'],
  sweeps: [
    {
      name: 'skew',
      title: 'Skew (1 is uniform)',
      levels: [0, 0.271, 0.5, 1],
      quickLevels: [0.271, 1],
      set: setting('requests.skew'),
    },
    {
      name: 'count',
      title: 'Videos',
      levels: [46, 92, 184],
      quickLevels: [46, 92],
      set: setting('videos.count'),
    },
    {
      name: 'buffer',
      title: 'Buffer (GB)',
      levels: ['0.5GB', '1GB', '2GB'],
      quickLevels: ['0.5GB', '1GB'],
      set: setting('buffer'),
    },
    {
      name: 'rate',
      title: 'Requests a minute',
      levels: ['30/min', '35/min', '40/min', '45/min'],
      quickLevels: ['30/min', '45/min'],
      set: setting('requests.rate'),
    },
  ],
  measures: [cachedStreams, utilisation],
  quick: { warmup: '2000s', duration: '600s' },
  claims: [
    claim("Streams on the cache, as a share of the server's 900", 'about 25%', ({ own }) =>
      level(25, own(shareOfServer)),
    ),
    claim('More streams on the cache than under stp-l', 'about 17% more', ({ percentOverRival }) =>
      size(17, percentOverRival(cachedStreams), PERCENT_MORE),
    ),
    claim('Utilisation of the buffer', 'about 95%', ({ own }) => level(95, own(utilisation))),
    claim('Higher utilisation than under stp-l', 'about 38% higher', ({ percentOverRival }) =>
      size(38, percentOverRival(utilisation), PERCENT_MORE),
    ),
    claim('Overload stays rare', 'under 1e-6', ({ own }) =>
      limit((mean) => mean < 1e-6, own(overload), { suffix: '' }),
    ),
  ],
};
