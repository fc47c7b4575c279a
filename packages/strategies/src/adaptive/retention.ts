// How far viewers get before they stop or skip, from those seen so far.
import type { Departure, Viewer } from '#vodlab/core';

const BINS = 64;
/** Before any evidence, it is as if this many viewers had played to the end. */
const PRIOR_VIEWERS = 8;

const binOf = (share: number) => Math.min(BINS - 1, Math.floor(share * BINS));

/** For videos of about one length. Positions are shares of the length. */
export class Retention {
  private readonly playing = new Set<Viewer>();
  private requests = PRIOR_VIEWERS;
  /** For each bin, the viewers who came in there, and those who left there before the end. */
  private readonly entries = new Float64Array(BINS);
  private readonly exits = new Float64Array(BINS);
  private untilUpdate = 0;
  /** At each bin's edge: the chance of playing from the head to there, and its integral. */
  private readonly stays = new Float64Array(BINS + 1);
  private readonly staysSum = new Float64Array(BINS + 1);
  /** How often a request plays each edge, counting those who skip to it. */
  private readonly plays = new Float64Array(BINS + 1);

  constructor() {
    this.entries[0] = PRIOR_VIEWERS;
    this.update();
  }

  arrived(viewer: Viewer): void {
    this.playing.add(viewer);
    if (!viewer.resumed) this.requests++;
    this.entries[binOf(viewer.position / viewer.video.length)]++;
    if (--this.untilUpdate <= 0) this.update();
  }

  left(viewer: Viewer, why: Departure): void {
    this.playing.delete(viewer);
    const share = viewer.position / viewer.video.length;
    // One who was turned away says nothing of how far viewers get.
    if (why === 'rejected') {
      this.entries[binOf(share)]--;
      this.requests--;
    } else if (share < 1) this.exits[binOf(share)]++;
  }

  /** The chance that a viewer at one position plays on to another. */
  chance(from: number, to: number): number {
    return to <= from ? 1 : at(this.stays, to) / at(this.stays, from);
  }

  /** How much more a viewer at a position is expected to play. */
  remaining(from: number): number {
    return (this.staysSum[BINS] - at(this.staysSum, from)) / at(this.stays, from);
  }

  playsOf(position: number): number {
    return at(this.plays, position);
  }

  /** Kaplan and Meier's estimate: a viewer who is still playing counts as far as it has got. */
  private update(): void {
    const { stays, staysSum, plays, entries, exits } = this;
    const present = new Float64Array(BINS);
    for (const { position, video } of this.playing) present[binOf(position / video.length)]++;
    stays[0] = 1;
    plays[0] = entries[0] / this.requests;
    for (let bin = 0, atRisk = 0; bin < BINS; bin++) {
      atRisk += entries[bin];
      const kept = 1 - exits[bin] / (atRisk - present[bin] / 2);
      stays[bin + 1] = stays[bin] * kept;
      staysSum[bin + 1] = staysSum[bin] + (stays[bin] + stays[bin + 1]) / (2 * BINS);
      plays[bin + 1] = (plays[bin] + (bin > 0 ? entries[bin] / this.requests : 0)) * kept;
      atRisk -= exits[bin] + present[bin];
    }
    // Spaced so that the look at every viewer costs each arrival a constant.
    this.untilUpdate = 16 + this.playing.size / 4;
  }
}

function at(curve: Float64Array, share: number): number {
  const bin = binOf(share);
  return curve[bin] + (share * BINS - bin) * (curve[bin + 1] - curve[bin]);
}
