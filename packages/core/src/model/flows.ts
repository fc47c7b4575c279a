// Gives each stream the source that its plan names for the present moment, and a route from there.
import type { Route } from '../network.ts';
import { cutLeg, disconnect } from './endings.ts';
import type { Leg, StreamState } from './entities.ts';
import { Turn } from './event-queue.ts';
import type { World } from './world.ts';

/** Connects every stream whose plan has changed. All give up their old claims before any makes a new one. */
export function connectAll(world: World): void {
  const { unsettled } = world;
  for (let count = unsettled.length; count > 0; count = unsettled.length) {
    for (let index = 0; index < count; index++) {
      const stream = unsettled.at(index);
      stream.unsettled = false;
      if (stream.route && presentLeg(stream)?.source !== stream.source) disconnect(world, stream);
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

function connect(world: World, stream: StreamState): void {
  const { position } = stream;
  const leg = presentLeg(stream);
  if (!stream.route && position < stream.to) {
    const route = world.arbiter.find(leg?.source, stream.node, stream.video);
    if (route) {
      world.arbiter.book(!leg, route, stream.video, 1);
      stream.route = route;
      stream.source = leg?.source;
      stream.since = position;
      world.observer.connected(stream);
    } else if (leg) {
      cutLeg(world, leg, position);
      return;
    } else world.starved.push(stream);
  }
  const change = leg ? leg.to : (stream.firstLeg?.from ?? Infinity);
  if (change < stream.to) world.queue.schedule(stream, stream.start + change, Turn.Switch);
  else if (stream.role === 'viewer') world.queue.remove(stream);
  else world.queue.schedule(stream, stream.start + stream.to, Turn.Ending);
}

/** Whether these streams would all find room if they left their sources for the origin now. */
export function originHasRoomFor(world: World, streams: readonly StreamState[]): boolean {
  const { arbiter } = world;
  const moving = streams.filter((stream) => stream.route && stream.source);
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
