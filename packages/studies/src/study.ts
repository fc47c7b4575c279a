import type { Result } from '#vodlab/run';
import type { Values } from '#vodlab/sweep';
import type { Evidence } from './evidence.ts';
import type { Judgement } from './verdicts.ts';

/** A figure of a run, in the unit that its title names. */
export interface Measure {
  /** It goes into file names. */
  name: string;
  title: string;
  read(run: Result): number;
}

export type Level = string | number;

/** One thing varied, with all else as in the study's scenario file. */
export interface StudySweep {
  name: string;
  /** What is varied, with its unit. */
  title: string;
  /** Spelt as the scenario file would spell them, so that a point which two sweeps share is run once. */
  levels: readonly Level[];
  /** The levels of the quick version. They include every one that a claim names. */
  quickLevels: readonly Level[];
  /** The scenario keys that a level sets for a strategy. */
  set(level: Level, strategy: string): Values;
}

export interface Claim {
  claim: string;
  published: string;
  /** It checks the product against its own formula, and is counted apart from the papers' claims. */
  ownCheck?: boolean;
  judge(evidence: Evidence): Judgement | Promise<Judgement>;
}

/** A published study. Its default scenario is `studies/<name>.yaml`. */
export interface Study {
  name: string;
  source: string;
  /** The paper's own comes first. */
  strategies: readonly string[];
  sweeps: readonly StudySweep[];
  /** Each is drawn over each sweep. */
  measures: readonly Measure[];
  /** The scenario keys that the quick version sets. */
  quick: Values;
  claims: readonly Claim[];
}

/** The usual `set`: the level is the value of one key. */
export const setting =
  (key: string): StudySweep['set'] =>
  (level) => ({ [key]: level });

export const serverStreams: Measure = {
  name: 'server-streams',
  title: 'Mean server streams',
  read: (run) => run.serverStreams.mean,
};

export const byteHitRatio: Measure = {
  name: 'byte-hit-ratio',
  title: 'Byte hit ratio (%)',
  read: (run) => 100 * run.byteHitRatio,
};

/** The streams that the server is spared. */
export const cachedStreams: Measure = {
  name: 'cached-streams',
  title: 'Streams on the cache',
  read: (run) => run.viewers.mean - run.serverStreams.mean,
};
