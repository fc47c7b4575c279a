import type { Sweep } from '#vodlab/sweep';
import { Evidence } from './evidence.ts';
import type { Study } from './study.ts';
import type { Judgement } from './verdicts.ts';

export interface ClaimRow extends Judgement {
  study: string;
  claim: string;
  published: string;
  /** True if it checks the product against its own formula, and is no published claim. */
  ownCheck: boolean;
  /** True if it comes from the smaller version, which is no verdict on the paper. */
  quick: boolean;
}

export interface Reproduction {
  study: Study;
  quick: boolean;
  /** In the order of the study's own. */
  sweeps: Sweep[];
  claims: ClaimRow[];
  /** Doubts about the figures of a full run, such as a warm-up that was too short. */
  warnings: string[];
}

export const QUICK_WARNING =
  'This is the quick version, with fewer points, fewer repeats and far shorter runs. Its verdicts are no verdicts on the papers.';

export async function judgeStudy(study: Study, sweeps: Sweep[], quick: boolean): Promise<Reproduction> {
  const evidence = new Evidence(sweeps);
  const claims: ClaimRow[] = [];
  for (const { claim, published, ownCheck = false, judge } of study.claims) {
    const { measured, verdict, ...grounds } = await judge(evidence);
    claims.push({ study: study.name, claim, published, measured, verdict, quick, ownCheck, ...grounds });
  }
  return {
    study,
    quick,
    sweeps,
    claims,
    warnings: quick ? [] : sweeps.flatMap(({ warnings }) => warnings),
  };
}
