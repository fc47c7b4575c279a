// What a planner tells the data path. Each order carries its exact position or time, so a batch
// can be applied at once and the bytes can follow in any order.
import type { Route, Service } from '#vodlab/core';

/** Unique over the cluster. A channel's is a string, made from its video and start. */
export type Id = number | string;

/** The origin process, where a node's number would stand. */
export const ORIGIN = -1;

/** Position p of the video moves, or is recorded, at time `start + p`. */
export interface Span {
  video: number;
  start: number;
  from: number;
}

/** A place for bytes. A `player` store is a buffered viewer's own, and takes none of the proxy's buffer. */
export interface OpenOrder extends Span {
  op: 'open';
  store: Id;
  kind: 'stream' | 'buffer' | 'player';
  /** How long it keeps each byte, in seconds: 0 for a stream and Infinity for a pin. */
  length: number;
}

/** Bytes move from a store, or from the origin (null), to a store. Both ends get this order. */
export interface FlowOrder extends Span {
  op: 'flow';
  flow: Id;
  source: Id | null;
  sink: Id;
  route: Route;
  /** Given again for a flow that is still going, it moves the flow's end. */
  to: number;
  /** What the sender counts its bytes as. */
  service?: Service;
}

/** A viewer plays from its stream's store. */
export interface PlayOrder extends Span {
  op: 'play';
  flow: Id;
  source: Id;
  request: number;
  resumed: boolean;
}

export type Order =
  | OpenOrder
  | FlowOrder
  | PlayOrder
  | { op: 'stop'; flow: Id; to: number }
  | { op: 'cut'; store: Id; to: number; time: number }
  | { op: 'drop'; store: Id; from: number; to: number; time: number }
  | { op: 'freeze'; store: Id; from: number }
  | { op: 'close'; store: Id; time: number }
  | { op: 'channel'; video: number; start: number };

export const channelId = (video: number, start: number): Id => `${video}@${start}`;

/** A relay has no order for what it passes on, so the piece says what it is and where it goes. */
export interface Waybill {
  video: number;
  start: number;
  route: Route;
}

export type Piece = [flow: Id, offset: number, bytes: Uint8Array, waybill?: Waybill];
