import { bySeed, type Evidence, type StudyPoint } from '../evidence.ts';
import { byteHitRatio, type Claim, type Study, setting } from '../study.ts';
import { order, PERCENT_MORE, POINTS, size } from '../verdicts.ts';

type Range = [number, number];

function percentOver(point: StudyPoint, rival: string) {
  const ratios = ['two-layer', rival].map((strategy) => point.samples(strategy, byteHitRatio));
  return bySeed(`${point.where}, against ${rival}`, ratios, ([own, other]) => 100 * (own / other - 1));
}

/**
 * One row of the paper's gains in byte hit ratio. They are read as percent of the rival's: the paper draws all
 * four curves between 48 and 64, where 17 points cannot fit.
 */
function gains(
  where: string,
  pointsOf: (evidence: Evidence) => StudyPoint[],
  overExponential: Range,
  overLru: Range,
): Claim[] {
  const gain = (rivals: string[], range: Range): Claim => ({
    claim: `Gain over ${rivals.join(' and ')} at ${where}`,
    published: `${range.join(' to ')}% of the rival's`,
    judge(evidence) {
      const points = pointsOf(evidence);
      const ratios = points.flatMap((point) => rivals.map((rival) => percentOver(point, rival)));
      const inPoints = size(range, evidence.leads('two-layer', rivals, byteHitRatio, points), POINTS);
      return {
        ...size(range, ratios, PERCENT_MORE),
        beside: { setting: 'gains read as points', ...inPoints },
      };
    },
  });
  return [gain(['exponential'], overExponential), gain(['lru', 'video-lru'], overLru)];
}

export const twoLayer: Study = {
  name: 'two-layer',
  source: 'Liang, Wang and Yu',
  strategies: ['two-layer', 'exponential', 'lru', 'video-lru'],
  sweeps: [
    {
      name: 'buffer',
      title: 'Buffer (% of the catalogue)',
      levels: ['10%', '20%', '30%', '40%', '50%'],
      quickLevels: ['10%', '20%'],
      set: setting('buffer'),
    },
    {
      name: 'skew',
      title: 'Skew (1 is uniform)',
      levels: [0.2, 0.4, 0.6, 0.8],
      quickLevels: [0.2, 0.4, 0.8],
      set: setting('requests.skew'),
    },
    {
      name: 'rate',
      title: 'Requests a minute',
      levels: ['3/min', '6/min', '9/min', '12/min'],
      quickLevels: ['3/min', '6/min'],
      set: setting('requests.rate'),
    },
    {
      name: 'stop+skip',
      title: 'Chance of a stop plus that of a skip',
      levels: [0.1, 0.2, 0.5, 0.9],
      quickLevels: [0.1, 0.9],
      set: (level) => ({ 'viewers.stop': Number(level) / 2, 'viewers.skip': Number(level) / 2 }),
    },
  ],
  measures: [byteHitRatio],
  quick: { 'videos.count': 200, warmup: '90min', duration: '1h' },
  claims: [
    ...gains(
      'buffer 10% and 20%',
      (all) => [all.at('buffer', '10%'), all.at('buffer', '20%')],
      [8, 11],
      [17, 26],
    ),
    ...gains('skew 0.2 and 0.4', (all) => [all.at('skew', 0.2), all.at('skew', 0.4)], [7, 8], [17, 25]),
    {
      claim: 'It loses to exponential at skew 0.8',
      published: 'a loss',
      judge: (evidence) =>
        order('below', [evidence.at('skew', 0.8).lead('two-layer', 'exponential', byteHitRatio)], POINTS),
    },
    ...gains('every rate', (all) => all.along('rate'), [3, 11], [11, 13]),
    ...gains('every stop rate', (all) => all.along('stop+skip'), [8, 9], [13, 17]),
  ],
};
