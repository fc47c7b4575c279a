// What all segment caches share: it follows each viewer from segment to segment, serves what is
// cached, fills what its policy makes room for, and keeps the accounts. The segments that one viewer fills
// in a row are one pin, which grows at its head and drops each of them as it is evicted.
import type {
  Actions,
  Context,
  Departure,
  Handlers,
  Holding,
  Stream,
  Video,
  View,
  Viewer,
} from '#vodlab/core';
import { KeptRange } from '../shared/kept-range.ts';
import { Area, type Layout } from './layout.ts';
import type { Policy } from './policy.ts';
import { Links } from './queue.ts';
import { type Segment, Segments } from './segments.ts';

/** A viewer's `memo`. */
interface Place {
  index: number;
  segment: Segment;
  /** Whether it counts among that segment's users. */
  using: boolean;
  /** The latest that it filled. A pin's `memo` is the index of its last segment, or else that one's pieces. */
  pin: Holding | undefined;
}

export class Store implements Handlers {
  readonly view: View;
  readonly act: Actions;
  readonly buffer: Area;
  readonly segments: Segments;
  readonly links: Links;
  private readonly policy: Policy;

  constructor(
    { view, act }: Context<unknown>,
    readonly layout: Layout,
    policyFor: (store: Store) => Policy,
  ) {
    this.view = view;
    this.act = act;
    this.buffer = new Area(view.capacity(view.nodes[0]));
    this.segments = new Segments(view.videos, layout);
    this.links = new Links(this.segments);
    this.policy = policyFor(this);
    act.count('segmentHits', 0);
    act.count('segmentMisses', 0);
  }

  arrive(viewer: Viewer): void {
    const { video, stream, position } = viewer;
    const index = this.layout.indexAt(position);
    // A request that neither the cache nor the origin can start must leave no trace.
    if (
      !viewer.resumed &&
      !this.view.isFed(stream) &&
      !this.covers(this.segments.cached(video, index), stream)
    ) {
      this.act.reject(viewer);
      return;
    }
    const place: Place = { index, segment: this.segments.hold(video, index), using: false, pin: undefined };
    viewer.memo = place;
    this.policy.arrived?.(viewer);
    this.access(viewer, place, position);
  }

  reach(viewer: Viewer, position: number): void {
    const place = viewer.memo as Place;
    if (position < this.layout.startOf(place.index + 1)) {
      // It has played all that was kept of a segment whose filling was cut short.
      this.meet(place.segment);
      const end = this.segments.endOf(place.segment);
      this.playOn(viewer, place, position, this.serve(viewer.stream, place, position, end), end);
      return;
    }
    this.release(place);
    place.index++;
    place.segment = this.segments.holdNext(place.segment);
    this.access(viewer, place, position);
  }

  leave(viewer: Viewer, why: Departure): void {
    const place = viewer.memo as Place | undefined;
    if (!place) return;
    this.release(place);
    this.segments.letGo(place.segment);
    this.policy.left?.(viewer, why, place.index);
  }

  /** Of those who followed a filler, the first to run dry completes the segment for the rest. */
  orphaned(viewer: Viewer, position: number): void {
    this.act.watch(viewer, position);
  }

  /** A filler has left, so the last segment of its pin is no longer whole. */
  cut(holding: Holding): void {
    const { memo, video } = holding;
    if (memo === undefined) return;
    const index = memo instanceof KeptRange ? this.layout.indexAt(memo.from) : (memo as number);
    const segment = this.segments.cached(video, index);
    if (segment && this.segments.contents[segment] === holding) this.keepInPieces(segment, holding);
    else if (segment) this.reweigh(segment);
  }

  closed(holding: Holding): void {
    if (holding.memo === undefined) this.policy.closed?.(holding);
    else this.cut(holding);
  }

  /** Where the unbroken run from a segment's start ends, counting what is still filling. */
  keptTo(segment: Segment): number {
    const contents = this.segments.contents[segment];
    if (contents instanceof KeptRange) return contents.to;
    return contents ? this.segments.endOf(segment) : this.segments.startOf(segment);
  }

  /** Cached or filling, all the way to its end. */
  hasWhole(video: Video, index: number): boolean {
    const segment = this.segments.cached(video, index);
    return segment > 0 && this.keptTo(segment) === this.segments.endOf(segment);
  }

  /** A `makeRoom` with no admission test. It evicts nothing unless that will make enough room. */
  evicting(victim: () => Segment): (segment: Segment, bytes: number) => boolean {
    return (newcomer, bytes) => {
      const area = this.areaOf(newcomer);
      if (area.free + area.idle < bytes) return false;
      while (area.free < bytes) {
        const segment = victim();
        if (!segment || !this.evict(segment)) return false;
      }
      return true;
    };
  }

  /** False if a viewer who reads it would find no room at the origin. */
  evict(segment: Segment): boolean {
    const { segments } = this;
    const contents = segments.contents[segment];
    if (contents instanceof KeptRange) {
      const freed = contents.free();
      this.reweigh(segment);
      return freed;
    }
    if (!contents) return true;
    if (!this.act.drop(contents, { from: segments.startOf(segment), to: segments.endOf(segment) }))
      return false;
    this.remove(segment);
    return true;
  }

  /** Makes a segment that is not cached of a pin that was filled from this stream. */
  adopt(index: number, pin: Holding, filler: Stream): void {
    const segment = this.segments.hold(pin.video, index);
    this.meet(segment);
    this.add(segment, pin, pin.reserved);
    this.keepInPieces(segment, pin, filler);
    this.segments.letGo(segment);
  }

