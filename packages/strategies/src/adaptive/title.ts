// What is known of one video: its cells, the copies of each, and the streams that are reading it.
import type { Actions, Stream, Timer, Video, View } from '#vodlab/core';
import type { Audience } from './audience.ts';
import type { Branch } from './branch.ts';
import type { Markets } from './markets.ts';
import type { Piece } from './piece.ts';
import type { Popularity } from './popularity.ts';
import type { Retention } from './retention.ts';
import type { Tariff } from './tariff.ts';

/** In seconds. */
const SHORTEST_CELL = 8;
/** About how many cells a long video has. */
const CELLS = 96;
/** Cells are short enough for a buffer of the mean size to hold this many. */
const CELLS_A_BUFFER = 8;
/** The positions at which the rest of a video is priced. */
const SAMPLES = 8;

/** What can be left out, to measure what it contributes. */
export const PARTS = [
  'pieces',
  'copies',
  'windows',
  'junctions',
  'followers',
  'retention',
  'merging',
  'overbooking',
] as const;
export type Part = (typeof PARTS)[number];

/** What all parts of the strategy share. */
export interface Surroundings {
  readonly view: View;
  readonly act: Actions;
  readonly tariff: Tariff;
  readonly markets: Markets;
  readonly popularity: Popularity;
  readonly audience: Audience;
  readonly without: Part | undefined;
}

/** A stream that takes from the origin whatever the buffers do not give it. It is its stream's memo. */
export class Reader {
  /** The position up to which it is needed. */
  until: number;
  /** Whether the player's own store takes over at `until`. A shared stream may yet be needed further. */
  handsOver = false;
  /** Whether it is among its title's readers. */
  listed = false;
  /** Set while it waits for its next cell. */
  timer: Timer | undefined = undefined;
  /** The pieces that it is reading and filling. */
  reads: Piece | undefined = undefined;
  fills: Piece | undefined = undefined;
  /** The cells for which it will make no bid for a further copy. */
  rests = 0;
  /** The branch that feeds it, and those that it feeds. */
  branch: Branch | undefined = undefined;
  feeds: Branch[] = [];

  constructor(
    public stream: Stream,
    readonly title: Title,
    /** A junction runs only for the branches that it feeds. A merged stream neither has one nor feeds one. */
    public role: 'viewer' | 'junction' | 'merged',
  ) {
    this.until = title.video.length;
    stream.memo = this;
  }

  /** Whether its branch will give it a position. */
  hasBranchAt(position: number): boolean {
    const { branch } = this;
    return branch !== undefined && position >= branch.from && position < branch.to;
  }
}

const NO_COPIES: readonly Piece[] = [];

const powerOfTwo = (most: number) => 1 << (31 - Math.clz32(Math.max(SHORTEST_CELL, most)));

export class Title {
  /** The copies of each cell that has any, by the position at which it begins. A list is replaced, never changed. */
  readonly copies = new Map<number, readonly Piece[]>();
  /** By start, so the furthest on comes first. A branch always leads down this list. */
  readonly readers: Reader[] = [];
  /** Their starts again: readers lie all over memory, and a search among them would miss the processor's cache. */
  private readonly starts: number[] = [];
  private readonly longestCell: number;
  /** The weight of the whole video. */
  readonly weight: number;

  constructor(
    readonly video: Video,
    readonly retention: Retention,
    readonly shared: Surroundings,
  ) {
    this.weight = this.weightOf(video.bytes, video.length);
    const cellBytes = shared.markets.meanCapacity / CELLS_A_BUFFER;
    const fits = Math.max(cellBytes / video.byteRate, video.length / (2 * CELLS));
    this.longestCell = powerOfTwo(Math.min((Math.SQRT2 * video.length) / CELLS, fits));
  }

  /** Cells are short at the head, where a small buffer is spent. Being powers of two, they line up. */
  cellLength(position: number): number {
    return Math.min(this.longestCell, powerOfTwo(position / 2));
  }

  cellStart(position: number): number {
    return Math.floor(position) & -this.cellLength(position);
  }

  cellEnd(position: number): number {
    return Math.min(this.video.length, this.cellStart(position) + this.cellLength(position));
  }

  copiesAt(position: number): readonly Piece[] {
    return this.copies.get(this.cellStart(position)) ?? NO_COPIES;
  }

  /** The copy of a position that is cheapest for a stream to read, unless the origin is cheaper. */
  sourceFor({ node, start }: Stream, position: number): Piece | undefined {
    const { tariff } = this.shared;
    let least = tariff.fromOrigin(node);
    let cheapest: Piece | undefined;
    for (const piece of this.copiesAt(position)) {
      const cost = tariff.between(piece.node, node);
      if (cost > least || !piece.pin.open || piece.pin.start >= start) continue;
      if (cost === 0) return piece;
      least = cost;
      cheapest = piece;
    }
    return cheapest;
  }

  /** What a stream would pay for a position, from that source. */
  costFor(stream: Stream, position: number): number {
    const piece = this.sourceFor(stream, position);
    const { tariff } = this.shared;
    return piece ? tariff.between(piece.node, stream.node) : tariff.fromOrigin(stream.node);
  }

  /** The mean of that, over the rest of the video. */
  meanCostFor(stream: Stream, from: number): number {
    let sum = 0;
    for (let sample = 0.5; sample < SAMPLES; sample++) {
      sum += this.costFor(stream, from + (sample / SAMPLES) * (this.video.length - from));
    }
    return sum / SAMPLES;
  }

  /** Turns the seconds for which a range is held into a wait. Where streams count, a lean range is cheaper to hold. */
  weightOf(bytes: number, seconds: number): number {
    const { tariff, view } = this.shared;
    return tariff.countsBits ? 1 : bytes / seconds / view.meanByteRate;
  }

  add(reader: Reader, before?: Reader): void {
    const { start } = reader.stream;
    const place = before ? this.placeOf(before) : this.firstAfter(start);
    this.readers.splice(place, 0, reader);
    this.starts.splice(place, 0, start);
    reader.listed = true;
  }

  /** Returns the reader that was next ahead of it. */
  remove(reader: Reader): Reader | undefined {
    const place = this.placeOf(reader);
    this.readers.splice(place, 1);
    this.starts.splice(place, 1);
    reader.listed = false;
    return place > 0 ? this.readers[place - 1] : undefined;
  }

  placeOf(reader: Reader): number {
    let place = this.firstAfter(reader.stream.start) - 1;
    while (place >= 0 && this.readers[place] !== reader) place--;
    return place;
  }

  /** The next reader ahead of one (-1) or behind it (1), where a branch could join the two. */
  beside(reader: Reader, side: -1 | 1): Reader | undefined {
    const { readers } = this;
    if (reader.role === 'merged') return undefined;
    for (let place = this.placeOf(reader) + side; place >= 0 && place < readers.length; place += side) {
      if (readers[place].role !== 'merged') return readers[place];
    }
    return undefined;
  }

  /** The place of the first reader that starts after a time. */
  firstAfter(start: number): number {
    let low = 0;
    for (let high = this.readers.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] > start) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
