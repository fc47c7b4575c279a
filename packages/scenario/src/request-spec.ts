import { parseDuration, parseRate } from '#vodlab/core';
import type { RequestsSpec } from '#vodlab/workload';
import type { Scenario } from './schema.ts';

export function requestsSpecOf(requests: Scenario['requests']): RequestsSpec {
  const surges = requests.surges?.map((surge) => ({
    at: parseDuration(surge.at),
    for: parseDuration(surge.for),
    video: surge.video,
    rate: parseRate(surge.rate),
  }));
  return { ...requests, rate: parseRate(requests.rate), surges };
}
