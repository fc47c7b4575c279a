import type { Result } from '#vodlab/run';
import { type Estimate, estimate, pairedDifference } from '#vodlab/run';
import type { Sweep } from '#vodlab/sweep';
import type { Level, Measure } from './study.ts';
import type { Observation } from './verdicts.ts';

/** One level of one sweep, under every strategy. */
export class StudyPoint {
  constructor(
    private readonly sweep: Sweep,
    readonly level: Level,
  ) {}

  /** `buffer 10min` */
  get where(): string {
    return `${this.sweep.vary[0].key} ${this.level}`;
  }

  /** In order of seed. */
  runs(strategy: string): Result[] {
    const { key } = this.sweep.vary[0];
    const point = this.sweep.points.find(
      ({ values }) => values[key] === this.level && values.strategy === strategy,
    );
    if (!point) throw new Error(`The study has no runs of ${strategy} at ${this.where}.`);
    return point.runs;
  }

  /** A figure for each seed. */
  samples(strategy: string, { read }: Measure): number[] {
    return this.runs(strategy).map(read);
  }

  /** One strategy less another, seed by seed. */
  lead(strategy: string, rival: string, { read }: Measure): Observation {
    const difference = pairedDifference(this.runs(strategy), this.runs(rival), read) as Estimate;
    return { where: `${this.where}, against ${rival}`, ...difference };
  }
}

/** What a study measured. In each sweep the first varied key is its name, and the second the strategy. */
export class Evidence {
  constructor(private readonly sweeps: readonly Sweep[]) {}

  get sweepNames(): string[] {
    return this.sweeps.map(({ vary }) => vary[0].key);
  }

  along(name: string): StudyPoint[] {
    const sweep = this.sweeps[this.sweepNames.indexOf(name)];
    if (!sweep) throw new Error(`The study has no sweep over ${name}.`);
    return sweep.vary[0].values.map((level) => new StudyPoint(sweep, level as Level));
  }

  at(name: string, level: Level): StudyPoint {
    const point = this.along(name).find((each) => each.level === level);
    if (!point) throw new Error(`The sweep over ${name} has no level ${level}.`);
    return point;
  }

  /** Every point of every sweep. One that several sweeps share comes once for each. */
  everywhere(): StudyPoint[] {
    return this.sweepNames.flatMap((name) => this.along(name));
  }

  /** A strategy less each of its rivals, at each of these points. */
  leads(strategy: string, rivals: string[], measure: Measure, points = this.everywhere()): Observation[] {
    return points.flatMap((point) => rivals.map((rival) => point.lead(strategy, rival, measure)));
  }
}

/** Lists of figures by seed, made into one figure a seed, so that the interval is over whole repeats. */
export function bySeed(
  where: string,
  lists: number[][],
  combine: (figures: number[]) => number,
): Observation {
  return { where, ...estimate(lists[0].map((_, seed) => combine(lists.map((list) => list[seed])))) };
}
