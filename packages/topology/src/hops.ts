import { singleSourceLength } from 'graphology-shortest-path/unweighted.js';
import { sum } from '#vodlab/core';
import { searchDiameter, searchMostCentral } from './hop-search.ts';
import type { TopologyGraph } from './topology.ts';

/**
 * A table of all pairs visits every node and link from every node. This many visits take the library some
 * 40 ms, and cover backbones of 200 nodes. At 3,000 nodes it needs 20 s, where the pruned searches need 50 ms.
 */
const MOST_VISITS = 100_000;

/** The hops from each node of a connected part to all of them, where that is quick to work out. */
function allPairs(graph: TopologyGraph, keys: readonly string[]): number[][] | undefined {
  if (keys.length * (keys.length + graph.size) > MOST_VISITS) return undefined;
  return keys.map((key) => Object.values(singleSourceLength(graph, key)));
}

/** The node of a connected part with the fewest mean hops to the others; of equals, the first. */
export function mostCentral(graph: TopologyGraph, keys: readonly string[]): string {
  const totals = allPairs(graph, keys)?.map((hops) => sum(hops));
  return totals ? keys[totals.indexOf(Math.min(...totals))] : searchMostCentral(graph, keys);
}

/** The most hops between two nodes of a connected part. */
export function diameter(graph: TopologyGraph, keys: readonly string[]): number {
  const reaches = allPairs(graph, keys)?.map((hops) => Math.max(...hops));
  return reaches ? Math.max(...reaches) : searchDiameter(graph, keys);
}
