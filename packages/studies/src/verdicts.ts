// The rules by which a claim is judged. They see figures only, and know nothing of strategies.
import type { Estimate } from '#vodlab/run';

export const VERDICTS = ['holds', 'same direction', 'does not hold'] as const;
type Verdict = (typeof VERDICTS)[number];

/** A figure at one of the points that a claim names. */
export interface Observation extends Estimate {
  where: string;
}

export interface Judgement {
  verdict: Verdict;
  /** The figures in words. */
  measured: string;
  /** Every figure that the verdict rests on, and whether the claim is true of it. */
  observations: (Observation & { holds: boolean })[];
  /** The same claim under another setting or reading. It has no part in the verdict. */
  beside?: Judgement & { setting: string };
}

/** How a figure is written: with a sign if it is a difference, and then its unit. */
interface Unit {
  suffix: string;
  signed?: boolean;
  /** Significant digits. The default is 3. */
  digits?: number;
}

export const STREAMS: Unit = { suffix: ' streams', signed: true };
export const PERCENT_MORE: Unit = { suffix: '%', signed: true };
export const POINTS: Unit = { suffix: ' points', signed: true };

/** How far a size may lie from the published one, as a share of that. */
const LEEWAY = 0.25;

function formatFigure(figure: number, { signed, digits = 3 }: Unit): string {
  const size = Math.abs(figure);
  if (size > 0 && size < 1e-3) return figure.toExponential(1);
  const precision = size < 10 ** digits ? { maximumSignificantDigits: digits } : { maximumFractionDigits: 0 };
  return figure.toLocaleString('en-US', { ...precision, signDisplay: signed ? 'exceptZero' : 'negative' });
}

/** The least and greatest mean, or the one mean with its interval. */
function describe(observations: readonly Observation[], unit: Unit): string {
  const span = (from: number, to: number) =>
    [...new Set([from, to].map((figure) => formatFigure(figure, unit)))].join(' to ');
  const means = observations.map(({ mean }) => mean);
  const [{ low, high }] = observations;
  const interval = observations.length === 1 && low !== null && high !== null && low < high;
  return (
    span(Math.min(...means), Math.max(...means)) + unit.suffix + (interval ? ` (${span(low, high)})` : '')
  );
}

/** A claim holds only if it is true at every point that it names. */
function atEveryPoint(
  observations: readonly Observation[],
  unit: Unit,
  isTrue: (observation: Observation) => boolean,
): Judgement {
  if (observations.length === 0) throw new Error('A claim cannot be judged on no figures.');
  const judged = observations.map((each) => ({ ...each, holds: isTrue(each) }));
  const count = judged.filter(({ holds }) => holds).length;
  const tally = judged.length > 1 ? `; true in ${count} of ${judged.length}` : '';
  return {
    verdict: count === judged.length ? 'holds' : 'does not hold',
    measured: describe(observations, unit) + tally,
    observations: judged,
  };
}

type Side = 'above' | 'below';

/** With no interval, nothing is shown to lie on either side. */
function liesOn(side: Side, { low, high }: Estimate): boolean {
  return side === 'above' ? low !== null && low > 0 : high !== null && high < 0;
}

/** An order: the interval of each difference lies wholly on the claimed side of zero. */
export function order(side: Side, differences: readonly Observation[], unit: Unit): Judgement {
  return atEveryPoint(differences, unit, (difference) => liesOn(side, difference));
}

/** "Never worse": the interval of no difference lies wholly on the wrong side. */
export function never(side: Side, differences: readonly Observation[], unit: Unit): Judgement {
  return atEveryPoint(differences, unit, (difference) => !liesOn(side, difference));
}

/** A size, published as a positive figure or range: each mean is within a quarter of it, or of its nearer end. */
export function size(
  published: number | readonly [number, number],
  observations: readonly Observation[],
  unit: Unit,
): Judgement {
  const [least, most] = typeof published === 'number' ? [published, published] : published;
  const isNear = ({ mean }: Observation) => mean >= least * (1 - LEEWAY) && mean <= most * (1 + LEEWAY);
  const judgement = atEveryPoint(observations, unit, isNear);
  const onlySignAgrees = judgement.verdict !== 'holds' && observations.every(({ mean }) => mean > 0);
  return onlySignAgrees ? { ...judgement, verdict: 'same direction' } : judgement;
}

/** How far a level may lie from the published one, in points. */
const LEVEL_LEEWAY = 5;

/** A level in percent, such as a utilisation. Its sign says nothing, so there is no verdict between. */
export function level(published: number, observations: readonly Observation[]): Judgement {
  return atEveryPoint(
    observations,
    { suffix: '%' },
    ({ mean }) => Math.abs(mean - published) <= LEVEL_LEEWAY,
  );
}

/** A claim that states its own limit, such as "within 2%": each mean must meet it, with no leeway. */
export function limit(
  meets: (mean: number) => boolean,
  observations: readonly Observation[],
  unit: Unit,
): Judgement {
  return atEveryPoint(observations, unit, ({ mean }) => meets(mean));
}
