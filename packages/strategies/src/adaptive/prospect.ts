// How soon a copy of a cell, at one node, will pay for the buffer that it takes.
import type { Piece } from './piece.ts';
import type { Title } from './title.ts';

/** The most readers behind a cell that are looked at. */
const LOOKAHEAD = 24;
/** Nor is the look continued once the chance that they all miss the cell is this small. */
const NEGLIGIBLE = 0.05;
/** A rival copy is tried early if it is within this factor of the nearest so far. */
const NEARLY = 3;

/** A copy that exists, or one that might. It stands for as long as the cell's copies do not change. */
export class Prospect {
  /** What it saves a reader at its own node, which is the most that it saves anyone. */
  readonly worth: number;
  /** The mean of `shareAt` over the audience, once it has been needed. */
  private meanShare = -1;
  /** The nodes of the other copies. The nearest come first, since they most often leave this one nothing to save. */
  private readonly rivals: number[] = [];

  constructor(
    private readonly title: Title,
    private readonly from: number,
    readonly node: number,
    readonly copies: readonly Piece[],
  ) {
    const { tariff } = title.shared;
    if (tariff.linksMatter) {
      let nearest = Infinity;
      for (const other of copies) {
        if (other.node === node) continue;
        const cost = tariff.between(other.node, node);
        if (cost <= NEARLY * nearest) this.rivals.unshift(other.node);
        else this.rivals.push(other.node);
        nearest = Math.min(nearest, cost);
      }
    }
    this.worth = this.savingAt(node);
  }

  /** The seconds until the cell has been played by somebody who has yet to arrive. */
  untilNewcomer(): number {
    return this.title.cellEnd(this.from) + this.spacing();
  }

  /**
   * The expected seconds for which the copy is held, for each time that it saves its worth. It may be
   * held for the nearest reader that started after `start`, or for the next too in case that one leaves
   * or gains little, and so on to a newcomer: the best of these counts.
   */
  untilRead(start: number): number {
    const { title, from } = this;
    const { readers, video, retention, shared } = title;
    if (shared.without === 'followers') return this.untilNewcomer();
    const { now } = shared.view;
    const to = title.cellEnd(from);
    const first = title.firstAfter(Math.max(start, now - to));
    const end = Math.min(readers.length, first + LOOKAHEAD);
    let best = Infinity;
    let held = 0;
    let elapsed = 0;
    let read = 0;
    let missed = 1;
    for (let place = first; place < end; place++) {
      const reader = readers[place];
      if (reader.until <= from || !reader.stream.open) continue;
      const due = reader.stream.start + to - now;
      held += missed * (due - elapsed);
      elapsed = due;
      if (held >= best) return best;
      let chance = this.shareAt(reader.stream.node);
      if (chance === 0) continue;
      // One with a branch does not read the copy, but brings the cell past again for those who follow.
      if (!reader.hasBranchAt(from)) {
        chance *= retention.chance((to - due) / video.length, (from + to) / 2 / video.length);
        read += missed * chance;
        best = Math.min(best, held / read);
      }
      missed *= 1 - chance;
      if (missed <= NEGLIGIBLE) return best;
    }
    const rest = end < readers.length ? this.spacing() : this.untilNewcomer() - elapsed;
    return Math.min(best, (held + missed * rest) / (read + missed));
  }

  /** The mean seconds between the times that it saves its worth. */
  private spacing(): number {
    const { title, from } = this;
    const { audience, popularity, tariff } = title.shared;
    if (this.meanShare < 0)
      this.meanShare = tariff.linksMatter ? audience.mean(this.node, (node) => this.shareAt(node)) : 1;
    const plays = title.retention.playsOf((from + title.cellEnd(from)) / 2 / title.video.length);
    return popularity.spacingOf(title.video) / plays / this.meanShare;
  }

  /** A reader who would gain a part of the worth counts as that part of a reader. */
  private shareAt(node: number): number {
    return node === this.node || !this.title.shared.tariff.linksMatter
      ? 1
      : Math.min(1, this.savingAt(node) / this.worth);
  }

  /** Against the origin and every other copy. */
  private savingAt(node: number): number {
    const { tariff } = this.title.shared;
    const cost = tariff.between(this.node, node);
    let otherwise = tariff.fromOrigin(node);
    for (const rival of this.rivals) {
      if (otherwise <= cost) break;
      otherwise = Math.min(otherwise, tariff.between(rival, node));
    }
    // A node that a fault has cut off from the origin gets no viewers.
    return otherwise > cost && otherwise < Infinity ? otherwise - cost : 0;
  }
}
