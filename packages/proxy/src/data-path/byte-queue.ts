/** A read is at most this long. Shorter chunks are joined, so that a long chain does not shred its pieces. */
export const PIECE_BYTES = 256 * 1024;
const WORTH_SHARING_BYTES = 16 * 1024;

type Span = readonly [from: number, to: number];
const NO_HOLES: Span[] = [];

/** The bytes from offset `head` to offset `end` of a video, less any holes. Chunks are never written to, so stores share them. */
export class ByteQueue {
  end: number;
  private readonly chunks: Uint8Array[] = [];
  /** The offset at which each chunk starts. The first may start before `head`. */
  private readonly starts: number[] = [];
  /** In order. */
  private holes: Span[] = NO_HOLES;

  constructor(public head: number) {
    this.end = head;
  }

  append(bytes: Uint8Array): void {
    this.chunks.push(bytes);
    this.starts.push(this.end);
    this.end += bytes.length;
  }

  /** Some bytes from `from` on, and none from `to` on. */
  read(from: number, to: number): Uint8Array {
    let index = this.indexOf(from);
    const skip = from - this.starts[index];
    const first = this.chunks[index];
    const wanted = Math.min(to - from, PIECE_BYTES);
    if (skip === 0 && first.length === wanted) return first;
    if (first.length - skip >= Math.min(wanted, WORTH_SHARING_BYTES))
      return first.subarray(skip, skip + wanted);
    const joined = Buffer.allocUnsafe(Math.min(wanted, 2 * WORTH_SHARING_BYTES));
    joined.set(skip === 0 ? first : first.subarray(skip));
    for (let filled = first.length - skip; filled < joined.length; filled += this.chunks[index].length) {
      const chunk = this.chunks[++index];
      const room = joined.length - filled;
      joined.set(chunk.length > room ? chunk.subarray(0, room) : chunk, filled);
    }
    return joined;
  }

  dropBefore(offset: number): void {
    const count = offset >= this.end ? this.chunks.length : this.indexOf(offset);
    if (count > 0) {
      this.chunks.splice(0, count);
      this.starts.splice(0, count);
    }
    this.head = offset;
  }

  hasHoleWithin(from: number, to: number): boolean {
    return this.holes.length > 0 && this.holes.some((hole) => hole[0] < to && hole[1] > from);
  }

  /** What it has between two offsets. */
  spansWithin(from: number, to: number): Span[] {
    const spans: Span[] = [];
    let start = Math.max(from, this.head);
    for (const hole of [...this.holes, [this.end, Infinity]]) {
      if (start < Math.min(hole[0], to)) spans.push([start, Math.min(hole[0], to)]);
      start = Math.max(start, hole[1]);
    }
    return spans;
  }

  /** Drops one of the spans that it has, or a part of one. */
  dropSpan(from: number, to: number): void {
    const { chunks, starts } = this;
    const [first, last] = [this.indexOf(from), this.indexOf(to - 1)];
    const kept: [number, Uint8Array][] = [
      [starts[first], chunks[first].subarray(0, from > this.head ? from - starts[first] : 0)],
      [to, chunks[last].subarray(to - starts[last])],
    ];
    const rest = kept.filter(([, chunk]) => chunk.length > 0);
    chunks.splice(first, last - first + 1, ...rest.map(([, chunk]) => chunk));
    starts.splice(first, last - first + 1, ...rest.map(([start]) => start));

    const start = this.holes.find((hole) => hole[1] === from)?.[0] ?? from;
    const end = this.holes.find((hole) => hole[0] === to)?.[1] ?? to;
    this.holes = this.holes.filter((hole) => hole[1] < start || hole[0] > end);
    if (start === this.head) this.head = end;
    else this.holes = [...this.holes, [start, end] as const].sort((a, b) => a[0] - b[0]);
  }

  /** Nothing may be appended afterwards. */
  dropFrom(offset: number): void {
    const count = offset <= this.head ? 0 : this.indexOf(offset - 1) + 1;
    this.chunks.length = this.starts.length = count;
    this.end = offset;
    if (this.holes.length > 0) this.holes = this.holes.filter(([from]) => from < offset);
  }

  private indexOf(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low;
  }
}
