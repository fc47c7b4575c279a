// Where the viewers are, from the requests so far.
import type { NetworkView } from '#vodlab/core';

/** In a large network a node's audience is its nearest nodes, and a few that stand for all the rest. */
const NEAR = 40;
const FAR = 12;

export class Audience {
  /** Each node starts with one, so that none is written off. */
  private readonly requests: Float64Array;
  private total: number;
  private readonly samples: ({ near: number[]; far: number[] } | undefined)[];

  constructor(private readonly network: NetworkView) {
    this.total = network.nodes.length;
    this.requests = new Float64Array(this.total).fill(1);
    this.samples = network.nodes.map(() => undefined);
  }

  requested(node: number): void {
    this.requests[node]++;
    this.total++;
  }

  /** The mean, over the nodes of future viewers, of a value that is highest around one node. */
  mean(around: number, valueAt: (node: number) => number): number {
    const { requests, total } = this;
    this.samples[around] ??= this.sampleAround(around);
    const { near, far } = this.samples[around];
    let sum = 0;
    let rest = total;
    for (const node of near) {
      sum += requests[node] * valueAt(node);
      rest -= requests[node];
    }
    for (const node of far) sum += (rest / FAR) * valueAt(node);
    return sum / total;
  }

  private sampleAround(around: number) {
    const near = this.nearestTo(around);
    const spread = Array.from({ length: FAR }, (_, at) =>
      Math.floor(((at + 0.5) / FAR) * this.requests.length),
    );
    return { near, far: spread.filter((node) => !near.includes(node)) };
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
