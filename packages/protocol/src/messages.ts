import type { FaultChange, Request, Setup, TallyData } from '#vodlab/core';
import type { Chain, Glance, LiveAssignment, PlayerReport } from './live.ts';
import type { Id, Order, Piece } from './orders.ts';
import type { ScaleSetting } from './scale.ts';

/** From one proxy, or the origin, to another. */
export type PeerMessage =
  | { type: 'pieces'; pieces: Piece[] }
  | { type: 'ask'; requests: Request[] }
  /** A long batch comes in several messages. The last has `through`: the step that is now settled. */
  | { type: 'orders'; planner: number; orders: Order[]; through?: { step: number; until: number } };

export interface Assignment {
  type: 'assign';
  setup: Setup;
  /** Node numbers, or ORIGIN alone. */
  stations: number[];
  /** Whether the proxy at the origin's node plans for all. */
  central: boolean;
  scale: ScaleSetting;
  /** Seconds of video a wall second. Absent on the lockstep clock. */
  speed?: number;
  /** The time at which this process starts, and what is down then. */
  resume: { time: number; down: FaultChange[] };
  live?: LiveAssignment;
}

export interface Step {
  type: 'step';
  step: number;
  /** Events before this time are settled, then `faults`, which all fall on it. */
  until: number;
  faults: FaultChange[];
  /** New requests at this process's nodes. On the real-time clock they come a little ahead of time. */
  requests: Request[];
  /** How many requests the whole cluster has been given with this step. */
  requestCount: number;
  /** Viewers who leave at `until`, sooner than their requests said. */
  stops: number[];
  /** Nodes that have no process. */
  absent: number[];
  /** Whether `done` must wait until every byte that is due has arrived. */
  barrier: boolean;
  last: boolean;
}

/** From the coordinator. Each is answered by one Reply. */
export type Command =
  | Assignment
  | { type: 'addresses'; addresses: [station: number, url: string | null][] }
  | Step
  | { type: 'probe' }
  | { type: 'gather' }
  | { type: 'glance' }
  | { type: 'chain'; video: number };

/** Bytes that a station is still owed. */
export interface Debt {
  node: number;
  flow: Id;
  video: number;
  from: number;
  to: number;
  sender: number;
}

/** What a process is waiting for, when a step is slow to end. */
export interface Status {
  /** Grows whenever a frame is sent or received. */
  progress: number;
  /** Whether it has frames that have yet to leave. */
  sending: boolean;
  owed: Debt[];
  /** Flows for which it has yet to send all that is due. */
  owing: Id[];
}

export interface Counts {
  tally: TallyData;
  verifiedBytes: number;
  stalls: number;
  fellBehind: boolean;
  startup: { count: number; seconds: number; peak: number };
}

export interface Answers {
  assign: [station: number, url: string, playerUrl?: string][];
  addresses: null;
  step: null;
  probe: Status;
  gather: Counts;
  glance: Glance;
  chain: Chain;
}

/** A command, numbered so that its reply can find its way back. */
export interface Call {
  type: 'call';
  call: number;
  command: Command;
}

export type Report =
  | { type: 'reply'; call: number; answer: Answers[keyof Answers] }
  | { type: 'failed'; message: string; input?: { problem: string; cure: string } }
  | { type: 'unreachable'; station: number; reason: string }
  | PlayerReport;

/** A child finds its coordinator, and proves who it is, by these variables. Unlike arguments, other users cannot read them. */
export const CHILD_ENV = { url: 'VODLAB_COORDINATOR', token: 'VODLAB_TOKEN' } as const;
