// The warm-up and the measured period, as far as the scenario's keys settle them.
import { formatDuration, InputError, parseDuration } from '#vodlab/core';
import { blame, type Draft } from './draft.ts';
import { parseLengths } from './kinds.ts';
import type { Scenario } from './schema.ts';

const DAY = 86_400;

interface Period {
  /** Where these are unset, the workload knows them from its videos or its log. */
  times: Pick<Scenario, 'warmup' | 'duration'>;
  /** Whether `warmup` is only the least, and a pilot is to find the real one. */
  seeksWarmup: boolean;
  warnings: string[];
}

export function periodOf(draft: Draft, scenario: Scenario): Period {
  const { warmup, requests, videos, faults } = scenario;
  const duration = scenario.duration ?? (requests.daily && formatDuration(DAY));
  const hasEvents = Boolean(faults?.length || requests.surges?.length);
  const seeksWarmup = warmup === undefined ? !hasEvents && requests.log === undefined : warmup === 'auto';
  if (!seeksWarmup) return { times: { warmup, duration }, seeksWarmup, warnings: [] };
  if (requests.log !== undefined) {
    const cure = 'Give a time, such as 2h: that much of the log then fills the buffers, and is not measured.';
    throw blame(draft, ['warmup'], new InputError('a log cannot be drawn out until a run settles', cure));
  }
  // The longest that any seed could draw, so that repeats can share it.
  const least = videos.file === undefined ? formatDuration(parseLengths(videos.length)[1]) : undefined;
  const warnings = hasEvents
    ? [
        'Faults and surges are timed from the start of the warm-up, so with warmup: auto they may fall within it.',
      ]
    : [];
  return { times: { warmup: least, duration }, seeksWarmup, warnings };
}

/** One who gives both times has chosen the hours. */
export function partOfDayWarnings({ requests, warmup, duration }: Scenario, start: number): string[] {
  if (!requests.daily || duration === undefined || (warmup !== undefined && warmup !== 'auto')) return [];
  if (parseDuration(duration) % DAY === 0) return [];
  const hour = new Date(1000 * (start % DAY)).toISOString().slice(11, 16);
  return [
    `The daily rhythm is measured for ${duration} from ${hour}, so not all hours count alike. Use whole days, as in --duration 24h.`,
  ];
}
