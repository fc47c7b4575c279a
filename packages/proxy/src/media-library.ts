import { closeSync, openSync, readSync } from 'node:fs';
import { printable, RunError } from '#vodlab/core';
import { type MediaSegment, segmentAt, segmentStart } from '#vodlab/protocol';

/** Reads some of a real video, from `from` on and within one segment. */
export function readMedia(
  segments: readonly MediaSegment[],
  files: readonly { path: string; offset: number }[],
  from: number,
  length: number,
): Uint8Array {
  const index = segmentAt(segments, from);
  const { path, offset } = files[index];
  const bytes = Buffer.allocUnsafe(Math.min(length, segments[index].end - from));
  try {
    const file = openSync(path, 'r');
    const read = readSync(file, bytes, 0, bytes.length, offset + from - segmentStart(segments, index));
    closeSync(file);
    if (read === bytes.length) return bytes;
  } catch {
    // Reported below, like a file that has shrunk.
  }
  throw new RunError(`${printable(path)} has changed or gone since the cluster started.`);
}
