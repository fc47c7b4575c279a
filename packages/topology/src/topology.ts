import type { UndirectedGraph } from 'graphology';

export type TopologyNode = {
  /** The file's own id. It is also the node's key, unless it is a name such as `__proto__`. */
  id: string;
  /** The id, where the file gives no label. Labels may repeat. */
  label: string;
  latitude?: number;
  longitude?: number;
  /** A drawing position, which says nothing about distance. */
  x?: number;
  y?: number;
};

export type TopologyLink = {
  /** Seconds. */
  latency: number;
  /** Bits a second, where the file gives it. */
  capacity?: number;
};

export type TopologyGraph = UndirectedGraph<TopologyNode, TopologyLink>;

export interface Topology {
  name: string;
  /** With no parallel links and no self-loops. */
  graph: TopologyGraph;
  /** The account of what was read: the format, links merged, units assumed. */
  notes: string[];
  /** What may have been misread. */
  warnings?: string[];
  /** Where the origin is unless the scenario says otherwise, if not at the most central node. */
  defaultOrigin?: string;
}
