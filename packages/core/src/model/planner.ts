import type { Tally } from '../metrics/tally.ts';
import type { FaultChange } from '../network.ts';
import { type OptionSet, type OptionValues, parseOptions } from '../options.ts';
import { continues, hasSharedLimits, type Request, type Setup } from '../setup.ts';
import type { Strategy } from '../strategy.ts';
import type { Video } from '../video.ts';
import { actionsFor, reportGauge } from './actions.ts';
import { closeHolding, closeSource, disconnect, endStream } from './endings.ts';
import type { Entity, HoldingState, Instance, Observer, StreamState, ViewerState } from './entities.ts';
import { Turn } from './event-queue.ts';
import { AT_ORIGIN } from './upstream.ts';
import { InstanceView } from './view.ts';
import { advanceViewer, arrive, drop, leave, settle } from './viewers.ts';
import { World } from './world.ts';

interface PlannerParts {
  setup: Setup;
  videos: readonly Video[];
  strategy: Strategy;
  observer: Observer;
  tally: Tally;
  /** Plans for this node alone, as one proxy does under proxy scope. By default, for all. */
  only?: number;
  /** For a planner that starts mid-run: the time, and what is down then. */
  resume?: { time: number; down: readonly FaultChange[] };
  /** Every request of the run, for a strategy that reads the future. */
  future?: readonly Request[];
}

/**
 * Whether all decisions are made at the origin's node. So they are for a strategy of overlay scope,
 * under shared limits, where every claim must pass one arbiter in order, and where caches ask each
 * other, since a miss must be heard upstream within the same instant.
 */
export function plansCentrally(setup: Setup, strategy: Pick<Strategy, 'scope'>): boolean {
  return strategy.scope === 'overlay' || hasSharedLimits(setup) || setup.upstream !== undefined;
}

/** Runs a strategy through events in the order of law 5, and holds it to the laws. It moves no bytes. */
export class Planner {
  private readonly world: World;
  private readonly options: OptionValues<OptionSet>;
  private readonly central: boolean;
  private readonly instances: World['instances'];

  constructor(private readonly parts: PlannerParts) {
    const { setup, videos, strategy, observer, tally, resume } = parts;
    this.options = parseOptions(strategy, setup.strategy.options);
    const overbooks = strategy.overbooks?.(this.options) ?? false;
    this.world = new World(setup, videos, strategy.name, overbooks, observer, tally);
    this.central = plansCentrally(setup, strategy);
    this.instances = this.world.instances;
    this.world.now = resume?.time ?? 0;
    for (const change of resume?.down ?? []) this.mark(change);
    this.startInstances();
  }

  get now(): number {
    return this.world.now;
  }

  /** Runs every event before a time. */
  advance(time: number): void {
    this.approach(time, Infinity);
    this.world.now = time;
  }

  /** Runs no more than so many of the events before a time, and returns how many it ran. */
  approach(time: number, most: number): number {
    const { queue } = this.world;
    for (let count = 0; count < most; count++) {
      const item = queue.peek();
      if (item === undefined || queue.nextTime >= time) return count;
      this.runEvent(item);
    }
    return most;
  }

  /** Runs every event up to a request's time, then its arrival. */
  arrive(request: Request): void {
    const { world } = this;
    const { node, time } = request;
    const { queue } = world;
    for (let item = queue.peek(); item && queue.nextTime <= time; item = queue.peek()) this.runEvent(item);
    world.now = time;
    const owner = this.instances[node];
    if (continues(request)) {
      if (owner && world.network.isUp(node) && !owner.turnedAway.has(request.viewing as number)) {
        this.admit(owner, request);
      }
      return;
    }
    world.tally.request('arrived', node, time);
    const cutOff = world.network.damaged && !world.network.route(world.network.origin, node);
    if (owner && !cutOff) this.admit(owner, request);
    else {
      world.tally.request('rejected', node, time);
      if (request.viewing !== undefined && world.network.isUp(node)) owner?.turnedAway.add(request.viewing);
    }
  }

  /** Under `upstream: hash` only a video's home meets its viewers. */
  private admit(owner: Instance, request: Request): void {
    const { world } = this;
    const home = world.upstream?.hashes ? world.upstream.homeOf(world.videos[request.video]) : AT_ORIGIN;
    const isElsewhere = home !== AT_ORIGIN && home !== request.node;
    arrive(world, isElsewhere ? { ...owner, handlers: {}, passive: true } : owner, request, false);
  }

  /** A viewer leaves now, sooner than its request said. */
  stop(requestId: number): void {
    const viewer = this.viewers().find(({ id }) => id === requestId);
    if (viewer) leave(this.world, viewer, 'stopped');
    settle(this.world);
  }

  /** Runs every event before a fault or a recovery, then the change itself. */
  fault(change: FaultChange): void {
    const { world } = this;
    this.advance(change.time);
    this.mark(change);
    if (!change.up) {
      if (change.kind === 'node') {
        // A central planner dies with the origin's node, and takes the whole plan with it.
        const everything = this.central && change.index === world.network.origin;
        this.wipe((node) => everything || node === change.index, everything);
      }
      for (const stream of this.streams()) {
        if (!stream.route || world.network.isIntact(stream.route)) continue;
        disconnect(world, stream);
        world.unsettle(stream);
      }
    }
    for (const owner of this.liveInstances()) {
      world.notices.push({ owner, tell: (handlers) => handlers.fault?.(change) });
    }
    settle(world);
    this.startInstances();
  }

