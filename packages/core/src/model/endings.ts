// How streams and holdings end, and how an ending spreads to whatever reads from them.
import type { Closure, Handlers } from '../strategy.ts';
import type { HoldingState, Leg, SourceState, StreamState, ViewerState } from './entities.ts';
import { Turn } from './event-queue.ts';
import type { World } from './world.ts';

export function disconnect(world: World, stream: StreamState): void {
  if (!stream.route) return;
  world.arbiter.book(!stream.source, stream.route, stream.video, -1);
  world.observer.disconnected(stream, stream.position);
  stream.route = stream.source = stream.service = undefined;
}

/** A stream takes nothing more from upstream. */
export function releaseSupplier(world: World, stream: StreamState): void {
  const { supplier } = stream;
  stream.supplier = undefined;
  if (!supplier || supplier === 'refused') return;
  supplier.child = null;
  if (supplier.state !== 'waiting') {
    world.errands.push(supplier);
    return;
  }
  supplier.state = 'gone';
  supplier.stream.viewer = undefined;
  endStream(world, supplier.stream, -Infinity);
}

/** Law 3: where a leg is cut a relay ends, and any other stream falls back on the origin. */
export function cutLeg(world: World, leg: Leg, position: number): void {
  const at = Math.max(position, leg.from);
  if (at >= leg.to) return;
  const { sink } = leg;
  if (sink.kind !== 'stream') {
    cutHolding(world, sink, at, true);
    return;
  }
  if (at > leg.from) leg.to = at;
  else removeLeg(sink, leg);
  world.unsettle(sink);
  if (sink.role === 'relay') endRelay(world, sink, at);
  else if (sink.viewer && sink.owner.handlers.orphaned) tellOrphaned(world, sink.viewer, at);
}

// Notices are made in functions of their own: one with a closure in it allocates on every call.

function tellOrphaned(world: World, viewer: ViewerState, position: number): void {
  const { stream } = viewer;
  const tell = (handlers: Handlers) => stream.viewer && handlers.orphaned?.(viewer, position);
  world.notices.push({ owner: stream.owner, tell });
}

function tellCut(world: World, holding: HoldingState): void {
  world.notices.push({ owner: holding.owner, tell: (handlers) => holding.open && handlers.cut?.(holding) });
}

function tellClosed(world: World, holding: HoldingState, why: Closure): void {
  world.notices.push({ owner: holding.owner, tell: (handlers) => handlers.closed?.(holding, why) });
}

/** An ending can spread through thousands of joined windows, too many for the stack. So relays queue. */
function endRelay(world: World, relay: StreamState, position: number): void {
  const { endingRelays } = world;
  endingRelays.push({ relay, position });
  if (endingRelays.length > 1) return;
  for (; endingRelays.length > 0; endingRelays.shift()) {
    const first = endingRelays.at(0);
    endStream(world, first.relay, first.position);
  }
}

function removeLeg(stream: StreamState, leg: Leg): void {
  leg.detach();
  if (stream.firstLeg === leg) stream.firstLeg = leg.next;
  for (let before = stream.firstLeg; before; before = before.next) {
    if (before.next === leg) before.next = leg.next;
  }
}

/** Readers keep what they have already had. */
function cutReaders(world: World, source: SourceState, position: number): void {
  for (let leg = source.firstReader; leg; leg = leg.nextReader) {
    cutLeg(world, leg, Math.max(position, leg.sink.position));
  }
}

/** Ends a stream at a position that it has not passed. */
export function endStream(world: World, stream: StreamState, position: number): void {
  if (!stream.open) return;
  const endsNow = position <= stream.position;
  stream.to = Math.max(stream.position, Math.min(stream.to, position));
  if (endsNow) stream.open = false;
  cutReaders(world, stream, stream.to);
  if (!endsNow) {
    world.unsettle(stream);
    return;
  }
  disconnect(world, stream);
  if (stream.supplier) releaseSupplier(world, stream);
  world.queue.remove(stream);
  for (let leg = stream.firstLeg; leg; leg = leg.next) leg.detach();
  stream.firstLeg = undefined;
  // A pin outlives its stream by hours, and must not keep it in memory.
  for (let leg = stream.firstReader; leg; leg = leg.nextReader) {
    if (leg.sink.kind !== 'stream') stopRecording(leg.sink);
  }
  world.observer.closed(stream);
}

export function stopRecording(holding: HoldingState): void {
  holding.recording?.detach();
  holding.recording = undefined;
}

/** A window then plays out what it holds, and a pin gives back the rest. */
export function cutHolding(world: World, holding: HoldingState, position: number, tell: boolean): void {
  if (!holding.open || position >= holding.to) return;
  // A pin never ends with a hole.
  const to = holding.holes ? beforeHole(holding.holes, position) : position;
  if (to <= holding.from) {
    closeHolding(world, holding, tell ? 'spent' : undefined);
    return;
  }
  world.observer.cutting(holding, to);
  holding.to = to;
  holding.holes &&= holding.holes.filter((edge) => edge < to);
  if (holding.recording) holding.recording.to = to;
  if (holding.kind === 'pin') world.buffers.reserve(holding, holding.bytesWithin(holding.from, to));
  else scheduleExpiry(world, holding);
  if (tell && !holding.inPlayer && holding.owner.handlers.cut) tellCut(world, holding);
  cutReaders(world, holding, to);
}

function beforeHole(holes: readonly number[], position: number): number {
  return holes.find((from, at) => at % 2 === 0 && from < position && position <= holes[at + 1]) ?? position;
}

export function scheduleExpiry(world: World, window: HoldingState): void {
  world.queue.schedule(window, window.start + window.to + window.length, Turn.Ending);
}

/** `why` is given when the engine, not the strategy, closes it. */
export function closeHolding(world: World, holding: HoldingState, why?: Closure): void {
  if (!holding.open) return;
  holding.open = false;
  stopRecording(holding);
  world.queue.remove(holding);
  if (!holding.inPlayer) {
    world.buffers.remove(holding);
    // The survivor of two windows in one reservation now needs its own.
    const survivor = holding.partner;
    if (survivor) {
      survivor.partner = undefined;
      world.buffers.reserve(survivor, survivor.video.peakBytes(survivor.length));
    }
    if (why && holding.owner.handlers.closed) tellClosed(world, holding, why);
  }
  cutReaders(world, holding, -Infinity);
  world.observer.closed(holding);
}

export function closeSource(world: World, source: SourceState, why?: Closure): void {
  if (source.kind === 'stream') endStream(world, source, -Infinity);
  else closeHolding(world, source, why);
}

/** The streams that would be on the origin at once if a source lost these positions. */
export function displacedBy(
  source: SourceState,
  from: number,
  to: number,
  found: StreamState[] = [],
): StreamState[] {
  for (let leg = source.firstReader; leg; leg = leg.nextReader) {
    const { sink } = leg;
    if (sink.kind !== 'stream' || sink.source !== source || found.includes(sink)) continue;
    if (sink.position < from || sink.position >= Math.min(to, leg.to)) continue;
    if (sink.role === 'relay') displacedBy(sink, sink.position, Infinity, found);
    else found.push(sink);
  }
  return found;
}
