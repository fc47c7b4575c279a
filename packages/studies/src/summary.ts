// What the terminal and the page both show of a study.
import { counted } from '#vodlab/core';
import { type Estimate, estimate } from '#vodlab/run';
import { scaleOf } from '#vodlab/sweep';
import { Evidence } from './evidence.ts';
import type { ClaimRow, Reproduction } from './judge.ts';
import { VERDICTS } from './verdicts.ts';

/** One measure over one sweep, with a curve for each strategy. */
interface StudyFigure {
  /** Fit for a file. */
  name: string;
  title: string;
  xTitle: string;
  yTitle: string;
  curves: { label: string; points: (Estimate & { x: number })[] }[];
}

const marked = (text: string, quick: boolean) => (quick ? `${text} (quick version)` : text);

export function figuresOf({ study, sweeps, quick }: Reproduction): StudyFigure[] {
  const evidence = new Evidence(sweeps);
  return study.sweeps.flatMap((sweep) => {
    const points = evidence.along(sweep.name);
    const xs = scaleOf(points.map(({ level }) => level))?.amounts ?? [];
    return study.measures.map((measure) => ({
      name: `${measure.name}-by-${sweep.name}`,
      title: marked(`${study.name}: ${measure.title}`, quick),
      xTitle: sweep.title,
      yTitle: measure.title,
      curves: study.strategies.map((label) => ({
        label,
        points: points.map((point, at) => ({ x: xs[at], ...estimate(point.samples(label, measure)) })),
      })),
    }));
  });
}

export function headingOf({ study, quick }: Reproduction): string {
  return marked(`${study.name}, by ${study.source}`, quick);
}

/** The figures under another setting or reading, and the verdict that they would earn if that is another. */
export function besideOf({ beside, verdict }: ClaimRow): string | undefined {
  if (!beside) return undefined;
  const turns = beside.verdict === verdict ? '' : `. The verdict would be: ${beside.verdict}`;
  return `${beside.setting}: ${beside.measured}${turns}`;
}

/** `Of 9 claims: holds 2, same direction 6, does not hold 1.` */
export function tallyOf(reproductions: readonly Reproduction[]): string {
  const rows = reproductions.flatMap((each) => each.claims);
  const [claims, checks] = [
    rows.filter(({ ownCheck }) => !ownCheck),
    rows.filter(({ ownCheck }) => ownCheck),
  ];
  const count = (among: ClaimRow[], name: string) => among.filter(({ verdict }) => verdict === name).length;
  const counts = VERDICTS.map((name) => `${name} ${count(claims, name)}`);
  const quick = reproductions.some((each) => each.quick);
  const apart =
    checks.length > 0
      ? ` Checks against vodlab's own formula: ${count(checks, 'holds')} of ${checks.length} passed.`
      : '';
  return `${marked(`Of ${counted(claims.length, 'claim')}`, quick)}: ${counts.join(', ')}.${apart}`;
}
