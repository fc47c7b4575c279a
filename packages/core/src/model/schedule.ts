// The next event of a viewer, and of a stream.
import type { StreamState, ViewerState } from './entities.ts';
import { Turn } from './event-queue.ts';
import type { World } from './world.ts';

export function scheduleViewer(world: World, viewer: ViewerState): void {
  const { exit, watched, start } = viewer;
  if (watched < exit) world.queue.moveOn(viewer, start + watched);
  else world.queue.schedule(viewer, start + exit, viewer.skipping ? Turn.Position : Turn.Departure);
}

/** A viewer's watched position has changed. One that is being told of a position is scheduled after that. */
export function rewatch(world: World, viewer: ViewerState): void {
  const { id, watched, stream } = viewer;
  if (!(watched >= stream.position))
    world.fail('causality', stream.node, `viewer ${id} has already passed position ${watched} s`);
  if (viewer.reaching) return;
  if (viewer.state === 'playing') scheduleViewer(world, viewer);
  if (stream.open && !stream.unsettled) scheduleChange(world, stream);
}

/**
 * A stream's next change of source, or its end. A change needs no event while its viewer has one before it,
 * so this is asked again whenever that one moves.
 */
export function scheduleChange(world: World, stream: StreamState): void {
  const { firstLeg: leg, viewer } = stream;
  let change = Infinity;
  if (leg !== undefined)
    change = leg.source === stream.source && leg.from <= stream.position ? leg.to : leg.from;
  const isPreceded = viewer !== undefined && stream.role === 'viewer' && viewer.watched <= change;
  if (change < stream.to && !isPreceded) world.queue.schedule(stream, stream.start + change, Turn.Switch);
  else if (stream.role === 'viewer') world.queue.remove(stream);
  else world.queue.schedule(stream, stream.start + stream.to, Turn.Ending);
}
