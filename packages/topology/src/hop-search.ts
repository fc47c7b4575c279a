// The centre and the diameter of networks that are too large for a table of all pairs.
import type { TopologyGraph } from './topology.ts';

/**
 * Breadth-first searches over one connected part of a graph, whose nodes are known by their places in
 * `keys`. Typed arrays, because a large network may need thousands of searches.
 */
class HopSearch {
  readonly size: number;
  /** From the root of the last search. */
  readonly hops: Int32Array;
  private readonly queue: Int32Array;
  private readonly starts: Int32Array;
  private readonly neighbours: Int32Array;

  constructor(graph: TopologyGraph, keys: readonly string[]) {
    const places = new Map(keys.map((key, place) => [key, place]));
    this.size = keys.length;
    this.hops = new Int32Array(keys.length);
    this.queue = new Int32Array(keys.length);
    this.starts = new Int32Array(keys.length + 1);
    this.neighbours = new Int32Array(2 * graph.size);
    let filled = 0;
    keys.forEach((key, place) => {
      graph.forEachNeighbor(key, (other) => {
        this.neighbours[filled++] = places.get(other) ?? place;
      });
      this.starts[place + 1] = filled;
    });
  }

  degree(node: number): number {
    return this.starts[node + 1] - this.starts[node];
  }

  /** All of a ring's nodes are alike, so no bound could rule any out. */
  get isRing(): boolean {
    return this.hops.every((_, node) => this.degree(node) === 2);
  }

  /** The hops from `root` to all nodes, summed; or Infinity as soon as that must exceed `most`. */
  totalFrom(root: number, most = Infinity): number {
    const { hops, queue, starts, neighbours, size } = this;
    hops.fill(-1);
    hops[root] = 0;
    queue[0] = root;
    let total = 0;
    // The links still to be tried at this level and the next: each finds one node at most.
    let [untried, untriedNext] = [this.degree(root), 0];
    for (let next = 0, found = 1; found < size; next++) {
      const here = queue[next];
      const level = hops[here] + 1;
      if (untried === 0) [untried, untriedNext] = [untriedNext, 0];
      const left = size - found;
      if (total + level * left + Math.max(0, left - untried) > most) return Infinity;
      for (let link = starts[here]; link < starts[here + 1]; link++) {
        const node = neighbours[link];
        if (hops[node] >= 0) continue;
        hops[node] = level;
        queue[found++] = node;
        total += level;
        untriedNext += starts[node + 1] - starts[node] - 1;
      }
      untried -= starts[here + 1] - starts[here] - (next > 0 ? 1 : 0);
    }
    return total;
  }

  /** The hops to the farthest node, after a search that ran to its end. */
  get reach(): number {
    return this.hops[this.queue[this.size - 1]];
  }
}

/** Full searches spent on bounds before the remaining nodes are tried one by one. */
const LANDMARKS = 64;

/** The node of a connected part with the fewest mean hops to the others; of equals, the first. */
export function searchMostCentral(graph: TopologyGraph, keys: readonly string[]): string {
  const search = new HopSearch(graph, keys);
  if (search.isRing) return keys[0];
  const floors = Float64Array.from(keys, (_, node) => 2 * (keys.length - 1) - search.degree(node));
  let [best, least] = [0, Infinity];
  const consider = (node: number, total: number) => {
    if (total < least || (total === least && node < best)) [best, least] = [node, total];
    floors[node] = Infinity;
  };
  const couldWin = (node: number) => floors[node] < least || (floors[node] === least && node < best);

  for (let round = 0; round < LANDMARKS; round++) {
    const node = floors.reduce((lowest, floor, other) => (floor < floors[lowest] ? other : lowest), 0);
    if (!couldWin(node)) return keys[best];
    consider(node, search.totalFrom(node));
    raiseFloors(floors, search);
  }
  const rest = [...keys.keys()].filter(couldWin).sort((a, b) => search.degree(b) - search.degree(a));
  for (const node of rest) {
    if (!couldWin(node)) continue;
    const total = search.totalFrom(node, least);
    consider(node, total);
    // Floors rule out many nodes only in a long, thin graph.
    if (total < Infinity && search.reach ** 2 > 2 * keys.length) raiseFloors(floors, search);
  }
  return keys[best];
}

/** Two nodes are at least as far apart as their distances from the last search's root differ. */
function raiseFloors(floors: Float64Array, { hops, reach, size }: HopSearch): void {
  const atLevel = new Int32Array(reach + 1);
  for (const level of hops) atLevel[level]++;
  const floorAt = new Float64Array(reach + 1);
  floorAt[0] = atLevel.reduce((sum, count, level) => sum + count * level, 0);
  for (let level = 1, nearer = 0; level <= reach; level++) {
    nearer += atLevel[level - 1];
    floorAt[level] = floorAt[level - 1] + nearer - (size - nearer);
  }
  for (let node = 0; node < size; node++) floors[node] = Math.max(floors[node], floorAt[hops[node]]);
}

/**
 * The most hops between two nodes of a connected part. Each search puts a ceiling on every node's
 * reach, and only nodes that might still beat the record are searched (Takes and Kosters, 2011).
 */
export function searchDiameter(graph: TopologyGraph, keys: readonly string[]): number {
  const search = new HopSearch(graph, keys);
  const { hops, size } = search;
  if (search.isRing) return Math.floor(size / 2);
  const floors = new Int32Array(size);
  const ceilings = new Int32Array(size).fill(size);
  let record = 0;
  for (let root = 0, round = 0; root >= 0; round++) {
    search.totalFrom(root);
    const { reach } = search;
    record = Math.max(record, reach);
    root = -1;
    // Outlying nodes raise the record and central ones lower the ceilings, so they take turns.
    const promise = round % 2 === 0 ? ceilings : floors;
    const sign = round % 2 === 0 ? 1 : -1;
    let isOpen = false;
    for (let node = 0; node < size; node++) {
      floors[node] = Math.max(floors[node], hops[node], reach - hops[node]);
      ceilings[node] = Math.min(ceilings[node], reach + hops[node]);
      isOpen ||= ceilings[node] > record;
      if (floors[node] === ceilings[node]) continue;
      if (root < 0 || sign * promise[node] > sign * promise[root]) root = node;
    }
    if (!isOpen) break;
  }
  return record;
}
