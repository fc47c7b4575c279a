// The library: what `import … from 'vodlab'` gives.
export {
  type Actions,
  type Context,
  defineStrategy,
  type Handlers,
  type Holding,
  InputError,
  LawBreach,
  option,
  RunError,
  type Source,
  type Strategy,
  type Stream,
  snap,
  type Video,
  type View,
  type Viewer,
} from '#vodlab/core';
export {
  type Allocation,
  allocate,
  type Counterexample,
  emulate,
  type Result,
  type RunOptions,
  StrategyTestFailure,
  simulate,
  type TestOptions,
  testStrategy,
} from '#vodlab/run';
export type { Scenario, ScenarioInput } from '#vodlab/scenario';
export {
  dyadicMerging,
  hybridStreams,
  type Solution,
  type SolverInput,
  solveAllocation,
} from '#vodlab/strategies';
export { type Sweep, SweepFailure, type SweepOptions } from '#vodlab/sweep';
export { loadTopology, type Topology } from '#vodlab/topology';
export { sweep } from './library-sweep.ts';
