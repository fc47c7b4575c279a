import type { Video } from '#vodlab/core';
import type { OpenOrder } from '#vodlab/protocol';
import { ByteQueue } from './byte-queue.ts';
import type { Outlet } from './flows.ts';
import type { Site } from './site.ts';

/** Positions that a store no longer holds from some time on. */
interface Cut {
  from: number;
  to: number;
  time: number;
}

/** The real bytes of a stream, a window or a pin. It tallies them as they enter and leave a proxy's buffer. */
export class Store {
  readonly bytes: ByteQueue;
  readonly video: Video;
  readonly readers: Outlet[] = [];
  /** Flows that have yet to bring all their bytes. */
  writers = 0;
  closedAt = Infinity;
  /** It has new bytes that its readers have not been offered. */
  fresh = false;
  /** Bytes of a later flow, which overtook those of an earlier one. */
  private early: Map<number, Uint8Array> | undefined;
  /** No position from this one on slides out: the store was frozen or closed there. */
  private slidesUntil = Infinity;
  /** Those that it has yet to carry out. */
  private cuts: Cut[] | undefined;

  constructor(
    private readonly site: Site,
    private readonly node: number,
    readonly order: OpenOrder,
  ) {
    this.video = site.videos[order.video];
    this.bytes = new ByteQueue(site.scale.offsetAt(this.video, order.from));
  }

  write(offset: number, bytes: Uint8Array): void {
    if (offset > this.bytes.end) {
      this.early ??= new Map();
      this.early.set(offset, bytes);
      return;
    }
    // A pin may stay for days, and must not keep a whole shared slab alive.
    const lasting = this.order.length === Infinity && 2 * bytes.length < bytes.buffer.byteLength;
    this.bytes.append(lasting ? new Uint8Array(bytes) : bytes);
    for (let next = this.early?.get(this.bytes.end); next; next = this.early?.get(this.bytes.end)) {
      this.early?.delete(this.bytes.end);
      this.bytes.append(next);
    }
    this.tallyMove(this.order.start, offset, this.bytes.end, 1);
  }

  freeze(from: number): void {
    this.slidesUntil = from;
  }

  cut(from: number, time: number, to = Infinity): void {
    this.cuts ??= [];
    this.cuts.push({ from, to, time });
  }

  close(time: number): void {
    this.closedAt = time;
    this.slidesUntil = Math.min(this.slidesUntil, time - this.order.start - this.order.length);
    this.cut(0, time);
  }

  /** Lets go of what is no longer held at this time, unless a reader is late. Returns whether it is finished. */
  trim(time: number): boolean {
    const { bytes, order, video } = this;
    const { scale } = this.site;
    let floor = scale.offsetAt(video, Math.min(time - order.start - order.length, this.slidesUntil));
    floor = Math.min(floor, bytes.end);
    const slid = this.readers.reduce((least, reader) => Math.min(least, reader.next), floor);
    if (slid > bytes.head) {
      this.tallyMove(order.start + order.length, bytes.head, slid, -1);
      bytes.dropBefore(slid);
    }
    if (slid === floor) this.applyCuts();
    return this.closedAt <= time && this.writers + this.readers.length === 0 && !this.cuts?.length;
  }

  /** The bytes held, at the true bit rate, less a real byte at each end for rounding. */
  weigh(): number {
    if (this.order.kind !== 'buffer') return 0;
    let held = 0;
    for (const [from, to] of this.bytes.spansWithin(0, Infinity))
      if (to > from + 1) held += this.trueBytes(from + 1, to - 1);
    return held;
  }

  private applyCuts(): void {
    const { cuts } = this;
    if (!cuts) return;
    let done = 0;
    while (done < cuts.length && this.applyCut(cuts[done])) done++;
    if (done > 0) cuts.splice(0, done);
  }

  /** False if it must wait for bytes that are late in coming, or in being read. */
  private applyCut({ from, to, time }: Cut): boolean {
    const { bytes, video, order } = this;
    const { scale, tally } = this.site;
    const first = Math.max(bytes.head, scale.offsetAt(video, from));
    const last = to === Infinity ? bytes.end : scale.offsetAt(video, to);
    if (to === Infinity && first >= last) return this.writers === 0 || from >= time - order.start;
    if (to === Infinity ? this.writers > 0 : bytes.end < last) return false;
    if (this.readers.some(({ next, due }) => next < due && due > first && next < last)) return false;
    for (const [start, end] of bytes.spansWithin(first, last)) {
      if (order.kind === 'buffer') tally.released(this.node, this.trueBytes(start, end), time);
      if (to < Infinity) bytes.dropSpan(start, end);
    }
    if (to === Infinity) bytes.dropFrom(first);
    return true;
  }

  private trueBytes(from: number, to: number): number {
    const { scale } = this.site;
    return this.video.bytesBetween(scale.positionAt(this.video, from), scale.positionAt(this.video, to));
  }

  private tallyMove(start: number, from: number, to: number, sign: 1 | -1): void {
    if (this.order.kind !== 'buffer') return;
    const { video } = this;
    const { scale, tally } = this.site;
    tally.buffered(this.node, video, start, scale.positionAt(video, from), scale.positionAt(video, to), sign);
  }
}
