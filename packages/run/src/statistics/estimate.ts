import jStat from 'jstat';
import { sum } from '#vodlab/core';

/** A mean over repeats and its 95% Student interval. One repeat gives no interval. */
export interface Estimate {
  mean: number;
  low: number | null;
  high: number | null;
}

export function meanOf(samples: readonly number[]): number {
  // Summing departures from the first sample keeps the mean of equal samples exact.
  return samples[0] + sum(samples, (sample) => sample - samples[0]) / samples.length;
}

export function varianceOf(samples: readonly number[]): number {
  const mean = meanOf(samples);
  return sum(samples, (sample) => (sample - mean) ** 2) / (samples.length - 1);
}

/** Takes one sample or more. */
export function estimate(samples: readonly number[]): Estimate {
  const mean = meanOf(samples);
  if (samples.length < 2) return { mean, low: null, high: null };
  const margin =
    jStat.studentt.inv(0.975, samples.length - 1) * Math.sqrt(varianceOf(samples) / samples.length);
  return { mean, low: mean - margin, high: mean + margin };
}

/**
 * One set of runs less another, seed by seed. Both met the same audience, whose luck then cancels, so this is far
 * tighter than the two intervals suggest. Undefined if they share no seed.
 */
export function pairedDifference<Run extends { scenario: { seed: number } }>(
  runs: readonly Run[],
  baseline: readonly Run[],
  read: (run: Run) => number,
): Estimate | undefined {
  const bySeed = new Map(baseline.map((run) => [run.scenario.seed, run]));
  const differences = runs.flatMap((run) => {
    const other = bySeed.get(run.scenario.seed);
    return other ? [read(run) - read(other)] : [];
  });
  return differences.length > 0 ? estimate(differences) : undefined;
}
