// What only a live cluster needs: real videos, and what its page shows.
import type { Request, RequestCounts } from '#vodlab/core';

/** A file, or a part of one, of an HLS video. A video's bytes are those of its segments, in order. */
export interface MediaSegment {
  /** The offset at which it ends. */
  end: number;
  /** 0 for an initialisation section. */
  seconds: number;
  isInit: boolean;
  discontinuity: boolean;
  /** With its dot. Players go by it. */
  extension: string;
  /** A viewer can check bytes against this, but no one can make them from it. */
  sha256: string;
  /** An initialisation section's bytes, in base64. A player needs them wherever it starts, so every proxy has them. */
  base64?: string;
}

/** A folder of HLS. Each of its renditions and audio tracks is a video. */
export interface MediaTitle {
  name: string;
  videos: number[];
  /** Those of them that are audio tracks. */
  companions: number[];
  /** Master playlists by their path in the folder, cut where the address of a player's own playlists goes. */
  masters: [path: string, parts: string[]][];
}

export interface LiveAssignment {
  /** For each video, if they are real. */
  media?: MediaSegment[][];
  titles?: MediaTitle[];
  /** Where each of those segments lies. Only the origin is told. */
  files?: { path: string; offset: number }[][];
  /** The only web pages that may play from a proxy. */
  pageOrigins: string[];
  /** A node that comes back asks for the port that its players know. */
  playerPorts: [node: number, port: number][];
}

/** The index of the segment that holds an offset. */
export function segmentAt(segments: readonly MediaSegment[], offset: number): number {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offset < segments[middle].end) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The offset at which a segment starts. */
export const segmentStart = (segments: readonly MediaSegment[], index: number): number =>
  segments[index - 1]?.end ?? 0;

/** A playlist's target duration: its longest segment, in whole seconds. */
export function targetSeconds(segments: readonly Pick<MediaSegment, 'seconds'>[]): number {
  return Math.round(segments.reduce((most, { seconds }) => Math.max(most, seconds), 1));
}

/** The audio tracks and later renditions of an audience over real videos take their numbers from here on. */
export const FIRST_PART_ID = 2 ** 38;
/** Requests that do not come from the audience take their numbers from here on. */
export const FIRST_ADDED_ID = 2 ** 39;
export const playerId = (node: number, count: number): number => 2 ** 40 + node * 2 ** 24 + (count % 2 ** 24);

/** What flows in a process now, and what it has counted so far. */
export interface Glance {
  serverStreams: number;
  /** Bits a second, with each stream at its video's mean rate. */
  serverBitrate: number;
  /** Audio tracks that are played beside a viewer's picture. */
  companions: number;
  viewers: number;
  linkStreams: Float64Array;
  held: [node: number, bytes: number][];
  requests: RequestCounts;
  verifiedBytes: number;
  stalls: number;
}

/** One video's viewers, and what is kept of it. Positions are in seconds. */
export interface Chain {
  viewers: { id: number; node: number; position: number; source: 'origin' | 'window' | 'pin' | 'player' }[];
  holdings: { kind: 'window' | 'pin'; node: number; from: number; to: number }[];
}

/** A real player wants a video from some position on, or wants no more of it. */
export type PlayerReport =
  | ({ type: 'player' } & Pick<Request, 'id' | 'node' | 'video' | 'from' | 'viewing'>)
  | { type: 'left'; id: number };
