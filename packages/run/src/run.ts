import type { Placement } from '#vodlab/coordinator';
import { type Figures, InputError, type Outcome, type RunControl, type RunReport } from '#vodlab/core';
import { explainFailure } from '#vodlab/registry';
import {
  type Draft,
  draftOf,
  forKey,
  type Prepared,
  prepareScenario,
  type Reading,
  type Scenario,
  type ScenarioInput,
} from '#vodlab/scenario';
import { type PilotRun, runSimulator } from '#vodlab/simulator';
import { computeBound } from './bound/bound.ts';
import { doubtsAbout, tooShortDoubt, warningOf } from './doubts.ts';
import { longestVideoOf } from './statistics/drift.ts';
import { shortfallOf } from './warmup/given.ts';
import { settle, unsettledWarning } from './warmup/settle.ts';

export type Engine = 'simulate' | 'emulate';

/** What a run found. All but `run` is the same for the same scenario and seed. */
export interface Result extends Figures {
  version: 1;
  engine: Engine;
  /** Every key resolved. It runs again as it is. */
  scenario: Scenario;
  /** The least that any strategy could need, or null. */
  bound: { serverStreams: number } | null;
  /** The share of segment accesses that were hits. Null unless the strategy is a segment cache. */
  requestHitRatio: number | null;
  run: RunReport & {
    /** On the real-time clock: the seconds of the run that passed in a second of wall time. */
    speed?: number;
    /** Under `warmup: auto`: whether the pilot saw the run settle before its budget ran out. */
    settled?: boolean;
  };
}

export interface RunOptions extends RunControl {
  /** False leaves the bound out, and the time that it takes. */
  bound?: boolean;
  /** Hears what was read from the scenario's files, and any warnings, before the run starts. */
  onRead?: (reading: Reading) => void;
  /** Hears, once the run is done, each reason to doubt its figures. */
  onDoubt?: (doubt: string) => void;
  /** @internal Other machines for the emulator to spread its nodes over. */
  placement?: Placement;
}

/** The most of a progress bar that the search for a warm-up takes. */
const PILOT_SHARE = 0.75;

/** Makes every check that can be made before a run starts. A warm-up of `auto` is left at its least. */
export async function checkRun(draft: Draft, engine: Engine): Promise<Prepared> {
  const prepared = await prepareScenario(draft);
  if (engine === 'simulate') return prepared;
  const { strategy, emulator, warnings } = prepared;
  await forKey(draft, ['strategy'], () => {
    if (!strategy.readsFuture) return;
    const problem = `the strategy ${strategy.name} reads the future, which a real proxy cannot`;
    throw new InputError(problem, 'Run it on the simulator.');
  });
  if (emulator.clock === 'lockstep' && emulator.speed !== 1) {
    warnings.push('The speed has no effect on the lockstep clock. Add --clock realtime.');
  }
  return prepared;
}

/** Checks a run, and finds its warm-up. */
export async function prepareRun(draft: Draft, engine: Engine, control: RunControl = {}): Promise<Prepared> {
  const { prepared, settled } = await settle(draft, await checkRun(draft, engine), control);
  if (!settled) prepared.warnings.push(unsettledWarning(prepared.setup.warmup));
  return prepared;
}

async function runEngine(
  engine: Engine,
  prepared: Prepared,
  control: RunOptions,
  pilot?: PilotRun,
): Promise<Outcome & Pick<Result, 'run'>> {
  const { setup, audience, strategy, emulator } = prepared;
  if (engine === 'simulate') {
    const running =
      pilot?.measure(setup, audience, control) ?? runSimulator(setup, audience, strategy, control);
    return running.catch((error) => {
      control.signal?.throwIfAborted();
      throw explainFailure(error, setup.strategy.name);
    });
  }
  const { runEmulator } = await import('#vodlab/coordinator');
  // The clock's first step is its first report of progress. Starting the processes is no part of the speed.
  let began: number | undefined;
  const onProgress = (share: number) => {
    began ??= performance.now();
    control.onProgress?.(share);
  };
  const outcome = await runEmulator(setup, audience, emulator, {
    ...control,
    ...control.placement,
    onProgress,
  });
  if (emulator.clock !== 'realtime' || began === undefined) return outcome;
  const speed = Number(((1000 * setup.end) / (performance.now() - began)).toPrecision(3));
  return { ...outcome, run: { ...outcome.run, speed } };
}

