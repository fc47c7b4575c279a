import { TICK, type Video } from '#vodlab/core';
import { type MediaSegment, segmentAt, segmentStart } from '#vodlab/protocol';
import type { Screen } from '../data-path/site.ts';

export interface FeedListener {
  admitted(): void;
  /** The next bytes of a segment, which may make it whole. */
  bytes(index: number, bytes: Uint8Array, isWhole: boolean): void;
  /** It was turned away, or ended before its video did, and the player did not wish it. */
  failed(): void;
  /** The model should stop this viewer. */
  leave(): void;
}

/** A viewer that is not admitted in this long was rejected. */
const ADMISSION_MS = 5000;

/** The position from which a viewer gets all of a segment, and of any initialisation section before it. */
export function entryPosition(video: Video, segments: readonly MediaSegment[], index: number): number {
  const offset = segmentStart(segments, segments[index - 1]?.isInit ? index - 1 : index);
  let position = offset === 0 ? 0 : video.positionAt(offset);
  while (video.bytesAt(position) > offset) position -= TICK;
  return position;
}

/** One request that a real player has made of the model. It cuts that viewer's bytes into segments. */
export class Feed implements Screen {
  state: 'asked' | 'flowing' | 'over' = 'asked';
  /** The segment that is coming now. */
  current: number;
  readonly began = performance.now();

  constructor(
    private readonly segments: readonly MediaSegment[],
    readonly first: number,
    private readonly listener: FeedListener,
  ) {
    this.current = first;
  }

  /** A planner can only stop a viewer that it knows, so one that was given up on leaves now. */
  admit(): void {
    if (this.state === 'over') this.listener.leave();
    else {
      this.state = 'flowing';
      this.listener.admitted();
    }
  }

  stop(): void {
    if (this.state === 'flowing') this.listener.leave();
    this.state = 'over';
  }

  checkAdmission(now: number): void {
    if (this.state === 'asked' && now - this.began > ADMISSION_MS) this.end();
  }

  show(offset: number, bytes: Uint8Array): void {
    const { segments } = this;
    const last = offset + bytes.length;
    for (
      let at = Math.max(offset, segmentStart(segments, this.first));
      at < last && this.state !== 'over';
    ) {
      const index = segmentAt(segments, at);
      const { end, isInit } = segments[index];
      if (end <= last) this.current = index + 1;
      if (!isInit) this.listener.bytes(index, bytes.subarray(at - offset, end - offset), end <= last);
      at = end;
    }
  }

  end(): void {
    const failed = this.state !== 'over' && this.current < this.segments.length;
    this.state = 'over';
    if (failed) this.listener.failed();
  }
}
