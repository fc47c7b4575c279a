// What `hybrid` would keep at each proxy of a scenario, and the streams that the formula then predicts.
import { setImmediate } from 'node:timers/promises';
import {
  hasSharedLimits,
  InputError,
  meanByteRate,
  parseOptions,
  type RunControl,
  type Video,
  videosOf,
} from '#vodlab/core';
import {
  type Draft,
  draftOf,
  forKey,
  type Prepared,
  prepareScenario,
  type ScenarioInput,
} from '#vodlab/scenario';
import {
  addProxyLoad,
  allocateBuffer,
  batchOf,
  channelLoad,
  hybrid,
  type Load,
  type Rates,
  refuseKnownRates,
  type Share,
  splitRate,
  USES,
  type Use,
} from '#vodlab/strategies';
import type { RunOptions } from './run.ts';

/** Times are in seconds. Each load counts a channel once, however many proxies tune in. */
export interface Allocation extends Load {
  use: Use;
  /** The channels' part of `serverStreams`. */
  channels: number;
  /** The load under each use of the same buffers. */
  byUse: Record<Use, Load>;
  /** Every video at every node, node by node. */
  videos: (Share & { node: string; video: string; batch: number })[];
}

type AllocateOptions = Omit<RunOptions, 'bound'>;

const MOST_ROWS = 2_000_000;

/** How long it works before it reports progress and lets a signal be heard. */
const BREATH_MS = 100;

/** The options are the scenario's if its strategy is `hybrid`, and otherwise the defaults. */
export async function allocate(scenario?: ScenarioInput, options?: AllocateOptions): Promise<Allocation> {
  return allocateDraft(draftOf(scenario), options);
}

export async function allocateDraft(draft: Draft, options: AllocateOptions = {}): Promise<Allocation> {
  const prepared = await prepareScenario(draft);
  const { setup, notes, warnings, files } = prepared;
  const labels = setup.network.nodes.map(({ label }) => label);
  if (labels.length * setup.videos.length > MOST_ROWS) {
    throw new InputError(
      `${setup.videos.length} videos at each of ${labels.length} proxies are too many to list`,
      `Keep videos times proxies to ${MOST_ROWS} or fewer.`,
    );
  }
  const rules = parseOptions(hybrid, setup.strategy.name === hybrid.name ? setup.strategy.options : {});
  await forKey(draft, ['strategy'], () => {
    if (!setup.demand && rules.rates === 'known') throw refuseKnownRates();
  });
  if (!setup.demand || rules.rates === 'measured') {
    const whose = setup.demand ? "the scenario's" : "the log's mean";
    notes.push(`This allocation is for ${whose} rates. A run measures them as it goes, and will differ.`);
  }
  if (hasSharedLimits(setup)) {
    warnings.push("The prediction ignores the server's and links' capacities. A run may reject viewers.");
  }
  options.onRead?.({ notes, warnings, files });

  const videos = videosOf(setup.videos);
  const ratesAt = await ratesByNode(prepared, videos, options);
  const common = { ...rules, videos, meanByteRate: meanByteRate(videos) };
  const channels = channelLoad(videos, rules.batch);
  const byUse = {
    both: { ...channels },
    prefix: { ...channels },
    interval: { ...channels },
    none: { ...channels },
  };
  const rows: Allocation['videos'] = [];
  let breathed = performance.now();
  // Node by node within a use, since a proxy like the last one is not solved again.
  for (const [round, use] of USES.entries()) {
    for (const [node, label] of labels.entries()) {
      const problem = { ...common, use, rates: ratesAt(node), buffer: setup.buffers[node] };
      const shares = allocateBuffer(problem);
      addProxyLoad(byUse[use], problem, shares);
      for (const { id, name, length } of use === rules.use ? videos : []) {
        const { prefix, interval } = shares[id];
        rows.push({ node: label, video: name, batch: batchOf(length, rules.batch), prefix, interval });
      }
      if (performance.now() - breathed < BREATH_MS) continue;
      options.onProgress?.((round + (node + 1) / labels.length) / USES.length);
      await setImmediate();
      options.signal?.throwIfAborted();
      breathed = performance.now();
    }
  }
  return { ...byUse[rules.use], use: rules.use, channels: channels.serverStreams, byUse, videos: rows };
}

/** The rates that the scenario states, or a log's own means over the measured period. */
async function ratesByNode(
  { setup, audience }: Prepared,
  videos: readonly Video[],
  { signal }: RunControl,
): Promise<(node: number) => Rates[]> {
  const { demand, warmup, end } = setup;
  if (demand) {
    const { rate, videoShares, nodeShares, buffered } = demand;
    return (node) => videos.map(({ id }) => splitRate(rate * videoShares[id] * nodeShares[node], buffered));
  }
  const counts = [0, 1].map(() => new Float64Array(setup.buffers.length * videos.length));
  for await (const batch of audience()) {
    signal?.throwIfAborted();
    for (const { time, node, video, buffered } of batch) {
      if (time >= warmup) counts[Number(buffered)][node * videos.length + video]++;
    }
  }
  const seconds = end - warmup;
  return (node) =>
    videos.map(({ id }) => {
      const [plainRate, bufferedRate] = counts.map((count) => count[node * videos.length + id] / seconds);
      return { plainRate, bufferedRate };
    });
}
