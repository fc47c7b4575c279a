import { clamp, snap, snapDown, TICK } from './time.ts';

export interface VideoSpec {
  name: string;
  /** Seconds. */
  length: number;
  /** Bits a second. With `sizes` the table's own mean is used instead. */
  bitrate: number;
  /** Variable bit rate: the bytes of each second, `ceil(length)` whole numbers. */
  sizes?: ArrayLike<number>;
  /** The title that it is one form of. Absent: its own name. */
  title?: string;
  /** Where a title is kept in several forms, which this is. Figures are added up by this name, over all titles. */
  rendition?: string;
  /** It plays beside another video, as a separate audio track does, so those who play it are no further viewers. */
  companion?: boolean;
}

/** What a window keeps of a stream that began at `start`. A pin's length is endless. */
export interface Extent {
  readonly start: number;
  readonly length: number;
  readonly from: number;
  readonly to: number;
}

/** Maps positions, in seconds, to bytes. Within one second the rate is constant. */
export class Video {
  readonly name: string;
  readonly length: number;
  readonly bytes: number;
  /** Mean bytes a second. */
  readonly byteRate: number;
  private readonly table: RateTable | undefined;

  constructor(
    /** Its place in the catalogue. */
    readonly id: number,
    spec: VideoSpec,
  ) {
    this.name = spec.name;
    this.length = snap(spec.length);
    this.table = spec.sizes && tableOf(spec.sizes);
    this.byteRate = this.table ? this.table.bytesAt(this.length) / this.length : spec.bitrate / 8;
    this.bytes = this.bytesAt(this.length);
  }

  /** Whether its bit rate varies. */
  get variable(): boolean {
    return this.table !== undefined;
  }

  /** The whole bytes before a position. */
  bytesAt(position: number): number {
    const within = clamp(position, 0, this.length);
    return Math.floor((this.table ? this.table.bytesAt(within) : within * this.byteRate) + 0.5);
  }

  bytesBetween(from: number, to: number): number {
    const { byteRate } = this;
    // `bytesAt` twice, written out: segment caches ask at each access.
    const isPlain = this.table === undefined && from >= 0 && from <= to && to <= this.length;
    return isPlain
      ? Math.floor(to * byteRate + 0.5) - Math.floor(from * byteRate + 0.5)
      : this.bytesAt(to) - this.bytesAt(from);
  }

  /**
   * Adds to `totals`, or with a sign of -1 takes from them, what a window or pin holds at `time` and at
   * each second after it. At a variable bit rate that is many times faster than asking for each second.
   */
  addHeld(totals: Float64Array, time: number, { start, length, from, to }: Extent, sign: 1 | -1): void {
    this.addPassed(totals, time - start, from, to, sign);
    this.addPassed(totals, time - start - length, from, to, -sign);
  }

  /** The bytes before a point that moves on from `position`, and is kept between `from` and `to`. */
  private addPassed(totals: Float64Array, position: number, from: number, to: number, sign: number): void {
    const moves = clamp(Math.ceil(from - position), 0, totals.length);
    const stops = clamp(Math.ceil(to - position), moves, totals.length);
    const [before, after] = [sign * this.bytesAt(from), sign * this.bytesAt(to)];
    for (let at = 0; at < moves; at++) totals[at] += before;
    if (this.table) this.table.addBytesAt(totals, moves, stops, position, sign);
    else for (let at = moves; at < stops; at++) totals[at] += sign * this.bytesAt(position + at);
    for (let at = stops; at < totals.length; at++) totals[at] += after;
  }

  /** The position at which this many bytes have gone by. */
  positionAt(bytes: number): number {
    if (bytes >= this.bytes) return this.length;
    return snap(this.table ? this.table.positionAt(bytes) : bytes / this.byteRate);
  }

  /** What a window of this length reserves: the most that it holds as it slides. */
  peakBytes(length: number): number {
    if (length >= this.length) return this.bytes;
    return this.table ? Math.min(this.bytes, Math.ceil(this.table.peak(length))) : this.bytesAt(length);
  }

  /** The same for a recycled window, which holds the video's tail and its head at once. */
  loopPeakBytes(length: number): number {
    let peak = this.peakBytes(length);
    if (!this.table || length >= this.length) return peak;
    const tailFrom = this.length - length;
    if (Number.isInteger(length) && Number.isInteger(tailFrom))
      return Math.max(peak, this.bytes - this.table.least(tailFrom, length));
    const held = (head: number) => this.bytesAt(head) + this.bytes - this.bytesAt(tailFrom + head);
    for (let second = 0; second <= length; second++) {
      peak = Math.max(peak, held(second), held(Math.min(length, Math.ceil(tailFrom) + second - tailFrom)));
    }
    return peak;
  }

