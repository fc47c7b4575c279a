import { quote } from '#vodlab/core';
import type { Id, Piece, Waybill } from '#vodlab/protocol';
import { PIECE_BYTES } from './byte-queue.ts';
import { Inlet, Outlet, type Schedule } from './flows.ts';
import type { Outbox } from './outbox.ts';
import { breachAt, type Site, stationName } from './site.ts';
import type { Store } from './store.ts';

/** Moves a station's bytes as far as they are due and have arrived. */
export class Pump {
  readonly flows = new Map<Id, Outlet | Inlet>();
  /** Flows that have yet to pass all that is due. */
  behind = 0;
  /** Outlets that wait for a congested peer. */
  readonly blocked = new Set<Outlet>();
  /** Pieces that overtook their orders. */
  private readonly unclaimed = new Map<Id, Piece[]>();
  private readonly freshStores: Store[] = [];

  constructor(
    private readonly site: Site,
    private readonly station: number,
    private readonly outbox: Outbox,
  ) {}

  add(flow: Outlet | Inlet): void {
    this.flows.set(flow.id, flow);
    flow.schedule.flows.add(flow);
    if (flow.sink) flow.sink.writers++;
    if (flow instanceof Outlet) flow.source?.readers.push(flow);
  }

  stop(id: Id, position: number): void {
    const flow = this.flows.get(id);
    if (flow) flow.last = Math.min(flow.last, this.site.scale.offsetAt(flow.video, position));
  }

  /** False if no such flow is going. */
  prolong(id: Id, position: number): boolean {
    const flow = this.flows.get(id);
    if (flow) flow.last = this.site.scale.offsetAt(flow.video, position);
    return flow !== undefined;
  }

  /** A schedule's time has moved on, so more is due on each of its flows. */
  advance(schedule: Schedule): void {
    for (const flow of schedule.flows) {
      const wasBehind = flow.next < flow.due;
      flow.due = Math.min(flow.last, this.site.scale.offsetAt(flow.video, schedule.until - flow.start));
      this.behind += Number(flow.next < flow.due) - Number(wasBehind);
      if (flow.next >= flow.last) this.remove(flow);
    }
    for (const [id, pieces] of this.unclaimed) {
      if (!this.flows.has(id)) continue;
      this.unclaimed.delete(id);
      for (const piece of pieces) this.deliver(piece);
    }
    this.offer(schedule.flows, this.site.speed !== undefined);
  }

  /** Sends what these outlets can. Unless `eager`, one waits until it can send all that is due as one piece. */
  offer(flows: Iterable<Outlet | Inlet>, eager: boolean): void {
    for (const flow of flows) if (flow instanceof Outlet) this.send(flow, eager);
    this.passOn();
  }

  receive(pieces: readonly Piece[], frameBytes: number): void {
    for (const piece of pieces) {
      if (piece[3] && this.relay(piece, piece[3])) continue;
      // A piece is a view of its frame. Kept as it is, a small one would keep the whole frame alive.
      if (8 * piece[2].length < frameBytes) piece[2] = Buffer.from(piece[2]);
      this.deliver(piece);
    }
    this.passOn();
  }

  resume(): void {
    if (this.blocked.size === 0) return;
    const outlets = [...this.blocked];
    this.blocked.clear();
    this.offer(outlets, true);
  }

  /** The wall milliseconds that these links take. */
  delayOver(links: readonly number[]): number {
    const { speed, setup } = this.site;
    if (speed === undefined) return 0;
    return Math.round(
      (1000 * links.reduce((sum, link) => sum + setup.network.links[link].latency, 0)) / speed,
    );
  }

  write(store: Store, offset: number, bytes: Uint8Array): void {
    store.write(offset, bytes);
    if (store.fresh) return;
    store.fresh = true;
    this.freshStores.push(store);
  }

  private passOn(): void {
    const realTime = this.site.speed !== undefined;
    for (let store = this.freshStores.pop(); store; store = this.freshStores.pop()) {
      store.fresh = false;
      // In real time a stream passes bytes on as they come: waiting would add to every start-up delay.
      const eager = realTime && store.order.length === 0;
      // Backwards, since a reader that finishes leaves the list.
      for (let index = store.readers.length - 1; index >= 0; index--) this.send(store.readers[index], eager);
    }
  }

  private send(outlet: Outlet, eager: boolean): void {
    const { supply, destination, due } = outlet;
    const ready = Math.min(due, supply.end);
    if (ready <= outlet.next || (ready < due && !eager && ready - outlet.next < PIECE_BYTES)) return;
    if (outlet.next < supply.head || supply.hasHoleWithin?.(outlet.next, ready)) {
      const detail = `byte ${outlet.next} of video ${quote(outlet.video.name)} was read from a buffer that does not hold it`;
      throw breachAt(this.site, this.station, 'causality', outlet.schedule.until, detail);
    }
    while (outlet.next < ready) {
      if (destination.peer !== undefined && this.outbox.isCongested(destination.peer)) {
        this.blocked.add(outlet);
        return;
      }
      const bytes = supply.read(outlet.next, ready);
      destination.take(outlet.next, bytes);
      this.moved(outlet, bytes.length);
    }
  }

  private deliver(piece: Piece): void {
    const [id, offset, bytes] = piece;
    const inlet = this.flows.get(id);
    if (!(inlet instanceof Inlet)) {
      if (!this.unclaimed.get(id)?.push(piece)) this.unclaimed.set(id, [piece]);
      return;
    }
    const { video, start, next } = inlet;
    if (offset !== next || offset + bytes.length > inlet.last) {
      const sender = quote(stationName(this.site.setup, inlet.sender));
      const what = `${bytes.length} bytes of video ${quote(video.name)} came from ${sender} at offset ${offset}`;
      const time = start + this.site.scale.positionAt(video, next);
      throw breachAt(this.site, this.station, 'continuity', time, `${what}, where offset ${next} was due`);
    }
    // A relayed piece has been counted link by link.
    if (!piece[3]) this.countCrossing(inlet.route.nodes[0], inlet.route.links, video.id, start, piece);
    this.write(inlet.sink, offset, bytes);
    this.moved(inlet, bytes.length);
  }

  /** Counts the link that a relayed piece has just crossed. Returns whether it was passed on. */
  private relay(piece: Piece, { video, start, route }: Waybill): boolean {
    const hop = route.nodes.indexOf(this.station);
    if (hop > 0) this.countCrossing(route.nodes[hop - 1], [route.links[hop - 1]], video, start, piece);
    if (hop === route.links.length) return false;
    this.outbox.add(route.nodes[hop + 1], this.delayOver([route.links[hop]]), piece);
    return true;
  }

  private countCrossing(
    sender: number,
    links: readonly number[],
    videoId: number,
    start: number,
    [, offset, bytes]: Piece,
  ): void {
    const { scale, tally, videos } = this.site;
    const video = videos[videoId];
    tally.carried(
      sender,
      links,
      video,
      start,
      scale.positionAt(video, offset),
      scale.positionAt(video, offset + bytes.length),
    );
  }

  private moved(flow: Outlet | Inlet, bytes: number): void {
    if (flow.next < flow.due && flow.next + bytes >= flow.due) this.behind--;
    flow.next += bytes;
    if (flow.next >= flow.last) this.remove(flow);
  }

  private remove(flow: Outlet | Inlet): void {
    this.flows.delete(flow.id);
    flow.schedule.flows.delete(flow);
    if (flow.sink) flow.sink.writers--;
    if (flow instanceof Inlet) return;
    flow.source?.readers.splice(flow.source.readers.indexOf(flow), 1);
    flow.destination.end?.();
  }
}