function requestHitRatioOf(
  { upstream }: Scenario,
  { segmentHits, segmentMisses }: Figures['strategy'],
): number | null {
  // A child's miss is a parent's access too, and the counts do not tell those from the viewers' own.
  if (upstream === 'parent') return null;
  const accesses = segmentHits + segmentMisses;
  return Number.isNaN(accesses) ? null : Number((segmentHits / Math.max(1, accesses)).toFixed(9));
}

async function boundFor(
  { setup, audience }: Prepared,
  { requests }: Figures,
  control: RunControl,
): Promise<Result['bound']> {
  // The bound is for serving everyone, and a strategy that turns viewers away can go under it.
  if (requests.rejected + requests.lost > 0) return null;
  const serverStreams = await computeBound(setup, audience, control);
  return serverStreams === null ? null : { serverStreams };
}

export function resultOf(
  engine: Engine,
  scenario: Scenario,
  { figures, run }: Outcome,
  bound: Result['bound'],
): Result {
  const { nodes, links, series, ...totals } = figures;
  const requestHitRatio = requestHitRatioOf(scenario, figures.strategy);
  return { version: 1, engine, scenario, ...totals, requestHitRatio, bound, nodes, links, series, run };
}

async function settleAndRun(draft: Draft, engine: Engine, checked: Prepared, options: RunOptions) {
  let piloted = 0;
  const { prepared, settled, pilot } = await settle(draft, checked, {
    signal: options.signal,
    onProgress(share) {
      piloted = Math.max(piloted, PILOT_SHARE * share);
      options.onProgress?.(piloted);
    },
  });
  if (engine === 'emulate' && prepared.setup.warmup > checked.setup.warmup) {
    const note = `This run needs a warm-up of ${prepared.scenario.warmup}, which is emulated too. --warmup sets another.`;
    options.onRead?.({ notes: [note], warnings: [], files: [] });
  }
  const onProgress = (share: number) => options.onProgress?.(share < 1 ? piloted + (1 - piloted) * share : 1);
  return { prepared, settled, outcome: await runEngine(engine, prepared, { ...options, onProgress }, pilot) };
}

export async function runDraft(draft: Draft, engine: Engine, options: RunOptions = {}): Promise<Result> {
  const { onRead, onDoubt, signal } = options;
  const checked = await checkRun(draft, engine);
  const { notes, warnings, files } = checked;
  onRead?.({ notes, warnings, files });
  signal?.throwIfAborted();
  const { prepared, settled, outcome } = await settleAndRun(draft, engine, checked, options);
  const bound = options.bound === false ? null : await boundFor(prepared, outcome.figures, { signal });
  const result = resultOf(engine, prepared.scenario, outcome, bound);
  if (checked.seeksWarmup) result.run.settled = settled;
  if (onDoubt) for (const warning of await warningsAbout(result, draft, prepared, options)) onDoubt(warning);
  return result;
}

/** Of the warm-up, only the best-founded doubt is given. */
async function warningsAbout(result: Result, draft: Draft, { setup }: Prepared, control: RunControl) {
  const doubts = doubtsAbout([{ name: '', runs: [result], longestVideo: longestVideoOf(setup) }]);
  const others = doubts.filter(({ kind }) => kind !== 'unsettled').map(warningOf);
  const { settled } = result.run;
  if (settled === false) return [unsettledWarning(setup.warmup), ...others];
  const shortfall = settled ? undefined : await shortfallOf(draft, control);
  return shortfall ? [warningOf(tooShortDoubt(shortfall)), ...others] : doubts.map(warningOf);
}

/** One run by arithmetic. Paths in the scenario are relative to the working directory. */
export async function simulate(scenario?: ScenarioInput, options?: RunOptions): Promise<Result> {
  return runDraft(draftOf(scenario), 'simulate', options);
}

/** One run on a cluster of real processes. */
export async function emulate(scenario?: ScenarioInput, options?: RunOptions): Promise<Result> {
  return runDraft(draftOf(scenario), 'emulate', options);
}
