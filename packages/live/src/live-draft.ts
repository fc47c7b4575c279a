// What a cluster makes of the scenario that it is given.
import { InputError } from '#vodlab/core';
import { type Draft, withSetting, writtenAt } from '#vodlab/scenario';
import { standInsFor } from './media/audience.ts';
import type { Media } from './media/folder.ts';

/** An audience is drawn as it is needed, so a long one costs nothing. */
const ENDLESS = '1800d';

export function withSettings(draft: Draft, settings: Record<string, unknown>): Draft {
  return Object.entries(settings).reduce(
    (all, [key, value]) => withSetting(all, key, value, 'cluster'),
    draft,
  );
}

/** It has no warm-up and no end, unless the scenario gives them. Whatever it sets aside gets a warning. */
export function liveDraft(written: Draft, media?: Media): { draft: Draft; warnings: string[] } {
  const at = (key: string) => writtenAt(written, key.split('.'));
  const has = (key: string) => at(key) !== undefined;
  const isOtherThan = (key: string, ...values: string[]) => has(key) && !values.includes(String(at(key)));
  if (media && has('requests.log')) {
    throw new InputError('a log cannot be replayed over real videos', 'Leave one out.', { file: '--media' });
  }
  const replaced = [
    ...Object.keys(Object(at('videos')))
      .map((key) => `videos.${key}`)
      .filter(has),
    ...(isOtherThan('emulator.scale', 'full', 'auto') ? ['emulator.scale'] : []),
  ];
  const warnings = [
    at('warmup') === 'auto' &&
      'A cluster counts from its start, so "warmup: auto" gives no warm-up. Give a time for one.',
    isOtherThan('emulator.clock', 'realtime') &&
      'A cluster runs on the real-time clock, so emulator.clock is not used.',
    media &&
      isOtherThan('viewers.switch', 'never') &&
      'With --media a synthetic viewer keeps its rendition, so viewers.switch is not used.',
    media &&
      replaced.length > 0 &&
      `--media gives the videos, at their true bit rate, in place of ${replaced.join(', ')}.`,
  ].filter((warning) => typeof warning === 'string');
  const draft = withSettings(written, {
    'emulator.clock': 'realtime',
    ...(!isOtherThan('warmup', 'auto') && { warmup: '0s' }),
    ...(!has('duration') && !has('requests.log') && { duration: ENDLESS }),
    ...(media && {
      videos: standInsFor(media),
      'emulator.scale': 'full',
      'viewers.switch': undefined,
      ...surgeRanks(at('requests.surges'), media),
    }),
  });
  return { draft, warnings };
}

/** The stand-ins are known by rank, and a surge may name a folder. */
function surgeRanks(surges: unknown, { titles }: Media): Record<string, string> {
  const ranks = [surges ?? []].flat().flatMap((surge, place) => {
    const rank = titles.findIndex(({ name }) => name === String(Object(surge).video)) + 1;
    return rank > 0 ? [[`requests.surges.${place}.video`, String(rank)]] : [];
  });
  return Object.fromEntries(ranks);
}
