// The ways of cutting videos into segments, and the areas of a buffer that hold them.
import { option } from '#vodlab/core';

/** Where a video's segments begin. The last one ends with the video. */
export interface Layout {
  indexAt(position: number): number;
  startOf(index: number): number;
  /** Whether the user chooses their length. */
  readonly adjustable?: boolean;
}

export const segmentOption = { segment: option.duration('1min', 'The length of a segment') };

export function equalSegments(length: number): Layout {
  return {
    indexAt: (position) => Math.floor(position / length),
    startOf: (index) => index * length,
    adjustable: true,
  };
}

/** A part of the buffer, in bytes. */
export class Area {
  used = 0;
  /** What its segments take that nobody fills or reads. */
  idle = 0;

  constructor(readonly capacity: number) {}

  get free(): number {
    return this.capacity - this.used;
  }
}
