// Caching with multicast (Xu, Pang, Wang and Guo): `exponential`, plus windows over what is not cached.
// Viewers who start within a video's cached length p of each other are all still playing from the cache
// when the first one leaves it, so a window of length p lets them share that one's origin stream.
import { defineStrategy, type Holding, type Stream, type Video, type Viewer } from '#vodlab/core';
import { admitByWorth, doublingStore } from './exponential.ts';
import { initialOptions } from './initial-parts.ts';
import { type Later, type LaterSegments, worth } from './later-segments.ts';
import { Playing } from './playing.ts';
import type { Policy } from './policy.ts';
import type { Segment } from './segments.ts';
import type { Store } from './store.ts';

interface Multicast {
  readonly window: Holding;
  /** What it takes of the later segments' area. */
  readonly bytes: number;
  /** The first viewer's stream, which the window records. */
  readonly stream: Stream;
  /** The origin stream that carries on once the first viewer has gone. */
  carrier: Stream | undefined;
  /** Until it first fills: the segment that it will then hold. */
  filling: { index: number; end: number } | undefined;
  readonly displaced: readonly Later[];
}

const NONE: readonly Multicast[] = [];

class Multicasts {
  private readonly byVideo = new Map<Video, readonly Multicast[]>();
  readonly playing = new Playing();

  constructor(
    private readonly store: Store,
    private readonly later: LaterSegments,
  ) {
    store.act.count('windowsOpened', 0);
    store.act.count('windowsKept', 0);
  }

  of(video: Video): readonly Multicast[] {
    return this.byVideo.get(video) ?? NONE;
  }

  /** Opens a window for a viewer at the end of the cached length, if another is within that length of it. */
  open({ video, stream, start, position }: Viewer, segment: Segment): void {
    const { store, later } = this;
    const { segments } = store;
    if (position === 0 || position !== this.cachedLength(video)) return;
    if (this.playing.countBetween(video, start, start + position) < 2) return;
    const bytes = video.peakBytes(position);
    // It gets in if its request frequency, which is 1 ÷ age, is at least that of what it displaces.
    const age = this.requestAge(video);
    const displaced = later.displace(bytes, (victim) => later.age(victim.video) >= age);
    if (!displaced) return;

    const window = store.act.window(stream, position);
    later.area.used += bytes;
    const filling =
      position === segments.startOf(segment)
        ? { index: segments.indexOf(segment), end: segments.endOf(segment) }
        : undefined;
    const multicast = { window, bytes, stream, carrier: undefined, filling, displaced };
    this.byVideo.set(video, [...this.of(video), multicast]);
    store.act.count('windowsOpened');
    if (filling) store.act.at(start + filling.end, () => this.settleIfFull(multicast));
  }

  /** Feeds a viewer the rest of its segment from a window, if one has it. */
  join({ video, stream, start, position }: Viewer, segment: Segment): boolean {
    const { act, segments } = this.store;
    for (const { window, stream: recorded } of this.of(video)) {
      const gap = start - window.start;
      if (gap < 0 || gap > window.length || position < window.from || position >= window.to) continue;
      // With no gap, the window may be fed by this viewer or by the segment that it fills.
      if (gap > 0 || !(segments.isCached(segment) || recorded === stream)) {
        act.feed(stream, window, { to: Math.min(segments.endOf(segment), window.to) });
      }
      return true;
    }
    return false;
  }

  /** When it first fills it holds exactly the next segment, and becomes it if that would be admitted. */
  settleIfFull(multicast: Multicast): void {
    const { store, later } = this;
    const { window, filling, displaced } = multicast;
    if (!filling || store.view.now < window.start + filling.end) return;
    multicast.filling = undefined;
    const { video } = window;
    const { index, end } = filling;
    if (
      !window.open ||
      window.to < end ||
      !store.hasWhole(video, index - 1) ||
      store.segments.cached(video, index)
    )
      return;
    const value = worth(index, this.requestAge(video));
    if (!displaced.every((victim) => later.worthOf(victim) < value)) return;

    store.act.freeze(window);
    if (multicast.carrier) store.act.end(multicast.carrier);
    this.forget(window);
    store.adopt(index, window, multicast.stream);
    store.act.count('windowsKept');
  }

  /** When one viewer is left a window stops recording and drains. Until then it outlasts its first viewer. */
  left(viewer: Viewer): void {
    const { video, stream, node, position } = viewer;
    const { act } = this.store;
    this.playing.remove(viewer);
    for (const multicast of this.of(video)) {
      const { window } = multicast;
      if (this.playing.countBetween(video, window.start, window.start + window.length) < 2) {
        this.stopRecording(multicast);
      } else if (multicast.stream === stream && position < window.to) {
        multicast.carrier = act.open(video, node, { from: position, to: window.to });
        act.feed(stream, multicast.carrier);
        act.keep(stream);
      }
    }
  }

  forget(window: Holding): void {
    const multicasts = this.of(window.video);
    const rest = multicasts.filter((multicast) => multicast.window !== window);
    this.later.area.used -= multicasts.find((multicast) => multicast.window === window)?.bytes ?? 0;
    if (rest.length > 0) this.byVideo.set(window.video, rest);
    else this.byVideo.delete(window.video);
  }

  private stopRecording(multicast: Multicast): void {
    const { window, carrier, filling } = multicast;
    if (!this.store.act.end(window)) return;
    if (carrier) this.store.act.end(carrier);
    if (filling && window.to < filling.end) multicast.filling = undefined;
    if (!window.open) this.forget(window);
  }

  private cachedLength(video: Video): number {
    const { store } = this;
    let index = 0;
    while (store.hasWhole(video, index) && store.segments.cached(video, index + 1)) index++;
    const last = store.segments.cached(video, index);
    return last && store.keptTo(last);
  }

  /** A window serves several requests, and is judged as the latest of them would be. */
  private requestAge(video: Video): number {
    return this.later.requestGap(video);
  }
}

function withWindows(store: Store, later: LaterSegments): Policy {
  const segments = admitByWorth(store, later);
  const multicasts = new Multicasts(store, later);
  return {
    ...segments,
    arrived(viewer) {
      segments.arrived?.(viewer);
      multicasts.playing.add(viewer);
    },

    /** A window that has just become a segment makes way for one of twice the length, at this access. */
    entering({ video }) {
      for (const multicast of multicasts.of(video)) multicasts.settleIfFull(multicast);
    },

    /** A segment that a window is collecting is not stored a second time. */
    makeRoom(segment, bytes, viewer) {
      const index = store.segments.indexOf(segment);
      const collecting = multicasts.of(viewer.video).some(({ filling }) => filling?.index === index);
      return !collecting && segments.makeRoom(segment, bytes, viewer);
    },

    uncovered(viewer, segment) {
      if (!multicasts.join(viewer, segment)) multicasts.open(viewer, segment);
    },

    left(viewer, why, index) {
      segments.left?.(viewer, why, index);
      multicasts.left(viewer);
    },

    closed: (window) => multicasts.forget(window),
  };
}

export const cacheMulticast = defineStrategy({
  name: 'cache-multicast',
  scope: 'proxy',
  summary: 'As exponential, and viewers close together share one origin stream for what is not cached',
  source: 'Xu, Pang, Wang and Guo',
  options: initialOptions,
  create: (context) => doublingStore(context, withWindows),
});
