// The scenario's keys that play no part in a replay, since the log tells what they would.
import type { WorkloadSpec } from '../spec.ts';
import type { Replay, Seen } from './requests.ts';

export interface ReplacedKey {
  key: string;
  /** Completes "… plays no part: ". */
  why: string;
  /** What to use in its place, if anything can be. */
  instead?: string;
  /** Whether it was given a value other than its default. */
  isSet: boolean;
}

export function replacedKeys(
  { source, catalogue, nodes }: Replay,
  seen: Seen,
  spec: WorkloadSpec,
): ReplacedKey[] {
  const { requests, videos, viewers } = spec;
  const differs = (value: number, name: keyof NonNullable<typeof requests.defaults>) =>
    requests.defaults !== undefined && value !== requests.defaults[name];
  const keys: ReplacedKey[] = [];
  const add = (applies: unknown, key: string, isSet: boolean, why: string, instead?: string) => {
    if (applies) keys.push({ key, why, instead, isSet });
  };
  const isUnused = (key: 'videos.length' | 'videos.bitrate') =>
    videos.file === undefined && !catalogue.used.has(key);
  add(
    !source.untimed,
    'requests.rate',
    differs(requests.rate, 'rate'),
    'the log gives the times',
    'requests.load',
  );
  add(true, 'requests.alpha', differs(requests.alpha, 'alpha'), 'the log names the videos', 'requests.load');
  add(true, 'videos.count', differs(videos.count, 'count'), 'the log names the videos', 'requests.load');
  add(
    isUnused('videos.length'),
    'videos.length',
    differs(videos.length.max, 'length'),
    'the log gives the lengths',
    'videos.file',
  );
  add(
    isUnused('videos.bitrate'),
    'videos.bitrate',
    differs(videos.bitrate, 'bitrate'),
    'the log gives the sizes',
    'videos.file',
  );
  add(!seen.leftOpen, 'viewers.stop', viewers.stop > 0, 'the log says how long each viewer watched');
  add(
    !seen.leftOpen,
    'viewers.watch',
    viewers.watch !== undefined,
    'the log says how long each viewer watched',
  );
  add(source.gathered, 'viewers.skip', viewers.skip > 0, "the log holds the viewers' own seeks");
  add(
    !seen.drewNodes,
    'nodes.<name>.weight',
    nodes.weights.some((weight) => weight !== 1 && weight !== 0),
    'the log names the nodes',
  );
  add(
    !source.gathered,
    'requests.segment',
    false,
    'each row of the log is taken for a viewing',
    'requests.rows',
  );
  // The ladder's own code warns of these two.
  for (const key of ['videos.ladder', 'viewers.switch'])
    add(source.namesRenditions, key, false, 'the log names the renditions');
  return keys;
}
