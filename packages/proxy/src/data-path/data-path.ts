import {
  channelId,
  type FlowOrder,
  type Glance,
  type Id,
  ORIGIN,
  type Order,
  type PlayOrder,
} from '#vodlab/protocol';
import { type Destination, Inlet, Outlet, Schedule } from './flows.ts';
import type { Outbox } from './outbox.ts';
import { Pump } from './pump.ts';
import { breachAt, type Site } from './site.ts';
import { Store } from './store.ts';

/** Turns orders into a station's stores and flows. It has no socket and no clock, and cannot make a byte. */
export class DataPath {
  readonly pump: Pump;
  readonly schedules = new Map<number, Schedule>();
  private readonly stores = new Map<Id, Store>();
  /** Channels belong to no one planner, and run on the coordinator's time. */
  private readonly channels: Schedule;
  /** The start of each channel that a planner may yet ask for again. */
  private readonly channelStarts = new Map<Id, number>();
  private originFailedAt = -Infinity;

  constructor(
    private readonly site: Site,
    private readonly station: number,
    private readonly outbox: Outbox,
    private readonly startedAt: number,
  ) {
    this.pump = new Pump(site, station, outbox);
    this.channels = new Schedule(startedAt);
  }

  scheduleOf(planner: number): Schedule {
    const schedule = this.schedules.get(planner) ?? new Schedule(this.startedAt);
    this.schedules.set(planner, schedule);
    return schedule;
  }

  /** Applies a planner's complete orders up to a time, and moves the bytes that are then due. */
  settle(schedule: Schedule, orders: readonly Order[], until: number): void {
    for (const order of orders) this.apply(schedule, order);
    schedule.until = until;
    this.pump.advance(schedule);
    if (orders.some((order) => order.op === 'channel')) this.pump.advance(this.channels);
  }

  /** Channels end when the origin's node fails. */
  advanceChannels(until: number, originFails: boolean): void {
    this.channels.until = until;
    if (originFails) {
      this.originFailedAt = until;
      for (const flow of this.channels.flows) this.pump.stop(flow.id, until - flow.start);
    }
    this.pump.advance(this.channels);
  }

  /** Lets go of bytes that are no longer held. Every planner's orders are in up to `settled`. */
  trim(settled: number): void {
    for (const schedule of [...this.schedules.values(), this.channels]) {
      const time = schedule === this.channels ? settled : schedule.until;
      for (const store of schedule.stores) {
        if (!store.trim(time)) continue;
        schedule.stores.delete(store);
        this.stores.delete(store.order.store);
      }
    }
    for (const [id, start] of this.channelStarts) if (start < settled) this.channelStarts.delete(id);
  }

  /** Adds the flows that are under way, and the bytes in the buffer. */
  glance(glance: Glance): void {
    if (this.station !== ORIGIN) glance.held.push([this.station, this.held()]);
    for (const flow of this.pump.flows.values()) {
      if (!flow.isRunning) continue;
      if (flow instanceof Inlet) for (const link of flow.route.links) glance.linkStreams[link]++;
      else if (this.station === ORIGIN) {
        glance.serverStreams++;
        glance.serverBitrate += 8 * flow.video.byteRate;
      } else if (flow.destination.end)
        glance[this.site.setup.videos[flow.video.id].companion ? 'companions' : 'viewers']++;
    }
  }

  private held(): number {
    let held = 0;
    for (const store of this.stores.values()) held += store.weigh();
    return held;
  }

  /** Law 2 again, on the bytes that are really here. */
  weigh(time: number): void {
    const held = this.held();
    const capacity = this.site.setup.buffers[this.station];
    if (held <= capacity) return;
    throw breachAt(
      this.site,
      this.station,
      'capacity',
      time,
      `it holds ${held} bytes in a buffer of ${capacity}`,
    );
  }

  private apply(schedule: Schedule, order: Order): void {
    switch (order.op) {
      case 'open': {
        const store = new Store(this.site, this.station, order);
        this.stores.set(order.store, store);
        schedule.stores.add(store);
        break;
      }
      case 'flow':
        if (!this.pump.prolong(order.flow, order.to)) this.pump.add(this.flowEnd(schedule, order));
        break;
      case 'play':
        this.pump.add(this.viewerOutlet(schedule, order));
        break;
      case 'stop':
        this.pump.stop(order.flow, order.to);
        break;
      case 'cut':
        this.store(order.store).cut(order.to, order.time);
        break;
      case 'drop':
        this.store(order.store).cut(order.from, order.time, order.to);
        break;
      case 'freeze':
        this.store(order.store).freeze(order.from);
        break;
      case 'close':
        this.store(order.store).close(order.time);
        break;
      case 'channel':
        this.openChannel(order.video, order.start);
    }
  }

