import { expect, test } from 'vitest';
import type { Result } from '#vodlab/run';
import type { Point, Sweep } from '#vodlab/sweep';
import { studies, studiesNamed } from './catalogue.ts';
import { judgeStudy } from './judge.ts';
import { planStudy } from './plan.ts';
import type { Level } from './study.ts';
import { besideOf, tallyOf } from './summary.ts';

const named = (name: string) => studiesNamed([name])[0];

// Counted by hand: a study's points, less those that its sweeps share, times its strategies.
test.each([
  ['baodm', (10 + 10 + 11 - 1) * 3],
  ['hybrid', (5 + 4 - 1) * 3],
  ['two-layer', (5 + 4 + 4 + 4 - 3) * 4],
  // Two sweeps share a point with the buffer in bytes, and video-lru has no initialShare to vary.
  ['cache-multicast', (4 + 4 + 4 + 3 + 4 - 4 + (3 + 3 - 1)) * 4 - 2],
  ['roc', (4 + 3 + 3 + 4 - 3) * 4],
  ['ahic', 2 * 5 * 2],
])(
  '%s runs each of its %i distinct scenarios on the same five seeds',
  async (name, count) => {
    const { cases } = await planStudy(named(name), false);
    expect(cases).toHaveLength(count);
    for (const { runs } of cases) expect(runs.map(({ scenario }) => scenario.seed)).toEqual([1, 2, 3, 4, 5]);
  },
  60_000,
);

interface MadeUp {
  streams?: number;
  viewers?: number;
  hits?: number;
  utilisation?: number;
}

/** Judges a study on made-up figures. Each seed has luck of its own, which only pairing takes out. */
async function judged(
  name: string,
  figures: (strategy: string, level: Level, sweep: string) => MadeUp,
  quick = false,
) {
  const study = named(name);
  const sweeps = study.sweeps.map((sweep) => {
    const levels = quick ? sweep.quickLevels : sweep.levels;
    const points = levels.flatMap((level) =>
      study.strategies.map((strategy) => {
        const { streams = 1, viewers = 2, hits = 50, utilisation = 1 } = figures(strategy, level, sweep.name);
        const runs = [-1, 0, 1].map((luck) => ({
          scenario: { seed: luck + 2, server: { capacity: 900 } },
          serverStreams: { mean: streams + 20 * luck },
          viewers: { mean: viewers + 20 * luck },
          byteHitRatio: (hits + 20 * luck) / 100,
          requests: { arrived: 1, delayedStarts: 0 },
          buffer: { meanUtilisation: utilisation, overloadShare: 0 },
        }));
        return { values: { [sweep.name]: level, strategy }, runs: runs as Result[] } as Point;
      }),
    );
    return { vary: [{ key: sweep.name, values: [...levels] }], points, warnings: [] } as Sweep;
  });
  return (await judgeStudy(study, sweeps, quick)).claims;
}

const verdictsOf = (rows: { verdict: string }[]) => rows.map(({ verdict }) => verdict);

test.each(studies.map(({ name }) => name))(
  'the quick %s has every point that its claims name',
  async (name) => {
    expect(await judged(name, () => ({}), true)).toHaveLength(named(name).claims.length);
  },
);

test('baodm: a rival whose slope doubles at 1/s bears out all four claims, and a straight one three', async () => {
  const withSlope = (above: number) =>
    judged('baodm', (strategy, level, sweep) => {
      const rate = sweep === 'rate' ? Number.parseFloat(String(level)) : 1;
      const rival = 900 * (Math.min(rate, 1) + above * Math.max(0, rate - 1));
      return { viewers: 1000, streams: strategy === 'baodm' ? 700 * rate : rival };
    });
  const bent = await withSlope(2);
  expect(verdictsOf(bent)).toEqual(Array(4).fill('holds'));
  expect(bent.slice(1).map(({ observations }) => observations[0].mean.toFixed(6))).toEqual([
    '1.000000',
    '2.000000',
    '3.000000',
  ]);
  expect(verdictsOf(await withSlope(1))).toEqual(['holds', 'holds', 'does not hold', 'holds']);
});

test('two-layer: each gain is judged against its own rivals, at its own points', async () => {
  const rows = await judged('two-layer', (strategy, level, sweep) => {
    if (strategy === 'exponential') return { hits: sweep === 'skew' && level === 0.8 ? 61 : 52 };
    return { hits: strategy === 'two-layer' ? 60 : strategy === 'lru' ? 42 : 50 };
  });
  // Gains of 8, 18 and 10 points are 15, 43 and 20% of the rivals' hits.
  const [holds, same] = ['holds', 'same direction'];
  expect(rows[0].observations[0].mean).toBeCloseTo((100 * (8 / 32 + 8 / 52 + 8 / 72)) / 3);
  expect(verdictsOf(rows)).toEqual([same, same, same, same, holds, same, same, same, same]);
  // As points, the last is too few for 17 to 26, and the second too many for 11 to 13.
  const inPoints = rows.flatMap(({ beside }) => beside ?? []);
  expect(verdictsOf(inPoints)).toEqual([holds, same, holds, same, holds, same, holds, holds]);
  expect(besideOf(rows[0])).toMatch(/^gains read as points: \+8 points.*The verdict would be: holds$/);
});

test('cache-multicast: a small lead shows through the luck of the seeds, and so does its shrinking', async () => {
  const rows = await judged('cache-multicast', (strategy, level, sweep) => {
    const lead = sweep === 'stop' && level === 0.9 ? 0.1 : 0.3;
    return { hits: strategy === 'cache-multicast' ? 50 + lead : 50 };
  });
  expect(verdictsOf(rows)).toEqual(['holds', 'holds', 'does not hold', 'holds']);
  expect(rows[3].observations[0].mean).toBeCloseTo(-0.2);
});

test('roc: the verdicts are for balance, on the average of each sweep', async () => {
  const rows = await judged('roc', (strategy, level) => {
    if (strategy.endsWith('false')) return { viewers: 900, streams: 450, utilisation: 0.5 };
    // No single point of the count sweep is near 225, but their mean is.
    const cached = level === 46 ? 75 : level === 184 ? 375 : 225;
    const share = strategy.startsWith('roc') ? 1 : 0.8;
    return { viewers: 900, streams: 900 - cached * share, utilisation: 0.95 * share };
  });
  expect(rows.map(({ measured }) => measured.split(';')[0])).toEqual(['25%', '+25%', '95%', '+25%', '0']);
  expect(verdictsOf(rows)).toEqual(['holds', 'same direction', 'holds', 'same direction', 'holds']);
  expect(rows[0].beside).toMatchObject({ setting: 'balance: false', measured: '50%; true in 0 of 4' });
});

test('a check against our own formula is counted apart from the claims', () => {
  expect(named('hybrid').claims.map(({ ownCheck }) => ownCheck)).toEqual([undefined, true]);
  const claims = [{ verdict: 'does not hold' }, { verdict: 'holds', ownCheck: true }];
  expect(tallyOf([{ claims } as never])).toBe(
    "Of 1 claim: holds 0, same direction 0, does not hold 1. Checks against vodlab's own formula: 1 of 1 passed.",
  );
});
