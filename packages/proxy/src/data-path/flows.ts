import type { Route, Video } from '#vodlab/core';
import type { Id, Span } from '#vodlab/protocol';
import type { Site, Supply } from './site.ts';
import type { Store } from './store.ts';

/** One end of a flow. It has passed the offsets before `next`, and should have passed those before `due`. */
abstract class FlowEnd {
  readonly video: Video;
  readonly start: number;
  next: number;
  due: number;
  /** The offset at which the flow ends. */
  last: number;
  private readonly first: number;

  constructor(
    site: Site,
    readonly id: Id,
    readonly schedule: Schedule,
    span: Span & { to?: number },
  ) {
    this.video = site.videos[span.video];
    this.start = span.start;
    this.first = this.next = this.due = site.scale.offsetAt(this.video, span.from);
    this.last = site.scale.offsetAt(this.video, span.to ?? Infinity);
  }

  /** By its orders, however late its bytes are. */
  get isRunning(): boolean {
    return this.first < this.due && this.due < this.last;
  }
}

/** Where an outlet's bytes go. */
export interface Destination {
  /** The station that gets them next, unless they stay in this one. */
  readonly peer: number | undefined;
  take(offset: number, bytes: Uint8Array): void;
  /** A viewer is told when no more will come. */
  end?(): void;
}

export class Outlet extends FlowEnd {
  constructor(
    site: Site,
    id: Id,
    schedule: Schedule,
    span: Span,
    readonly supply: Supply,
    /** Undefined at the origin. */
    readonly source: Store | undefined,
    readonly destination: Destination,
    /** The store that it fills, if that is in this station. */
    readonly sink?: Store,
  ) {
    super(site, id, schedule, span);
  }
}

/** The receiving end of a flow from another station. */
export class Inlet extends FlowEnd {
  constructor(
    site: Site,
    id: Id,
    schedule: Schedule,
    span: Span,
    readonly sink: Store,
    readonly sender: number,
    readonly route: Route,
  ) {
    super(site, id, schedule, span);
  }
}

/** All that one planner has ordered at a station. Its orders are complete up to `until`. */
export class Schedule {
  step = 0;
  readonly flows = new Set<Outlet | Inlet>();
  readonly stores = new Set<Store>();

  constructor(public until: number) {}
}
