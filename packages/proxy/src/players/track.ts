import { type MediaSegment, segmentStart, targetSeconds } from '#vodlab/protocol';
import type { Feed, FeedListener } from './feed.ts';

/** Segments before the one last asked for that are kept, for a player that retries or steps back. */
const SEGMENTS_KEPT = 3;
/** A player that asks for nothing in this long, or in three segments' time if that is longer, has left. */
const QUIET_SECONDS = 10;
/** One that leaves this much unfetched gets no more until it has caught up. */
const MOST_HELD_BYTES = 64e6;

/** Where a segment goes, as its bytes come. */
export interface Reader {
  /** The segment is on its way. This may be said more than once. */
  begin(): void;
  write(bytes: Uint8Array): void;
  end(): void;
  /** No more of it will come. */
  fail(): void;
}

/** Enters the model at a segment. */
type OpenFeed = (index: number, listener: Pick<FeedListener, 'admitted' | 'bytes'>) => Feed;

/** One rendition or audio track, as one player fetches it. Times are wall milliseconds. */
export class Track {
  private feed: Feed | undefined;
  private readonly held = new Map<number, Uint8Array[]>();
  private heldBytes = 0;
  /** Of the segment that is not yet whole. */
  private chunks: Uint8Array[] = [];
  private readonly readers = new Map<Reader, number>();
  private asked = { index: 0, time: 0 };
  /** When the player last asked or waited. */
  private heard = 0;
  private readonly quietMs: number;
  /** The position at which each segment starts, and then the end. */
  private readonly starts = [0];

  constructor(
    private readonly segments: readonly MediaSegment[],
    private readonly openFeed: OpenFeed,
  ) {
    this.quietMs = 1000 * Math.max(QUIET_SECONDS, 3 * targetSeconds(segments));
    for (const [index, { seconds }] of segments.entries()) this.starts.push(this.starts[index] + seconds);
  }

  get isIdle(): boolean {
    return !this.isFed && this.held.size === 0;
  }

  has(index: number): boolean {
    return this.held.has(index);
  }

  /** Gives a reader a segment: at once if it is here, else as it comes. Returns how to take the wish back. */
  read(index: number, reader: Reader): () => void {
    const whole = this.held.get(index);
    if (!whole && !this.isComing(index)) this.restart(index);
    this.heard = performance.now();
    this.asked = { index, time: this.heard };
    this.release((other) => other < index - SEGMENTS_KEPT);
    if (whole || this.feed?.state === 'flowing') reader.begin();
    for (const chunk of whole ?? (index === this.feed?.current ? this.chunks : [])) reader.write(chunk);
    if (whole) reader.end();
    else this.readers.set(reader, index);
    return () => this.readers.delete(reader);
  }

  /**
   * Whether the player has changed from this track to another. That it reads the other is not enough:
   * ffmpeg tries the start of every rendition before it goes on with one.
   */
  wasLeftFor(other: Track): boolean {
    if (this.readers.size > 0 || other.asked.time <= this.asked.time || !other.feed) return false;
    const joinedMidway = other.feed.began > this.asked.time && other.starts[other.feed.first] > 0;
    return joinedMidway || other.starts[other.asked.index] > this.starts[this.asked.index + 1] + 0.1;
  }

  /** Ends what the player no longer wants. */
  tidy(now: number): void {
    this.feed?.checkAdmission(now);
    if (this.readers.size > 0) this.heard = now;
    else if (now - this.heard > this.quietMs) {
      this.stop();
      this.release(() => true);
    } else if (this.heldBytes > MOST_HELD_BYTES) this.stop();
  }

  stop(): void {
    this.feed?.stop();
    this.chunks = [];
    for (const reader of this.readers.keys()) reader.fail();
    this.readers.clear();
  }

  private get isFed(): boolean {
    return this.feed !== undefined && this.feed.state !== 'over';
  }

  /** A player may ask ahead, for the segment after one that is coming. Anything else is a seek. */
  private isComing(index: number): boolean {
    if (!this.feed || !this.isFed || index < this.feed.current) return false;
    const furthest = Math.max(this.feed.current, ...this.readers.values());
    return index <= furthest + (this.segments[furthest + 1]?.isInit ? 2 : 1);
  }

  private restart(index: number): void {
    this.stop();
    this.release((other) => other > index);
    this.feed = this.openFeed(index, {
      admitted: () => {
        for (const reader of this.readers.keys()) reader.begin();
      },
      bytes: (...news) => this.take(...news),
    });
  }

  private take(index: number, bytes: Uint8Array, isWhole: boolean): void {
    this.chunks.push(bytes);
    for (const [reader, wanted] of this.readers) {
      if (wanted !== index) continue;
      reader.write(bytes);
      if (!isWhole) continue;
      this.readers.delete(reader);
      reader.end();
    }
    if (!isWhole) return;
    this.held.set(index, this.chunks);
    this.heldBytes += this.sizeOf(index);
    this.chunks = [];
  }

  private release(isPast: (index: number) => boolean): void {
    for (const index of this.held.keys()) {
      if (isPast(index) && this.held.delete(index)) this.heldBytes -= this.sizeOf(index);
    }
  }

  private sizeOf(index: number): number {
    return this.segments[index].end - segmentStart(this.segments, index);
  }
}
