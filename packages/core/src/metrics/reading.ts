import type { Setup } from '../setup.ts';
import type { Level } from './figures.ts';
import type { Tally } from './tally.ts';
import { SAMPLE_SECONDS } from './timeline.ts';

/** Drops the noise that the order of additions leaves in the last digits. */
export const tidy = (value: number) => Number(value.toFixed(6)) + 0;
export const ratio = (part: number, whole: number) => (whole > 0 ? Number((part / whole).toFixed(9)) + 0 : 0);
export const hitRatio = (origin: number, delivered: number) => ratio(delivered - origin, delivered);

export function sum(values: ArrayLike<number>, from = 0, to = values.length): number {
  let total = 0;
  for (let at = from; at < to; at++) total += values[at];
  return total;
}

export const highest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value), 0);
export const share = (part: number, whole: number) => tidy(ratio(part, whole));
export const bitrate = (bytes: number, seconds: number) => Math.round(ratio(8 * bytes, seconds));

/** A tally read as of some moment. */
export class Reading {
  readonly duration: number;
  readonly minuteCount: number;
  readonly pool: number;
  private readonly read = new Map<string, Float64Array>();

  constructor(
    readonly tally: Tally,
    readonly setup: Setup,
    until: number,
  ) {
    this.duration = Math.max(0, until - setup.warmup);
    this.minuteCount = Math.ceil(this.duration / SAMPLE_SECONDS);
    this.pool = sum(setup.buffers);
  }

  minutes(name: string): Float64Array {
    const minutes =
      this.read.get(name) ??
      this.tally.timelines.get(name)?.minutes(this.minuteCount) ??
      new Float64Array(this.minuteCount);
    this.read.set(name, minutes);
    return minutes;
  }

  secondsOf(fromMinute: number, toMinute: number): number {
    return Math.min(this.duration, toMinute * SAMPLE_SECONDS) - fromMinute * SAMPLE_SECONDS;
  }

  /** Each sample's amount a second. A last sliver of one is too short to count. */
  rates(amounts: Float64Array, sampleSeconds: number): Float64Array {
    const count = Math.min(amounts.length, Math.round(this.duration / sampleSeconds));
    return amounts.slice(0, count).map((amount, at) => amount / this.spanOf(at, sampleSeconds));
  }

  spanOf(sample: number, sampleSeconds: number): number {
    return Math.min(sampleSeconds, this.duration - sample * sampleSeconds);
  }

  level(name: string, total: number): Level {
    const mean = ratio(total, this.duration);
    return { mean, peak: Math.max(mean, tidy(highest(this.rates(this.minutes(name), SAMPLE_SECONDS)))) };
  }

  heldByteSeconds(node: number): number {
    const { held, heldMoment } = this.tally.columns;
    return held[node] * this.duration - heldMoment[node];
  }

  /** The bytes in all buffers at the start of the first minute, and at the end of each. */
  heldSamples(): Float64Array {
    const samples = new Float64Array(this.minuteCount + 1).fill(this.tally.heldAtWarmup);
    this.minutes('held').forEach((change, minute) => {
      samples[minute + 1] = samples[minute] + change;
    });
    return samples;
  }

  gauges(fromMinute: number, toMinute: number): [string, number][] {
    const names = [...this.tally.timelines.keys()].filter((name) => name.startsWith('gauge:')).sort();
    return names.flatMap((key) => {
      const name = key.slice('gauge:'.length);
      const weight = sum(this.minutes(`weight:${name}`), fromMinute, toMinute);
      return weight > 0 ? [[name, tidy(sum(this.minutes(key), fromMinute, toMinute) / weight)]] : [];
    });
  }
}
