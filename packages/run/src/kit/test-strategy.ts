import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import {
  type FaultChange,
  LawBreach,
  option,
  parseOptions,
  quote,
  type Request,
  type RunControl,
  RunError,
  type Setup,
  type Strategy,
  type Written,
} from '#vodlab/core';
import { explainFailure, loadStrategy } from '#vodlab/registry';
import { checkScenario, draftOf, prepareScenario, type ScenarioInput, scenarioYaml } from '#vodlab/scenario';
import { collect, runSimulator } from '#vodlab/simulator';
import { randomScenario } from './random-scenario.ts';
import { shrink } from './shrink.ts';

export const DEFAULT_CASES = 100;

export interface TestOptions extends RunControl {
  /** How many scenarios to try. */
  cases?: number;
  /** The first scenario's seed; the others count up from it. */
  seed?: number;
  /** The strategy's own options, as a scenario would write them. */
  options?: Record<string, Written>;
}

/** The smallest run that was found to fail. */
export interface Counterexample {
  seed: number;
  /** The scenario that it was cut from. */
  scenario: ScenarioInput;
  requests: readonly Request[];
  faults: readonly FaultChange[];
  /** Runs just these requests and faults again, and so rejects until the strategy is mended. */
  replay(): Promise<void>;
}

/** A strategy failed its test. The `cause` is what it threw, or the law that it broke. */
export class StrategyTestFailure extends RunError {
  override name = 'StrategyTestFailure';

  constructor(
    message: string,
    cause: Error,
    readonly counterexample: Counterexample,
  ) {
    super(message, { cause });
  }
}

interface Subject {
  chosen: Setup['strategy'];
  load(): Strategy | Promise<Strategy>;
}

/**
 * Holds a strategy to the five laws on seeded scenarios. It takes the object, a file's path or a
 * built-in name, and rejects with a StrategyTestFailure that has been shrunk to a few requests.
 */
export async function testStrategy(strategy: Strategy | string, settings: TestOptions = {}): Promise<void> {
  const { cases = DEFAULT_CASES, seed = 1, options = {}, onProgress, signal } = settings;
  option.number(null, '', { min: 1, whole: true }).parse(cases);
  const subject = await subjectOf(strategy, options);
  for (let done = 0; done < cases; done++) {
    await setImmediate();
    signal?.throwIfAborted();
    await tryScenario(subject, seed + done);
    onProgress?.((done + 1) / cases);
  }
}

async function subjectOf(strategy: Strategy | string, options: Record<string, Written>): Promise<Subject> {
  if (typeof strategy !== 'string') {
    parseOptions(strategy, options);
    return { chosen: { name: strategy.name, options }, load: () => strategy };
  }
  const { name, ...all } = (await checkScenario(draftOf({ strategy: { name: strategy, ...options } })))
    .strategy;
  return { chosen: { name, options: all }, load: () => loadStrategy(name) };
}

/** The engine holds a run to four of the laws. The fifth takes a second run. */
async function runTwice(
  { chosen, load }: Subject,
  setup: Setup,
  requests: readonly Request[],
): Promise<void> {
  const numbered = requests.map((request, id) => ({ ...request, id }));
  const run = async () =>
    (await runSimulator({ ...setup, strategy: chosen }, () => [numbered], await load())).figures;
  try {
    if (isDeepStrictEqual(await run(), await run())) return;
  } catch (error) {
    throw explainFailure(error, chosen.name);
  }
  const { nodes, origin } = setup.network;
  const detail =
    'two runs gave different figures. Use view.now and view.random(), and keep all state inside create';
  const breach = { strategy: (await load()).name, node: nodes[origin].label, time: setup.end, detail };
  throw explainFailure(new LawBreach({ law: 'determinism', ...breach }), chosen.name);
}

async function tryScenario(subject: Subject, seed: number): Promise<void> {
  const scenario = randomScenario(seed);
  const { setup, audience } = await prepareScenario(draftOf(scenario));
  let requests: readonly Request[] = await collect(audience);
  const failureOf = (tried: readonly Request[], faults: FaultChange[]) =>
    runTwice(subject, { ...setup, faults }, tried).catch((error: Error) => error);
  const first = await failureOf(requests, setup.faults);
  if (!first) return;

  let cause = first;
  const stillFails = async (tried: readonly Request[], faults: FaultChange[]) => {
    const failure = await failureOf(tried, faults);
    if (!failure || kindOf(failure) !== kindOf(first)) return false;
    cause = failure;
    return true;
  };
  const faults = (await stillFails(requests, [])) ? [] : setup.faults;
  requests = await shrink(requests, (fewer) => stillFails(fewer, faults));
  for (const [index, { skip: _, ...request }] of requests.entries()) {
    const plain = requests.with(index, {
      ...request,
      buffered: false,
      to: setup.videos[request.video].length,
    });
    if (await stillFails(plain, faults)) requests = plain;
  }

  const replay = () => runTwice(subject, { ...setup, faults }, requests);
  const counterexample = { seed, scenario, requests, faults, replay };
  throw new StrategyTestFailure(describe(cause, counterexample, setup), cause, counterexample);
}

/** Shrinking must not slip from one fault to another. */
function kindOf(error: Error): string {
  return error instanceof LawBreach ? error.breach.law : error.message.replace(/[\d.]+/g, '');
}

function describe(cause: Error, { seed, scenario, requests, faults }: Counterexample, setup: Setup): string {
  const at = (seconds: number) => `${Number(seconds.toFixed(3))} s`;
  const story = requests.map(({ time, node, video, buffered, skip, to }) => {
    const { name, length } = setup.videos[video];
    const parts = [
      `at ${at(time)}, node ${quote(setup.network.nodes[node].label)}, video ${quote(name)} of ${at(length)}`,
      buffered && 'buffered',
      skip && `skips from ${at(skip.from)} to ${at(skip.to)}`,
      to < length && `stops at ${at(to)}`,
    ];
    return `  ${parts.filter(Boolean).join(', ')}`;
  });
  const needed = {
    ...scenario,
    requests: undefined,
    viewers: undefined,
    faults: faults.length > 0 ? scenario.faults : undefined,
  };
  return [
    cause.message,
    requests.length > 0 ? 'These requests are enough:' : 'It needs no request.',
    ...story,
    `They are from the test scenario of seed ${seed}:`,
    scenarioYaml(needed).replace(/^/gm, '  '),
  ].join('\n');
}
