export { type Allocation, allocate, allocateDraft } from './allocate.ts';
export { computeBound } from './bound/bound.ts';
export { type Doubt, doubtsAbout, warningOf } from './doubts.ts';
export {
  type Counterexample,
  DEFAULT_CASES,
  StrategyTestFailure,
  type TestOptions,
  testStrategy,
} from './kit/test-strategy.ts';
export {
  checkRun,
  type Engine,
  emulate,
  prepareRun,
  type Result,
  type RunOptions,
  resultOf,
  runDraft,
  simulate,
} from './run.ts';
export { longestVideoOf } from './statistics/drift.ts';
export { type Estimate, estimate, meanOf, pairedDifference } from './statistics/estimate.ts';
export type { Settling } from './warmup/pilot.ts';
export { settlingOf, unsettledWarning, withWarmup } from './warmup/settle.ts';
export { formatBitrate } from './bitrate.ts';
