import type { FaultChange, NetworkView, Route } from './network.ts';
import type { OptionSet, OptionValues } from './options.ts';
import type { Prices, Request } from './setup.ts';
import type { Video } from './video.ts';

/**
 * What streams, windows and pins have in common: positions `from` to `to` of a video, at a node.
 * Position p passes, or is recorded, at time `start + p`.
 */
interface Range {
  readonly id: number;
  readonly video: Video;
  readonly node: number;
  readonly start: number;
  readonly from: number;
  readonly to: number;
  /** How far it has got by now, between `from` and `to`. */
  readonly position: number;
  /** False once it has ended or been closed. */
  readonly open: boolean;
  /** The strategy's own note. The engines never read it. */
  memo: unknown;
}

/** A range of a video moving at playing speed. Positions that nothing else feeds come from the origin. */
export interface Stream extends Range {
  readonly kind: 'stream';
}

/** A window keeps the last `length` seconds of a stream. A pin keeps all that it records. */
export interface Holding extends Range {
  readonly kind: 'window' | 'pin';
  /** Seconds of delay that it can give: Infinity for a pin. */
  readonly length: number;
  /** Bytes of its node's buffer that are set aside for it. */
  readonly reserved: number;
  /** Bytes that it holds now. */
  readonly held: number;
}

export type Source = Stream | Holding;

export interface Viewer {
  /** The request's number. A viewer who skips comes back as a new object with the same id. */
  readonly id: number;
  readonly video: Video;
  readonly node: number;
  /** Whether it can take a second stream and store it. */
  readonly buffered: boolean;
  /** True when it arrives from a skip rather than with a new request. */
  readonly resumed: boolean;
  /** It plays position p at `start + p`. The gap to a leader is the difference of their starts. */
  readonly start: number;
  readonly position: number;
  /** Its own stream, at its node, from where it came in to the video's end. */
  readonly stream: Stream;
  memo: unknown;
}

export type Departure = 'finished' | 'stopped' | 'skipped' | 'rejected' | 'lost';

/** Why an engine closed a holding: it played out or never filled, its node overloaded, or it failed. */
export type Closure = 'spent' | 'overload' | 'fault';

/** The events that a strategy hears. All are optional: one that hears nothing is unicast. */
export interface Handlers {
  /** A viewer starts to play. After a skip it hears `leave`, then `arrive` at the new position. */
  arrive?(viewer: Viewer): void;
  /** A viewer is at the position given to `watch`. */
  reach?(viewer: Viewer, position: number): void;
  /** A viewer is gone. Its stream ends when this returns, unless it is kept. */
  leave?(viewer: Viewer, why: Departure): void;
  /** A viewer's planned source ends at this position. From there it takes the origin, unless fed again. */
  orphaned?(viewer: Viewer, position: number): void;
  /** A holding's `to` has dropped, because its stream ends early. A pin's unfilled rest is free again. */
  cut?(holding: Holding): void;
  /** An engine closed a holding. Those that the strategy closes are not reported. */
  closed?(holding: Holding, why: Closure): void;
  /** A node or link went down or came back. What was lost with it has already been reported. */
  fault?(change: FaultChange): void;
}

export interface View {
  readonly now: number;
  readonly videos: readonly Video[];
  /** The catalogue's mean bytes a second. */
  readonly meanByteRate: number;
  readonly network: NetworkView;
  /** The nodes that this instance plans for: one, or all of them under `overlay` scope. */
  readonly nodes: readonly number[];
  /** Whether streams can only follow links that may be full: `overlay: links`, or link capacities. */
  readonly routed: boolean;
  /** A node's buffer, in bytes. */
  capacity(node: number): number;
  /** Its unreserved bytes: 0 while it is down, and below 0 if overbooked. */
  free(node: number): number;
  /** The bytes that are present in its buffer now. It weighs every holding. */
  held(node: number): number;
  /** The sum of `free` over this instance's nodes. */
  readonly totalFree: number;
  /** Streams that the origin can send, and how many more it can send now. Infinity without a limit. */
  readonly serverCapacity: number;
  readonly serverRoom: number;
  /** Whether a link has room for one more stream of a video that enters it at `from`, or else at either end. */
  hasRoom(link: number, video: Video, from?: number): boolean;
  /** The share of a link's capacity that is claimed, likewise. It is 0 on a link with no limit. */
  fill(link: number, from?: number): number;
  /** What the scenario says that the origin and the links cost. */
  readonly prices: Prices | undefined;
  /** Whether one more stream of a video could go from the origin to a node. */
  originReaches(node: number, video: Video): boolean;
  /** Whether a stream, as now planned, has found room at the server and on its links. */
  isFed(stream: Stream): boolean;
  /** The way that a stream comes now, from its source or the origin. Undefined if it has found none. */
  routeOf(stream: Stream): Route | undefined;
  /** What the scenario states of this instance's audience. Undefined when a log is replayed. */
  readonly demand: { rate(video: Video): number; readonly buffered: number } | undefined;
  /** This instance's requests for the whole run. Empty unless the strategy declares `readsFuture`. */
  readonly future: readonly Request[];
  /** A seeded number from 0 up to 1. */
  random(): number;
}

