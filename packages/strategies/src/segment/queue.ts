import type { Column, Segment, Segments } from './segments.ts';

/** Each segment's place in the one queue that it may be in. */
export class Links {
  /** Side by side: its colder neighbour and its hotter one. */
  readonly neighbours: Column<Int32Array>;
  /** Grows from a queue's cold end to its hot end. */
  readonly stamp: Column<Float64Array>;
  readonly parked: Column<Uint8Array>;
  /** A place in `queues`. */
  readonly queue: Column<Uint8Array>;
  readonly queues: (Queue | undefined)[] = [undefined];

  constructor(segments: Segments) {
    this.neighbours = segments.column(Int32Array, 2);
    this.stamp = segments.column(Float64Array);
    this.parked = segments.column(Uint8Array);
    this.queue = segments.column(Uint8Array);
  }

  queueOf(segment: Segment): Queue | undefined {
    return this.queues[this.queue.of[segment]];
  }
}

/**
 * Segments in a line, from cold to hot. A search for a victim parks the busy ones that it passes over,
 * so that it meets each only once however many viewers play. They come back to their place when idle.
 */
export class Queue {
  coldest: Segment = 0;
  /** Of all its segments, parked or not. */
  bytes = 0;
  private hottest: Segment = 0;
  private hotStamp = 0;
  private coldStamp = 0;
  private readonly segments: Segments;
  private readonly links: Links;
  private readonly number: number;

  constructor({ segments, links }: { segments: Segments; links: Links }) {
    this.segments = segments;
    this.links = links;
    this.number = links.queues.push(this) - 1;
  }

  has(segment: Segment): boolean {
    return this.links.queue.of[segment] === this.number;
  }

  hotterThan(segment: Segment): Segment {
    return this.links.neighbours.of[2 * segment + 1];
  }

  /** Puts a segment at the hot end, from wherever it is. */
  pushHot(segment: Segment): void {
    this.join(segment, ++this.hotStamp);
    this.link(segment, this.hottest, 0);
  }

  pushCold(segment: Segment): void {
    this.join(segment, --this.coldStamp);
    this.link(segment, 0, this.coldest);
  }

  remove(segment: Segment): void {
    if (!this.has(segment)) return;
    const { parked, queue } = this.links;
    if (parked.of[segment]) parked.of[segment] = 0;
    else this.unlink(segment);
    queue.of[segment] = 0;
    this.bytes -= this.segments.bytes.of[segment];
  }

  coldestIdle(): Segment {
    while (this.coldest && this.segments.users.of[this.coldest] > 0) {
      this.links.parked.of[this.coldest] = 1;
      this.unlink(this.coldest);
    }
    return this.coldest;
  }

  /** Only segments that were parked too can be colder, so the walk is short. */
  unpark(segment: Segment): void {
    const { parked, stamp, neighbours } = this.links;
    parked.of[segment] = 0;
    let hotter = this.coldest;
    while (hotter && stamp.of[hotter] < stamp.of[segment]) hotter = this.hotterThan(hotter);
    this.link(segment, hotter ? neighbours.of[2 * hotter] : this.hottest, hotter);
  }

  private join(segment: Segment, stamp: number): void {
    const { links } = this;
    links.queueOf(segment)?.remove(segment);
    links.queue.of[segment] = this.number;
    links.stamp.of[segment] = stamp;
    this.bytes += this.segments.bytes.of[segment];
  }

  private link(segment: Segment, colder: Segment, hotter: Segment): void {
    this.connect(colder, segment);
    this.connect(segment, hotter);
  }

  private unlink(segment: Segment): void {
    this.connect(this.links.neighbours.of[2 * segment], this.hotterThan(segment));
  }

  private connect(colder: Segment, hotter: Segment): void {
    const neighbours = this.links.neighbours.of;
    if (colder) neighbours[2 * colder + 1] = hotter;
    else this.coldest = hotter;
    if (hotter) neighbours[2 * hotter] = colder;
    else this.hottest = colder;
  }
}
