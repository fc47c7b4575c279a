import { parseRate } from '#vodlab/core';
import { meanOf } from '#vodlab/run';
import { bySeed, type Evidence } from '../evidence.ts';
import { fitLine } from '../fit.ts';
import { type Claim, cachedStreams, type Study, serverStreams, setting } from '../study.ts';
import { type Judgement, limit, order, STREAMS } from '../verdicts.ts';

const RIVAL = 'range-multicast';
/** The paper gives no chunk size, and it matters. */
const FINER_RIVAL = 'range-multicast:chunk=30s';
const TIMES = { suffix: ' times' };

/** A strategy's server streams at each rate, seed by seed. */
function overRates(evidence: Evidence, strategy: string) {
  const points = evidence.along('rate');
  return {
    rates: points.map(({ level }) => parseRate(level)),
    streams: points.map((point) => point.samples(strategy, serverStreams)),
  };
}

/** The verdict is for the default chunk of 10 min. */
function atBothChunks(judge: (evidence: Evidence, rival: string) => Judgement): Claim['judge'] {
  return (evidence) => ({
    ...judge(evidence, RIVAL),
    beside: { setting: 'chunk: 30s', ...judge(evidence, FINER_RIVAL) },
  });
}

export const baodm: Study = {
  name: 'baodm',
  source: 'Chan, Huang, Su and Wang',
  strategies: ['baodm', RIVAL, FINER_RIVAL],
  sweeps: [
    {
      name: 'rate',
      title: 'Requests a second',
      levels: [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2].map((rate) => `${rate}/s`),
      quickLevels: ['0.2/s', '1/s', '2/s'],
      set: setting('requests.rate'),
    },
    {
      name: 'buffer',
      title: 'Buffer at each node (min)',
      levels: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100].map((minutes) => `${minutes}min`),
      quickLevels: ['10min', '50min'],
      set: setting('buffer'),
    },
    {
      name: 'skew',
      title: 'Skew (1 is uniform)',
      levels: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
      quickLevels: [0.271, 1],
      set: setting('requests.skew'),
    },
  ],
  measures: [serverStreams],
  quick: { warmup: '2h', duration: '1h' },
  claims: [
    {
      claim: 'BAODM needs fewer streams than Range Multicast',
      published: 'at every point',
      judge: atBothChunks((evidence, rival) =>
        order('below', evidence.leads('baodm', [rival], serverStreams), STREAMS),
      ),
    },
    {
      claim: 'BAODM is nearly linear in the rate',
      published: 'R² at least 0.99',
      judge(evidence) {
        const { rates, streams } = overRates(evidence, 'baodm');
        // The line is fitted to the means: an interval around R² would reach past 1.
        const { rSquared } = fitLine(rates, streams.map(meanOf));
        const fit = { where: 'over the rates', mean: rSquared, low: null, high: null };
        return limit((mean) => mean >= 0.99, [fit], { suffix: '', digits: 6 });
      },
    },
    {
      claim: 'Range Multicast climbs sharply past 1/s',
      published: 'a slope at least 1.5 times that below',
      judge: atBothChunks((evidence, rival) => {
        const { rates, streams } = overRates(evidence, rival);
        const knee = rates.indexOf(1);
        const ratio = bySeed('above 1/s over below it', streams, (ys) => {
          const slope = (from: number, to?: number) =>
            fitLine(rates.slice(from, to), ys.slice(from, to)).slope;
          return slope(knee) / slope(0, knee + 1);
        });
        return limit((mean) => mean >= 1.5, [ratio], TIMES);
      }),
    },
    {
      claim: 'BAODM does well on 10 min of buffer',
      published: 'at least twice the saving of Range Multicast',
      judge: atBothChunks((evidence, rival) => {
        const point = evidence.at('buffer', '10min');
        const saved = ['baodm', rival].map((strategy) => point.samples(strategy, cachedStreams));
        const ratio = bySeed(point.where, saved, ([own, other]) => own / other);
        return limit((mean) => mean >= 2, [ratio], TIMES);
      }),
    },
  ],
};