  /** Lets go of a segment that is not cached, unless its policy has a use for it. */
  forget(segment: Segment): void {
    if (!this.policy.remembers && !this.links.queue.of[segment]) this.segments.forget(segment);
  }

  private areaOf(segment: Segment): Area {
    return this.policy.areaOf?.(this.segments.indexOf(segment)) ?? this.buffer;
  }

  private meet(segment: Segment): void {
    if (this.segments.known.of[segment]) return;
    this.policy.fresh?.(segment);
    if (this.policy.remembers) this.segments.remember(segment);
  }

  private access(viewer: Viewer, place: Place, position: number): void {
    const { policy } = this;
    const { segment, index } = place;
    policy.entering?.(viewer, index);
    this.meet(segment);
    const end = Math.min(viewer.video.length, this.layout.startOf(index + 1));
    const fed = this.serve(viewer.stream, place, position, end);
    if (place.using) policy.hit?.(segment);
    this.act.count(fed === end ? 'segmentHits' : 'segmentMisses');
    this.playOn(viewer, place, position, fed, end);
    policy.accessed?.(segment);
  }

  private covers(segment: Segment, stream: Stream): boolean {
    const contents = this.segments.contents[segment];
    return contents instanceof KeptRange
      ? contents.covers(stream)
      : !!contents && contents.start <= stream.start;
  }

  /** Returns the position up to which the cache feeds the viewer. */
  private serve(stream: Stream, place: Place, position: number, end: number): number {
    const contents = this.segments.contents[place.segment];
    if (!contents) return position;
    this.use(place);
    if (contents instanceof KeptRange) return contents.serve(stream);
    if (contents.start > stream.start || contents === place.pin) return position;
    this.act.feed(stream, contents, { from: position, to: end });
    return end;
  }

  private playOn(viewer: Viewer, place: Place, position: number, fed: number, end: number): void {
    if (fed === position) {
      // A segment is kept from its first byte on, so a miss in its middle is not stored.
      if (position === this.keptTo(place.segment)) this.fill(viewer, place, position, end);
      this.policy.uncovered?.(viewer, place.segment);
    }
    const next = fed === position ? end : fed;
    if (next < viewer.video.length) this.act.watch(viewer, next);
  }

  private fill(viewer: Viewer, place: Place, from: number, to: number): void {
    const { stream, video } = viewer;
    const { segment } = place;
    const pieces = this.segments.contents[segment] as KeptRange | undefined;
    const bytes = pieces ? pieces.bytesToGrow(stream, to) : video.bytesBetween(from, to);
    if (!this.policy.makeRoom(segment, bytes, viewer)) {
      const { capacity, free, idle } = this.buffer;
      if (this.layout.adjustable && capacity > 0 && free + idle < bytes) this.act.count('segmentsCrowdedOut');
      return;
    }
    this.use(place);
    if (pieces) {
      pieces.grow(stream, to);
      this.reweigh(segment);
      return;
    }
    if (place.pin?.open && place.pin.to === from) this.act.extend(place.pin, to);
    else place.pin = this.act.pin(stream, { from, to });
    place.pin.memo = place.index;
    this.add(segment, place.pin, bytes);
  }

  private keepInPieces(segment: Segment, pin: Holding, filler?: Stream): void {
    const pieces = new KeptRange(this.act, pin.video, this.segments.startOf(segment));
    pieces.adopt(pin, filler);
    this.segments.contents[segment] = pieces;
    this.reweigh(segment);
  }

  /** Brings the accounts into line with a segment's pieces. */
  private reweigh(segment: Segment): void {
    const { contents, bytes } = this.segments;
    const pieces = contents[segment];
    if (!(pieces instanceof KeptRange)) return;
    if (pieces.empty) {
      this.remove(segment);
      return;
    }
    const change = pieces.reserved - bytes.of[segment];
    bytes.of[segment] += change;
    this.charge(segment, change);
    const queue = this.links.queueOf(segment);
    if (queue) queue.bytes += change;
  }

  private add(segment: Segment, pin: Holding, bytes: number): void {
    const { segments } = this;
    segments.contents[segment] = pin;
    segments.bytes.of[segment] = bytes;
    segments.remember(segment);
    this.charge(segment, bytes);
    this.policy.stored?.(segment);
  }

  private remove(segment: Segment): void {
    this.segments.contents[segment] = undefined;
    this.charge(segment, -this.segments.bytes.of[segment]);
    this.links.queueOf(segment)?.remove(segment);
    this.policy.removed?.(segment);
    this.forget(segment);
  }

  private charge(segment: Segment, bytes: number): void {
    const area = this.areaOf(segment);
    area.used += bytes;
    if (this.segments.users.of[segment] === 0) area.idle += bytes;
  }

  private use(place: Place): void {
    if (place.using) return;
    const { segments } = this;
    const { segment } = place;
    place.using = true;
    if (segments.users.of[segment]++ === 0 && segments.isCached(segment)) {
      this.areaOf(segment).idle -= segments.bytes.of[segment];
    }
  }

  private release(place: Place): void {
    if (!place.using) return;
    const { segments, links } = this;
    const { segment } = place;
    place.using = false;
    if (--segments.users.of[segment] > 0 || !segments.isCached(segment)) return;
    this.areaOf(segment).idle += segments.bytes.of[segment];
    if (links.parked.of[segment]) links.queueOf(segment)?.unpark(segment);
    this.policy.idle?.(segment);
  }
}
