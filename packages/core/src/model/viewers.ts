// A viewer's life: it arrives, reaches positions, skips and leaves.
import { InputError } from '../errors.ts';
import { MOST_VIEWERS_AT_ONCE, type Request } from '../setup.ts';
import type { Departure } from '../strategy.ts';
import { closeSource, disconnect, endStream } from './endings.ts';
import { type Instance, type SourceState, type StreamState, ViewerState } from './entities.ts';
import { connectAll } from './flows.ts';
import { scheduleChange, scheduleViewer } from './schedule.ts';
import type { World } from './world.ts';

/** Tells strategies what they have yet to hear, connects streams, and gives up on those with no way. */
export function settle(world: World): void {
  const waiting = world.notices.length + world.unsettled.length + world.errands.length + world.starved.length;
  if (waiting > 0 || world.breach !== undefined) workOff(world);
}

function workOff(world: World): void {
  const { notices } = world;
  for (;;) {
    while (notices.length > 0) {
      const { owner, tell } = notices.shift();
      if (owner.alive) tell(owner.handlers);
    }
    if (world.breach) throw world.breach;
    connectAll(world);
    if (notices.length > 0) continue;
    if (world.errands.length > 0) runErrand(world, world.errands.shift());
    else if (world.starved.length > 0) giveUpOne(world);
    else return;
  }
}

/** A strategy meets a supplier, and parts from it, as it would any viewer. */
function runErrand(world: World, supplier: ViewerState): void {
  const { stream, node } = supplier;
  if (supplier.state === 'playing' && !supplier.child) leave(world, supplier, departureAt(supplier));
  if (supplier.state !== 'waiting') return;
  supplier.state = 'arriving';
  stream.owner.handlers.arrive?.(supplier);
  world.tally.started('child', node, world.now);
  if (supplier.refused) {
    drop(world, supplier);
    return;
  }
  connectAll(world);
  if (stream.service === 'childHit') world.tally.started('childHit', node, world.now);
  supplier.state = 'playing';
  scheduleViewer(world, supplier);
}

function departureAt({ position, video }: ViewerState): Departure {
  return position < video.length ? 'stopped' : 'finished';
}

/** One at a time, since what one gives back may be enough for the next. */
function giveUpOne(world: World): void {
  for (const stream of world.starved.splice(0)) world.unsettle(stream);
  connectAll(world);
  // A parent that has yet to be asked may have the video.
  if (world.errands.length > 0) return;
  const stream = world.starved.pop();
  if (!stream?.open || stream.route) return;
  if (stream.viewer) drop(world, stream.viewer);
  else endStream(world, stream, -Infinity);
}

export function arrive(world: World, owner: Instance, request: Request, resumed: boolean): void {
  if (++world.viewers > MOST_VIEWERS_AT_ONCE) {
    const cure = 'Lower the request rate, or shorten the videos.';
    throw new InputError(`more than ${MOST_VIEWERS_AT_ONCE} viewers are playing at once`, cure);
  }
  const video = world.videos[request.video];
  const from = resumed && request.skip ? request.skip.to : request.from;
  const stream = world.openStream(owner, 'viewer', video, request.node, world.now - from, from, video.length);
  const viewer = new ViewerState(request, stream, resumed);
  owner.handlers.arrive?.(viewer);
  if (viewer.refused) drop(world, viewer);
  settle(world);
  if (viewer.state !== 'arriving') return;
  viewer.state = 'playing';
  viewer.delayed = startsFromOrigin(stream);
  if (viewer.delayed && viewer.isFirst) world.tally.request('delayedStarts', request.node, world.now);
  if (stream.service === 'ownHit' && viewer.isFirst) world.tally.started('ownHit', request.node, world.now);
  world.observer.admitted(viewer);
  scheduleViewer(world, viewer);
}

