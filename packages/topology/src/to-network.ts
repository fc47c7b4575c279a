import { counted, InputError, type LinkSpec, type NetworkSpec, quote, suggest } from '#vodlab/core';
import { mostCentral } from './hops.ts';
import { NodeNames } from './names.ts';
import { partsOf } from './parts.ts';
import type { Topology } from './topology.ts';
import { listed } from './wording.ts';

interface NetworkOptions {
  /** A label or an id. */
  origin?: string;
  /** Bits a second for every link, or the topology's own. By default there is no limit. */
  linkCapacity?: number | 'file';
  /** Whether links are rated at the topology's own capacities, which limits nothing. */
  rate?: boolean;
}

export interface PlacedNetwork {
  network: NetworkSpec;
  /** The origin's label in `network`. Given as `origin`, it finds the same node again. */
  origin: string;
  /** A place in `network.nodes`; undefined for an unknown or a dropped node. A repeated label throws. */
  findNode(labelOrId: string): number | undefined;
  /** Whether the topology has this node, but with no path to the origin. */
  wasDropped(labelOrId: string): boolean;
  warnings: string[];
}

const MOST_NAMES_IN_A_WARNING = 50;

/** The network that a run uses: the part of a topology that the origin can reach. */
export function toNetwork(topology: Topology, options: NetworkOptions = {}): PlacedNetwork {
  const { graph } = topology;
  const names = new NodeNames(graph);
  const parts = partsOf(graph);
  const wanted = options.origin ?? topology.defaultOrigin;
  const origin = wanted === undefined ? mostCentral(graph, parts[0]) : names.find(wanted);
  if (origin === undefined) {
    const labels = graph.mapNodes((key) => names.labelOf(key));
    const problem = `the origin ${quote(wanted ?? '')} is not a node of ${quote(topology.name)}`;
    throw new InputError(problem, suggest(wanted ?? '', labels), { key: ['origin'] });
  }

  const kept = parts.find((part) => part.includes(origin)) ?? [];
  const places = new Map<string | undefined, number>(kept.map((key, place) => [key, place]));
  const nodes = kept.map((key) => {
    const { latitude, longitude } = graph.getNodeAttributes(key);
    return { label: names.labelOf(key), ...(latitude !== undefined && { latitude, longitude }) };
  });
  const links: LinkSpec[] = [];
  graph.forEachEdge((_, link, source, target) => {
    const [a, b] = [places.get(source), places.get(target)];
    if (a === undefined || b === undefined) return;
    const capacity = options.linkCapacity === 'file' ? link.capacity : options.linkCapacity;
    links.push({
      a,
      b,
      latency: link.latency,
      ...(capacity !== undefined && { capacity }),
      ...(options.rate && link.capacity !== undefined && { rated: link.capacity }),
    });
  });

  const warnings = [...(topology.warnings ?? [])];
  if (options.linkCapacity === 'file') warnings.push(...checkCapacities(links, topology.name));
  const dropped = graph.filterNodes((key) => !places.has(key)).map((key) => names.labelOf(key));
  if (dropped.length > 0) {
    const which = listed(dropped, MOST_NAMES_IN_A_WARNING);
    warnings.push(`Dropped ${counted(dropped.length, 'node')} with no path to the origin: ${which}.`);
  }
  return {
    network: { nodes, links, origin: kept.indexOf(origin) },
    origin: names.labelOf(origin),
    findNode: (name) => places.get(names.find(name)),
    wasDropped: (name) => names.find(name) !== undefined && !places.has(names.find(name)),
    warnings,
  };
}

function checkCapacities(links: LinkSpec[], name: string): string[] {
  const open = links.filter((link) => link.capacity === undefined).length;
  if (open === 0) return [];
  if (open < links.length) {
    return [
      `${quote(name)} gives no capacity for ${open} of its ${links.length} links, so those have no limit.`,
    ];
  }
  throw new InputError(
    `links.capacity is "file", but ${quote(name)} gives no link a capacity`,
    'Give one for all links, such as 45Mbps, or leave the key out.',
    { key: ['links', 'capacity'] },
  );
}
