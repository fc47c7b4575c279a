import { enlarged } from '../numbers.ts';
import type { Scheduled } from './event-queue.ts';

/**
 * Events of one turn that happen to be scheduled in the order in which they come, as those of viewers who
 * all cross equal segments or play equal videos are. They need no heap: they are a ring of tickets, whose head
 * is the first. An item's `slot` is `mark` less twice its ticket.
 */
export class Lane<Item extends Scheduled> {
  /** The time of the first event, or Infinity. */
  firstTime = Infinity;
  /** By ticket. */
  readonly items: (Item | undefined)[] = [undefined];
  private times = new Float64Array(64);
  private next = new Int32Array(64);
  private previous = new Int32Array(64);
  /** Ticket 0 is never given out, and stands for none. Free tickets are chained by `next`. */
  private head = 0;
  private free = 0;
  private lastTime = Infinity;
  private lastId = 0;

  constructor(private readonly mark: number) {}

  /** The lane must not be empty. */
  get first(): Item {
    return this.items[this.head] as Item;
  }

  /** False if the event would come before the last one here. */
  append(item: Item, time: number): boolean {
    const isLate = time > this.lastTime || (time === this.lastTime && item.id >= this.lastId);
    if (this.head !== 0 && !isLate) return false;
    const ticket = this.takeTicket();
    if (this.head === 0) {
      this.head = this.previous[ticket] = ticket;
      this.firstTime = time;
    }
    this.join(this.previous[this.head], ticket);
    this.join(ticket, this.head);
    this.items[ticket] = item;
    item.slot = this.mark - 2 * ticket;
    this.times[ticket] = this.lastTime = time;
    this.lastId = item.id;
    return true;
  }

  /** Sends the first item to the back. False if it is not the first, or would not be the last. */
  rotate(item: Item, time: number): boolean {
    const { head, times } = this;
    if (item.slot !== this.mark - 2 * head || time <= this.lastTime) return false;
    times[head] = this.lastTime = time;
    this.lastId = item.id;
    this.head = this.next[head];
    this.firstTime = times[this.head];
    return true;
  }

  remove(item: Item): void {
    const ticket = (this.mark - item.slot) >> 1;
    const next = this.next[ticket];
    this.join(this.previous[ticket], next);
    if (ticket === this.head) {
      this.head = next === ticket ? 0 : next;
      this.firstTime = next === ticket ? Infinity : this.times[next];
    }
    this.items[ticket] = undefined;
    item.slot = -1;
    this.next[ticket] = this.free;
    this.free = ticket;
  }

  private join(earlier: number, later: number): void {
    this.next[earlier] = later;
    this.previous[later] = earlier;
  }

  private takeTicket(): number {
    const { free } = this;
    if (free !== 0) {
      this.free = this.next[free];
      return free;
    }
    const ticket = this.items.push(undefined) - 1;
    if (ticket === this.times.length) {
      this.times = enlarged(this.times);
      this.next = enlarged(this.next);
      this.previous = enlarged(this.previous);
    }
    return ticket;
  }
}
