import { enlarged } from '../numbers.ts';
import { Lane } from './lane.ts';

/** The order of events at one instant. Faults come before all of these, and arrivals after. */
export enum Turn {
  Departure,
  Ending,
  Position,
  Timer,
  Switch,
  Weighing,
}

export interface Scheduled {
  readonly id: number;
  /** Its ticket in the heap, -1 if it is not queued, or below that its place in a lane. */
  slot: number;
}

const TURN_SPAN = 2 ** 48;

/**
 * Events by time, turn and id: a four-way heap, and lanes for those that come in order. An item is its own event and is queued at most once, so
 * nothing is allocated for an event and nothing cancelled lingers. The heap moves tickets, not items:
 * items lie all over memory, and each one touched would be a miss in the processor's cache.
 */
export class EventQueue<Item extends Scheduled> {
  /** Of the first event, as of the last `peek`. */
  nextTime = Infinity;
  nextTurn: Turn = Turn.Departure;
  private readonly departures = new Lane<Item>(-2);
  private readonly positions = new Lane<Item>(-3);
  private size = 0;
  /** By ticket: its item, and its place in the heap. */
  private readonly holders: (Item | undefined)[] = [];
  private places = new Int32Array(1024);
  /** By place: the ticket. Those past `size` are free to be given out again. */
  private tickets = new Int32Array(1024);
  /** By place: time and rank, side by side. */
  private keys = new Float64Array(2048);

  /** The item whose event is first, if there is any. */
  peek(): Item | undefined {
    const { firstTime } = this.positions;
    const isClear = firstTime < this.departures.firstTime && (this.size === 0 || firstTime < this.keys[0]);
    if (!isClear) return this.peekAtAll();
    this.nextTime = firstTime;
    this.nextTurn = Turn.Position;
    return this.positions.first;
  }

  private peekAtAll(): Item | undefined {
    const { departures, positions, keys } = this;
    const departs = departures.firstTime <= positions.firstTime;
    const lane = departs ? departures : positions;
    const turn = departs ? Turn.Departure : Turn.Position;
    const time = lane.firstTime;
    const heapIsFirst =
      this.size > 0 &&
      (keys[0] < time ||
        (keys[0] === time && (time === Infinity || keys[1] < turn * TURN_SPAN + lane.first.id)));
    this.nextTime = heapIsFirst ? keys[0] : time;
    this.nextTurn = heapIsFirst ? (Math.floor(keys[1] / TURN_SPAN) as Turn) : turn;
    return heapIsFirst ? this.holders[this.tickets[0]] : lane.first;
  }

  /** Those of its items that pass a test, in no order. */
  filter<Some extends Item>(test: (item: Item) => item is Some): Some[] {
    return this.holders
      .concat(this.departures.items, this.positions.items)
      .filter((item): item is Some => item !== undefined && test(item));
  }

  /** As `schedule` for a position, and quicker if the item's event is the one that has just come. */
  moveOn(item: Item, time: number): void {
    if (!this.positions.rotate(item, time)) this.schedule(item, time, Turn.Position);
  }

  schedule(item: Item, time: number, turn: Turn): void {
    const lane =
      turn === Turn.Position ? this.positions : turn === Turn.Departure ? this.departures : undefined;
    if (lane || item.slot < -1) this.remove(item);
    if (lane?.append(item, time)) return;
    if (item.slot < 0) {
      if (this.size === this.holders.length) this.addTicket();
      item.slot = this.tickets[this.size];
      this.holders[item.slot] = item;
      this.places[item.slot] = this.size++;
    }
    const place = this.places[item.slot];
    this.keys[2 * place] = time;
    this.keys[2 * place + 1] = turn * TURN_SPAN + item.id;
    this.sift(place, place);
  }

  remove(item: Item): void {
    const ticket = item.slot;
    if (ticket < -1) (ticket & 1 ? this.positions : this.departures).remove(item);
    if (ticket < 0) return;
    item.slot = -1;
    this.holders[ticket] = undefined;
    const last = --this.size;
    if (this.places[ticket] < last) this.sift(last, this.places[ticket]);
    this.tickets[last] = ticket;
  }

  /** Puts the entry that is at one place where it belongs, starting from another, which is vacant. */
  private sift(entry: number, vacant: number): void {
    const { keys, size } = this;
    const ticket = this.tickets[entry];
    const time = keys[2 * entry];
    const rank = keys[2 * entry + 1];
    let place = vacant;
    while (place > 0) {
      const parent = (place - 1) >> 2;
      if (keys[2 * parent] < time || (keys[2 * parent] === time && keys[2 * parent + 1] < rank)) break;
      this.put(place, this.tickets[parent], keys[2 * parent], keys[2 * parent + 1]);
      place = parent;
    }
    for (let first = 4 * place + 1; first < size; first = 4 * place + 1) {
      let least = first;
      for (let child = first + 1; child < first + 4 && child < size; child++) {
        const lead = keys[2 * least] - keys[2 * child];
        if (lead > 0 || (lead === 0 && keys[2 * child + 1] < keys[2 * least + 1])) least = child;
      }
      if (keys[2 * least] > time || (keys[2 * least] === time && keys[2 * least + 1] > rank)) break;
      this.put(place, this.tickets[least], keys[2 * least], keys[2 * least + 1]);
      place = least;
    }
    this.put(place, ticket, time, rank);
  }

  private put(place: number, ticket: number, time: number, rank: number): void {
    this.tickets[place] = ticket;
    this.places[ticket] = place;
    this.keys[2 * place] = time;
    this.keys[2 * place + 1] = rank;
  }

  private addTicket(): void {
    const ticket = this.holders.push(undefined) - 1;
    if (ticket === this.tickets.length) {
      this.places = enlarged(this.places);
      this.tickets = enlarged(this.tickets);
      this.keys = enlarged(this.keys);
    }
    this.tickets[ticket] = ticket;
  }
}
