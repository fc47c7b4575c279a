import { TICK, type Video, type Viewer } from '#vodlab/core';

/** The viewers of each video that is playing, from the foremost to the hindmost. */
export class Playing {
  private readonly byVideo = new Map<Video, Viewer[]>();

  get videos(): Iterable<Video> {
    return this.byVideo.keys();
  }

  get empty(): boolean {
    return this.byVideo.size === 0;
  }

  add(viewer: Viewer): void {
    const viewers = this.byVideo.get(viewer.video);
    if (viewers) viewers.splice(countUpTo(viewers, viewer.start), 0, viewer);
    else this.byVideo.set(viewer.video, [viewer]);
  }

  remove(viewer: Viewer): void {
    const viewers = this.byVideo.get(viewer.video) ?? [];
    if (viewers.length <= 1) this.byVideo.delete(viewer.video);
    else viewers.splice(viewers.lastIndexOf(viewer, countUpTo(viewers, viewer.start) - 1), 1);
  }

  /** The position of a video's last viewer, or its length if it has none. */
  hindmost(video: Video): number {
    const viewers = this.byVideo.get(video);
    return viewers ? viewers[viewers.length - 1].position : video.length;
  }

  /** How many viewers of a video have their `start` between two times, both included. */
  countBetween(video: Video, first: number, last: number): number {
    const viewers = this.byVideo.get(video) ?? [];
    return countUpTo(viewers, last) - countUpTo(viewers, first - TICK);
  }
}

/** How many of these, which are in order of `start`, start by a time. */
export function countUpTo(sorted: readonly { start: number }[], time: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].start <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
