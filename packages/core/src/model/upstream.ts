import type { Network } from '../network.ts';
import type { Demand, Request, Setup, UpstreamSpec } from '../setup.ts';
import type { Video } from '../video.ts';

/** Where a node's number would stand. */
export const AT_ORIGIN = -1;
const UNKNOWN = -2;

/** Whom a proxy asks for what it lacks, as the network now is. */
export class Upstream {
  readonly hashes: boolean;
  private readonly parents: readonly number[];
  private readonly caches: { node: number; bytes: number; hash: number }[];
  /** By video, once asked for. */
  private readonly homes: Int32Array;
  private audiences: Float64Array | undefined;

  constructor(
    spec: UpstreamSpec,
    private readonly network: Network,
    { buffers, videos }: Setup,
  ) {
    this.hashes = spec.rule === 'hash';
    this.parents = spec.rule === 'parent' ? spec.parents : buffers.map(() => AT_ORIGIN);
    this.caches = buffers
      .map((bytes, node) => ({ node, bytes, hash: hashOf(network.nodes[node].label) }))
      .filter(({ bytes }) => bytes > 0);
    this.homes = new Int32Array(this.hashes ? videos.length : 0).fill(UNKNOWN);
  }

  /** A parent that is down, or cut off from its child, is passed over. */
  parentOf(node: number): number {
    const { network, parents } = this;
    let parent = parents[node];
    while (parent !== AT_ORIGIN && network.damaged && !network.route(parent, node)) parent = parents[parent];
    return parent;
  }

  /**
   * Rendezvous hashing: each cache that the origin can reach draws a time for the video, exponential at a
   * rate of its size, and the earliest wins. So a cache that fails moves no video but its own.
   */
  homeOf(video: Video): number {
    if (this.homes[video.id] !== UNKNOWN) return this.homes[video.id];
    const hops = this.network.hopsFrom(this.network.origin);
    const name = hashOf(video.name);
    let [home, earliest] = [AT_ORIGIN, Infinity];
    for (const { node, bytes, hash } of this.caches) {
      const time = -Math.log((mixed(name + Math.imul(hash, 0x9e3779b1)) + 0.5) / 2 ** 32) / bytes;
      if (hops[node] >= 0 && time < earliest) [home, earliest] = [node, time];
    }
    this.homes[video.id] = home;
    return home;
  }

  networkChanged(): void {
    this.homes.fill(UNKNOWN);
  }

  /** The nodes whose strategies would meet a request if no cache on its way had the video. */
  wayOf({ node }: Request, video: Video): number[] {
    if (this.hashes) return this.homeOf(video) === AT_ORIGIN ? [node] : [this.homeOf(video)];
    const way: number[] = [];
    for (let at = node; at !== AT_ORIGIN; at = this.parents[at]) way.push(at);
    return way;
  }

  /** The share of all viewers whose way, as above, leads through a node. Under `hash`, of its own videos' viewers. */
  audienceOf(node: number, { nodeShares }: Demand): number {
    if (this.hashes) return 1;
    this.audiences ??= this.addUp(nodeShares);
    return this.audiences[node];
  }

  private addUp(shares: ArrayLike<number>): Float64Array {
    const totals = new Float64Array(shares.length);
    for (let node = 0; node < shares.length; node++) {
      for (let at = node; at !== AT_ORIGIN; at = this.parents[at]) totals[at] += shares[node];
    }
    return totals;
  }
}

function mixed(seed: number): number {
  let bits = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

function hashOf(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mixed(hash + text.charCodeAt(at));
  return hash;
}
