import { parseBitrate, parseDuration } from '#vodlab/core';
import type { WorkloadSpec } from '#vodlab/workload';
import { noteAt } from './keys.ts';
import { parseLengths } from './kinds.ts';
import { requestsSpecOf } from './request-spec.ts';
import type { Scenario } from './schema.ts';

const secondsIfSet = (time: string | undefined) => (time === undefined ? undefined : parseDuration(time));

/** The scenario's videos and audience, with their units worked out. */
export function workloadSpecOf(scenario: Scenario): WorkloadSpec {
  const { videos, requests, viewers } = scenario;
  const [min, max] = parseLengths(videos.length);
  const ladder = videos.ladder?.map(({ bitrate, share }) => ({ bitrate: parseBitrate(bitrate), share }));
  return {
    videos: { ...videos, ladder, length: { min, max }, bitrate: parseBitrate(videos.bitrate) },
    requests: requestsSpecOf(requests),
    viewers: {
      ...viewers,
      watch: secondsIfSet(viewers.watch),
      switch: viewers.switch === 'never' ? undefined : secondsIfSet(viewers.switch),
    },
    // A saved scenario spells out its defaults, so only another value counts as a choice.
    chosen: {
      alpha: requests.alpha !== noteAt(['requests', 'alpha'])?.default,
      bitrate: videos.bitrate !== noteAt(['videos', 'bitrate'])?.default,
    },
    files: scenario.files,
    warmup: secondsIfSet(scenario.warmup),
    duration: secondsIfSet(scenario.duration),
    seed: scenario.seed,
  };
}
