// The keys of a generated audience that is like a log's.
import { clamp, sum } from '#vodlab/core';
import { bisect, fitZipf } from './zipf.ts';

export interface Fit {
  /** Viewings a second; with `daily`, the day's mean. Null if all began at one instant. */
  rate: number | null;
  alpha: number;
  /** The titles that the catalogue seems to have, with those that nobody in the log watched. */
  count: number;
  /** Null unless the log covers a day, and its hours differ by more than chance. */
  daily: number[] | null;
  stop: number;
  /** Null where those who stop are better taken to do so at a uniform position. */
  watch: number | null;
}

interface Evidence {
  /** For each title, highest first. */
  views: number[];
  span: number;
  hours: readonly { viewings: number; seconds: number }[];
  /** For each viewing: the seconds that it played, and its title's length. */
  played: readonly number[];
  lengths: readonly number[];
}

/** Chi-squared with 23 degrees of freedom passes this once in a thousand. */
const BEYOND_CHANCE = 49.7;

const rounded = (value: number, digits = 4) => Number(value.toPrecision(digits));

function fitRate({ views, span, hours }: Evidence): Pick<Fit, 'rate' | 'daily'> {
  if (span === 0) return { rate: null, daily: null };
  // The first viewing only marks the start.
  const steady = (sum(views) - 1) / span;
  const misfit = sum(hours, ({ viewings, seconds }) =>
    seconds > 0 ? (viewings - steady * seconds) ** 2 / (steady * seconds) : 0,
  );
  if (hours.some(({ seconds }) => seconds < 900) || misfit < BEYOND_CHANCE)
    return { rate: rounded(steady), daily: null };
  const rates = hours.map(({ viewings, seconds }) => viewings / seconds);
  const mean = sum(rates) / 24;
  return { rate: rounded(mean), daily: rates.map((rate) => rounded(rate / mean, 3)) };
}

/** Whichever way viewers are taken to stop, they play as long on average as the log's did. */
function fitStops({ played, lengths }: Evidence): Pick<Fit, 'stop' | 'watch'> {
  const early = [...played.keys()].filter((viewing) => played[viewing] < 0.99 * lengths[viewing]);
  if (early.length === 0) return { stop: 0, watch: null };
  const [watched, offered] = [
    sum(early, (viewing) => played[viewing]),
    sum(early, (viewing) => lengths[viewing]),
  ];
  if (watched >= 0.4 * offered) {
    const stop = clamp((2 * (offered - watched)) / sum(lengths), 0, 1);
    if (stop < 1 || watched >= 0.5 * offered) return { stop: rounded(stop, 3), watch: null };
  }
  const stay = (mean: number) => sum(early, (viewing) => -mean * Math.expm1(-lengths[viewing] / mean));
  const watch = Math.exp(bisect(Math.log(0.001), Math.log(1e7), (log) => stay(Math.exp(log)) < watched));
  return { stop: rounded(early.length / played.length, 3), watch: rounded(watch) };
}

export function fitAudience(evidence: Evidence): Fit {
  const { rate, daily } = fitRate(evidence);
  return { rate, ...fitZipf(evidence.views), daily, ...fitStops(evidence) };
}
