import { InputError, parseBitrate, parseDuration, parseRate } from '#vodlab/core';
import type { RequestsSpec } from '#vodlab/workload';
import { noteAt } from './keys.ts';
import type { Scenario } from './schema.ts';

const defaultOf = (key: string) => noteAt(key.split('.'))?.default;

/** These would change the figures if there were a log, so to pass over them would mislead. */
function refuseWithoutLog({ log, load = 1, segment, pattern }: Scenario['requests']): void {
  const [name] =
    Object.entries({ load: load === 1 ? undefined : load, segment, pattern }).find(
      ([, value]) => value !== undefined,
    ) ?? [];
  if (log !== undefined || name === undefined) return;
  throw new InputError(
    `requests.${name} is about a log, but requests.log names none`,
    name === 'load'
      ? 'Name one, or set requests.rate for a generated audience.'
      : 'Name one, or leave it out.',
    { key: ['requests', name] },
  );
}

export function requestsSpecOf(requests: Scenario['requests']): RequestsSpec {
  refuseWithoutLog(requests);
  const surges = requests.surges?.map((surge) => ({
    at: parseDuration(surge.at),
    for: parseDuration(surge.for),
    video: surge.video,
    rate: parseRate(surge.rate),
  }));
  const defaults = {
    rate: parseRate(defaultOf('requests.rate')),
    alpha: Number(defaultOf('requests.alpha')),
    count: Number(defaultOf('videos.count')),
    length: parseDuration(defaultOf('videos.length')),
    bitrate: parseBitrate(defaultOf('videos.bitrate')),
  };
  const segment = requests.segment === undefined ? undefined : parseDuration(requests.segment);
  return { ...requests, rate: parseRate(requests.rate), surges, segment, defaults };
}
