import type { Values } from '#vodlab/sweep';
import { bySeed } from '../evidence.ts';
import { byteHitRatio, type Measure, type Study, setting } from '../study.ts';
import { limit, order, POINTS } from '../verdicts.ts';

const OWN = 'cache-multicast';
const WITH_INITIAL_PARTS = ['exponential', 'prefix-suffix'];
const RIVALS = [...WITH_INITIAL_PARTS, 'video-lru'];

/** 10% of 2,000 videos of an hour at 1 Mbps. Given in bytes, it stays while the catalogue changes. */
const FIXED_BUFFER = '90GB';

const delayedStarts: Measure = {
  name: 'delayed-starts',
  title: 'Delayed starts (% of requests)',
  read: ({ requests }) => (100 * requests.delayedStarts) / requests.arrived,
};

export const cacheMulticast: Study = {
  name: OWN,
  source: 'Xu, Pang, Wang and Guo',
  strategies: [OWN, ...RIVALS],
  sweeps: [
    {
      name: 'buffer',
      title: 'Buffer (% of the catalogue)',
      levels: ['5%', '10%', '20%', '40%'],
      quickLevels: ['5%', '10%'],
      set: setting('buffer'),
    },
    {
      name: 'skew',
      title: 'Skew (1 is uniform)',
      levels: [0, 0.2, 0.4, 0.6],
      quickLevels: [0.2, 0.6],
      set: setting('requests.skew'),
    },
    {
      name: 'shift',
      title: 'Most ranks that a video climbs in a reshuffle',
      levels: [5, 10, 20, 40],
      quickLevels: [10, 40],
      set: setting('requests.drift.shift'),
    },
    {
      name: 'length',
      title: 'Mean length of a video (min)',
      levels: [30, 60, 120],
      quickLevels: [60, 120],
      set: (mean) => ({
        'videos.length': `${Number(mean) / 2}min..${Number(mean) * 1.5}min`,
        buffer: FIXED_BUFFER,
      }),
    },
    {
      name: 'count',
      title: 'Videos',
      levels: [1000, 2000, 4000],
      quickLevels: [2000, 4000],
      set: (count) => ({ 'videos.count': count, buffer: FIXED_BUFFER }),
    },
    {
      name: 'initialShare',
      title: 'Share of the buffer for initial parts',
      levels: [0.05, 0.1, 0.2],
      quickLevels: [0.1, 0.2],
      set: (share, strategy): Values => (strategy === 'video-lru' ? {} : { 'strategy.initialShare': share }),
    },
    {
      name: 'stop',
      title: 'Chance of stopping early',
      levels: [0, 0.3, 0.6, 0.9],
      quickLevels: [0, 0.9],
      set: setting('viewers.stop'),
    },
  ],
  measures: [byteHitRatio, delayedStarts],
  quick: { warmup: '16h', duration: '8h' },
  claims: [
    {
      claim: 'Its byte hit ratio is above those of exponential, prefix-suffix and video-lru',
      published: 'at every point',
      judge: (evidence) => order('above', evidence.leads(OWN, RIVALS, byteHitRatio), POINTS),
    },
    {
      claim: 'Its delayed starts are as few as those of exponential and prefix-suffix',
      published: 'within a point',
      judge: (evidence) =>
        limit((mean) => Math.abs(mean) <= 1, evidence.leads(OWN, WITH_INITIAL_PARTS, delayedStarts), POINTS),
    },
    {
      claim: 'Its delayed starts are fewer than those of video-lru',
      published: 'at every point',
      judge: (evidence) => order('below', evidence.leads(OWN, ['video-lru'], delayedStarts), POINTS),
    },
    {
      claim: 'Its lead over exponential shrinks when viewers stop early',
      published: 'smaller at stop 0.9 than at 0',
      judge(evidence) {
        const ratios = [0.9, 0].flatMap((stop) =>
          [OWN, 'exponential'].map((strategy) => evidence.at('stop', stop).samples(strategy, byteHitRatio)),
        );
        const change = bySeed('stop 0.9 less stop 0', ratios, ([a, b, c, d]) => a - b - (c - d));
        return order('below', [change], POINTS);
      },
    },
  ],
};
