// The area for later segments under `exponential`: what each is worth, and which can be displaced.
import type { Video, Viewer } from '#vodlab/core';
import { IndexedHeap } from '../shared/indexed-heap.ts';
import type { Area } from './layout.ts';
import type { Segment } from './segments.ts';
import type { Store } from './store.ts';

/** `segment` is good only while it is cached. */
export interface Later {
  readonly video: Video;
  readonly index: number;
  readonly segment: Segment;
}

/** A video that has been requested here. */
interface Title {
  readonly video: Video;
  latestRequest: number;
  previousRequest: number;
  viewers: number;
  /** Its last cached segment, while it is not playing and has one. */
  offered: Later | undefined;
  slot: number;
}

/** Segment i's caching value, given the time since its video was requested. */
export function worth(index: number, age: number): number {
  return 1 / (index * age);
}

export class LaterSegments {
  private readonly titles = new Map<Video, Title>();
  /** Worth changes with time, but among segments of one index the oldest request is always worth least. */
  private readonly offersByIndex: IndexedHeap<Title>[] = [];

  constructor(
    private readonly store: Store,
    readonly area: Area,
  ) {}

  arrived({ video, resumed }: Viewer): void {
    const title = this.titleOf(video);
    title.viewers++;
    this.offer(title, undefined);
    if (resumed) return;
    title.previousRequest = title.latestRequest;
    title.latestRequest = this.store.view.now;
  }

  left({ video }: Viewer): void {
    this.titleOf(video).viewers--;
    this.offerLast(video);
  }

  /** The time between a video's last two requests: Infinity if it has had only one. */
  requestGap(video: Video): number {
    const { latestRequest, previousRequest } = this.titleOf(video);
    return latestRequest - previousRequest;
  }

  /** The time since a video's latest request. */
  age(video: Video): number {
    return this.store.view.now - this.titleOf(video).latestRequest;
  }

  worthOf({ index, video }: Later): number {
    return worth(index, this.age(video));
  }

  /**
   * Frees bytes by evicting last cached segments of videos that are not playing, the least worth first,
   * among those that yield. Returns them. If they would not make enough room it evicts none.
   */
  displace(bytes: number, yields: (segment: Later) => boolean): Later[] | undefined {
    const { area, store } = this;
    if (area.free + area.idle < bytes) return undefined;
    const victims: Later[] = [];
    let room = area.free;
    while (room < bytes) {
      const victim = this.leastWorth(yields);
      if (!victim) break;
      victims.push(victim);
      room += store.segments.bytesOf(victim.segment);
      this.offerLast(victim.video, victim.index);
    }
    if (room >= bytes) for (const victim of victims) store.evict(victim.segment);
    for (const victim of victims) this.offerLast(victim.video);
    return area.free >= bytes ? victims : undefined;
  }

  /** Offers a video's last cached segment before an index as a victim, unless the video is playing. */
  offerLast(video: Video, before = this.store.layout.indexAt(video.length) + 1): void {
    const title = this.titleOf(video);
    if (title.viewers > 0) return;
    let last: Later | undefined;
    for (let index = before - 1; index > 0 && !last; index--) {
      const segment = this.store.segments.cached(video, index);
      if (segment) last = { video, index, segment };
    }
    this.offer(title, last);
  }

  private leastWorth(yields: (segment: Later) => boolean): Later | undefined {
    let least: Later | undefined;
    for (const offers of this.offersByIndex) {
      const segment = offers.first?.offered;
      if (segment && yields(segment) && (!least || this.worthOf(segment) < this.worthOf(least)))
        least = segment;
    }
    return least;
  }

  private offer(title: Title, segment: Later | undefined): void {
    const { offersByIndex } = this;
    if (title.offered) offersByIndex[title.offered.index].remove(title);
    title.offered = segment;
    if (!segment) return;
    while (offersByIndex.length <= segment.index) offersByIndex.push(byLatestRequest());
    offersByIndex[segment.index].put(title);
  }

  private titleOf(video: Video): Title {
    let title = this.titles.get(video);
    if (!title) {
      title = {
        video,
        latestRequest: -Infinity,
        previousRequest: -Infinity,
        viewers: 0,
        offered: undefined,
        slot: -1,
      };
      this.titles.set(video, title);
    }
    return title;
  }
}

function byLatestRequest(): IndexedHeap<Title> {
  return new IndexedHeap(
    ({ latestRequest }) => latestRequest,
    ({ video }) => video.id,
  );
}
