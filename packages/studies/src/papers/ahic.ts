import { bySeed } from '../evidence.ts';
import { byteHitRatio, type Study, setting } from '../study.ts';
import { limit, POINTS, size } from '../verdicts.ts';

export const ahic: Study = {
  name: 'ahic',
  source: 'Li, Yang and Xi',
  strategies: ['ahic', 'interval'],
  sweeps: [
    {
      name: 'buffer',
      title: 'Buffer (GB)',
      levels: ['0.5GB', '1GB', '2GB', '3GB', '4GB'],
      quickLevels: ['1GB', '2GB', '4GB'],
      set: setting('buffer'),
    },
  ],
  measures: [byteHitRatio],
  quick: { duration: '12h' },
  claims: [
    {
      claim: 'Gain in byte hit ratio over interval at 1 GB',
      published: 'about 5 points',
      judge: (evidence) =>
        size(5, [evidence.at('buffer', '1GB').lead('ahic', 'interval', byteHitRatio)], POINTS),
    },
    {
      claim: 'Interval caching gains little past 2 GB',
      published: 'under a point by 4 GB',
      judge(evidence) {
        const ratios = ['4GB', '2GB'].map((bytes) =>
          evidence.at('buffer', bytes).samples('interval', byteHitRatio),
        );
        const gain = bySeed('4GB less 2GB', ratios, ([more, less]) => more - less);
        return limit((mean) => mean < 1, [gain], POINTS);
      },
    },
  ],
};
