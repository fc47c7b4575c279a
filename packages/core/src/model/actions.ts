// A strategy's hands: each action checks that the instance may take it, then changes the model.
import type { Actions, Holding, Source, Stream, Viewer } from '../strategy.ts';
import { snap } from '../time.ts';
import { closeHolding, cutHolding, displacedBy, endStream } from './endings.ts';
import {
  type HoldingState,
  type Instance,
  type SourceState,
  type StreamState,
  TimerState,
  type ViewerState,
} from './entities.ts';
import { Turn } from './event-queue.ts';
import { connectAll, originHasRoomFor } from './flows.ts';
import { freeze, openPin, openWindow } from './holdings.ts';
import { checkTwoStreams, listen } from './listening.ts';
import { dropPart, extendPin } from './pins.ts';
import { rewatch } from './schedule.ts';
import { extend, feed, openChannel, openFromOrigin, openRelay, replan } from './streams.ts';
import { keep } from './viewers.ts';
import type { World } from './world.ts';

/** Reports a gauge's level up to now. */
export function reportGauge(world: World, owner: Instance, name: string): void {
  const gauge = owner.gauges.get(name);
  if (!gauge) return;
  world.tally.gauge(name, gauge.value, gauge.since, world.now);
  gauge.since = world.now;
}

export function actionsFor(world: World, owner: Instance): Actions {
  const home = owner.node < 0 ? world.network.origin : owner.node;

  function ownNode(node: number): number {
    if (owner.node < 0 ? world.network.nodes[node] : node === owner.node) return node;
    return world.fail('accounting', home, `node ${node} is not one that this instance plans for`);
  }

  function readable(source: Source): SourceState {
    const state = source as SourceState;
    if (state.owner === owner || (state.kind === 'stream' && state.role === 'channel')) return state;
    return world.fail('causality', home, `a ${source.kind} of another proxy was used`);
  }

  function changeable(source: Source): SourceState {
    const state = source as SourceState;
    if (state.owner === owner && (state.kind !== 'stream' || state.role !== 'channel')) return state;
    readable(source);
    return world.fail('accounting', home, 'a channel is shared, and can only be tuned in to');
  }

  function recordable(stream: Stream): StreamState {
    ownNode(stream.node);
    if (stream.kind !== 'stream') world.fail('causality', home, 'only a stream can be recorded');
    return readable(stream) as StreamState;
  }

  const ownStream = (stream: Stream) => changeable(stream) as StreamState;
  const ownHolding = (holding: Holding) => changeable(holding) as HoldingState;
  const ownViewer = (viewer: Viewer) => {
    const state = viewer as ViewerState;
    if (state.stream.owner !== owner) readable(state.stream);
    return state;
  };

  function isOwnPin(source: Source): source is HoldingState {
    return source.kind === 'pin' && (source as HoldingState).owner === owner;
  }

  function refuseToDrop({ node }: Source): never {
    return world.fail('causality', node, 'only a range of a pin can be dropped');
  }

  function mayDisplace(source: SourceState, from: number, to = Infinity): boolean {
    if (!world.arbiter.limited) return true;
    connectAll(world);
    return originHasRoomFor(world, displacedBy(source, from, to));
  }

  /** A displaced viewer claims its room before anything else can take it. */
  function displaced(): true {
    if (world.arbiter.limited) connectAll(world);
    return true;
  }

  function end(source: SourceState, position: number): boolean {
    if (!source.open) return true;
    const at = source.kind === 'pin' ? position : Math.max(position, source.position);
    if (Number.isNaN(at)) world.fail('causality', source.node, `a ${source.kind} cannot end at NaN`);
    if (source.kind === 'stream' && source.viewer && source.viewer.state !== 'leaving') {
      world.fail(
        'continuity',
        source.node,
        `the stream of viewer ${source.viewer.id} was ended while it plays`,
      );
    }
    if (at < source.to && !mayDisplace(source, at)) return false;
    if (source.kind === 'stream') endStream(world, source, at);
    else cutHolding(world, source, at, false);
    return displaced();
  }

  return {
    feed: (stream, source, part) => feed(world, ownStream(stream), readable(source), part),
    open: (video, node, part) => openFromOrigin(world, owner, video, ownNode(node), part),
    relay: (source, node, how) => openRelay(world, owner, readable(source), ownNode(node), how),
    channel: (video) => openChannel(world, owner, video),
    keep: (stream) => keep(world, ownStream(stream)),
    window: (stream, length, how) =>
      openWindow(world, owner, recordable(stream), length, how, how?.recycles && ownHolding(how.recycles)),
    pin: (stream, part) => openPin(world, owner, recordable(stream), part),
    end: (source, position) => end(changeable(source), snap(position ?? source.position)),

    extend(source, to) {
      if (isOwnPin(source)) extendPin(world, source, snap(to));
      else if (changeable(source).kind === 'stream') extend(world, source as StreamState, to);
      else world.fail('causality', source.node, 'a window cannot be extended');
    },

    drop(pin, part) {
      if (!isOwnPin(pin)) return refuseToDrop(changeable(pin));
      const from = Math.max(snap(part.from ?? 0), pin.from);
      const to = Math.min(snap(part.to ?? Infinity), pin.to);
      if (!(from < to)) return from >= to || refuseToDrop(pin);
      if (!pin.open) return true;
      if (!mayDisplace(pin, from, to)) return false;
      dropPart(world, pin, from, to);
      return displaced();
    },

    unfeed(stream, position = stream.position) {
      const state = ownStream(stream);
      const from = Math.max(snap(position), state.position);
      if (!state.open || from >= state.to) return true;
      if (world.arbiter.limited && from === state.position) {
        connectAll(world);
        if (!originHasRoomFor(world, [state])) return false;
      }
      replan(world, state, from, Infinity);
      return displaced();
    },

    close(holding) {
      const state = ownHolding(holding);
      if (state.open && !mayDisplace(state, -Infinity)) return false;
      closeHolding(world, state);
      return displaced();
    },

    freeze(window) {
      const state = ownHolding(window);
      cutHolding(world, state, state.kind === 'window' ? state.position : Infinity, false);
      if (state.open && state.kind === 'window') freeze(world, state);
    },

    listen(viewer, stream, part) {
      const state = ownViewer(viewer);
      // The count is checked once the handler has laid out the viewer's whole plan.
      if (state.listening) world.notices.push({ owner, tell: () => checkTwoStreams(world, state) });
      listen(world, state, readable(stream) as StreamState, part);
    },

    reject(viewer) {
      const state = ownViewer(viewer);
      if (state.state !== 'arriving') world.fail('continuity', state.node, 'an admitted viewer was rejected');
      state.refused = true;
    },

    watch(viewer, position) {
      const state = ownViewer(viewer);
      const watched = snap(position);
      state.watched = watched;
      if (!state.reaching || !(state.stream.start + watched >= world.now)) rewatch(world, state);
    },

    at(time, fire) {
      const timer = new TimerState(world.nextId(), owner, snap(time), fire);
      if (!(timer.time >= world.now))
        world.fail('causality', home, `a timer was set for ${time} s, which is past`);
      world.queue.schedule(timer, timer.time, Turn.Timer);
      return timer;
    },

    cancel: (timer) => world.queue.remove(timer as TimerState),

    gauge(name, value) {
      reportGauge(world, owner, name);
      owner.gauges.set(name, { value, since: world.now });
    },

    count: (name, amount = 1) => world.tally.count(name, amount, world.now),
  };
}
