export { type Allocation, allocate, allocateDraft } from './allocate.ts';
export { formatBitrate } from './bitrate.ts';
export { computeBound } from './bound/bound.ts';
export { usualSegment } from './crowding.ts';
export { type Doubt, doubtsAbout, tooShortDoubt, warningOf, whereOf } from './doubts.ts';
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
export { shortfallOf } from './warmup/given.ts';
export { unsettledWarning } from './warmup/settle.ts';
