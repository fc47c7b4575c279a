// Tells how long a segment plays from how fast clients fetch once their buffers are full.
import type { Run } from './runs.ts';

/** Waits are sorted into bins that are this ratio wide. */
const BIN = Math.log(1.1);
/** Long enough to hold a whole cycle of a player that fetches in spurts. */
const WINDOW = 16;

interface Bin {
  count: number;
  seconds: number;
  units: number;
}

/** The seconds that clients waited for each unit that they fetched. */
export class Pace {
  count = 0;
  private readonly bins = new Map<number, Bin>();

  private add(place: number, { count, seconds, units }: Bin): void {
    const bin = this.bins.get(place) ?? { count: 0, seconds: 0, units: 0 };
    this.bins.set(place, bin);
    bin.count += count;
    bin.seconds += seconds;
    bin.units += units;
    this.count += count;
  }

  static of(paces: readonly (Pace | undefined)[]): Pace {
    const all = new Pace();
    for (const pace of paces) for (const [place, bin] of pace?.bins ?? []) all.add(place, bin);
    return all;
  }

  /**
   * Takes the time from each wait to the next. What comes before the first wait is the burst that fills the buffer,
   * and what comes between two is one spurt. `least` and `most` bound the seconds that a unit can play.
   */
  hear({ times, froms }: Run, least: number, most: number): void {
    const last = times.length - 1;
    if (last < 2) return;
    const first = Math.min(Math.floor(last / 3), 60);
    const width = Math.min(WINDOW, Math.ceil((last - first) / 2));
    const slopes: number[] = [];
    const stride = Math.ceil((last - first) / 32);
    for (let at = first; at + width <= last; at += stride)
      slopes.push((times[at + width] - times[at]) / width);
    const usualWait = slopes.sort((a, b) => a - b)[slopes.length >> 1];
    let before = -1;
    for (let at = 1; at <= last; at++) {
      if (times[at] - times[at - 1] <= 0.55 * usualWait) continue;
      const [seconds, units] = [times[at] - times[before], froms[at] - froms[before]];
      if (before >= 0 && seconds >= least * units && seconds <= most * units)
        this.add(Math.round(Math.log(seconds / units) / BIN), { count: 1, seconds, units });
      before = at;
    }
  }

  /** The mean of the waits near the median: pauses lie beyond them, and a log's whole seconds average out. */
  get seconds(): number | undefined {
    const bins = [...this.bins].sort((a, b) => a[0] - b[0]);
    let passed = 0;
    const middle = bins.find(([, { count }]) => {
      passed += count;
      return passed >= this.count / 2;
    });
    if (!middle) return undefined;
    const median = middle[1].seconds / middle[1].units;
    const near = bins
      .map(([, bin]) => bin)
      .filter(({ seconds, units }) => Math.abs(seconds / units / median - 1) <= 0.6);
    return (
      near.reduce((all, { seconds }) => all + seconds, 0) / near.reduce((all, { units }) => all + units, 0)
    );
  }

  /** The same, as the whole number of seconds that packagers prefer, if the log cannot tell the two apart. */
  get segment(): number | undefined {
    const { seconds } = this;
    if (seconds === undefined) return undefined;
    const doubt = Math.min(0.2, Math.max(0.03, 0.5 / Math.sqrt(this.count)));
    return Math.abs(Math.round(seconds) / seconds - 1) <= doubt
      ? Math.round(seconds)
      : Number(seconds.toFixed(2));
  }

  /** Its own segment time where it plainly differs from the usual one. A short viewing can only make it look too short. */
  segmentOr(usual: number): number {
    const own = this.segment ?? usual;
    const isPlain = own > usual * 1.2 ? this.count >= 3 : own < usual / 1.2 && this.count >= 10;
    return isPlain ? own : usual;
  }
}
