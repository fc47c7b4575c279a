// Where the viewers are, from the requests so far.
import type { NetworkView } from '#vodlab/core';

/** In a large network a node's audience is its nearest nodes, and a few that stand for all the rest. */
const NEAR = 40;
const FAR = 12;

export class Audience {
  /** Each node starts with one, so that none is written off. */
  private readonly requests: Float64Array;
  private total: number;
  private readonly nearest: (number[] | undefined)[];

  constructor(private readonly network: NetworkView) {
    this.total = network.nodes.length;
    this.requests = new Float64Array(this.total).fill(1);
    this.nearest = network.nodes.map(() => undefined);
  }

  requested(node: number): void {
    this.requests[node]++;
    this.total++;
  }

  /** The mean, over the nodes of future viewers, of a value that is highest around one node. */
  mean(around: number, valueAt: (node: number) => number): number {
    const { requests, total } = this;
    this.nearest[around] ??= this.nearestTo(around);
    const near = this.nearest[around];
    let sum = 0;
    let rest = total;
    for (const node of near) {
      sum += requests[node] * valueAt(node);
      rest -= requests[node];
    }
    for (let sample = 0; rest > 0 && sample < FAR; sample++) {
      const node = Math.floor(((sample + 0.5) / FAR) * requests.length);
      if (!near.includes(node)) sum += (rest / FAR) * valueAt(node);
    }
    return sum / total;
  }

  private nearestTo(around: number): number[] {
    const { nodes } = this.network;
    if (nodes.length <= NEAR + FAR) return nodes.map((_, node) => node);
    const found = new Set([around]);
    for (const here of found) {
      for (const { node } of this.network.neighbours(here))
        if (found.add(node).size >= NEAR) return [...found];
    }
    return [...found];
  }
}
