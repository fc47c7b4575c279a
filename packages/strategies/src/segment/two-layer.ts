// Two-layer segment caching (Liang, Wang and Yu). Layer 1 is LRU and holds what is being watched;
// layer 2 is LRU-2 and holds what has proved popular. The border between them follows the demand.
// A segment is awaited while some viewer of its video has yet to pass it.
import { type Departure, defineStrategy, type OptionValues, option, sum, type Viewer } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import { Playing } from './playing.ts';
import type { Policy } from './policy.ts';
import { Queue } from './queue.ts';
import { Ranking } from './ranking.ts';
import type { Column, Segment, Segments } from './segments.ts';
import type { Store } from './store.ts';

const options = {
  ...segmentOption,
  period: option.duration('5min', "How often layer 1's share is set anew"),
  l1: option.number(0.5, "Layer 1's share of the buffer at the start", { min: 0, max: 1 }),
  maxL1: option.number(0.8, 'The largest share that a period can give layer 1', { min: 0, max: 1 }),
};

const NEVER = -Infinity;

class TwoLayers implements Policy {
  readonly remembers = true;
  private readonly segments: Segments;
  private readonly playing = new Playing();
  /** The times of a segment's last two accesses. */
  private readonly last: Column<Float64Array>;
  private readonly secondLast: Column<Float64Array>;
  private readonly layer1: Queue;
  /** Layer 1's unawaited segments, least recent first. One that is awaited again drops out at the top. */
  private readonly unawaited: Ranking;
  /** Its victim comes first: the oldest second-last access, and before that those seen only once, by LRU. */
  private readonly layer2: Ranking;
  private readonly newestOfLayer2: Ranking;
  private layer1Bytes = 0;
  private asleep = false;

  constructor(
    private readonly store: Store,
    private readonly settings: OptionValues<typeof options>,
  ) {
    const { segments } = store;
    this.segments = segments;
    this.last = segments.column(Float64Array);
    this.secondLast = segments.column(Float64Array);
    this.layer1 = new Queue(store.segments);
    this.unawaited = new Ranking(segments, (segment) => segments.stampOf(segment));
    this.layer2 = new Ranking(
      segments,
      (segment) => this.secondLast.of[segment],
      (segment) => this.tieBreak(segment),
    );
    this.newestOfLayer2 = new Ranking(segments, (segment) => -this.last.of[segment]);
    this.setLayer1(settings.l1 * store.buffer.capacity, settings.l1);
    this.awaitPeriod();
  }

  /** LRU-2's order: a later second-last access wins, then less time between the last two. */
  private beats(a: Segment, b: Segment): boolean {
    const secondLast = this.secondLast.of;
    return secondLast[a] === secondLast[b]
      ? this.tieBreak(a) > this.tieBreak(b)
      : secondLast[a] > secondLast[b];
  }

  /** Of two that were seen once, the later wins. */
  private tieBreak(segment: Segment): number {
    return this.secondLast.of[segment] === NEVER ? this.last.of[segment] : -this.last.of[segment];
  }

  fresh(segment: Segment): void {
    this.last.of[segment] = this.secondLast.of[segment] = NEVER;
  }

  arrived(viewer: Viewer): void {
    this.playing.add(viewer);
    if (this.asleep) this.awaitPeriod();
  }

  entering(_: Viewer, segment: Segment): void {
    this.noteIfUnawaited(this.segments.cachedBefore(segment));
  }

  /** Makes room in layer 1: its least recent unawaited segment goes, or else its least recent. */
  private demoteOne(): void {
    const { unawaited } = this;
    while (unawaited.first && this.isAwaited(unawaited.first)) unawaited.remove(unawaited.first);
    const segment = unawaited.first || this.layer1.coldest;
    if (segment) this.demote(segment);
  }

  private demote(segment: Segment): void {
    this.unawaited.remove(segment);
    this.layer1.remove(segment);
    this.layer2.put(segment);
    this.newestOfLayer2.put(segment);
  }

  /** A hit in either layer moves the segment to layer 1's hot end. */
  hit(segment: Segment): void {
    this.removed(segment);
    this.layer1.pushHot(segment);
  }

