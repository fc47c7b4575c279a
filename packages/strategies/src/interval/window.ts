import type { Actions, Holding, Source, Video } from '#vodlab/core';
import type { Member } from './lineup.ts';
import type { Placement, Plan, Stop } from './placement.ts';

/** Whatever holds buffer and can be displaced. */
export interface Tenant {
  /** The seconds by which it ranks. */
  readonly length: number;
  /** Of two of one length, the one with the higher number is the younger. */
  readonly serial: number;
  /** What it frees when it goes. */
  readonly bytes: number;
  /** Its pieces of buffer, and the streams that lead to them. Some may be closed already. */
  readonly parts: readonly Source[];
  /** How many viewers would need the origin at once if it went. */
  readonly playing: number;
  slot: number;
  /** False if a viewer who depends on it would find no room at the origin. */
  release(): boolean;
}

const byStart = (a: Source, b: Source) => a.start - b.start || a.id - b.id;

/** All that delays a stream by one gap: one piece of buffer or several, with relays between them. */
export class Window implements Tenant {
  length: number;
  bytes: number;
  slot = -1;
  parts: Source[] = [];
  /** How many of its pieces are open. */
  pieces = 0;
  /** The bytes of pieces that have played out before the rest. */
  idleBytes: number;
  /** The viewer whose gap it serves, and any who came in mid-video within that gap. */
  readers: Member[];

  constructor(
    private readonly chain: { release(window: Window): boolean },
    readonly video: Video,
    readonly serial: number,
    /** The viewer whose stream it records. Undefined once it only plays out. */
    public leader: Member | undefined,
    reader: Member,
  ) {
    // Set here for the same reason as in Member.
    this.length = this.bytes = this.idleBytes = 0;
    this.readers = [reader];
  }

  get playing(): number {
    let playing = 0;
    for (const { viewer, from } of this.readers) if (viewer.position >= from) playing++;
    return playing;
  }

  /** The way that it was laid. */
  get stops(): Stop[] {
    return this.partsInOrder().map((part) => ({
      node: part.node,
      length: part.kind === 'stream' ? 0 : part.length,
    }));
  }

  release(): boolean {
    return this.chain.release(this);
  }

  /** Opens the pieces and relays of a plan, for the positions from `from` on. Returns the last of them. */
  lay(act: Actions, plan: Plan, from: number, placement: Placement): Source {
    let source: Source = plan.source;
    for (const { node, length } of plan.stops) {
      if (source.kind !== 'stream' || source.node !== node) {
        source = act.relay(source, node, { from, delay: source.kind === 'stream' ? 0 : source.length });
        this.add(source);
      }
      if (length === 0) continue;
      source = act.window(source, length, { from });
      this.add(source);
      placement.changed?.(node);
    }
    return source;
  }

  add(part: Source): void {
    // A list that grows by `push` takes room for 17, and most windows have one to four parts.
    if (this.parts.length < 8) this.parts = this.parts.toSpliced(this.parts.length, 0, part);
    else this.parts.push(part);
    if (part.kind === 'stream') return;
    part.memo = this;
    this.length += part.length;
    this.bytes += part.reserved;
    this.pieces++;
  }

  /** From the leader's end. Only a join upsets that order, and `sort` allocates a kilobyte even for two. */
  partsInOrder(): readonly Source[] {
    const { parts } = this;
    for (let index = 1; index < parts.length; index++) {
      if (byStart(parts[index - 1], parts[index]) > 0) return parts.sort(byStart);
    }
    return parts;
  }

  /** Whether it spans exactly the way from one viewer to another, and nobody else reads it. */
  servesOnly(reader: Member, feeder: Member): boolean {
    return (
      this.readers.length === 1 && this.readers[0] === reader && this.length === reader.start - feeder.start
    );
  }

  forgetLeader(): void {
    if (this.leader?.feeds === this) this.leader.feeds = undefined;
    this.leader = undefined;
  }

  /**
   * A window that was laid anew has no readers, but its viewer still plays what the old one holds.
   * False if that viewer would find no room at the origin.
   */
  stopPlayingOut(act: Actions): boolean {
    const last = this.partsInOrder().findLast((part): part is Holding => part.kind !== 'stream' && part.open);
    return !last || act.close(last);
  }

  shut(part: Source, act: Actions, placement: Placement): void {
    if (part.kind === 'stream') act.end(part);
    else if (part.memo === this) {
      part.memo = undefined;
      this.pieces--;
      if (!act.close(part)) act.end(part);
      placement.changed?.(part.node);
    }
  }

  /** Takes over all of another window. */
  absorb(other: Window): void {
    for (const part of other.parts) {
      this.parts.push(part);
      if (part.memo === other) part.memo = this;
    }
    for (const reader of other.readers) {
      this.readers.push(reader);
      reader.window = this;
    }
    this.length += other.length;
    this.bytes += other.bytes;
    this.pieces += other.pieces;
    this.idleBytes += other.idleBytes;
  }

  /** The piece that has something left for a viewer, at that viewer's delay. */
  pieceFor({ start, viewer, pinnedTo }: Member): Holding | undefined {
    for (const part of this.parts) {
      if (part.kind === 'stream' || !part.open || Math.max(viewer.position, pinnedTo) >= part.to) continue;
      if (part.start <= start && start <= part.start + part.length) return part;
    }
    return undefined;
  }
}
