// What all segment caches do alike: follow each viewer from segment to segment, serve what is cached, and fill
// what the policy makes room for.
import type { Actions, Context, Departure, Handlers, Holding, Stream, Viewer } from '#vodlab/core';
import type { KeptRange } from '../shared/kept-range.ts';
import type { Layout } from './layout.ts';
import type { Policy } from './policy.ts';
import type { Segment, Segments } from './segments.ts';
import { Store } from './store.ts';

/** A viewer's `memo`. */
interface Place {
  index: number;
  segment: Segment;
  /** Whether it counts among that segment's users. */
  using: boolean;
  /** The latest that it filled. */
  pin: Holding | undefined;
  /** The rest of its segment, from where it was last heard of. */
  from: number;
  to: number;
  /** Its video's length. Read from here, it costs no miss in the processor's cache. */
  readonly length: number;
}

export class SegmentCache implements Handlers {
  readonly store: Store;
  private readonly act: Actions;
  private readonly segments: Segments;
  private readonly policy: Policy;

  constructor(
    context: Context<unknown>,
    private readonly layout: Layout,
    policyFor: (store: Store) => Policy,
  ) {
    this.store = new Store(context, layout, policyFor);
    this.act = context.act;
    this.segments = this.store.segments;
    this.policy = this.store.policy;
    this.act.count('segmentHits', 0);
    this.act.count('segmentMisses', 0);
  }

  arrive(viewer: Viewer): void {
    const { video, stream, position } = viewer;
    const index = this.layout.indexAt(position);
    // A request that neither the cache nor the origin can start must leave no trace.
    if (
      !viewer.resumed &&
      !this.store.view.isFed(stream) &&
      !this.covers(this.segments.cached(video, index), stream)
    ) {
      this.act.reject(viewer);
      return;
    }
    const segment = this.segments.hold(video, index);
    const place: Place = {
      index,
      segment,
      using: false,
      pin: undefined,
      from: position,
      to: position,
      length: video.length,
    };
    viewer.memo = place;
    this.policy.arrived?.(viewer);
    this.access(viewer, place);
  }

  reach(viewer: Viewer, position: number): void {
    const place = viewer.memo as Place;
    place.from = position;
    if (position < place.to) {
      // It has played all that was kept of a segment whose filling was cut short.
      const contents = this.segments.contents[place.segment];
      if (contents) this.playOn(viewer, place, this.serve(viewer, place, contents));
      else this.miss(viewer, place, contents === null);
      return;
    }
    if (place.using) this.store.release(place.segment);
    place.using = false;
    place.index++;
    place.segment = this.segments.holdNext(place.segment);
    this.access(viewer, place);
  }

  leave(viewer: Viewer, why: Departure): void {
    const place = viewer.memo as Place | undefined;
    if (!place) return;
    if (place.using) this.store.release(place.segment);
    this.segments.letGo(place.segment);
    this.policy.left?.(viewer, why, place.index);
  }

  /** Of those who followed a filler, the first to run dry completes the segment for the rest. */
  orphaned(viewer: Viewer, position: number): void {
    this.act.watch(viewer, position);
  }

  cut(holding: Holding): void {
    if (holding.memo !== undefined) this.store.cutShort(holding);
  }

  closed(holding: Holding): void {
    if (holding.memo === undefined) this.policy.closed?.(holding);
    else this.store.cutShort(holding);
  }

  private access(viewer: Viewer, place: Place): void {
    const { policy } = this;
    const { segment } = place;
    policy.entering?.(viewer, segment);
    place.to = Math.min(this.layout.startOf(place.index + 1), place.length);
    const contents = this.segments.contents[segment];
    if (contents === undefined || contents === null) {
      this.act.count('segmentMisses');
      this.miss(viewer, place, contents === null);
    } else {
      const fed = this.serve(viewer, place, contents);
      policy.hit?.(segment);
      this.act.count(fed === place.to ? 'segmentHits' : 'segmentMisses');
      this.playOn(viewer, place, fed);
    }
    policy.accessed?.(segment);
  }

  private covers(segment: Segment, stream: Stream): boolean {
    const contents = this.segments.contents[segment];
    return contents?.kind === 'pieces'
      ? contents.covers(stream)
      : !!contents && contents.start <= stream.start;
  }

  /** Returns the position up to which the cache feeds the viewer. */
  private serve({ stream }: Viewer, place: Place, contents: Holding | KeptRange): number {
    this.use(place);
    if (contents.kind === 'pieces') return contents.serve(stream);
    if (contents.start > stream.start || contents === place.pin) return place.from;
    this.act.feed(stream, contents, place);
    return place.to;
  }

  /** Some of its segment is cached. */
  private playOn(viewer: Viewer, place: Place, fed: number): void {
    const isFed = fed !== place.from;
    if (!isFed) {
      this.complete(viewer, place);
      this.policy.uncovered?.(viewer, place.segment);
    }
    const next = isFed ? fed : place.to;
    if (next < place.length) this.act.watch(viewer, next);
  }

  /** None of its segment is cached. */
  private miss(viewer: Viewer, place: Place, isKnown: boolean): void {
    if (!isKnown) this.store.meet(place.segment);
    // A segment is kept from its first byte on, so a miss in its middle is not stored.
    if (place.from === this.layout.startOf(place.index)) this.fill(viewer, place);
    this.policy.uncovered?.(viewer, place.segment);
    if (place.to < place.length) this.act.watch(viewer, place.to);
  }

  private fill(viewer: Viewer, place: Place): void {
    const { stream } = viewer;
    const { segment, from, to, pin: latest } = place;
    const bytes = stream.video.bytesBetween(from, to);
    if (!this.makeRoom(viewer, segment, bytes)) return;
    if (latest !== undefined && latest.to === from && latest.open) this.act.extend(latest, to);
    else place.pin = this.act.pin(stream, place);
    const pin = place.pin as Holding;
    pin.memo = place.index;
    this.store.add(segment, pin, bytes, !place.using);
    place.using = true;
  }

  /** Fills the rest of a segment that is in pieces, if the viewer is where they end. */
  private complete(viewer: Viewer, place: Place): void {
    const { segment, from, to } = place;
    const pieces = this.segments.contents[segment];
    if (pieces?.kind !== 'pieces' || pieces.to !== from) return;
    if (!this.makeRoom(viewer, segment, pieces.bytesToGrow(viewer.stream, to))) return;
    this.use(place);
    pieces.grow(viewer.stream, to);
    this.store.reweigh(segment);
  }

  private makeRoom(viewer: Viewer, segment: Segment, bytes: number): boolean {
    if (this.policy.makeRoom(segment, bytes, viewer)) return true;
    const { capacity, free, idle } = this.store.buffer;
    if (this.layout.adjustable && capacity > 0 && free + idle < bytes) this.act.count('segmentsCrowdedOut');
    return false;
  }

  private use(place: Place): void {
    if (!place.using) this.store.use(place.segment);
    place.using = true;
  }
}
