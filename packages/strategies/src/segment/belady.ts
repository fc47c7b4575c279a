// Belady's MIN: the victim is the segment whose next access is the furthest away. It reads the future,
// so it is a yardstick for the other rules rather than a policy that a proxy could run.
import { defineStrategy, type Request } from '#vodlab/core';
import { SegmentCache } from './cache.ts';
import { equalSegments, segmentOption } from './layout.ts';
import { countUpTo } from './playing.ts';
import type { Policy } from './policy.ts';
import { Ranking } from './ranking.ts';
import type { Segment } from './segments.ts';
import type { Store } from './store.ts';

/** A stretch that a viewer plays without a skip: position p at `start + p`. */
interface Play {
  start: number;
  from: number;
  to: number;
}

/** Each video's plays, in order of `start`. */
function playsByVideo(future: readonly Request[]): Map<number, Play[]> {
  const byVideo = new Map<number, Play[]>();
  for (const { video, time, from, to, skip } of future) {
    const plays = byVideo.get(video) ?? [];
    byVideo.set(video, plays);
    plays.push({ start: time - from, from, to: skip ? skip.from : to });
    if (skip) plays.push({ start: time - from - (skip.to - skip.from), from: skip.to, to });
  }
  for (const plays of byVideo.values()) plays.sort((a, b) => a.start - b.start);
  return byVideo;
}

/** When a viewer next enters a segment, now or later. */
function nextAccess(plays: readonly Play[], from: number, end: number, now: number): number {
  let next = Infinity;
  for (let at = countUpTo(plays, now - end); at < plays.length && plays[at].start + from < next; at++) {
    const play = plays[at];
    const time = play.start + Math.max(from, play.from);
    if (play.from < end && play.to > from && time >= now) next = Math.min(next, time);
  }
  return next;
}

function furthestNextAccess(store: Store): Policy {
  const { view, segments } = store;
  const plays = playsByVideo(view.future);
  const next = segments.column(Float64Array);
  const furthest = new Ranking(segments, (segment) => -next.of[segment]);
  const soonest = new Ranking(segments, (segment) => next.of[segment]);

  function rank(segment: Segment): void {
    const ofVideo = plays.get(segments.videoOf(segment).id) ?? [];
    next.of[segment] = nextAccess(ofVideo, segments.startOf(segment), segments.endOf(segment), view.now);
    furthest.put(segment);
    soonest.put(segment);
  }

  function unrank(segment: Segment): void {
    furthest.remove(segment);
    soonest.remove(segment);
  }

  function victim(): Segment {
    // An access never comes if its viewer is rejected or lost, or is served by a cache below this one.
    while (soonest.first && next.of[soonest.first] < view.now) rank(soonest.first);
    return furthest.firstIdle();
  }

  return { hit: unrank, idle: rank, removed: unrank, makeRoom: store.evicting(victim) };
}

export const belady = defineStrategy({
  name: 'belady',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the one needed furthest in the future (simulator only)',
  source: 'Belady',
  options: segmentOption,
  readsFuture: true,
  create: (context) => new SegmentCache(context, equalSegments(context.options.segment), furthestNextAccess),
});
