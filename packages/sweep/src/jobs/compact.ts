import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Result } from '#vodlab/run';

/** From this many runs on, whole results would fill the heap. */
export const MANY_RUNS = 1000;

const LONG_LISTS = ['nodes', 'links', 'series'] as const;

/** The same result, whose long lists lie compressed outside the heap and are unpacked at each reading. */
export function compact(result: Result): Result {
  const copy = { ...result };
  for (const key of LONG_LISTS) {
    // Copied, because zlib hands back a slice of a much larger buffer.
    const packed = new Uint8Array(deflateRawSync(JSON.stringify(result[key]), { level: 1 }));
    Object.defineProperty(copy, key, { enumerable: true, get: unpacker(packed) });
  }
  return copy;
}

/** Apart from `compact`, so that the getter does not keep the unpacked result alive. */
function unpacker(packed: Uint8Array): () => unknown {
  return () => JSON.parse(inflateRawSync(packed).toString());
}
