// One pin can stand for a long run of segments: it grows at its head, and gives up any part that it has recorded.
import { cutHolding, cutLeg } from './endings.ts';
import type { HoldingState } from './entities.ts';
import { checkRoom } from './holdings.ts';
import { checkReadable } from './streams.ts';
import type { World } from './world.ts';

/** Laws 1 and 2: its stream has yet to pass what it will record, and its node has room for that. */
export function extendPin(world: World, pin: HoldingState, position: number): void {
  const { recording, node } = pin;
  if (recording === undefined || world.now - pin.start > pin.to) {
    world.fail('causality', node, 'a pin can be extended only until its stream has passed its end');
  }
  const { source } = recording;
  const to = Math.min(position, source.to);
  if (!(to > pin.to)) return;
  if (source.kind === 'stream' && source.isListening) checkReadable(world, source, pin.start, pin.to, to);
  const bytes = pin.video.bytesBetween(pin.to, to);
  checkRoom(world, pin, bytes);
  world.observer.extending(pin, to);
  pin.to = recording.to = to;
  world.buffers.reserve(pin, pin.reserved + bytes);
  if (world.overbooks) world.buffers.dropForecast(node);
}

/** The range lies within the pin. */
export function dropPart(world: World, pin: HoldingState, from: number, to: number): void {
  if (to === pin.to) {
    cutHolding(world, pin, from, false);
    return;
  }
  if (pin.start + to > world.now)
    world.fail('causality', pin.node, 'a part of a pin was dropped before it was recorded');
  const bytes = pin.bytesWithin(from, to);
  world.observer.dropping(pin, from, to, bytes);
  world.buffers.reserve(pin, pin.reserved - bytes);
  if (world.overbooks) world.buffers.dropForecast(pin.node);
  if (from === pin.from && pin.holes === undefined) pin.from = to;
  else punch(pin, from, to);
  for (let leg = pin.firstReader; leg !== undefined; leg = leg.nextReader) {
    if (leg.to <= from) continue;
    const { position } = leg.sink;
    if (position < to && leg.from < to) cutLeg(world, leg, Math.max(from, position));
  }
}

/** Holes that touch become one, and one at the pin's tail moves the tail. */
function punch(pin: HoldingState, from: number, to: number): void {
  const holes = pin.holes ?? [];
  let first = 0;
  while (first < holes.length && holes[first + 1] < from) first += 2;
  let after = first;
  while (after < holes.length && holes[after] <= to) after += 2;
  const start = after > first ? Math.min(from, holes[first]) : from;
  const end = after > first ? Math.max(to, holes[after - 1]) : to;
  if (start === pin.from) {
    pin.from = end;
    holes.splice(first, after - first);
  } else if (after - first === 2) {
    holes[first] = start;
    holes[first + 1] = end;
  } else holes.splice(first, after - first, start, end);
  pin.holes = holes.length > 0 ? holes : undefined;
}
