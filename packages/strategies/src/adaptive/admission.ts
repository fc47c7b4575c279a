// Under a limit it can be better to turn a newcomer away: one who starts on pieces may find no room when
// they run out, and one who takes several full links keeps several others out.
import type { Departure, Viewer } from '#vodlab/core';
import type { Reader, Surroundings } from './title.ts';

/** By how much the cap rises with each viewer who leaves unharmed. */
const RECOVERY = 0.1;
/** The share of the links that is kept free rises by a stream or this for a loss, and falls as much over so many viewers. */
const LEAST_STEP = 0.02;
const UNHARMED_A_STEP = 500;
const MOST_RESERVE = 0.5;
/** A viewer is worth this share of a full link's price, which leaves about 6% of a link for patches. */
const VIEWERS_WORTH = 0.5;
/** Where one stream takes more of a link than this, its last place is too much to leave empty. */
const COARSE = 0.05;

export class Admission {
  private viewers = 0;
  /** The size of the audience when a viewer last found the server full. */
  private cap = Infinity;
  private reservedAt = -Infinity;

  private readonly step: number;

  constructor(private readonly shared: Surroundings) {
    const { network, meanByteRate } = shared.view;
    const capacities = network.links.flatMap(({ capacity }) => capacity ?? []).sort((a, b) => a - b);
    const oneStream = (8 * meanByteRate) / (capacities[capacities.length >> 1] ?? Infinity);
    this.step = Math.min(MOST_RESERVE, Math.max(LEAST_STEP, oneStream));
  }

  /** Counts a viewer in, until it has `left`. False if the server calls for it to be turned away. */
  arrived({ resumed }: Viewer): boolean {
    return ++this.viewers <= this.cap || resumed;
  }

  /** Whether a newcomer is worth its links, and every source that it will need has a way to it. */
  isAffordable({ stream, title, branch }: Reader): boolean {
    const { view, tariff } = this.shared;
    if (!tariff.tight) return true;
    const cost = branch ? branch.links() : title.meanCostFor(stream, stream.position);
    if (tariff.isTooDear(cost, this.step > COARSE ? 1 : VIEWERS_WORTH)) return false;
    const sources = new Set<number>();
    for (let at = stream.position; at < (branch?.from ?? stream.to); at = title.cellEnd(at)) {
      sources.add(title.sourceFor(stream, at)?.node ?? view.network.origin);
    }
    const own = view.routeOf(stream)?.links ?? [];
    const usable = (link: number, from: number) =>
      view.fill(link, from) <= 1 - tariff.reserve &&
      (own.includes(link) || view.hasRoom(link, title.video, from));
    return [...sources].every((node) => view.network.routeOver(node, stream.node, usable));
  }

  left({ stream, position }: Viewer, why: Departure): void {
    const { view, tariff } = this.shared;
    this.viewers--;
    if (why === 'finished' || why === 'stopped') {
      this.cap += RECOVERY;
      tariff.reserve = Math.max(0, tariff.reserve - this.step / UNHARMED_A_STEP);
    }
    // A skip that finds no room says nothing about the pieces.
    if (why !== 'lost' || position <= stream.from) return;
    if (view.serverRoom < 1) this.cap = Math.min(this.cap, Math.max(view.serverCapacity, this.viewers));
    // Nor does one who came before the last step say whether that was enough.
    else if (tariff.tight && stream.start + stream.from > this.reservedAt) {
      tariff.reserve = Math.min(MOST_RESERVE, tariff.reserve + this.step);
      this.reservedAt = view.now;
    }
  }
}
