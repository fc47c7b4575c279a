// The resist-overload capability C = (P − Σμ) ÷ √Σσ²: by how many standard deviations the windows' total
// size is expected to stay under the buffer P.
import { IndexedHeap } from '../../shared/indexed-heap.ts';
import type { Member } from '../lineup.ts';
import type { Window } from '../window.ts';
import type { Admission, Replacement, Tracker } from './rules.ts';
import { type Size, sizeOf } from './window-size.ts';

const NOTHING: Size = { mean: 0, variance: 0 };

/** Σμ and Σσ² over the present windows. */
export class Load implements Tracker {
  mean = 0;
  variance = 0;
  private varying = 0;

  constructor(readonly capacity: number) {}

  add(window: Window): void {
    this.count(windowSize(window), 1);
  }

  remove(window: Window): void {
    this.count(windowSize(window), -1);
  }

  private count({ mean, variance }: Size, sign: 1 | -1): void {
    this.mean += sign * mean;
    if (variance > 0) this.varying += sign;
    // Rounding must leave nothing behind, since a sum of 0 has a rule of its own.
    this.variance = this.varying > 0 ? this.variance + sign * variance : 0;
  }
}

/** Joined windows slide as one. At a constant bit rate their size is what they reserve, to the byte. */
function windowSize({ video, length, bytes }: Window): Size {
  return video.variable ? sizeOf(video, length) : { mean: bytes, variance: 0 };
}

/** Where Σσ² is 0, this ranks by P − Σμ. */
function capability(slack: number, variance: number): number {
  return slack / Math.sqrt(Math.max(variance, 1e-12));
}

/** Admits while C stays at or above the normal quantile of the overload probability. */
export function normalAdmission(load: Load, overload: number): Admission {
  const least = normalQuantile(overload);
  return {
    admits({ viewer, gap }, victim) {
      const comes = sizeOf(viewer.video, gap);
      const goes = victim ? windowSize(victim) : NOTHING;
      const variance = Math.max(0, load.variance - goes.variance) + comes.variance;
      return load.capacity - load.mean + goes.mean - comes.mean >= least * Math.sqrt(variance);
    },
  };
}

interface Entry extends Size {
  readonly window: Window;
  slot: number;
  /** Its entry in the heap of variances. */
  readonly spread: { readonly variance: number; slot: number };
}

/** Exchanges the window that leaves the highest C, if that beats the present C. */
export class HighestCapability implements Replacement {
  private readonly entries = new Map<Window, Entry>();
  private readonly byMean = new IndexedHeap<Entry>(
    ({ mean }) => -mean,
    ({ window }) => -window.serial,
  );
  private readonly byVariance = new IndexedHeap<Entry['spread']>(({ variance }) => -variance);

  constructor(private readonly load: Load) {}

  add(window: Window): void {
    const { mean, variance } = windowSize(window);
    const entry = { window, mean, variance, slot: -1, spread: { variance, slot: -1 } };
    this.entries.set(window, entry);
    this.byMean.put(entry);
    this.byVariance.put(entry.spread);
  }

  remove(window: Window): void {
    const entry = this.entries.get(window) as Entry;
    this.entries.delete(window);
    this.byMean.remove(entry);
    this.byVariance.remove(entry.spread);
  }

  victimFor({ viewer, gap }: Member): Window | undefined {
    const { capacity, mean, variance } = this.load;
    const comes = sizeOf(viewer.video, gap);
    const mostVariance = this.byVariance.first?.variance ?? 0;
    let highest = capability(capacity - mean, variance);
    let victim: Window | undefined;
    this.byMean.search((goes) => {
      const slack = capacity - mean + goes.mean - comes.mean;
      const exchanged = (removed: number) => capability(slack, variance - removed + comes.variance);
      // No window with a smaller mean could do better than this, so most are never looked at.
      if (exchanged(slack > 0 ? mostVariance : 0) <= highest) return false;
      if (exchanged(goes.variance) > highest) {
        highest = exchanged(goes.variance);
        victim = goes.window;
      }
      return true;
    });
    return victim;
  }
}

const quantiles = new Map<number, number>();

/** The z that a standard normal variable exceeds with this probability, which is at most a half. */
export function normalQuantile(probability: number): number {
  let low = quantiles.get(probability);
  if (low !== undefined) return low;
  low = 0;
  for (let step = 32; step > 1e-10; step /= 2) if (normalTail(low + step) >= probability) low += step;
  quantiles.set(probability, low);
  return low;
}

/** Craig's integral, by the midpoint rule. It keeps its precision far out in the tail. */
function normalTail(z: number): number {
  const points = 1000;
  let sum = 0;
  for (let point = 0.5; point < points; point++) {
    sum += Math.exp(-(z * z) / (2 * Math.sin((point * Math.PI) / (2 * points)) ** 2));
  }
  return sum / (2 * points);
}
