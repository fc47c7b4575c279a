import type { View } from '#vodlab/core';
import { IndexedHeap } from '../shared/indexed-heap.ts';
import type { Chain } from './chain.ts';
import type { Member } from './lineup.ts';
import type { Tenant } from './window.ts';

/** Victims that free enough bytes may still free them in the wrong places. So many more are tried. */
const MOST_RETRIES = 8;

/** Rule 2: the tenants of the buffer, ranked so that the longest can be displaced. */
export class Ranking extends IndexedHeap<Tenant> {
  /** The part of a policy that ranks all the chain's windows here. */
  readonly tracking = {
    added: (window: Tenant) => this.put(window),
    removed: (window: Tenant) => this.remove(window),
  };

  constructor(private readonly view: View) {
    super(
      ({ length }) => -length,
      ({ serial }) => -serial,
    );
  }

  /** Serves a gap from free space or else, provided that makes room, from tenants longer than `floor`. */
  admit(chain: Chain, member: Member, floor: number): boolean {
    const plan = this.displace(chain.shortfall(member), floor, (victims) => chain.plan(member, victims));
    return plan !== undefined && chain.serve(member, plan);
  }

  /** The bytes of the tenants longer than `floor`, counted no further than `enough`. */
  bytesOver(floor: number, enough: number): number {
    let bytes = 0;
    this.search((tenant) => {
      if (bytes >= enough || tenant.length <= floor) return false;
      bytes += tenant.bytes;
      return true;
    });
    return Math.min(bytes, enough);
  }

  /**
   * Frees tenants longer than `floor`, longest first, until they make up a shortfall and `fit` has an
   * answer. If they cannot, or their viewers would find no room at the origin, none is freed.
   */
  displace<Fit>(
    shortfall: number,
    floor: number,
    fit: (victims: Tenant[]) => Fit | undefined,
  ): Fit | undefined {
    const victims: Tenant[] = [];
    let found: Fit | undefined;
    let freed = 0;
    let playing = 0;
    for (let retries = 0; retries <= MOST_RETRIES; ) {
      if (freed >= shortfall) {
        found = fit(victims);
        if (found !== undefined) break;
        retries++;
      }
      const longest = this.first;
      if (!longest || longest.length <= floor) break;
      playing += longest.playing;
      if (playing > this.view.serverRoom) break;
      this.remove(longest);
      victims.push(longest);
      freed += longest.bytes;
    }
    for (const victim of victims) {
      if (found !== undefined && victim.release()) continue;
      found = undefined;
      this.put(victim);
    }
    return found;
  }
}
