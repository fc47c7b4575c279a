// Belady's MIN: the victim is the segment whose next access is the furthest away. It reads the future,
// so it is a yardstick for the other rules rather than a policy that a proxy could run.
import { defineStrategy, type Request } from '#vodlab/core';
import { IndexedHeap } from '../shared/indexed-heap.ts';
import { countUpTo } from './playing.ts';
import { Ranking } from './ranking.ts';
import { equalSegments, type Segment, segmentOption } from './segment.ts';
import { type Policy, Store } from './store.ts';

/** A stretch that a viewer plays without a skip: position p at `start + p`. */
interface Play {
  start: number;
  from: number;
  to: number;
}

interface NextAccess {
  time: number;
  slot: number;
  segment?: Segment<NextAccess>;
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
function nextAccess(plays: readonly Play[], { from, end }: Segment<NextAccess>, now: number): number {
  let next = Infinity;
  for (let at = countUpTo(plays, now - end); at < plays.length && plays[at].start + from < next; at++) {
    const play = plays[at];
    const time = play.start + Math.max(from, play.from);
    if (play.from < end && play.to > from && time >= now) next = Math.min(next, time);
  }
  return next;
}

function furthestNextAccess(store: Store<NextAccess>): Policy<NextAccess> {
  const { view } = store;
  const plays = playsByVideo(view.future);
  const furthest = new Ranking<NextAccess>(({ note }) => -note.time);
  const soonest = new IndexedHeap<NextAccess>(({ time }) => time);

  function rank(segment: Segment<NextAccess>): void {
    segment.note.segment = segment;
    segment.note.time = nextAccess(plays.get(segment.video.id) ?? [], segment, view.now);
    furthest.put(segment);
    soonest.put(segment.note);
  }

  function unrank(segment: Segment<NextAccess>): void {
    furthest.remove(segment);
    soonest.remove(segment.note);
  }

  function victim(): Segment<NextAccess> | undefined {
    // An access never comes if its viewer is rejected or lost.
    while (soonest.first?.segment && soonest.first.time < view.now) rank(soonest.first.segment);
    return furthest.firstIdle();
  }

  return {
    note: () => ({ time: Infinity, slot: -1, segment: undefined }),
    hit: unrank,
    idle: rank,
    removed: unrank,
    makeRoom: store.evicting(victim),
  };
}

export const belady = defineStrategy({
  name: 'belady',
  scope: 'proxy',
  summary: 'Caches segments, and evicts the one needed furthest in the future (simulator only)',
  source: 'Belady',
  options: segmentOption,
  readsFuture: true,
  create: (context) => new Store(context, equalSegments(context.options.segment), furthestNextAccess),
});
