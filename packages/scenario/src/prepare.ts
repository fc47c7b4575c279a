import {
  type Audience,
  formatDuration,
  parseBitrate,
  parseDuration,
  quote,
  type Setup,
  type Strategy,
} from '#vodlab/core';
import { isPlugIn, loadStrategy } from '#vodlab/registry';
import { isBuiltInTopology, loadTopology, type Topology } from '#vodlab/topology';
import { prepareWorkload } from '#vodlab/workload';
import { checkScenario } from './check.ts';
import { blame, type Draft, emptyFileWarnings, forKey } from './draft.ts';
import { faultChanges } from './faults.ts';
import { placeNetwork } from './network.ts';
import { bufferSizer, settingsByNode } from './nodes.ts';
import { partOfDayWarnings, periodOf } from './period.ts';
import { type Scenario, scenarioSchema } from './schema.ts';
import { upstreamOf, upstreamWarnings } from './upstream.ts';
import { workloadSpecOf } from './workload-spec.ts';

/** An account of what was read for a run. */
export interface Reading {
  notes: string[];
  warnings: string[];
  /** The absolute path of every file that the scenario names. */
  files: string[];
}

/** All that an engine needs for a run. */
export interface Prepared extends Reading {
  /** Every key resolved. It runs again as it is. */
  scenario: Scenario;
  /** Under `warmup: auto`, the warm-up here is only the least, and a pilot has yet to find the real one. */
  seeksWarmup: boolean;
  setup: Setup;
  audience: Audience;
  strategy: Strategy;
  /** What is unset here, the emulator chooses. `step` is in seconds. */
  emulator: {
    clock: 'lockstep' | 'realtime';
    speed: number;
    step?: number;
    scale?: number | 'full';
    processes?: number;
  };
}

/** Checks a scenario, reads its files and works out its units. */
export async function prepareScenario(draft: Draft): Promise<Prepared> {
  const scenario = await checkScenario(draft);
  const topology = await forKey(draft, ['topology'], () => loadTopology(scenario.topology, scenario.files));
  const placed = placeNetwork(draft, scenario, topology);
  const { network, findNode, wasDropped } = placed;
  const own = settingsByNode(draft, scenario, placed);
  const labels = network.nodes.map(({ label }) => label);
  const weights = labels.map((_, node) => own.get(node)?.weight ?? 1);
  const { times, seeksWarmup, ...period } = periodOf(draft, scenario);
  const workload = await prepareWorkload(workloadSpecOf({ ...scenario, ...times }), {
    labels,
    weights,
    findNode,
    wasDropped,
  }).catch((error) => {
    throw blame(draft, [], error);
  });
  const { videos, demand, audience, warmup, end } = workload;

  const bytesOf = bufferSizer(videos);
  const usual = await forKey(draft, ['buffer'], () => bytesOf(scenario.buffer));
  const buffers = await forKey(draft, ['nodes'], () =>
    labels.map((_, node) => own.get(node)?.buffer).map((buffer) => (buffer ? bytesOf(buffer) : usual)),
  );
  const faults = faultChanges(draft, scenario, placed, end);
  const { name, ...options } = scenario.strategy;
  const strategy = await loadStrategy(name);
  const upstream = upstreamOf(draft, scenario, placed, buffers);
  const setup: Setup = {
    network,
    overlay: scenario.overlay,
    buffers,
    videos,
    ...serverLimitOf(scenario),
    upstream: strategy.scope === 'proxy' ? upstream : undefined,
    prices: pricesOf(scenario),
    demand,
    strategy: { name, options },
    faults: faults.changes,
    warmup,
    end,
    seed: scenario.seed,
  };
  const watched = workload.watched ?? weights.map((weight) => weight > 0);
  const isFile = !isBuiltInTopology(scenario.topology);
  return {
    scenario: inSchemaOrder({
      ...scenario,
      origin: placed.origin,
      warmup: times.warmup ?? formatDuration(warmup),
      duration: times.duration ?? formatDuration(end - warmup),
    }),
    seeksWarmup,
    setup,
    audience,
    strategy,
    emulator: emulatorSettingsOf(scenario),
    notes: [...(isFile ? accountOf(topology) : []), ...workload.notes],
    warnings: [
      ...emptyFileWarnings(draft),
      ...placed.warnings,
      ...workload.warnings,
      ...period.warnings,
      ...partOfDayWarnings(scenario, warmup),
      ...faults.warnings,
      ...upstreamWarnings(scenario, setup, strategy, watched),
    ],
    files: [...(isFile ? [scenario.topology] : []), ...workload.files, ...(isPlugIn(name) ? [name] : [])],
  };
}

function serverLimitOf({ server: { capacity = 'none' } = {} }: Scenario): Partial<Setup> {
  if (capacity === 'none') return {};
  return typeof capacity === 'number'
    ? { serverCapacity: capacity }
    : { serverBitrate: parseBitrate(capacity) };
}

function pricesOf({ prices }: Scenario): Setup['prices'] {
  if ((prices?.server ?? prices?.link) === undefined) return undefined;
  return { server: prices?.server ?? 0, link: prices?.link ?? 0 };
}

function accountOf({ name, graph, notes }: Topology): string[] {
  return [`Read the topology ${quote(name)}: nodes ${graph.order}, links ${graph.size}.`, ...notes];
}

function inSchemaOrder(scenario: Scenario): Scenario {
  const order = Object.keys(scenarioSchema.shape);
  const entries = Object.entries(scenario).sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  return Object.fromEntries(entries) as Scenario;
}

function emulatorSettingsOf({
  emulator: { clock, speed, step, scale, processes },
}: Scenario): Prepared['emulator'] {
  return {
    clock,
    speed,
    step: step === 'auto' ? undefined : parseDuration(step),
    scale: scale === 'auto' ? undefined : scale,
    processes: processes === 'auto' ? undefined : processes,
  };
}