export interface Timer {
  readonly time: number;
}

export interface Part {
  from?: number;
  to?: number;
}

/** What a strategy can do. Ranges default to all that is still to come. A breach of a law stops the run. */
export interface Actions {
  /** Takes a part of a stream from a source, in place of whatever was planned for that part. */
  feed(stream: Stream, source: Source, part?: Part): void;
  /** Puts a stream back on the origin from a position. False, and no change, if it would find no room. */
  unfeed(stream: Stream, from?: number): boolean;
  /** Starts a stream from the origin to a node, now. */
  open(video: Video, node: number, part?: Part): Stream;
  /**
   * Carries a source on to a node, `delay` seconds behind it. It claims its links at once, and ends
   * when its source does.
   */
  relay(source: Source, node: number, how?: Part & { delay?: number }): Stream;
  /**
   * Starts a multicast of a whole video at the origin's node, now; `relay` tunes in. Proxies that ask
   * at one instant share it. Undefined if the origin is full or down.
   */
  channel(video: Video): Stream | undefined;
  /** Makes a stream from `open` run further, or a pin record further while its stream has not passed its end. */
  extend(source: Source, to: number): void;
  /** In `leave`: the viewer's stream goes on as a relay, for as long as its planned sources last. */
  keep(stream: Stream): void;
  /**
   * Starts a window on a stream, at the stream's node. It may recycle a window of the same video that
   * has just recorded the video's end: the new one fills as the old one drains, in one reservation.
   */
  window(stream: Stream, length: number, how?: Part & { recycles?: Holding }): Holding;
  /** Starts a pin that fills from a stream, at the stream's node. Its bytes are reserved at once. */
  pin(stream: Stream, part?: Part): Holding;
  /** Turns a window into a pin of what it holds now. */
  freeze(window: Holding): void;
  /** A buffered viewer stores a part of an earlier stream, and plays it when it gets there. */
  listen(viewer: Viewer, stream: Stream, part?: Part): void;
  /**
   * Ends a stream, stops a window's recording or shortens a pin, at a position (by default where it
   * is). False, and no change, if a viewer displaced by it would find no room.
   */
  end(source: Source, position?: number): boolean;
  /** Frees a part of a pin: its end, or any part that it has recorded. False as for `end`. */
  drop(pin: Holding, part: Part): boolean;
  /** Frees a window or a pin at once. False as for `end`. */
  close(holding: Holding): boolean;
  /** In `arrive`: turns the viewer away. */
  reject(viewer: Viewer): void;
  /** Asks for `reach` at a position, in place of the last one asked for this viewer. */
  watch(viewer: Viewer, position: number): void;
  at(time: number, fire: () => void): Timer;
  cancel(timer: Timer): void;
  /** Sets a level of the strategy's own. Results show its mean over time and instances. */
  gauge(name: string, value: number): void;
  /** Counts something of the strategy's own, over the measured period. */
  count(name: string, amount?: number): void;
}

export interface Context<Options> {
  view: View;
  act: Actions;
  options: Options;
}

export interface Strategy<Set extends OptionSet = OptionSet> {
  name: string;
  /** `proxy`: an instance in each proxy, for its own viewers and buffer. `overlay`: one for all nodes. */
  scope: 'proxy' | 'overlay';
  summary?: string;
  /** Who published it. */
  source?: string;
  options?: Set;
  /** Whether it has its own admission test, and so may reserve more for windows than a buffer holds. */
  overbooks?(options: OptionValues<Set>): boolean;
  /** It needs `view.future`, and so runs on the simulator only. */
  readsFuture?: boolean;
  /** Called at the start of the run, and again when its proxy comes back from a fault. */
  create(context: Context<OptionValues<Set>>): Handlers;
}

export function defineStrategy<Set extends OptionSet = Record<never, never>>(
  strategy: Strategy<Set>,
): Strategy<Set> {
  return strategy;
}
