// The paper's log is lost, and no setting that was tried meets both of the facts that it states. So each has its own.
import { bySeed } from '../evidence.ts';
import { byteHitRatio, type Claim, type Study, type StudySweep, setting } from '../study.ts';
import { limit, POINTS, size } from '../verdicts.ts';

const BUFFERS = {
  levels: ['0.5GB', '1GB', '2GB', '3GB', '4GB'],
  quickLevels: ['1GB', '2GB', '4GB'],
};

/** At most 600 MB of windows in the last hour. */
const shortVideos: StudySweep = {
  name: 'buffer',
  title: 'Buffer (GB), with videos of 10 min',
  ...BUFFERS,
  set: setting('buffer'),
};

/** About 6,000 viewers at once in the evening. */
const longVideos: StudySweep = {
  name: 'long-videos',
  title: 'Buffer (GB), with videos of 100 min that nobody stops',
  ...BUFFERS,
  set: (buffer) => ({ buffer, 'videos.length': '100min', 'viewers.stop': 0, 'viewers.watch': 'null' }),
};

function claimsFor({ name }: StudySweep, videos: string): Claim[] {
  return [
    {
      claim: `Gain in byte hit ratio over interval at 1 GB, with videos of ${videos}`,
      published: 'about 5 points',
      judge: (evidence) => size(5, [evidence.at(name, '1GB').lead('ahic', 'interval', byteHitRatio)], POINTS),
    },
    {
      claim: `Interval caching gains little past 2 GB, with videos of ${videos}`,
      published: 'under a point by 4 GB',
      judge(evidence) {
        const ratios = ['4GB', '2GB'].map((bytes) =>
          evidence.at(name, bytes).samples('interval', byteHitRatio),
        );
        const gain = bySeed('4GB less 2GB', ratios, ([more, less]) => more - less);
        return limit((mean) => mean < 1, [gain], POINTS);
      },
    },
  ];
}

export const ahic: Study = {
  name: 'ahic',
  source: 'Li, Yang and Xi',
  strategies: ['ahic', 'interval'],
  sweeps: [shortVideos, longVideos],
  measures: [byteHitRatio],
  quick: { duration: '12h' },
  claims: [...claimsFor(shortVideos, '10 min'), ...claimsFor(longVideos, '100 min')],
};
