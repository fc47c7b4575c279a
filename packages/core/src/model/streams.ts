// Opens streams and plans where their bytes come from. Law 1 is checked here.
import { quote } from '../errors.ts';
import type { Part } from '../strategy.ts';
import { snap } from '../time.ts';
import type { Video } from '../video.ts';
import { type Instance, Leg, type SourceState, type StreamState } from './entities.ts';
import { connectAll } from './flows.ts';
import type { World } from './world.ts';

export function openFromOrigin(world: World, owner: Instance, video: Video, node: number, part?: Part) {
  const from = snap(part?.from ?? 0);
  const to = Math.min(snap(part?.to ?? Infinity), video.length);
  if (!(from >= 0 && from < to)) {
    world.fail('causality', node, `video ${quote(video.name)} has no positions from ${from} to ${to} s`);
  }
  return world.openStream(owner, 'opened', video, node, world.now - from, from, to);
}

export function openChannel(world: World, owner: Instance, video: Video): StreamState | undefined {
  const latest = world.channels.get(video);
  if (latest?.open && latest.start === world.now) return latest;
  const { origin } = world.network;
  connectAll(world);
  if (!world.arbiter.find(undefined, origin, video)) return undefined;
  const channel = world.openStream(owner, 'channel', video, origin, world.now, 0, video.length);
  world.channels.set(video, channel);
  connectAll(world);
  return channel;
}

export function openRelay(
  world: World,
  owner: Instance,
  source: SourceState,
  node: number,
  how?: Part & { delay?: number },
): StreamState {
  const start = source.start + snap(how?.delay ?? 0);
  const from = snap(how?.from ?? Math.max(source.from, world.now - start));
  const to = snap(how?.to ?? source.to);
  checkReadable(world, source, start, from, to);
  const relay = world.openStream(owner, 'relay', source.video, node, start, from, to);
  relay.firstLeg = new Leg(source, relay, from, to);
  return relay;
}

export function feed(world: World, stream: StreamState, source: SourceState, part?: Part): void {
  const from = snap(part?.from ?? Math.max(stream.position, source.from));
  const to = Math.min(snap(part?.to ?? source.to), stream.to);
  if (from >= to || !stream.open) return;
  if (source.video !== stream.video)
    world.fail('continuity', stream.node, 'a stream was fed from another video');
  if (from < stream.position)
    world.fail('continuity', stream.node, `position ${from} s would be delivered twice`);
  checkReadable(world, source, stream.start, from, to);
  if (source.start === stream.start && (source === stream || stream.firstReader)) {
    checkNoLoop(world, stream, source, from, to);
  }
  const { firstLeg: leg } = stream;
  // A viewer who reads on in one source, segment after segment, keeps its leg and its flow.
  const readsOn = stream.source === source && leg !== undefined && leg.source === source && leg.to === from;
  if (readsOn && leg.next === undefined && stream.viewer?.reaching) leg.to = to;
  else replan(world, stream, from, to, source);
}

/** Replaces what is planned for some positions of a stream, by a source or else by the origin. */
export function replan(
  world: World,
  stream: StreamState,
  from: number,
  to: number,
  source?: SourceState,
): void {
  let before: Leg | undefined;
  let after = stream.firstLeg;
  for (; after && after.from < from; after = after.next) before = after;
  if (before && before.to > from) {
    if (before.to > to) {
      after = new Leg(before.source, stream, to, before.to);
      after.next = before.next;
    }
    before.to = from;
  }
  for (; after && after.to <= to; after = after.next) after.detach();
  if (after && after.from < to) after.from = to;
  let first = after;
  if (source) {
    first = new Leg(source, stream, from, to);
    first.next = after;
  }
  if (before) before.next = first;
  else stream.firstLeg = first;
  world.unsettle(stream);
}

/** Law 1: a reader that has position p at `start + p` must find it in the source at that moment. */
export function checkReadable(
  world: World,
  source: SourceState,
  start: number,
  from: number,
  to: number,
): void {
  const problem = whyUnreadable(world, source, start, from, to);
  if (problem === undefined) return;
  const what = `positions ${from} to ${to} s of video ${quote(source.video.name)}`;
  world.fail('causality', source.node, `${what} were read from a ${source.kind} ${problem}`);
}

function whyUnreadable(world: World, source: SourceState, start: number, from: number, to: number) {
  const delay = start - source.start;
  if (!source.open) return 'that is closed';
  if (!(delay >= 0)) return `${-delay} s before they arrive`;
  if (delay > source.length) return `${delay - source.length} s after they have left it`;
  if (!(from >= source.from && from < to && to <= source.to)) return `of ${source.from} to ${source.to} s`;
  if (start + from < world.now) return 'after they have passed';
  if (source.kind !== 'stream') return source.hasHoleWithin(from, to) ? 'that has dropped them' : undefined;
  if (!source.isListening) return undefined;
  for (let leg = source.firstLeg; leg; leg = leg.next) {
    if (isInPlayer(leg.source) && leg.from < to && from < leg.to) return 'that plays them from its own store';
  }
  return undefined;
}

export function isInPlayer(source: SourceState): boolean {
  return source.kind !== 'stream' && source.inPlayer;
}

/** Delay can only add up, so a loop is possible only among sources with the stream's own start. */
function checkNoLoop(world: World, stream: StreamState, source: SourceState, from: number, to: number): void {
  if (source === stream) world.fail('causality', stream.node, 'a stream was fed from itself');
  for (let leg = source.kind === 'stream' ? source.firstLeg : source.recording; leg; leg = leg.next) {
    if (leg.source.start !== stream.start || leg.to <= from || leg.from >= to) continue;
    checkNoLoop(world, stream, leg.source, Math.max(from, leg.from), Math.min(to, leg.to));
  }
}

export function extend(world: World, stream: StreamState, to: number): void {
  if (stream.role !== 'opened' || !stream.open) {
    world.fail('causality', stream.node, 'only a running stream from `open` can be extended');
  }
  if (to > stream.to) stream.to = Math.min(snap(to), stream.video.length);
  world.unsettle(stream);
}