/** Whether the byte that a stream has now left the origin at this same instant. */
function startsFromOrigin(stream: StreamState): boolean {
  let source: SourceState | undefined = stream.source;
  while (source && source.start === stream.start) {
    if (source.kind !== 'stream') source = source.recording?.source;
    else if (source.viewer?.state === 'playing' && !source.viewer.isSupplier && source.from === stream.from)
      return source.viewer.delayed;
    else source = source.source;
  }
  return source === undefined;
}

/** The viewer's own event has come. */
export function advanceViewer(world: World, viewer: ViewerState): void {
  const { watched, stream } = viewer;
  if (!(watched < viewer.exit)) {
    depart(world, viewer);
    return;
  }
  viewer.watched = Infinity;
  viewer.reaching = true;
  stream.owner.handlers.reach?.(viewer, watched);
  viewer.reaching = false;
  if (viewer.state !== 'playing') return;
  scheduleViewer(world, viewer);
  const { firstLeg: leg } = stream;
  if (leg === undefined || stream.unsettled) return;
  // It reads on in one source as far as its next event, so its stream still needs none.
  const readsOn = leg.source === stream.source && leg.from <= watched && viewer.watched <= leg.to;
  if (!readsOn || stream.slot !== -1) scheduleChange(world, stream);
}

function depart(world: World, viewer: ViewerState): void {
  const { skipping, stream } = viewer;
  leave(world, viewer, skipping ? 'skipped' : departureAt(viewer));
  if (!skipping) return;
  settle(world);
  arrive(world, stream.owner, skipping, true);
}

/** Ends a viewer that cannot be served. One that has played all that it wanted is not lost. */
export function drop(world: World, viewer: ViewerState): void {
  if (!viewer.skipping && viewer.position >= viewer.exit) {
    advanceViewer(world, viewer);
    return;
  }
  const why = viewer.state === 'arriving' && viewer.isFirst ? 'rejected' : 'lost';
  if (viewer.isSupplier) {
    leave(world, viewer, why);
    return;
  }
  const { turnedAway } = viewer.stream.owner;
  if (viewer.viewing === undefined || !turnedAway.has(viewer.viewing)) {
    world.tally.request(why, viewer.node, world.now);
  }
  if (viewer.viewing !== undefined) turnedAway.add(viewer.viewing);
  leave(world, viewer, why);
}

export function leave(world: World, viewer: ViewerState, why: Departure): void {
  const { stream } = viewer;
  if (viewer.child) {
    disconnect(world, viewer.child);
    // Law 3: a child that cannot be served falls back on the origin, unless it can pass over a parent that has failed.
    const isRefused = (why === 'rejected' || why === 'lost') && world.network.isUp(viewer.node);
    viewer.child.supplier = isRefused ? 'refused' : undefined;
    world.unsettle(viewer.child);
    viewer.child = null;
  }
  if (!viewer.isSupplier) {
    if (viewer.state === 'playing') world.observer.left(viewer);
    world.viewers--;
  }
  viewer.state = 'leaving';
  world.queue.remove(viewer);
  if (stream.owner.alive) stream.owner.handlers.leave?.(viewer, why);
  viewer.state = 'gone';
  stream.viewer = undefined;
  if (stream.role === 'viewer') endStream(world, stream, -Infinity);
  if (viewer.listening) for (const source of viewer.listening) closeSource(world, source);
}

export function keep(world: World, stream: StreamState): void {
  if (!stream.open) return;
  if (stream.viewer?.state !== 'leaving' || stream.viewer.listening) {
    world.fail(
      'causality',
      stream.node,
      'only the stream of a leaving viewer who stores nothing can be kept',
    );
  }
  let planned = -Infinity;
  for (let leg = stream.firstLeg; leg; leg = leg.next) planned = leg.to;
  stream.role = 'relay';
  if (stream.service && stream.service !== 'child') {
    // What it carries from here on is nobody's hit.
    world.observer.disconnected(stream, stream.position);
    stream.service = undefined;
    stream.since = stream.position;
    world.observer.connected(stream);
  }
  endStream(world, stream, planned);
}
