import { counted } from '#vodlab/core';
import { diameter } from './hops.ts';
import { partsOf } from './parts.ts';
import type { Topology } from './topology.ts';

export interface TopologyDescription {
  name: string;
  nodes: number;
  links: number;
  components: number;
  /** With neither a geographic nor a drawing position. */
  nodesWithoutCoordinates: number;
  /** In hops, within the largest component. */
  diameter: number;
  notes: string[];
}

export function describeTopology({ name, graph, notes, warnings = [] }: Topology): TopologyDescription {
  const parts = partsOf(graph);
  const dropped = counted(graph.order - parts[0].length, 'node');
  const split = `The graph has ${parts.length} parts. A run keeps the origin's: by default the largest, which drops ${dropped}.`;
  return {
    name,
    nodes: graph.order,
    links: graph.size,
    components: parts.length,
    nodesWithoutCoordinates: graph.filterNodes((_, { latitude, x }) => (latitude ?? x) === undefined).length,
    diameter: diameter(graph, parts[0]),
    notes: [...notes, ...warnings, ...(parts.length > 1 ? [split] : [])],
  };
}
