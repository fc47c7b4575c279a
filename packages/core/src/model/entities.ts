// There may be millions of each of these.
import type { Service } from '../metrics/tally.ts';
import type { Route } from '../network.ts';
import type { Request } from '../setup.ts';
import type { Handlers, Holding, Stream, Viewer } from '../strategy.ts';
import { clamp } from '../time.ts';
import type { Video } from '../video.ts';

/**
 * What a number field holds until its constructor sets it. V8 gives a field that has only ever held numbers
 * a box of its own in every object, once any object has had a fraction there.
 */
const UNBOXED = undefined as unknown as number;

/** One running copy of the strategy. */
export interface Instance {
  readonly clock: { readonly now: number };
  /** Its node, or -1 under overlay scope. */
  readonly node: number;
  readonly gauges: Map<string, { value: number; since: number }>;
  /** Viewings of several parts that were rejected or lost, whose later parts therefore never play. */
  readonly turnedAway: Set<number>;
  /** Under `upstream: hash`: it stands in for the node's strategy, for viewers whose video has its home elsewhere. */
  readonly passive?: true;
  handlers: Handlers;
  alive: boolean;
}

export type SourceState = StreamState | HoldingState;

/** Positions `from` to `to` pass from a source to a stream, or from a stream into a holding. */
export class Leg {
  from = UNBOXED;
  to = UNBOXED;
  /** The sink's next leg, by position. */
  next: Leg | undefined = undefined;
  /** Its neighbours among the source's readers. */
  nextReader: Leg | undefined;
  private previousReader: Leg | undefined = undefined;

  constructor(
    readonly source: SourceState,
    readonly sink: SourceState,
    from: number,
    to: number,
  ) {
    this.from = from;
    this.to = to;
    this.nextReader = source.firstReader;
    if (this.nextReader) this.nextReader.previousReader = this;
    source.firstReader = this;
  }

  /** `nextReader` stays, so that a walk over the readers survives a leg that detaches under it. */
  detach(): void {
    if (this.to === -Infinity) return;
    this.to = -Infinity;
    if (this.previousReader) this.previousReader.nextReader = this.nextReader;
    else this.source.firstReader = this.nextReader;
    if (this.nextReader) this.nextReader.previousReader = this.previousReader;
    this.previousReader = undefined;
  }
}

/**
 * Who ends a stream. A `viewer`'s ends with its viewer, a `relay` with its source, one that was
 * `opened` when its strategy says so, and a `channel` with its video.
 */
export type Role = 'viewer' | 'relay' | 'opened' | 'channel';

export class StreamState implements Stream {
  readonly start = UNBOXED;
  readonly from = UNBOXED;
  to = UNBOXED;
  open = true;
  memo: unknown = undefined;
  slot = -1;
  firstReader: Leg | undefined = undefined;
  firstLeg: Leg | undefined = undefined;
  viewer: ViewerState | undefined = undefined;
  /** Set while bytes flow: they have come over `route` since position `since`, from `source` or the origin. */
  route: Route | undefined = undefined;
  source: SourceState | undefined = undefined;
  since = UNBOXED;
  /** What that flow counts as, among the figures of its source's cache. */
  service: Service | undefined = undefined;
  /** The viewer that stands for it at its parent or home, while it takes from there what would come from the origin. */
  supplier: ViewerState | 'refused' | undefined = undefined;
  /** Its plan has changed, and it waits to be connected. */
  unsettled = false;

  constructor(
    readonly id: number,
    readonly owner: Instance,
    public role: Role,
    readonly video: Video,
    readonly node: number,
    start: number,
    from: number,
    to: number,
  ) {
    this.start = start;
    this.from = this.since = from;
    this.to = to;
  }

  get kind(): 'stream' {
    return 'stream';
  }

  get position(): number {
    return clamp(this.owner.clock.now - this.start, this.from, this.to);
  }

  /** Whether its viewer plays any part from a store of its own. */
  get isListening(): boolean {
    return this.viewer !== undefined && this.viewer.listening !== undefined;
  }

  /** A stream gives no delay. */
  get length(): number {
    return 0;
  }
}

export class HoldingState implements Holding {
  readonly video: Video;
  readonly node: number;
  readonly start = UNBOXED;
  length = UNBOXED;
  from = UNBOXED;
  to = UNBOXED;
  open = true;
  memo: unknown = undefined;
  slot = -1;
  firstReader: Leg | undefined = undefined;
  recording: Leg | undefined;
  reserved = 0;
  /** Where a pin began, before it dropped anything. */
  firstFrom = UNBOXED;
  /** The parts that a pin has dropped between `from` and `to`: the start and end of each, in order. */
  holes: number[] | undefined = undefined;
  /** A buffered viewer's own store, which takes none of the proxy's buffer. */
  inPlayer = false;
  /** The other of two windows in one reservation. */
  partner: HoldingState | undefined = undefined;
  /** Its neighbours among its node's holdings, by age. */
  older: HoldingState | undefined = undefined;
  younger: HoldingState | undefined = undefined;