  private store(id: Id): Store {
    const store = this.stores.get(id);
    if (store) return store;
    throw breachAt(
      this.site,
      this.station,
      'causality',
      this.channels.until,
      'it was told to use a buffer that is gone',
    );
  }

  private openChannel(video: number, start: number): void {
    const id = channelId(video, start);
    if (this.channelStarts.has(id)) return;
    this.channelStarts.set(id, start);
    const { length } = this.site.videos[video];
    const to = start <= this.originFailedAt ? this.originFailedAt - start : length;
    const span = { video, start, from: 0 };
    if (this.station !== ORIGIN) {
      this.apply(this.channels, { op: 'open', store: id, kind: 'stream', length: 0, ...span });
      this.store(id).closedAt = start + length;
    }
    const route = { nodes: [this.site.setup.network.origin], links: [] };
    this.apply(this.channels, { op: 'flow', flow: id, source: null, sink: id, route, to, ...span });
  }

  private flowEnd(schedule: Schedule, order: FlowOrder): Outlet | Inlet {
    const { site, station, pump } = this;
    const { flow, route } = order;
    const sender = order.source === null ? ORIGIN : route.nodes[0];
    const receiver = route.nodes[route.links.length];
    const relayed = site.setup.overlay === 'links' && route.links.length > (sender === ORIGIN ? 0 : 1);
    if (sender !== station) {
      return new Inlet(site, flow, schedule, order, this.store(order.sink), sender, route);
    }
    const source = order.source === null ? undefined : this.store(order.source);
    const supply = source?.bytes ?? site.library?.(site.videos[order.video]);
    if (!supply)
      throw breachAt(site, station, 'causality', schedule.until, 'it has no videos of its own to send');
    const sink = receiver === station ? this.store(order.sink) : undefined;
    const destination = sink
      ? { peer: undefined, take: (offset: number, bytes: Uint8Array) => pump.write(sink, offset, bytes) }
      : this.remote(schedule, order, relayed);
    return new Outlet(site, flow, schedule, order, supply, source, this.counted(order, destination), sink);
  }

  /** A cache's hits, and what it sends to its children, are counted as they leave it. */
  private counted({ service, video: id, start }: FlowOrder, destination: Destination): Destination {
    if (!service) return destination;
    const { scale, tally, videos } = this.site;
    const video = videos[id];
    const take = (offset: number, bytes: Uint8Array) => {
      destination.take(offset, bytes);
      const to = scale.positionAt(video, offset + bytes.length);
      tally.served(service, this.station, video, start, scale.positionAt(video, offset), to);
    };
    return { peer: destination.peer, take };
  }

  /** Law 4: server streams are counted here, as their bytes leave the origin. */
  private remote(schedule: Schedule, order: FlowOrder, relayed: boolean): Destination {
    const { flow, route, start } = order;
    const { scale, tally, videos } = this.site;
    const video = videos[order.video];
    const atOrigin = this.station === ORIGIN;
    const hops = relayed ? Number(!atOrigin) : route.links.length;
    const peer = route.nodes[hops];
    const delay = this.pump.delayOver(route.links.slice(0, hops));
    const waybill = relayed ? { video: video.id, start, route } : undefined;
    const audience = schedule === this.channels ? 'channel' : route.nodes[route.links.length];
    const take = (offset: number, bytes: Uint8Array) => {
      this.outbox.add(peer, delay, waybill ? [flow, offset, bytes, waybill] : [flow, offset, bytes]);
      if (!atOrigin) return;
      tally.sent(
        audience,
        video,
        start,
        scale.positionAt(video, offset),
        scale.positionAt(video, offset + bytes.length),
      );
    };
    return { peer, take };
  }

  private viewerOutlet(schedule: Schedule, order: PlayOrder): Outlet {
    const { site, station } = this;
    const source = this.store(order.source);
    const screen = site.screenFor?.(station, order);
    if (!screen) throw breachAt(site, station, 'continuity', schedule.until, 'it has no viewers');
    const take = (offset: number, bytes: Uint8Array) => screen.show(offset, bytes);
    return new Outlet(site, order.flow, schedule, order, source.bytes, source, {
      peer: undefined,
      take,
      end: () => screen.end(),
    });
  }
}
