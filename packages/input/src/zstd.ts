import { InputError } from '#vodlab/core';

/** The decoder can be left only between slices, and one of this size unpacks to 130 MB at most. */
const SLICE_BYTES = 4096;

/** Unpacks zstd frames as they come, one block at a time. */
export async function* unpackZstd(packed: AsyncIterator<Buffer>): AsyncGenerator<Buffer> {
  const { ZSTDDecoder } = await import('zstddec/stream');
  const decoder = new ZSTDDecoder();
  await decoder.init();

  // The decoder pulls its input without waiting, so the next slice is fetched before each step.
  let ahead: Buffer = Buffer.alloc(0);
  let idleSteps = 0;
  function* slices(): Generator<Buffer> {
    while (ahead.length > 0) {
      const slice = ahead.subarray(0, SLICE_BYTES);
      ahead = ahead.subarray(SLICE_BYTES);
      idleSteps = 0;
      yield slice;
    }
  }
  const blocks = decoder.decodeStreaming(slices());

  function step(): Uint8Array | undefined {
    let block: Uint8Array | undefined;
    try {
      block = blocks.next().value;
    } catch {
      throw new InputError('the zstd data is cut off', 'Copy or download the file again.');
    }
    // On bad data the decoder stands still. On good data each step gives a byte or takes one.
    if (block?.length === 0 && ++idleSteps > SLICE_BYTES) {
      throw new InputError(
        'the zstd data is damaged, or needs a dictionary or a window of over 128 MB',
        'Copy the file again, or unpack it with zstd.',
      );
    }
    return block;
  }

  try {
    for (;;) {
      if (ahead.length === 0) ahead = (await packed.next()).value ?? ahead;
      const block = step();
      if (!block) return;
      if (block.length > 0) yield Buffer.from(block.buffer, block.byteOffset, block.length);
    }
  } finally {
    // The decoder frees its window only at the end of its input, so a reader that leaves early ends that input.
    ahead = Buffer.alloc(0);
    try {
      while (step());
    } catch {
      // It is cut off by design.
    }
  }
}