  /** The longest window, up to `most` seconds, that reserves no more than these bytes. */
  longestWindow(bytes: number, most: number): number {
    if (this.peakBytes(most) <= bytes) return most;
    if (bytes <= 0) return 0;
    if (!this.table) return snapDown(bytes / this.byteRate);
    let [fits, over] = [0, most];
    while (over - fits > TICK) {
      const middle = snapDown((fits + over) / 2);
      if (this.peakBytes(middle) <= bytes) fits = middle;
      else over = middle;
    }
    return fits;
  }

  /** The mean position of a range's bytes. */
  centreOf(from: number, to: number): number {
    const bytes = this.table ? this.table.bytesAt(to) - this.table.bytesAt(from) : 0;
    if (!this.table || bytes === 0) return (from + to) / 2;
    return clamp((this.table.momentAt(to) - this.table.momentAt(from)) / bytes, from, to);
  }
}

/** Videos cut from the same trace share one table. */
const tables = new WeakMap<ArrayLike<number>, RateTable>();

function tableOf(sizes: ArrayLike<number>): RateTable {
  const table = tables.get(sizes) ?? new RateTable(sizes);
  tables.set(sizes, table);
  return table;
}

class RateTable {
  private readonly sums: Float64Array;
  private readonly moments: Float64Array;
  private readonly peaks = new Map<number, number>();

  constructor(private readonly sizes: ArrayLike<number>) {
    this.sums = new Float64Array(sizes.length + 1);
    this.moments = new Float64Array(sizes.length + 1);
    for (let second = 0; second < sizes.length; second++) {
      this.sums[second + 1] = this.sums[second] + sizes[second];
      this.moments[second + 1] = this.moments[second] + sizes[second] * (second + 0.5);
    }
  }

  bytesAt(position: number): number {
    const second = Math.min(Math.floor(position), this.sizes.length - 1);
    return this.sums[second] + (position - second) * this.sizes[second];
  }

  /** Adds the whole bytes before `position + at` to each total from `first` up to `end`. */
  addBytesAt(totals: Float64Array, first: number, end: number, position: number, sign: number): void {
    const { sums } = this;
    const whole = Math.floor(position);
    const part = position - whole;
    for (let at = first, second = whole + first; at < end; at++, second++) {
      const before = sums[second];
      totals[at] += sign * Math.floor(before + part * (sums[second + 1] - before) + 0.5);
    }
  }

  /** The sum of the positions of the bytes before a position. */
  momentAt(position: number): number {
    const second = Math.min(Math.floor(position), this.sizes.length - 1);
    return this.moments[second] + ((position - second) * this.sizes[second] * (position + second)) / 2;
  }

  positionAt(bytes: number): number {
    let [low, high] = [0, this.sizes.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.sums[middle] < bytes) low = middle;
      else high = middle;
    }
    return low + (bytes - this.sums[low]) / (this.sizes[low] || 1);
  }

  /** The peak is convex between whole lengths, so the straight line between them is never too low. */
  peak(length: number): number {
    const whole = Math.floor(length);
    const below = this.wholePeak(whole);
    return length === whole ? below : below + (length - whole) * (this.wholePeak(whole + 1) - below);
  }

  /** The fewest bytes in this many whole seconds, of those that start by `latest`. */
  least(seconds: number, latest: number): number {
    const { sums } = this;
    let least = Infinity;
    for (let from = 0; from <= latest; from++) {
      const bytes = sums[from + seconds] - sums[from];
      if (bytes < least) least = bytes;
    }
    return least;
  }

  private wholePeak(seconds: number): number {
    const known = this.peaks.get(seconds);
    if (known !== undefined) return known;
    const { sums } = this;
    let peak = 0;
    for (let end = seconds; end < sums.length; end++) {
      const bytes = sums[end] - sums[end - seconds];
      if (bytes > peak) peak = bytes;
    }
    this.peaks.set(seconds, peak);
    return peak;
  }
}

/** The catalogue's mean bytes a second, weighted by length. Buffer given as time counts at this rate. */
export function meanByteRate(videos: readonly Video[]): number {
  let [bytes, seconds] = [0, 0];
  for (const video of videos) {
    bytes += video.byteRate * video.length;
    seconds += video.length;
  }
  // Rounding keeps a catalogue of one bit rate at exactly that rate.
  return Number((bytes / seconds).toPrecision(12));
}

export function videosOf(specs: readonly VideoSpec[]): Video[] {
  return specs.map((spec, id) => new Video(id, spec));
}
