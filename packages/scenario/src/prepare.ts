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
import {
  isBuiltInTopology,
  loadTopology,
  type PlacedNetwork,
  type Topology,
  toNetwork,
} from '#vodlab/topology';
import { prepareWorkload } from '#vodlab/workload';
import { checkScenario } from './check.ts';
import { blame, type Draft, emptyFileWarnings, forKey } from './draft.ts';
import { faultChanges } from './faults.ts';
import { bufferSizer, settingsByNode } from './nodes.ts';
import { type Scenario, scenarioSchema } from './schema.ts';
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
  const workload = await prepareWorkload(workloadSpecOf(scenario), {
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
  const serverCapacity = scenario.server?.capacity;
  const { name, ...options } = scenario.strategy;
  const isFile = !isBuiltInTopology(scenario.topology);
  return {
    scenario: inSchemaOrder({
      ...scenario,
      origin: placed.origin,
      warmup: scenario.warmup ?? formatDuration(warmup),
      duration: scenario.duration ?? formatDuration(end - warmup),
    }),
    setup: {
      network,
      overlay: scenario.overlay,
      buffers,
      videos,
      serverCapacity: serverCapacity === 'none' ? undefined : serverCapacity,
      demand,
      strategy: { name, options },
      faults: faults.changes,
      warmup,
      end,
      seed: scenario.seed,
    },
    audience,
    strategy: await loadStrategy(name),
    emulator: emulatorSettingsOf(scenario),
    notes: [...(isFile ? accountOf(topology) : []), ...workload.notes],
    warnings: [...emptyFileWarnings(draft), ...placed.warnings, ...workload.warnings, ...faults.warnings],
    files: [...(isFile ? [scenario.topology] : []), ...workload.files, ...(isPlugIn(name) ? [name] : [])],
  };
}

function placeNetwork(draft: Draft, { origin, links }: Scenario, topology: Topology): PlacedNetwork {
  const { capacity = 'none' } = links ?? {};
  const linkCapacity =
    capacity === 'none' ? undefined : capacity === 'file' ? capacity : parseBitrate(capacity);
  try {
    return toNetwork(topology, { origin, linkCapacity });
  } catch (error) {
    throw blame(draft, ['origin'], error);
  }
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
