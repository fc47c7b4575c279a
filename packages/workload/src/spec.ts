import type { Audience, Demand, VideoSpec } from '#vodlab/core';
import type { RequestsSpec } from './request-spec.ts';

export type * from './request-spec.ts';

/** A scenario's videos and audience, in seconds, bits a second and absolute paths. */
export interface WorkloadSpec {
  videos: VideosSpec;
  requests: RequestsSpec;
  viewers: ViewersSpec;
  files?: FileHints;
  /** Which of these the user has set. Only then is it worth a warning that one is not used. */
  chosen?: { alpha: boolean; bitrate: boolean };
  /** Absent: the longest video, or 0 with a log. */
  warmup?: number;
  /** Absent: four hours, or with a log until its last viewer leaves. Infinity makes an endless audience. */
  duration?: number;
  seed: number;
}

export interface VideosSpec {
  count: number;
  /** Lengths are uniform over this range. One length has `min` equal to `max`. */
  length: { min: number; max: number };
  bitrate: number;
  /** A catalogue, most popular first. It replaces `count`. */
  file?: string;
  /** The unit of the catalogue's bare lengths. Absent: its header's, or seconds. */
  lengthUnit?: 's' | 'ms' | 'min' | 'h';
  /** The renditions of every title. Shares are relative, and either all or none are given. */
  ladder?: readonly { bitrate: number; share?: number }[];
  traces?: readonly TraceSpec[];
  /** Whether each video cut from a trace is scaled to its bit rate. Otherwise it keeps the trace's own. */
  scaleTraces?: boolean;
  /** The scene model's ratio of the peak second to the mean: 1 or more. Not together with `traces`. */
  vbr?: number;
}

/** One form in which a title is kept. */
export interface Rung {
  name: string;
  bitrate: number;
  /** Of the title's viewing. The pictures' shares add up to 1, and so do the companions'. */
  share: number;
  /** It plays beside the picture, as separate audio does. */
  companion?: boolean;
}

/** A title of a catalogue. One that is kept in several forms lists them, and its own bit rate is then their mean. */
export interface Title extends VideoSpec {
  renditions?: VideoSpec[];
}

export interface TraceSpec {
  file: string;
  unit?: 'bits' | 'bytes';
  fps?: number;
  /** The column of sizes: its header, or its place counted from 1. */
  column?: string | number;
}

export interface ViewersSpec {
  buffered: number;
  stop: number;
  skip: number;
  /** The mean time after which those who stop do so. Absent: at a uniform position. */
  watch?: number;
  /** The mean playing time between a viewer's changes of rendition. Absent: never. */
  switch?: number;
}

/** What settles a log, catalogue or trace that could be read in two ways. */
export interface FileHints {
  /** The code page of text that is not Unicode, such as `windows-1250`. */
  encoding?: string;
  decimal?: 'point' | 'comma';
}

/** The nodes at which viewers arrive. */
export interface AudienceNodes {
  labels: readonly string[];
  /** Relative, one for each node. */
  weights: readonly number[];
  /** The index of the node with this label or id. If there is none: undefined, or an InputError. */
  findNode(name: string): number | undefined;
  /** Whether the topology has this node, but with no path to the origin. */
  wasDropped(name: string): boolean;
}

export interface Workload {
  videos: VideoSpec[];
  /** Absent when a log is replayed. */
  demand?: Demand;
  audience: Audience;
  /** Where a log names the nodes: whether each has any viewer. */
  watched?: boolean[];
  warmup: number;
  end: number;
  /** An account of what was read, a sentence each. */
  notes: string[];
  warnings: string[];
  /** Every file that was read. */
  files: string[];
}
