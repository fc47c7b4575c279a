import { leavingTime, type RunControl } from '#vodlab/core';
import { usualSegment } from '#vodlab/run';
import type { Prepared } from '#vodlab/scenario';

/** However few its viewers, a cache needs some segments to choose among. */
const LEAST_SEGMENTS = 4;
/** The number of viewers at once strays from its mean by about its square root. This many times that is allowed for. */
const DEVIATIONS = 2;
const MOST_REQUESTS = 500_000;
const HOUR = 3600;

/** The longest segment of which each buffer holds one for each viewer of its busiest hour. Undefined if the default does. */
export async function fittingSegment(
  { setup, audience }: Prepared,
  { signal }: RunControl,
): Promise<string | undefined> {
  const { buffers, videos, end } = setup;
  const span = Math.min(HOUR, end);
  /** By node: the bytes a second that its viewers play, going by this hour's arrivals, and the most in any hour. */
  const [now, most] = [0, 1].map(() => new Float64Array(buffers.length));
  let [hour, requests] = [0, 0];
  for await (const batch of audience()) {
    signal?.throwIfAborted();
    for (const request of batch) {
      const { time, node, video } = request;
      if (Math.floor(time / span) > hour) now.fill(0);
      hour = Math.floor(time / span);
      const byteRate = videos[video].bitrate / 8;
      now[node] += (byteRate * (leavingTime(request) - time)) / span;
      const withChance = now[node] + DEVIATIONS * Math.sqrt(now[node] * byteRate);
      most[node] = Math.max(most[node], withChance, LEAST_SEGMENTS * byteRate);
    }
    requests += batch.length;
    if (requests >= MOST_REQUESTS && hour > 0) break;
  }
  const longest = buffers.reduce(
    (least, bytes, node) => (bytes > 0 ? Math.min(least, bytes / most[node]) : least),
    Infinity,
  );
  return usualSegment(longest) < usualSegment(Infinity) ? `${usualSegment(longest)}s` : undefined;
}
