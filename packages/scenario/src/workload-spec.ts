import { parseBitrate, parseDuration } from '#vodlab/core';
import type { WorkloadSpec } from '#vodlab/workload';
import { parseLengths } from './kinds.ts';
import { requestsSpecOf } from './request-spec.ts';
import type { Scenario } from './schema.ts';

const secondsIfSet = (time: string | undefined) => (time === undefined ? undefined : parseDuration(time));

/** The scenario's videos and audience, with their units worked out. */
export function workloadSpecOf(scenario: Scenario): WorkloadSpec {
  const { videos, requests, viewers } = scenario;
  const [min, max] = parseLengths(videos.length);
  return {
    videos: { ...videos, length: { min, max }, bitrate: parseBitrate(videos.bitrate) },
    requests: requestsSpecOf(requests),
    viewers: { ...viewers, watch: secondsIfSet(viewers.watch) },
    files: scenario.files,
    warmup: secondsIfSet(scenario.warmup),
    duration: secondsIfSet(scenario.duration),
    seed: scenario.seed,
  };
}
