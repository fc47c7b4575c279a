import {
  besideOf,
  type ClaimRow,
  figuresOf,
  headingOf,
  QUICK_WARNING,
  type Reproduction,
  tallyOf,
} from '#vodlab/studies';
import type { Figure, Outline, Section } from '../document/outline.ts';

function claimCells(row: ClaimRow): string[] {
  const { claim, published, measured, verdict, ownCheck } = row;
  const beside = besideOf(row);
  const words = ownCheck ? `${claim} (a check of vodlab, and no published claim)` : claim;
  return [words, verdict, published, beside ? `${measured}. With ${beside}` : measured];
}

function chartsOf(reproduction: Reproduction): Figure[] {
  const [{ repeats }] = reproduction.sweeps;
  return figuresOf(reproduction).map(({ name, ...chart }) => ({
    name: `${reproduction.study.name}-${name}`.toLowerCase().replace(/[^a-z\d]/g, '-'),
    chart: { ...chart, subtitle: `Means of ${repeats} seeds, with 95% intervals` },
  }));
}

function sectionOf(reproduction: Reproduction): Section {
  const { study, claims, warnings } = reproduction;
  return {
    title: headingOf(reproduction),
    notes: [`The default scenario is studies/${study.name}.yaml, in the vodlab package.`, ...warnings],
    table: {
      header: ['Claim', 'Verdict', 'Published', 'Measured'],
      rows: claims.map(claimCells),
      right: [],
      wraps: true,
      notes: [],
    },
    figures: chartsOf(reproduction),
  };
}

const RULES = [
  'Strategies are compared by their differences on the same seeds. An order holds when the 95% interval lies on the claimed side at every point named, and "never worse" when it lies on the wrong side at none.',
  'A size holds when the measured one is within a quarter of the published figure, or of the nearer end of its range. It has the same direction when only the sign agrees.',
  'A level, such as a utilisation, holds within five points. A claim that states its own limit holds when every mean meets that limit. Anything else does not hold.',
];

/** The page of `vodlab reproduce`: each study's figures and claims. */
export function studiesOutline(reproductions: readonly Reproduction[], command?: string): Outline {
  const quick = reproductions.some((each) => each.quick);
  return {
    title: `The published studies${quick ? ' (quick version)' : ''}`,
    summary: tallyOf(reproductions),
    sections: [
      { title: 'Warning', notes: quick ? [QUICK_WARNING] : [], isWarning: true },
      ...reproductions.map(sectionOf),
      { title: 'Method', notes: RULES, listings: command === undefined ? [] : [command] },
    ],
  };
}
