import { createHash, type Hash } from 'node:crypto';
import { type MediaSegment, segmentAt, segmentStart } from '#vodlab/protocol';
import { firstWrongByte } from './content.ts';

/** Takes a viewer's bytes in order, and returns how many more are now known to be right. */
export type Verifier = (offset: number, bytes: Uint8Array, corrupt: (offset: number) => never) => number;

export function contentVerifier(video: number): Verifier {
  return (offset, bytes, corrupt) => {
    const wrong = firstWrongByte(video, offset, bytes);
    return wrong < 0 ? bytes.length : corrupt(wrong);
  };
}

/** A real video is checked a segment at a time, so a part of a segment goes unchecked. */
export function segmentVerifier(segments: readonly MediaSegment[]): Verifier {
  let index = -1;
  let hash: Hash | undefined;
  return (offset, bytes, corrupt) => {
    if (index < 0) index = segmentAt(segments, offset);
    let verified = 0;
    for (let at = offset; at < offset + bytes.length; ) {
      const [start, { end, sha256 }] = [segmentStart(segments, index), segments[index]];
      const to = Math.min(end, offset + bytes.length);
      if (at === start) hash = createHash('sha256');
      hash?.update(bytes.subarray(at - offset, to - offset));
      at = to;
      if (to < end) break;
      if (hash) verified += hash.digest('hex') === sha256 ? end - start : corrupt(start);
      index++;
    }
    return verified;
  };
}
