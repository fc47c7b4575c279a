import { besideOf, type ClaimRow, headingOf, type Reproduction, tallyOf } from '#vodlab/studies';
import { formatTable } from './terminal.ts';

function rowsOf(row: ClaimRow): string[][] {
  const { claim, published, measured, verdict, quick, ownCheck } = row;
  const beside = besideOf(row);
  return [
    [ownCheck ? '  own check' : '  claim', claim],
    [ownCheck ? '  expected' : '  published', published],
    ['  measured', measured],
    ...(beside ? [['', `with ${beside}`]] : []),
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
