// Small runs of a segment cache, written and read in a shorthand that can be worked by hand.
import { SECOND, simulateSmall } from './small-runs.ts';

const LETTERS = 'abcdef';

/** `b20` asks for the second video at 20 s, `b20-5` stops at position 5, and `b20-5>8` skips from 5 to 8. */
function requestOf(word) {
  const [, letter, time, exit, landing] = /^([a-f])(\d+)(?:-(\d+)(?:>(\d+))?)?$/.exec(word);
  const request = { video: LETTERS.indexOf(letter), time: Number(time) };
  if (landing) return { ...request, skip: { from: Number(exit), to: Number(landing) } };
  return exit ? { ...request, to: Number(exit) } : request;
}

/**
 * Runs requests in shorthand (other keys as for `smallCase`) and looks into the cache at time `at`, by
 * default long after the last. `segments` are named like `b0`, and `reserved` is in seconds.
 */
export async function lookInto(strategy, script, { at = 900, ...description }) {
  let seen;
  const create = (context) => {
    const { act, view } = context;
    const cache = strategy.create(context);
    const { store } = cache;
    act.at(at, () => {
      const segments = view.videos.flatMap((video) =>
        Array.from({ length: 10 }, (_, index) => store.segments.cached(video, index))
          .filter(Boolean)
          .map((segment) => ({
            name: `${LETTERS[video.id]}${store.segments.indexOf(segment)}`,
            from: store.segments.startOf(segment),
            end: store.segments.endOf(segment),
            queue: store.segments.queueOf(segment),
            stamp: store.segments.stampOf(segment),
          })),
      );
      seen = { segments, reserved: (view.capacity(0) - view.free(0)) / SECOND };
    });
    return cache;
  };
  const requests = script
    .split(' ')
    .map(requestOf)
    .sort((a, b) => a.time - b.time);
  const figures = await simulateSmall({ ...strategy, create }, { end: 1000, requests, ...description });
  return { ...figures, ...seen, cached: names(seen.segments) };
}

export const names = (segments) => segments.map(({ name }) => name).join(' ');

/** For the strategies with initial parts: these are 10 s long, and have 100 s of their own. */
export const laterArea = (seconds, initial = 100) => ({
  buffer: initial + seconds,
  options: { initial: '10s', initialShare: initial / (initial + seconds) },
});