  /** A miss gets in if there is room, or if its history before this access beats that of each victim. */
  makeRoom(segment: Segment, bytes: number): boolean {
    const { layer2, store } = this;
    if (store.buffer.free >= bytes) return true;
    if (store.buffer.free + store.buffer.idle < bytes) return false;
    // With a share of 1, layer 2 is only the way out.
    if (!this.newestOfLayer2.first) this.demoteOne();
    const victims: Segment[] = [];
    let room = store.buffer.free;
    for (let victim = layer2.firstIdle(); victim && room < bytes; victim = layer2.firstIdle()) {
      if (!this.segments.isCached(segment) && !this.beats(segment, victim)) break;
      layer2.remove(victim);
      victims.push(victim);
      room += this.segments.bytesOf(victim);
    }
    for (const victim of victims) if (room < bytes || !store.evict(victim)) layer2.put(victim);
    return store.buffer.free >= bytes;
  }

  stored(segment: Segment): void {
    this.layer1.pushHot(segment);
  }

  accessed(segment: Segment): void {
    this.secondLast.of[segment] = this.last.of[segment];
    this.last.of[segment] = this.store.view.now;
    while (this.layer1.bytes > this.layer1Bytes) this.demoteOne();
  }

  idle(segment: Segment): void {
    if (!this.layer1.has(segment)) this.layer2.put(segment);
  }

  /** Takes a segment out of its layer's heaps. */
  removed(segment: Segment): void {
    this.unawaited.remove(segment);
    this.layer2.remove(segment);
    this.newestOfLayer2.remove(segment);
  }

  left(viewer: Viewer, why: Departure, index: number): void {
    const { store, playing } = this;
    const { video } = viewer;
    playing.remove(viewer);
    const hindmost = playing.hindmost(video);
    for (let passed = index; store.layout.startOf(passed) < hindmost; passed++) {
      this.noteIfUnawaited(this.segments.cached(video, passed));
    }
    // The segment that it would have played next drops a layer, unless another viewer awaits it.
    const next = why === 'stopped' || why === 'skipped' ? this.segments.cached(video, index + 1) : 0;
    if (!next || this.isAwaited(next)) return;
    if (this.layer1.has(next)) this.demote(next);
    else store.evict(next);
  }

  private isAwaited(segment: Segment): boolean {
    return this.playing.hindmost(this.segments.videoOf(segment)) < this.segments.endOf(segment);
  }

  private noteIfUnawaited(segment: Segment): void {
    if (segment && this.layer1.has(segment) && !this.isAwaited(segment)) this.unawaited.put(segment);
  }

  private awaitPeriod(): void {
    const { act, view } = this.store;
    const { period } = this.settings;
    this.asleep = false;
    act.at((Math.floor(view.now / period) + 1) * period, () => this.endPeriod());
  }

  /**
   * Layer 1's share becomes that of the awaited bytes. Shrinking, it hands over its least recent segments.
   * Growing, it takes layer 2's most recent at its cold end.
   */
  private endPeriod(): void {
    const { layer1, newestOfLayer2 } = this;
    const { capacity } = this.store.buffer;
    const bytes = Math.min(this.awaitedBytes(), this.settings.maxL1 * capacity);
    const grows = bytes > this.layer1Bytes;
    this.setLayer1(bytes, capacity > 0 ? bytes / capacity : 0);
    while (layer1.coldest && layer1.bytes > bytes) this.demote(layer1.coldest);
    while (grows && newestOfLayer2.first) {
      const segment = newestOfLayer2.first;
      if (layer1.bytes + this.segments.bytesOf(segment) > bytes) break;
      this.removed(segment);
      layer1.pushCold(segment);
      this.noteIfUnawaited(segment);
    }
    // With nobody playing, every period until the next arrival would end as this one did.
    if (this.playing.empty) this.asleep = true;
    else this.awaitPeriod();
  }

  private awaitedBytes(): number {
    const { store, playing } = this;
    return sum(playing.videos, (video) =>
      this.segments.bytesFrom(video, store.layout.indexAt(playing.hindmost(video))),
    );
  }

  private setLayer1(bytes: number, share: number): void {
    this.layer1Bytes = bytes;
    this.store.act.gauge('layer1Share', share);
  }
}

export const twoLayer = defineStrategy({
  name: 'two-layer',
  scope: 'proxy',
  summary: 'Caches segments in two layers: LRU for what is being watched, LRU-2 for what is popular',
  source: 'Liang, Wang and Yu',
  options,
  create: (context) =>
    new SegmentCache(
      context,
      equalSegments(context.options.segment),
      (store) => new TwoLayers(store, context.options),
    ),
});
