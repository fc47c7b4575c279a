// Opens windows and pins. Law 2 is checked here.
import type { Part } from '../strategy.ts';
import { snap } from '../time.ts';
import { closeHolding, scheduleExpiry, stopRecording } from './endings.ts';
import { HoldingState, type Instance, type StreamState, TimerState } from './entities.ts';
import { Turn } from './event-queue.ts';
import { checkReadable } from './streams.ts';
import type { World } from './world.ts';

/** A holding that records a part of a stream. It is a pin if its length is endless. */
export function record(world: World, owner: Instance, stream: StreamState, length: number, part?: Part) {
  const from = snap(part?.from ?? stream.position);
  const to = Math.min(snap(part?.to ?? Infinity), stream.to);
  checkReadable(world, stream, stream.start, from, to);
  return new HoldingState(
    world.nextId(),
    owner,
    length === Infinity ? 'pin' : 'window',
    stream,
    length,
    from,
    to,
  );
}

export function openWindow(
  world: World,
  owner: Instance,
  stream: StreamState,
  length: number,
  part?: Part,
  recycled?: HoldingState,
): HoldingState {
  if (!(length >= 0 && length < Infinity))
    world.fail('capacity', stream.node, `a window cannot be ${length} s long`);
  const window = record(world, owner, stream, snap(length), part);
  const bytes = recycled?.open ? recycle(world, window, recycled) : stream.video.peakBytes(window.length);
  admit(world, window, bytes);
  scheduleExpiry(world, window);
  return window;
}

export function openPin(world: World, owner: Instance, stream: StreamState, part?: Part): HoldingState {
  const pin = record(world, owner, stream, Infinity, part);
  admit(world, pin, pin.video.bytesBetween(pin.from, pin.to));
  return pin;
}

/** Returns what the pair reserves, all of it in the new window's name. */
function recycle(world: World, window: HoldingState, old: HoldingState): number {
  const { video, node } = window;
  const draining = old.kind === 'window' && old.position === video.length && !old.partner;
  if (!draining || old.video !== video || old.node !== node || window.start < world.now) {
    const rule = "a window recycles only one that has recorded the same video's end, and starts at its head";
    world.fail('capacity', node, rule);
  }
  world.buffers.reserve(old, 0);
  old.partner = window;
  window.partner = old;
  return video.loopPeakBytes(Math.max(old.length, window.length));
}

export function checkRoom(world: World, { node, kind }: HoldingState, bytes: number): void {
  const free = world.buffers.free(node);
  if (bytes > free && !(world.overbooks && kind === 'window')) {
    world.fail('capacity', node, `a ${kind} needs ${bytes} bytes, and the buffer has ${free} free`);
  }
}

function admit(world: World, holding: HoldingState, bytes: number): void {
  const { node } = holding;
  const free = world.buffers.free(node);
  if (!world.network.isUp(node))
    world.fail('capacity', node, `a ${holding.kind} was opened while the node is down`);
  checkRoom(world, holding, bytes);
  world.buffers.add(holding);
  world.buffers.reserve(holding, bytes);
  world.observer.opened(holding);
  if (bytes > free && !world.weighed.has(node)) weighEachSecond(world, holding.owner, node);
}

/** Runs for as long as the node is overbooked. */
function weighEachSecond(world: World, owner: Instance, node: number): void {
  const { buffers, queue } = world;
  const timer = new TimerState(world.nextId(), owner, world.now, () => {
    let excess = buffers.mayOverflow(node, world.now) ? buffers.held(node) - buffers.capacities[node] : 0;
    if (excess > 0) {
      world.tally.overloaded(node, world.now);
      for (const holding of buffers.holdingsAt(node)) {
        if (excess <= 0 || holding.kind === 'pin') continue;
        excess -= holding.held;
        closeHolding(world, holding, 'overload');
      }
    }
    if (buffers.free(node) < 0) queue.schedule(timer, world.now + 1, Turn.Weighing);
    else {
      world.weighed.delete(node);
      buffers.dropForecast(node);
    }
  });
  world.weighed.add(node);
  queue.schedule(timer, Math.floor(world.now) + 1, Turn.Weighing);
}

/** The window must already have stopped recording. */
export function freeze(world: World, window: HoldingState): void {
  if (window.partner) world.fail('capacity', window.node, 'a recycled window cannot be frozen');
  if (window.tail === window.to) {
    closeHolding(world, window);
    return;
  }
  world.observer.freezing(window);
  stopRecording(window);
  world.queue.remove(window);
  window.from = window.firstFrom = window.tail;
  window.kind = 'pin';
  window.length = Infinity;
  world.buffers.dropForecast(window.node);
  world.buffers.reserve(window, Math.min(window.reserved, window.held));
}