  constructor(
    readonly id: number,
    readonly owner: Instance,
    public kind: 'window' | 'pin',
    stream: StreamState,
    length: number,
    from: number,
    to: number,
  ) {
    this.video = stream.video;
    this.node = stream.node;
    this.start = stream.start;
    this.length = length;
    this.from = this.firstFrom = from;
    this.to = to;
    this.recording = new Leg(stream, this, from, to);
  }

  get position(): number {
    return clamp(this.owner.clock.now - this.start, this.from, this.to);
  }

  /** The oldest position that it still holds. */
  get tail(): number {
    return clamp(this.owner.clock.now - this.start - this.length, this.from, this.to);
  }

  get held(): number {
    return this.open ? this.bytesWithin(this.tail, this.position) : 0;
  }

  bytesWithin(from: number, to: number): number {
    const bytes = this.video.bytesBetween(from, to);
    return this.holes === undefined ? bytes : bytes - this.missingWithin(this.holes, from, to);
  }

  private missingWithin(holes: readonly number[], from: number, to: number): number {
    let bytes = 0;
    for (let at = 0; at < holes.length && holes[at] < to; at += 2) {
      if (holes[at + 1] > from)
        bytes += this.video.bytesBetween(Math.max(from, holes[at]), Math.min(to, holes[at + 1]));
    }
    return bytes;
  }

  hasHoleWithin(from: number, to: number): boolean {
    const { holes } = this;
    for (let at = 0; holes !== undefined && at < holes.length && holes[at] < to; at += 2)
      if (holes[at + 1] > from) return true;
    return false;
  }
}

export class ViewerState implements Viewer {
  readonly id: number;
  readonly buffered: boolean;
  /** Where it will stop or skip. Strategies are not told. */
  exit = UNBOXED;
  readonly viewing: number | undefined;
  /** Its request, if it has a skip still to make. Any other is let go, to save memory. */
  readonly skipping: Request | undefined;
  memo: unknown = undefined;
  slot = -1;
  /** Only a supplier is ever `waiting`, until its strategy can be told of it. */
  state: 'waiting' | 'arriving' | 'playing' | 'leaving' | 'gone' = 'arriving';
  /** Its strategy is being told of a position that it has reached. */
  reaching = false;
  refused = false;
  /** Its first byte came from the origin. */
  delayed = false;
  watched = UNBOXED;
  /** For a supplier: the stream below that it stands for, or null once that has no more need of it. */
  child: StreamState | null | undefined = undefined;
  /** What it listens to: its stores, and the relays that bring them. */
  listening: SourceState[] | undefined = undefined;

  constructor(
    request: Request,
    readonly stream: StreamState,
    readonly resumed: boolean,
  ) {
    const skip = resumed ? undefined : request.skip;
    this.id = request.id;
    this.viewing = request.viewing;
    this.buffered = request.buffered;
    this.exit = skip ? skip.from : request.to;
    this.skipping = skip && request;
    this.watched = Infinity;
    stream.viewer = this;
  }

  /** A supplier plays nothing. It is how a strategy meets a stream that a node below takes through it. */
  get isSupplier(): boolean {
    return this.child !== undefined;
  }

  /** Whether a viewing starts with it, rather than goes on. */
  get isFirst(): boolean {
    return !this.resumed && (this.viewing ?? this.id) === this.id;
  }

  get kind(): 'viewer' {
    return 'viewer';
  }
  get video(): Video {
    return this.stream.video;
  }
  get node(): number {
    return this.stream.node;
  }
  get start(): number {
    return this.stream.start;
  }
  get position(): number {
    return this.stream.position;
  }
}

export class TimerState {
  readonly kind = 'timer';
  slot = -1;

  constructor(
    readonly id: number,
    readonly owner: Instance,
    readonly time: number,
    readonly fire: () => void,
  ) {}
}

export type Entity = SourceState | ViewerState | TimerState;

/** What the model tells its engine, at the moment it happens. The simulator sums it; a proxy sends orders. */
export interface Observer {
  opened(source: SourceState): void;
  /** Bytes start to flow to a stream, as its `source`, `route` and `since` say. */
  connected(stream: StreamState): void;
  /** That flow stops at this position. */
  disconnected(stream: StreamState, position: number): void;
  /** A holding is about to lose the positions from `to` on. */
  cutting(holding: HoldingState, to: number): void;
  /** A pin is about to record further, or to lose a part that it has recorded. */
  extending(pin: HoldingState, to: number): void;
  dropping(pin: HoldingState, from: number, to: number, bytes: number): void;
  /** A window is about to become a pin of what it holds. */
  freezing(window: HoldingState): void;
  closed(source: SourceState): void;
  admitted(viewer: ViewerState): void;
  /** An admitted viewer has played up to its position. */
  left(viewer: ViewerState): void;
}
