import { COLDER, HOTTER, PARKED, QUEUE, ROW, USERS } from './row.ts';
import type { Segment, Segments } from './segments.ts';

/**
 * Segments in a line, from cold to hot. A segment is in one queue at most. A search for a victim parks the
 * busy ones that it passes over, so that it meets each only once however many viewers play. They come back
 * to their place when idle.
 */
export class Queue {
  coldest: Segment = 0;
  /** Of all its segments, parked or not. */
  bytes = 0;
  private hottest: Segment = 0;
  private hotStamp = 0;
  private coldStamp = 0;
  private readonly number: number;

  constructor(private readonly segments: Segments) {
    this.number = segments.queues.push(this) - 1;
  }

  has(segment: Segment): boolean {
    return this.segments.words[ROW * segment + QUEUE] === this.number;
  }

  hotterThan(segment: Segment): Segment {
    return this.segments.words[ROW * segment + HOTTER];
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
    if (this.has(segment)) this.release(segment);
  }

  /** As `remove`, for a segment that is known to be here. */
  release(segment: Segment): void {
    this.unlink(segment);
    this.segments.words[ROW * segment + QUEUE] = 0;
    this.bytes -= this.segments.bytesOf(segment);
  }

  coldestIdle(): Segment {
    const { words } = this.segments;
    for (let segment = this.coldest; segment && words[ROW * segment + USERS] > 0; segment = this.coldest) {
      this.unlink(segment);
      words[ROW * segment + COLDER] = PARKED;
    }
    return this.coldest;
  }

  /** Only segments that were parked too can be colder, so the walk is short. */
  unpark(segment: Segment): void {
    const { segments } = this;
    let hotter = this.coldest;
    while (hotter && segments.stampOf(hotter) < segments.stampOf(segment)) hotter = this.hotterThan(hotter);
    this.link(segment, hotter ? segments.words[ROW * hotter + COLDER] : this.hottest, hotter);
  }

  private join(segment: Segment, stamp: number): void {
    const { segments } = this;
    const present = segments.words[ROW * segment + QUEUE];
    segments.stamp(segment, stamp);
    if (present === this.number) {
      this.unlink(segment);
      return;
    }
    if (present) segments.queues[present]?.remove(segment);
    segments.words[ROW * segment + QUEUE] = this.number;
    this.bytes += segments.bytesOf(segment);
  }

  private link(segment: Segment, colder: Segment, hotter: Segment): void {
    const { words } = this.segments;
    words[ROW * segment + COLDER] = colder;
    words[ROW * segment + HOTTER] = hotter;
    if (colder) words[ROW * colder + HOTTER] = segment;
    else this.coldest = segment;
    if (hotter) words[ROW * hotter + COLDER] = segment;
    else this.hottest = segment;
  }

  private unlink(segment: Segment): void {
    const { words } = this.segments;
    const colder = words[ROW * segment + COLDER];
    const hotter = words[ROW * segment + HOTTER];
    if (colder === PARKED) {
      words[ROW * segment + COLDER] = 0;
      return;
    }
    if (colder) words[ROW * colder + HOTTER] = hotter;
    else this.coldest = hotter;
    if (hotter) words[ROW * hotter + COLDER] = colder;
    else this.hottest = colder;
  }
}
