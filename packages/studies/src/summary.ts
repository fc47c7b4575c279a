// What the terminal and the page both show of a study.
import { type Estimate, estimate } from '#vodlab/run';
import { scaleOf } from '#vodlab/sweep';
import { Evidence } from './evidence.ts';
import type { Reproduction } from './judge.ts';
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

/** `Of 9 claims: holds 2, same direction 6, does not hold 1.` */
export function tallyOf(reproductions: readonly Reproduction[]): string {
  const claims = reproductions.flatMap((each) => each.claims);
  const counts = VERDICTS.map((name) => `${name} ${claims.filter(({ verdict }) => verdict === name).length}`);
  const quick = reproductions.some((each) => each.quick);
  return `${marked(`Of ${claims.length} claims`, quick)}: ${counts.join(', ')}.`;
}
