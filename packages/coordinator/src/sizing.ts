// Chooses what the scenario leaves open, and refuses an emulation that would not fit in memory.
import { availableParallelism, totalmem } from 'node:os';
import { type Audience, formatBytes, InputError, leavingTime, type Setup, snap, sum } from '#vodlab/core';
import type { ScaleSetting } from '#vodlab/protocol';
import { viewerCounter } from '#vodlab/workload';

export interface EmulatorSettings {
  clock: 'lockstep' | 'realtime';
  /** Seconds of video a wall second, on the real-time clock. */
  speed: number;
  /** Seconds. */
  step?: number;
  scale?: ScaleSetting;
  /** How many processes the proxies share. */
  processes?: number;
}

export interface Sizing {
  scale: ScaleSetting;
  step: number;
  /** The nodes of each proxy process. */
  groups: number[][];
}

const PROCESS_BYTES = 65e6;
const NODE_BYTES = 300e3;
const VIEWER_BYTES = 12e3;
/** Past this, idle processes are no longer worth their memory, and nodes share them. */
const MOST_PROCESS_MEMORY = 3.5e9;
/** A step is short enough that its bytes, all in flight at once, stay under this. */
const STEP_BYTES = 200e6;
const LONGEST_STEP = 600;

export async function sizeCluster(
  setup: Setup,
  audience: Audience,
  settings: EmulatorSettings,
  /** Machines that run the proxies. Others are taken to be like this one. */
  machines = 1,
): Promise<Sizing> {
  const memory = machines * Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const scale = settings.scale ?? defaultScale(setup, settings.clock);
  const topRate = setup.videos.reduce((most, { bitrate }) => Math.max(most, bitrate / 8), 0);
  const lowRate = setup.videos.reduce((least, { bitrate }) => Math.min(least, bitrate / 8), Infinity);
  const realRate = scale === 'full' ? topRate : scale;
  const { viewers, seconds } = await measureAudience(setup, audience, memory / VIEWER_BYTES);
  const fitting = Math.max(0.1, Math.min(LONGEST_STEP, STEP_BYTES / (Math.max(1, viewers) * realRate)));
  const step = snap(settings.step ?? (fitting > 1 ? Math.floor(fitting) : fitting));
  const groups = groupNodes(
    setup,
    settings.processes ?? machines * defaultProcesses(setup.buffers.length / machines, memory / machines),
  );

  const pool = sum(setup.buffers);
  const longest = setup.videos.reduce((most, { length }) => Math.max(most, length), 0);
  const needs: [number, string][] = [
    [(groups.length + 1) * PROCESS_BYTES + setup.buffers.length * NODE_BYTES, 'emulator.processes'],
    [viewers * VIEWER_BYTES, 'the request rate'],
    [3 * viewers * Math.min(step, longest) * realRate, 'emulator.step or emulator.scale'],
    [
      Math.min(scale === 'full' ? pool : (pool / lowRate) * scale, seconds * realRate),
      'the buffer or emulator.scale',
    ],
  ];
  const needed = sum(needs, ([bytes]) => bytes);
  if (needed > 0.8 * memory) {
    const [, culprit] = needs.reduce((largest, need) => (need[0] > largest[0] ? need : largest));
    throw new InputError(
      `this emulation needs ${formatBytes(needed)} of memory or more, and the machine has ${formatBytes(memory)}`,
      `Lower ${culprit}, or use simulate.`,
    );
  }
  return { scale, step, groups };
}

/** A power of two that gives a typical video thousands of bytes, so that rounding to a byte cannot show. */
function defaultScale({ videos }: Setup, clock: EmulatorSettings['clock']): number {
  const mean = sum(videos, ({ length }) => length) / videos.length;
  const shortest = videos.reduce((least, { length }) => Math.min(least, length), Infinity);
  // In real time a viewer's first byte must not take longer to be due than to travel.
  const least = clock === 'realtime' ? 32 : 4;
  return 2 ** Math.ceil(Math.log2(Math.max(least, 8000 / mean, 8 / shortest)));
}

/** The most viewers that any one minute touches, and the seconds that all of them play. */
async function measureAudience(setup: Setup, audience: Audience, enough: number) {
  if (setup.end === Infinity) {
    const { demand, videos } = setup;
    const meanLength = videos.reduce(
      (sum, { length }, id) => sum + length * (demand?.videoShares[id] ?? 0),
      0,
    );
    const viewers = (demand?.rate ?? 0) * meanLength;
    return { viewers, seconds: viewers * meanLength };
  }
  const playingWith = viewerCounter('at most');
  let [viewers, seconds] = [0, 0];
  for await (const batch of audience()) {
    for (const request of batch) {
      viewers = Math.max(viewers, playingWith(request));
      seconds += leavingTime(request) - request.time;
    }
    if (viewers > enough) break;
  }
  return { viewers, seconds };
}

function defaultProcesses(nodes: number, memory: number): number {
  const fitting = Math.floor(Math.min(MOST_PROCESS_MEMORY, memory / 2) / PROCESS_BYTES);
  return nodes <= fitting ? Math.ceil(nodes) : Math.max(1, Math.min(fitting, 2 * availableParallelism()));
}

/** A node that will fail has a process of its own, so that it can really be killed. */
function groupNodes(setup: Setup, processes: number): number[][] {
  const failing = new Set(setup.faults.filter(({ kind }) => kind === 'node').map(({ index }) => index));
  const others = [...setup.buffers.keys()].filter((node) => !failing.has(node));
  const count = Math.min(others.length, Math.max(1, processes - failing.size));
  const shared = Array.from({ length: count }, (_, group) =>
    others.filter((_, place) => place % count === group),
  );
  return [...shared, ...[...failing].map((node) => [node])];
}