  /** Brings the figures that are otherwise reported only on a change up to now. */
  report(): void {
    this.world.arbiter.report();
    for (const owner of this.liveInstances()) this.reportGauges(owner);
  }

  /** Ends the run now. Everything is closed, so that the observer hears of all that is still going. */
  finish(): void {
    const { world } = this;
    this.report();
    for (const owner of this.liveInstances()) this.retire(owner);
    // The hindmost first, or each would cut all that follow it in a chain once more.
    const streams = this.streams().sort((a, b) => b.start - a.start);
    for (const viewer of this.viewers()) leave(world, viewer, 'stopped');
    for (const stream of streams) closeSource(world, stream);
    for (const holding of this.holdings()) closeSource(world, holding);
  }

  /** The viewers now playing, in order of arrival, and after them the suppliers. */
  viewers(): ViewerState[] {
    return this.world.queue.filter((item) => item.kind === 'viewer').sort(byId);
  }

  private streams(): StreamState[] {
    const streams = this.world.queue
      .filter((item): item is ViewerState | StreamState => {
        return item.kind === 'viewer' || (item.kind === 'stream' && item.role !== 'viewer');
      })
      .map((item) => (item.kind === 'viewer' ? item.stream : item));
    return streams.sort(byId);
  }

  /** The windows and pins of some nodes, or of all. */
  holdings(at = (_: number) => true): HoldingState[] {
    return this.instances.flatMap((_, node) => (at(node) ? this.world.buffers.holdingsAt(node) : []));
  }

  private liveInstances(): Set<Instance> {
    return new Set(this.instances.filter((instance) => instance !== undefined));
  }

  private runEvent(item: Entity): void {
    const { world } = this;
    const { queue } = world;
    world.now = queue.nextTime;
    if (item.kind === 'viewer') advanceViewer(world, item);
    else if (item.kind === 'stream') {
      if (queue.nextTurn === Turn.Ending) endStream(world, item, -Infinity);
      else world.unsettle(item);
    } else if (item.kind === 'timer') {
      queue.remove(item);
      if (item.owner.alive) item.fire();
    } else closeHolding(world, item, 'spent');
    settle(world);
  }

  private mark(change: FaultChange): void {
    const { network, buffers } = this.world;
    network.apply(change);
    this.world.upstream?.networkChanged();
    if (change.kind === 'node')
      buffers.adjust(change.index, (change.up ? 1 : -1) * buffers.capacities[change.index]);
  }

  /** Viewers go first, so that a strategy which hears of them still finds their streams open. */
  private wipe(at: (node: number) => boolean, everything: boolean): void {
    const { world } = this;
    for (const owner of this.liveInstances()) {
      if (everything || (owner.node >= 0 && at(owner.node))) this.retire(owner);
    }
    const streams = this.streams().filter((stream) => at(stream.node));
    for (const viewer of this.viewers()) {
      if (at(viewer.node) && viewer.state === 'playing') drop(world, viewer);
    }
    for (const holding of this.holdings(at)) closeSource(world, holding, 'fault');
    for (const stream of streams) closeSource(world, stream);
    for (const node of world.weighed) if (at(node) && !this.instances[node]) world.weighed.delete(node);
  }

  private retire(owner: Instance): void {
    this.reportGauges(owner);
    owner.alive = false;
    owner.handlers = {};
    if (owner.node < 0) this.instances.fill(undefined);
    else this.instances[owner.node] = undefined;
  }

  private reportGauges(owner: Instance): void {
    for (const name of owner.gauges.keys()) reportGauge(this.world, owner, name);
  }

  /** Starts an instance wherever one should be running and is not. */
  private startInstances(): void {
    const { network, upstream, videos } = this.world;
    const { strategy, only, future = [] } = this.parts;
    if (this.central && !network.isUp(network.origin)) return;
    if (strategy.scope === 'overlay') {
      if (!this.instances[0]) this.instances.fill(this.startInstance(-1, future));
      settle(this.world);
      return;
    }
    const futures = new Map<number, Request[]>();
    for (const request of future) {
      for (const node of upstream?.wayOf(request, videos[request.video]) ?? [request.node]) {
        const met = node === request.node ? request : { ...request, node, buffered: false };
        if (!futures.get(node)?.push(met)) futures.set(node, [met]);
      }
    }
    for (const node of only === undefined ? this.instances.keys() : [only]) {
      if (network.isUp(node)) this.instances[node] ??= this.startInstance(node, futures.get(node) ?? []);
      settle(this.world);
    }
  }

  private startInstance(node: number, future: readonly Request[]): Instance {
    const { world, options } = this;
    const owner: Instance = {
      clock: world,
      node,
      gauges: new Map(),
      turnedAway: new Set(),
      handlers: {},
      alive: true,
    };
    const context = { view: new InstanceView(world, owner, future), act: actionsFor(world, owner), options };
    owner.handlers = this.parts.strategy.create(context);
    return owner;
  }
}

function byId(a: { id: number }, b: { id: number }): number {
  return a.id - b.id;
}
