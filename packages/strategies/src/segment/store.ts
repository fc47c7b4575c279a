// What a segment cache holds, and its accounts. The segments that one viewer fills in a row are one pin, which
// grows at its head and drops each of them as it is evicted. A pin's `memo` is the index of its last segment,
// or that segment's pieces if it has any.
import type { Actions, Context, Holding, Stream, Video, View } from '#vodlab/core';
import { KeptRange } from '../shared/kept-range.ts';
import { Area, type Layout } from './layout.ts';
import type { Policy } from './policy.ts';
import { COLDER, PARKED, QUEUE, ROW, USERS } from './row.ts';
import { type Segment, Segments } from './segments.ts';

export class Store {
  readonly view: View;
  readonly act: Actions;
  readonly buffer: Area;
  readonly segments: Segments;
  readonly policy: Policy;
  /** One object serves every eviction, so that it allocates nothing. */
  private readonly part = { from: 0, to: 0 };

  constructor(
    { view, act }: Context<unknown>,
    readonly layout: Layout,
    policyFor: (store: Store) => Policy,
  ) {
    this.view = view;
    this.act = act;
    this.buffer = new Area(view.capacity(view.nodes[0]));
    this.segments = new Segments(view.videos, layout);
    this.policy = policyFor(this);
  }

  /** Where the unbroken run from a segment's start ends, counting what is still filling. */
  keptTo(segment: Segment): number {
    const contents = this.segments.contents[segment];
    if (contents?.kind === 'pieces') return contents.to;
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
    const { segments, part } = this;
    const contents = segments.contents[segment];
    if (contents === undefined || contents === null) return true;
    if (contents.kind === 'pieces') {
      const freed = contents.free();
      this.reweigh(segment);
      return freed;
    }
    const index = segments.indexOf(segment);
    part.from = this.layout.startOf(index);
    part.to = this.layout.startOf(index + 1);
    if (!this.act.drop(contents, part)) return false;
    this.remove(segment);
    return true;
  }

  /** Makes a segment that is not cached of a pin that was filled from this stream. */
  adopt(index: number, pin: Holding, filler: Stream): void {
    const segment = this.segments.hold(pin.video, index);
    if (this.segments.contents[segment] === undefined) this.meet(segment);
    this.add(segment, pin, pin.reserved, false);
    this.keepInPieces(segment, pin, filler);
    this.segments.letGo(segment);
  }

  /** Lets go of a segment that is not cached, unless its policy has a use for it. */
  forget(segment: Segment): void {
    if (!this.policy.remembers && !this.segments.words[ROW * segment + QUEUE]) this.segments.forget(segment);
  }

  /** Readies the row of a segment that is not known, and is about to be accessed. */
  meet(segment: Segment): void {
    this.policy.fresh?.(segment);
    if (this.policy.remembers) this.segments.keep(segment, null);
  }

  /** The pin has all of the segment, or is filling it. A new user is the viewer who fills it. */
  add(segment: Segment, pin: Holding, bytes: number, hasNewUser: boolean): void {
    if (hasNewUser) this.segments.words[ROW * segment + USERS]++;
    this.segments.keep(segment, pin);
    this.segments.weigh(segment, bytes);
    this.charge(segment, bytes);
    this.policy.stored?.(segment);
  }

  /** A filler has left, so the last segment of its pin is no longer whole. */
  cutShort(pin: Holding): void {
    const { memo, video } = pin;
    const index = memo instanceof KeptRange ? this.layout.indexAt(memo.from) : (memo as number);
    const segment = this.segments.cached(video, index);
    if (segment && this.segments.contents[segment] === pin) this.keepInPieces(segment, pin);
    else if (segment) this.reweigh(segment);
  }

  /** Brings the accounts into line with a segment's pieces. */
  reweigh(segment: Segment): void {
    const { segments } = this;
    const pieces = segments.contents[segment];
    if (pieces?.kind !== 'pieces') return;
    if (pieces.empty) {
      this.remove(segment);
      return;
    }
    const change = pieces.reserved - segments.bytesOf(segment);
    segments.weigh(segment, pieces.reserved);
    this.charge(segment, change);
    const queue = segments.queueOf(segment);
    if (queue) queue.bytes += change;
  }

  /** One more viewer fills or reads it. */
  use(segment: Segment): void {
    const { segments } = this;
    if (segments.words[ROW * segment + USERS]++ === 0 && segments.isCached(segment)) {
      this.areaOf(segment).idle -= segments.bytesOf(segment);
    }
  }

  release(segment: Segment): void {
    const { segments } = this;
    if (--segments.words[ROW * segment + USERS] > 0 || !segments.isCached(segment)) return;
    this.areaOf(segment).idle += segments.bytesOf(segment);
    if (segments.words[ROW * segment + COLDER] === PARKED) segments.queueOf(segment)?.unpark(segment);
    this.policy.idle?.(segment);
  }

  private areaOf(segment: Segment): Area {
    return this.policy.areaOf?.(this.segments.indexOf(segment)) ?? this.buffer;
  }

  private keepInPieces(segment: Segment, pin: Holding, filler?: Stream): void {
    const pieces = new KeptRange(this.act, pin.video, this.segments.startOf(segment));
    pieces.adopt(pin, filler);
    this.segments.contents[segment] = pieces;
    this.reweigh(segment);
  }

  private remove(segment: Segment): void {
    const { segments } = this;
    segments.contents[segment] = null;
    this.charge(segment, -segments.bytesOf(segment));
    const queue = segments.queueOf(segment);
    if (queue !== undefined) queue.release(segment);
    this.policy.removed?.(segment);
    this.forget(segment);
  }

  private charge(segment: Segment, bytes: number): void {
    const area = this.areaOf(segment);
    area.used += bytes;
    if (!this.segments.isBusy(segment)) area.idle += bytes;
  }
}
