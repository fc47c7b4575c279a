import { type ClaimRow, headingOf, type Reproduction, tallyOf } from '#vodlab/studies';
import { formatTable } from './terminal.ts';

function rowsOf({ claim, published, measured, verdict, beside, quick }: ClaimRow): string[][] {
  return [
    ['  claim', claim],
    ['  published', published],
    ['  measured', measured],
    ...(beside ? [['', `with ${beside.setting}: ${beside.measured}`]] : []),
    ['  verdict', quick ? `${verdict} (quick)` : verdict],
  ];
}

/** Every claim with its figures and verdict, study by study. A table with a row a claim would be too wide. */
export function claimsText(reproductions: readonly Reproduction[]): string {
  const blocks = reproductions.flatMap((each) => [
    headingOf(each),
    ...each.claims.map((claim) => formatTable(rowsOf(claim))),
  ]);
  return [...blocks, tallyOf(reproductions)].join('\n\n');
}
