import { allocate } from '#vodlab/run';
import { bySeed } from '../evidence.ts';
import { type Study, serverStreams, setting } from '../study.ts';
import { limit, never, type Observation, STREAMS } from '../verdicts.ts';

const ALONE = ['hybrid:use=prefix', 'hybrid:use=interval'];
const STRATEGIES = ['hybrid', ...ALONE];

export const hybrid: Study = {
  name: 'hybrid',
  source: 'Chan, Huang, Su and Wang',
  strategies: STRATEGIES,
  sweeps: [
    {
      name: 'buffer',
      title: 'Buffer (min)',
      levels: ['60min', '120min', '240min', '600min', '1200min'],
      quickLevels: ['60min', '240min', '1200min'],
      set: setting('buffer'),
    },
    {
      name: 'buffered',
      title: 'Share of buffered viewers',
      levels: [0, 0.5, 0.9, 1],
      quickLevels: [0.9, 1],
      set: setting('viewers.buffered'),
    },
  ],
  measures: [serverStreams],
  quick: { warmup: '4h', duration: '12h' },
  claims: [
    {
      claim: 'The hybrid is never worse than prefixes or intervals alone',
      published: 'at every point',
      judge: (evidence) => never('above', evidence.leads('hybrid', ALONE, serverStreams), STREAMS),
    },
    {
      claim: 'Measured streams follow the formula',
      published: 'within 2%',
      ownCheck: true,
      async judge(evidence) {
        const errors: Observation[] = [];
        for (const point of evidence.everywhere()) {
          for (const strategy of STRATEGIES) {
            const predicted = (await allocate(point.runs(strategy)[0].scenario)).serverStreams;
            const streams = [point.samples(strategy, serverStreams)];
            errors.push(
              bySeed(`${point.where}, ${strategy}`, streams, ([run]) => 100 * (run / predicted - 1)),
            );
          }
        }
        return limit((mean) => Math.abs(mean) <= 2, errors, { suffix: '%', signed: true, digits: 2 });
      },
    },
  ],
};
