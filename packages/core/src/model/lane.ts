import type { Scheduled } from './event-queue.ts';

/**
 * Events of one turn that happen to be scheduled in the order in which they come, as those of viewers who
 * all cross equal segments or play equal videos are. They need no heap. An item's `slot` is `mark` less
 * twice its place in the ring.
 */
export class Lane<Item extends Scheduled> {
  /** The time of the first event, or Infinity. */
  firstTime = Infinity;
  items: (Item | undefined)[] = new Array(64).fill(undefined);
  private times = new Float64Array(64);
  private head = 0;
  private length = 0;
  private lastTime = Infinity;
  private lastId = 0;

  constructor(private readonly mark: number) {}

  /** The lane must not be empty. */
  get first(): Item {
    return this.items[this.head] as Item;
  }

  /** False if the event would come before the last one here. */
  append(item: Item, time: number): boolean {
    if (this.length === 0) this.firstTime = time;
    else if (time < this.lastTime || (time === this.lastTime && item.id < this.lastId)) return false;
    if (this.length === this.items.length) this.repack();
    this.put((this.head + this.length++) & (this.items.length - 1), item, time);
    this.lastTime = time;
    this.lastId = item.id;
    return true;
  }

  /** Sends the first item to the back. False if it is not the first, or would not be the last. */
  rotate(item: Item, time: number): boolean {
    const { items, head } = this;
    if (items[head] !== item || time <= this.lastTime) return false;
    const mask = items.length - 1;
    items[head] = undefined;
    this.put((head + this.length) & mask, item, time);
    this.lastTime = time;
    this.lastId = item.id;
    this.head = (head + 1) & mask;
    if (items[this.head] === undefined) this.skipGaps();
    else this.firstTime = this.times[this.head];
    return true;
  }

  remove(item: Item): void {
    this.items[(this.mark - item.slot) >> 1] = undefined;
    item.slot = -1;
    this.skipGaps();
  }

  private skipGaps(): void {
    const { items } = this;
    for (; this.length > 0 && items[this.head] === undefined; this.length--) {
      this.head = (this.head + 1) & (items.length - 1);
    }
    this.firstTime = this.length > 0 ? this.times[this.head] : Infinity;
  }

  private put(place: number, item: Item, time: number): void {
    this.items[place] = item;
    this.times[place] = time;
    item.slot = this.mark - 2 * place;
  }

  /** Closes the gaps that removed events have left, and doubles the ring if that is not enough. */
  private repack(): void {
    const { items, times, head } = this;
    const live = items.reduce((count, item) => count + Number(item !== undefined), 0);
    const size = 2 * live > items.length ? 2 * items.length : items.length;
    this.items = new Array(size).fill(undefined);
    this.times = new Float64Array(size);
    this.head = this.length = 0;
    for (let step = 0; step < items.length; step++) {
      const place = (head + step) & (items.length - 1);
      const item = items[place];
      if (item) this.put(this.length++, item, times[place]);
    }
  }
}
