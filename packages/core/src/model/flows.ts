// Gives each stream the source that its plan names for the present moment, and a route from there.
import type { Service } from '../metrics/tally.ts';
import type { Route } from '../network.ts';
import { cutLeg, disconnect, releaseSupplier } from './endings.ts';
import { type Leg, type SourceState, type StreamState, ViewerState } from './entities.ts';
import { scheduleChange, scheduleViewer } from './schedule.ts';
import { AT_ORIGIN, type Upstream } from './upstream.ts';
import type { World } from './world.ts';

/** Above every request's, so that at one instant a parent hears of a position after its child. */
const FIRST_SUPPLIER_ID = 2 ** 40;

/** Connects every stream whose plan has changed. All give up their old claims before any makes a new one. */
export function connectAll(world: World): void {
  const { unsettled } = world;
  for (let count = unsettled.length; count > 0; count = unsettled.length) {
    for (let index = 0; index < count; index++) {
      const stream = unsettled.at(index);
      stream.unsettled = false;
      if (stream.route && (presentLeg(stream)?.source ?? supplierOf(stream)?.stream) !== stream.source)
        disconnect(world, stream);
    }
    for (let index = 0; index < count; index++) {
      const stream = unsettled.shift();
      if (stream.open) connect(world, stream);
    }
  }
}

/** The leg that feeds a stream now, if any. Legs that are behind it are let go. */
function presentLeg(stream: StreamState): Leg | undefined {
  const { position } = stream;
  let leg = stream.firstLeg;
  for (; leg && leg.to <= position; leg = leg.next) leg.detach();
  stream.firstLeg = leg;
  return leg && leg.from <= position ? leg : undefined;
}

function supplierOf({ supplier }: StreamState): ViewerState | undefined {
  return supplier === 'refused' ? undefined : supplier;
}

function connect(world: World, stream: StreamState): void {
  const { position } = stream;
  const leg = presentLeg(stream);
  if (leg && stream.supplier) releaseSupplier(world, stream);
  const needsSource = !stream.route && position < stream.to;
  if (needsSource && (leg || !world.upstream || !connectUpstream(world, world.upstream, stream))) {
    const route = world.arbiter.find(leg?.source, stream.node, stream.video);
    if (route) startFlow(world, stream, leg?.source, route, leg && hitOf(stream, leg.source));
    else if (leg) {
      cutLeg(world, leg, position);
      return;
    } else world.starved.push(stream);
  }
  const supplier = supplierOf(stream);
  if (supplier) {
    supplier.exit = Math.min(stream.firstLeg?.from ?? Infinity, stream.to);
    if (supplier.state === 'playing') scheduleViewer(world, supplier);
  }
  scheduleChange(world, stream);
}

function startFlow(
  world: World,
  stream: StreamState,
  source: SourceState | undefined,
  route: Route,
  service?: Service,
): void {
  world.arbiter.book(!source, route, stream.video, 1);
  stream.route = route;
  stream.source = source;
  stream.service = service;
  stream.since = stream.position;
  world.observer.connected(stream);
}

/** A hit is what a viewer gets from its proxy's buffer. */
function hitOf({ viewer, owner }: StreamState, source: SourceState): Service | undefined {
  if (!viewer || viewer.state === 'leaving' || owner.node < 0) return undefined;
  let root = source;
  while (root.kind === 'stream' && root.role === 'relay' && root.firstLeg) root = root.firstLeg.source;
  if (root.kind === 'stream' || root.inPlayer) return undefined;
  return viewer.isSupplier ? 'childHit' : 'ownHit';
}

/**
 * Takes a stream from its parent or home, where a supplier stands for it. False leaves it to the origin:
 * there is nobody to ask, no way from there has room, or the one asked could not serve it.
 */
function connectUpstream(world: World, upstream: Upstream, stream: StreamState): boolean {
  const { node, video, start, position, owner } = stream;
  if (stream.supplier === 'refused' || stream.role === 'channel') return false;
  let supplier = stream.supplier;
  let route = supplier && world.arbiter.between(supplier.node, node, video);
  if (!supplier || !route) {
    releaseSupplier(world, stream);
    const above = owner.passive ? upstream.homeOf(video) : upstream.parentOf(node);
    const instance = above === AT_ORIGIN ? undefined : world.instances[above];
    route = instance && world.arbiter.between(above, node, video);
    if (!instance || !route) return false;
    // Its stream claims its way at once, as this one would have claimed the origin, and lets go if it is a hit.
    const own = world.openStream(instance, 'viewer', video, above, start, position, video.length);
    const request = {
      id: FIRST_SUPPLIER_ID + own.id,
      time: world.now,
      node: above,
      video: video.id,
      buffered: false,
      from: position,
      to: video.length,
    };
    supplier = stream.supplier = new ViewerState(request, own, false);
    supplier.child = stream;
    supplier.state = 'waiting';
    world.errands.push(supplier);
  }
  startFlow(world, stream, supplier.stream, route, 'child');
  return true;
}

/** Whether these streams would all find room if they left their sources for the origin now. */
export function originHasRoomFor(world: World, streams: readonly StreamState[]): boolean {
  const { arbiter } = world;
  const moving = streams.filter((stream) => stream.route && stream.source && !supplierOf(stream));
  const bookPresent = (sign: 1 | -1) => {
    for (const { source, route, video } of moving) arbiter.book(!source, route as Route, video, sign);
  };
  bookPresent(-1);
  const trials: Route[] = [];
  for (const { node, video } of moving) {
    const route = arbiter.find(undefined, node, video);
    if (!route) break;
    arbiter.book(true, route, video, 1);
    trials.push(route);
  }
  for (const [index, route] of trials.entries()) arbiter.book(true, route, moving[index].video, -1);
  bookPresent(1);
  return trials.length === moving.length;
}
