// A pin fills from one stream, so a range that several streams have filled is a run of pins.
import { type Actions, type Holding, type Stream, snap, type Video } from '#vodlab/core';

interface Piece {
  readonly pin: Holding;
  /** The id of the stream that fills it, which must not also be fed from it. */
  readonly filler: number | undefined;
  next: Piece | undefined;
}

/**
 * A range of a video kept at a node, such as a prefix or a segment. It reads its state from its pins,
 * so it need not be told when one is cut or closed. Each pin's `memo` is its range. The first pin
 * may begin before the range does, and that part of it is somebody else's.
 */
export class KeptRange {
  readonly kind = 'pieces';
  /** In order of position. A filler that leaves early can leave a hole, which `grow` fills. */
  private first: Piece | undefined = undefined;

  constructor(
    private readonly act: Actions,
    readonly video: Video,
    readonly from = 0,
  ) {}

  /** Where the unbroken run from `from` ends, counting what is still filling. */
  get to(): number {
    let to = this.from;
    for (let piece = this.first; piece; piece = piece.next) {
      if (this.has(piece) && piece.pin.from <= to) to = piece.pin.to;
    }
    return to;
  }

  /** The bytes of the buffer that it takes. */
  get reserved(): number {
    let bytes = 0;
    for (let piece = this.first; piece; piece = piece.next) {
      const { pin } = piece;
      if (this.has(piece))
        bytes += pin.from < this.from ? this.video.bytesBetween(this.from, pin.to) : pin.reserved;
    }
    return bytes;
  }

  get empty(): boolean {
    for (let piece = this.first; piece; piece = piece.next) if (this.has(piece)) return false;
    return true;
  }

  /** The bytes that `grow` would reserve. */
  bytesToGrow(stream: Stream, to: number): number {
    const from = Math.max(this.from, stream.position);
    const end = Math.min(snap(to), stream.to);
    if (from >= end) return 0;
    let bytes = this.video.bytesBetween(from, end);
    for (let piece = this.first; piece; piece = piece.next) {
      const { pin } = piece;
      if (!pin.open || pin.to <= from || pin.from >= end) continue;
      bytes -= this.video.bytesBetween(Math.max(from, pin.from), Math.min(end, pin.to));
    }
    return bytes;
  }

  /**
   * Pins all that it lacks before `to` and that the stream has yet to pass. The caller sees to the room.
   * The run stays unbroken if the stream has not passed `this.to`.
   */
  grow(stream: Stream, to: number): void {
    this.dropClosed();
    const end = Math.min(snap(to), stream.to);
    let from = Math.max(this.from, stream.position);
    let before: Piece | undefined;
    for (let after = this.first; from < end; after = after.next) {
      const holeEnd = after ? Math.min(end, after.pin.from) : end;
      if (from < holeEnd) this.link(this.act.pin(stream, { from, to: holeEnd }), stream.id, before);
      if (!after) return;
      from = Math.max(from, after.pin.to);
      before = after;
    }
  }

  /** Takes over a pin that starts where the range ends, such as a window frozen on this stream. */
  adopt(pin: Holding, filler?: Stream): void {
    this.dropClosed();
    let last = this.first;
    while (last?.next) last = last.next;
    this.link(pin, filler?.id, last);
  }

  /** Gives up the positions from `to` on. False if a part stays because its reader would find no room. */
  shrink(to: number): boolean {
    const done = this.shrinkFrom(this.first, to);
    this.dropClosed();
    return done;
  }

  /** False as for `shrink`. */
  free(): boolean {
    return this.shrink(this.from);
  }

  /** Whether `serve` would give a stream the position that it is at. */
  covers(stream: Stream): boolean {
    for (let piece = this.first; piece; piece = piece.next) {
      if (canFeed(piece, stream) && piece.pin.from <= stream.position) return true;
    }
    return false;
  }

  /**
   * Feeds a stream with all that it can read: what is there, and what fills ahead of it. Returns the
   * position up to which it is fed without a break, which is its own if the next byte is not here.
   */
  serve(stream: Stream): number {
    let fed = stream.position;
    for (let piece = this.first; piece; piece = piece.next) {
      if (!canFeed(piece, stream)) continue;
      this.act.feed(stream, piece.pin);
      if (piece.pin.from <= fed) fed = piece.pin.to;
    }
    return fed;
  }

  /** The last piece goes first, so that a refusal leaves no hole. */
  private shrinkFrom(piece: Piece | undefined, to: number): boolean {
    if (!piece) return true;
    return this.shrinkFrom(piece.next, to) && this.act.end(piece.pin, to);
  }

  private link(pin: Holding, filler: number | undefined, before: Piece | undefined): void {
    pin.memo = this;
    const piece = { pin, filler, next: before ? before.next : this.first };
    if (before) before.next = piece;
    else this.first = piece;
  }

  private has({ pin }: Piece): boolean {
    return pin.open && pin.to > this.from;
  }

  private dropClosed(): void {
    while (this.first && !this.has(this.first)) this.first = this.first.next;
    for (let piece = this.first; piece; piece = piece.next) {
      while (piece.next && !piece.next.pin.open) piece.next = piece.next.next;
    }
  }
}

function canFeed({ pin, filler }: Piece, stream: Stream): boolean {
  return pin.open && pin.to > stream.position && pin.start <= stream.start && filler !== stream.id;
}
