// What only a live cluster needs: real videos, and what its page shows.
import type { RequestCounts } from '#vodlab/core';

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
}

export interface LiveAssignment {
  /** For each video, if they are real. */
  media?: MediaSegment[][];
  /** Where each of those segments lies. Only the origin is told. */
  files?: { path: string; offset: number }[][];
  /** The only web pages that may play from a proxy. */
  pageOrigins: string[];
  /** A node that comes back asks for the port that its players know. */
  playerPorts: [node: number, port: number][];
}

/** The index of the segment that holds an offset. */
export function segmentAt(segments: readonly MediaSegment[], offset: number): number {
  return segments.findIndex(({ end }) => offset < end);
}

/** Requests that do not come from the audience take their numbers from here on. */
export const FIRST_ADDED_ID = 2 ** 39;
export const playerId = (node: number, count: number): number => 2 ** 40 + node * 2 ** 24 + (count % 2 ** 24);

/** What flows in a process now, and what it has counted so far. */
export interface Glance {
  serverStreams: number;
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

/** A real player has come to a proxy's HTTP port, or gone quiet. */
export type PlayerReport =
  { type: 'player'; id: number; node: number; video: number } | { type: 'left'; id: number };
