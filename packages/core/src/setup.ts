import type { FaultChange, NetworkSpec } from './network.ts';
import type { Written } from './options.ts';
import type { VideoSpec } from './video.ts';

/** A scenario with every file read and every unit resolved: plain data, which can cross a socket. */
export interface Setup {
  network: NetworkSpec;
  overlay: 'mesh' | 'links';
  /** Bytes, for each node. */
  buffers: number[];
  videos: VideoSpec[];
  /** The most streams that the origin can send. */
  serverCapacity?: number;
  /** The most bits a second that it can send. */
  serverBitrate?: number;
  /** Where a proxy gets what it lacks. Absent: from the origin. */
  upstream?: UpstreamSpec;
  prices?: Prices;
  /** Absent when a log is replayed. */
  demand?: Demand;
  /** `name` is a built-in name, or the absolute path of a user's file. */
  strategy: { name: string; options: Record<string, Written> };
  /** In time order. Overlapping faults of one node or link are already joined. */
  faults: FaultChange[];
  /** Figures cover the times from `warmup` to `end`, in seconds from the start of the run. */
  warmup: number;
  end: number;
  seed: number;
}

/** Under `parent`, each node's parent: a node, or -1 for the origin. They form no loop. */
export type UpstreamSpec = { rule: 'parent'; parents: number[] } | { rule: 'hash' };

/** What one Mbps costs as it leaves the origin, and on each link that it crosses. */
export interface Prices {
  server: number;
  link: number;
}

/** The rates that the scenario states, before drift, daily rhythm and surges. */
export interface Demand {
  /** Requests a second, over all nodes. */
  rate: number;
  /** Each video's share of the requests, and each node's. Both add up to 1, with companions on top of that. */
  videoShares: ArrayLike<number>;
  nodeShares: ArrayLike<number>;
  /** The share of viewers who are buffered. */
  buffered: number;
}

/** One viewer's whole story. All times and positions are snapped. */
export interface Request {
  /** Counts up from 0 in order of arrival. */
  id: number;
  time: number;
  node: number;
  video: number;
  buffered: boolean;
  /** It plays from `from` to `to`, with from < to <= the video's length. */
  from: number;
  to: number;
  /** On reaching `skip.from` it jumps to `skip.to`: from < skip.from < skip.to < to. */
  skip?: { from: number; to: number };
  /**
   * A viewing that pauses, seeks, changes rendition or has a separate audio track is several requests at one
   * node. Each of them names the first by its id here, and only that one counts as an arrival.
   */
  viewing?: number;
}

/** Whether a request is a later part of a viewing. */
export function continues({ id, viewing }: Request): boolean {
  return viewing !== undefined && viewing !== id;
}

/**
 * The requests of a run, in time order and all before the run's end. Each call starts from the first.
 * They come in batches so that an audience of any size streams through.
 */
export type Audience = () => AsyncIterable<readonly Request[]> | Iterable<readonly Request[]>;

/** When a viewer leaves, if it is admitted and not lost. */
export function leavingTime({ time, from, to, skip }: Request): number {
  return time + to - from - (skip ? skip.to - skip.from : 0);
}

export function hasSharedLimits(setup: Setup): boolean {
  return (
    (setup.serverCapacity ?? setup.serverBitrate) !== undefined ||
    setup.network.links.some((link) => link.capacity !== undefined)
  );
}

export const MOST_VIEWERS_AT_ONCE = 5_000_000;

/** How a caller follows and stops a run. */
export interface RunControl {
  /** Hears the share of the run that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}
