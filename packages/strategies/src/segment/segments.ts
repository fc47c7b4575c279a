// A cache may hold millions of segments, so a segment is a number, and all that is known of it lies in columns.
import { enlarged, type Holding, type Numbers, type Video } from '#vodlab/core';
import type { KeptRange } from '../shared/kept-range.ts';
import type { Layout } from './layout.ts';
import type { Queue } from './queue.ts';
import { BYTES, QUEUE, ROW, STAMP, USERS } from './row.ts';

/** Its row in the columns, for as long as it is known or a viewer is at it. 0 stands for no segment. */
export type Segment = number;

/** `of[segment]` is a segment's number. The array is replaced when the table grows, so do not keep it. */
export interface Column<Values extends Numbers> {
  of: Values;
}

const LARGEST_PAGE_BITS = 7;

/**
 * Rows are given out a page at a time, to neighbouring segments of one video. A viewer then finds its next
 * segment in the next row, with no look-up and seldom a miss in the processor's cache.
 */
export class Segments {
  private readonly growers: ((rows: number) => void)[] = [];
  private rows = 0;
  /** What every policy needs of a segment lies side by side, in one line of the processor's cache. */
  words = new Int32Array(0);
  private doubles = new Float64Array(0);
  /** By their numbers, which count from 1. */
  readonly queues: (Queue | undefined)[] = [undefined];
  /** While it is cached: the pin that has all of it, among others; or its pieces, if its filling was ever cut short.
   * Null while it is only known, and undefined if its row is not kept for it. */
  readonly contents: (Holding | KeptRange | null | undefined)[] = [];

  private readonly pageBits: number;
  private readonly pages = new Map<number, number>();
  private readonly freePages: number[] = [];
  /** By page: its video, its first segment's index, and how many known segments and viewers keep it. */
  private readonly videos: Video[];
  private readonly firstIndexes = [0];
  private readonly keepers = [0];

  constructor(
    private readonly catalogue: readonly Video[],
    private readonly layout: Layout,
  ) {
    const sample = catalogue.slice(0, 100);
    const typical = sample.reduce((count, { length }) => count + layout.indexAt(length), 0) / sample.length;
    this.pageBits = Math.min(LARGEST_PAGE_BITS, Math.floor(Math.log2(Math.max(1, typical / 4))));
    // Page 0 is never given out.
    this.videos = [catalogue[0]];
  }

  /** A new column of zeros. With a `width`, a segment has that many numbers from `width × segment` on. */
  column<Values extends Numbers>(Kind: new (length: number) => Values, width = 1): Column<Values> {
    const column = { of: new Kind(width * this.rows) };
    this.growers.push((rows) => {
      column.of = enlarged(column.of, width * rows);
    });
    return column;
  }

  videoOf(segment: Segment): Video {
    return this.videos[segment >> this.pageBits];
  }

  indexOf(segment: Segment): number {
    return this.firstIndexes[segment >> this.pageBits] + this.placeInPage(segment);
  }

  startOf(segment: Segment): number {
    return this.layout.startOf(this.indexOf(segment));
  }

  endOf(segment: Segment): number {
    return Math.min(this.videoOf(segment).length, this.layout.startOf(this.indexOf(segment) + 1));
  }

  isCached(segment: Segment): boolean {
    const contents = this.contents[segment];
    return contents !== undefined && contents !== null;
  }

  isBusy(segment: Segment): boolean {
    return this.words[ROW * segment + USERS] > 0;
  }

  queueOf(segment: Segment): Queue | undefined {
    return this.queues[this.words[ROW * segment + QUEUE]];
  }

  /** What it takes of its area or, once evicted, what it took. */
  bytesOf(segment: Segment): number {
    return this.doubles[(ROW / 2) * segment + BYTES];
  }

  weigh(segment: Segment, bytes: number): void {
    this.doubles[(ROW / 2) * segment + BYTES] = bytes;
  }

  /** Grows from a queue's cold end to its hot end. A policy with no queue may use it as it likes. */
  stampOf(segment: Segment): number {
    return this.doubles[(ROW / 2) * segment + STAMP];
  }

  stamp(segment: Segment, stamp: number): void {
    this.doubles[(ROW / 2) * segment + STAMP] = stamp;
  }

  /** The segment, if it is cached. */
  cached(video: Video, index: number): Segment {
    const page = this.pages.get(this.keyOf(video, index));
    const segment = page ? (page << this.pageBits) + this.placeInPage(index) : 0;
    return segment && this.isCached(segment) ? segment : 0;
  }

  /** The one before it in its video, if that is cached. */
  cachedBefore(segment: Segment): Segment {
    if (this.placeInPage(segment) > 0) return this.isCached(segment - 1) ? segment - 1 : 0;
    const index = this.indexOf(segment);
    return index > 0 ? this.cached(this.videoOf(segment), index - 1) : 0;
  }

  /** What is cached of a video, from one of its segments on. */
  bytesFrom(video: Video, index: number): number {
    const [size, last] = [1 << this.pageBits, this.layout.indexAt(video.length)];
    let bytes = 0;
    for (let next = index; next <= last; next += size - this.placeInPage(next)) {
      const first = (this.pages.get(this.keyOf(video, next)) ?? 0) << this.pageBits;
      for (let segment = first + this.placeInPage(next); first && segment < first + size; segment++) {
        if (this.isCached(segment)) bytes += this.bytesOf(segment);
      }
    }
    return bytes;
  }

  /** A segment's row, which stays its own until `letGo`. */
  hold(video: Video, index: number): Segment {
    const key = this.keyOf(video, index);
    const page = this.pages.get(key) ?? this.newPage(key, video, index - this.placeInPage(index));
    this.keepers[page]++;
    return (page << this.pageBits) + this.placeInPage(index);
  }

  /** Holds the next segment of the video in place of this one. */
  holdNext(segment: Segment): Segment {
    if (this.placeInPage(segment + 1) > 0) return segment + 1;
    const next = this.hold(this.videoOf(segment), this.indexOf(segment) + 1);
    this.letGo(segment);
    return next;
  }

  letGo(segment: Segment): void {
    const page = segment >> this.pageBits;
    if (--this.keepers[page] > 0) return;
    this.pages.delete(this.keyOf(this.videos[page], this.firstIndexes[page]));
    this.freePages.push(page);
  }

  /** It must be held just now. */
  keep(segment: Segment, contents: Holding | null): void {
    if (this.contents[segment] === undefined) this.keepers[segment >> this.pageBits]++;
    this.contents[segment] = contents;
  }

  forget(segment: Segment): void {
    if (this.contents[segment] !== null) return;
    this.contents[segment] = undefined;
    this.letGo(segment);
  }

  private placeInPage(number: number): number {
    return number & ((1 << this.pageBits) - 1);
  }

  private keyOf(video: Video, index: number): number {
    return (index >>> this.pageBits) * this.catalogue.length + video.id;
  }

  private newPage(key: number, video: Video, firstIndex: number): number {
    const page = this.freePages.pop() ?? this.keepers.push(0) - 1;
    this.videos[page] = video;
    this.firstIndexes[page] = firstIndex;
    this.pages.set(key, page);
    const rows = (page + 1) << this.pageBits;
    while (this.contents.length < rows) this.contents.push(undefined);
    if (rows > this.rows) {
      this.rows = 2 * rows;
      this.words = enlarged(this.words, ROW * this.rows);
      this.doubles = new Float64Array(this.words.buffer);
      for (const grow of this.growers) grow(this.rows);
    }
    return page;
  }
}
