export { type Allocation, allocate, allocateDraft } from './allocate.ts';
export {
  type Comparison,
  drawnScenarios,
  type NamedScenario,
  planComparison,
  runComparison,
  studyScenarios,
} from './compare/compare.ts';
export type { Standing } from './compare/standing.ts';
export { warningOf } from './doubts.ts';
export {
  type Counterexample,
  DEFAULT_CASES,
  StrategyTestFailure,
  type TestOptions,
  testStrategy,
} from './kit/test-strategy.ts';
/** @internal Its types are the coordinator's, which need Node's. */
export { runLive } from './live.ts';
export { withoutPassword } from './queue/address.ts';
export { serveQueue } from './queue/worker.ts';
export { type Engine, emulate, type Result, type RunOptions, runDraft, simulate } from './run.ts';
export { sweepJson } from './saved/json.ts';
export { readSaved, type Saved } from './saved/read.ts';
export { checkRunFolder, saveRun } from './saved/save.ts';
export { type Estimate, estimate, pairedDifference } from './statistics/estimate.ts';
export * from './studies/index.ts';
export type { SweepOptions } from './sweep/options.ts';
export { jobsOf } from './sweep/options.ts';
export { nameOf, type Point, type Sweep, turnedAwayIn, type Values } from './sweep/results.ts';
export { scaleOf } from './sweep/scale.ts';
export { planSweep, runSweep, SweepFailure, type SweepPlan } from './sweep/sweep.ts';
export { textOf } from './sweep/vary.ts';
