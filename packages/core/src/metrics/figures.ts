import type { NodeSpec } from '../network.ts';
import type { RequestOutcome } from './tally.ts';

/** `peak` is the highest mean of any one minute. */
export interface Level {
  mean: number;
  peak: number;
}

export interface Volume {
  origin: number;
  delivered: number;
}

export type RequestCounts = Record<RequestOutcome, number>;

/** What one audience asked of a node, and how much of it came from the node's own buffer. */
export interface Hits {
  requests: number;
  /** The requests whose first byte did. */
  hits: number;
  bytes: number;
  hitBytes: number;
}

export interface NodeFigures extends NodeSpec {
  /** Whether the origin is attached here. */
  isOrigin: boolean;
  /** Origin streams that are sent to this node. Channels belong to no node. */
  serverStreams: { mean: number };
  seconds: Volume;
  bytes: Volume;
  /** Null under overlay scope or an upstream, where a node's origin streams also serve other nodes. */
  byteHitRatio: number | null;
  /** For its own viewers, and for the nodes whose upstream it is. Null under overlay scope. */
  cache: { own: Hits; children: Hits } | null;
  requests: RequestCounts;
  viewers: { mean: number };
  buffer: { bytes: number; meanUtilisation: number; overloadShare: number };
}

/** Bit rates are in bits a second. */
export interface Load {
  meanStreams: number;
  meanBitrate: number;
  peakBitrate: number;
}

/** Its own load is that of both directions together. */
export interface LinkFigures extends Load {
  source: string;
  target: string;
  /** From `source` to `target`, and back. */
  forward: Load;
  backward: Load;
  /** The limit that the run enforced. */
  capacity: number | null;
  /**
   * Its load against that limit or, with none, against what the topology's file says. The busier direction
   * counts, unless both share an enforced limit. `overSeconds` adds up the minutes in which it was over.
   */
  utilisation: { of: number; mean: number; peak: number; overSeconds: number } | null;
  /** The share of the time that it had no room for one more stream of the catalogue's mean rate. Null with no limit. */
  fullShare: number | null;
}

/** One rendition, over all titles. */
export interface RenditionFigures {
  name: string;
  serverStreams: { mean: number };
  serverBitrate: { mean: number };
  seconds: Volume;
  bytes: Volume;
  byteHitRatio: number;
}

/** Means and counts over `seconds` from `time`, which counts from the start of the warm-up. */
export interface Sample {
  time: number;
  seconds: number;
  serverStreams: number;
  serverBitrate: number;
  viewers: number;
  backboneStreams: number;
  backboneBitrate: number;
  byteHitRatio: number;
  utilisation: number;
  overloadShare: number;
  requests: RequestCounts;
  /** The strategy's own gauges. */
  strategy: Record<string, number>;
}

/** What both engines measure. */
export interface Figures {
  serverStreams: Level;
  /** Bits a second. `p95` is over five-minute means, as transit is billed. */
  serverBitrate: Level & { p95: number };
  seconds: Volume;
  bytes: Volume;
  byteHitRatio: number;
  requests: RequestCounts;
  viewers: Level;
  buffer: { meanUtilisation: number; peakUtilisation: number; overloadShare: number };
  /** Summed over links. Their peaks are the highest means of `peakSeconds`: a minute, unless the run is vast. */
  backbone: { meanStreams: number; meanBitrate: number; peakSeconds: number };
  /** Null without prices. */
  cost: number | null;
  /** The strategy's own counts, and the means of its gauges. */
  strategy: Record<string, number>;
  /** Empty unless titles have renditions. */
  renditions: RenditionFigures[];
  nodes: NodeFigures[];
  links: LinkFigures[];
  series: Sample[];
}

/** How the run itself went. Unlike the figures, this may differ from one run to the next. */
export interface RunReport {
  wallSeconds: number;
  pids: number[];
  verifiedBytes: number;
  corruptBytes: number;
  stalls: number;
  fellBehind: boolean;
  /** On the real-time clock: wall seconds from a request to its first byte. */
  startupSeconds?: { mean: number; peak: number };
}

export interface Outcome {
  figures: Figures;
  run: RunReport;
}
