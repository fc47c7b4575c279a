import { UndirectedGraph } from 'graphology';
import { counted, InputError, quote } from '#vodlab/core';
import { FIBRE_KM_PER_SECOND, kilometresBetween } from '../geography.ts';
import type { Topology, TopologyGraph, TopologyNode } from '../topology.ts';
import { unused } from '../wording.ts';
import type { Draft, DraftLink } from './draft.ts';
import { type Amount, convert, type Measure } from './measures.ts';
import { settlePositions } from './positions.ts';

const DEFAULT_LATENCY = 0.005;
/** No one means a bare capacity this large in Mbps. */
const SURELY_BITS = 1_000_000;

/** Everything that the file has between two nodes. */
interface Bundle {
  a: TopologyNode;
  b: TopologyNode;
  latency?: number;
  /** Of the undirected links, of those from a to b, and of those from b to a. */
  counts: [number, number, number];
  capacities?: [number, number, number];
}

/** Merges a draft's links, fills in what it leaves out, and gives the account of both. */
export function finish(draft: Draft, fallbackName: string): Topology {
  if (draft.nodes.size === 0)
    throw new InputError('the graph has no nodes', 'Add at least one.', { line: 1 });
  settlePositions(draft);
  const bundles = bundleLinks(draft);

  const graph: TopologyGraph = new UndirectedGraph({ allowSelfLoops: false });
  // graphology keeps neighbours in plain objects, where a key such as "constructor" is already taken.
  const keyOf = ({ id }: TopologyNode) =>
    id in Object.prototype ? unused(id, (key) => draft.nodes.has(key)) : id;
  for (const node of draft.nodes.values()) graph.addNode(keyOf(node), node);

  const sources = { file: 0, distance: 0, neither: 0 };
  for (const { a, b, latency, capacities } of bundles) {
    const kilometres = latency === undefined ? kilometresBetween(a, b) : undefined;
    sources[latency !== undefined ? 'file' : kilometres !== undefined ? 'distance' : 'neither']++;
    graph.addEdgeWithKey(graph.size, keyOf(a), keyOf(b), {
      latency: latency ?? (kilometres === undefined ? DEFAULT_LATENCY : kilometres / FIBRE_KM_PER_SECOND),
      // A link listed once in each direction is one duplex link, not two side by side.
      ...(capacities && { capacity: capacities[0] + Math.max(capacities[1], capacities[2]) }),
    });
  }

  const latencies = [
    sources.file && `from the file on ${counted(sources.file, 'link')}`,
    sources.distance && `from distance, at 200 km a millisecond, on ${counted(sources.distance, 'link')}`,
    sources.neither && `5 ms assumed on ${counted(sources.neither, 'link')}`,
  ].filter(Boolean);
  if (latencies.length > 0) draft.notes.add(`Latency: ${latencies.join('; ')}.`);
  const limited = bundles.filter((bundle) => bundle.capacities).length;
  if (limited > 0)
    draft.notes.add(`Capacity: from the file on ${limited} of ${counted(graph.size, 'link')}.`);
  noteRepeatedLabels(draft);
  return { name: draft.name ?? fallbackName, graph, notes: [...draft.notes], warnings: draft.warnings };
}

function bundleLinks(draft: Draft): Bundle[] {
  const nodes = [...draft.nodes.values()];
  const places = new Map(nodes.map(({ id }, place) => [id, place]));
  const placeOf = (id: string, { line }: DraftLink) => {
    const place = places.get(id);
    if (place !== undefined) return place;
    const problem = `a link ends at ${quote(id)}, which is the id of no node`;
    throw new InputError(problem, 'Add that node, or correct the link.', { line });
  };
  const [seconds, bitsASecond] = [settleUnit(draft, 'latency'), settleUnit(draft, 'capacity')];

  const bundles = new Map<number, Bundle>();
  const seen = { loops: 0, directed: 0, parallel: 0, opposite: 0 };
  for (const link of draft.links) {
    const [from, to] = [placeOf(link.source, link), placeOf(link.target, link)];
    if (from === to) {
      seen.loops++;
      continue;
    }
    const pair = Math.min(from, to) * nodes.length + Math.max(from, to);
    const bundle = bundles.get(pair) ?? { a: nodes[from], b: nodes[to], counts: [0, 0, 0] };
    const way = (link.directed ?? draft.directed) ? (bundle.a === nodes[from] ? 1 : 2) : 0;
    if (way > 0) seen.directed++;
    if (way > 0 && bundle.counts[way] < bundle.counts[3 - way]) seen.opposite++;
    else if (bundles.has(pair)) seen.parallel++;
    bundles.set(pair, bundle);
    bundle.counts[way]++;
    if (link.latency !== undefined)
      bundle.latency = Math.min(bundle.latency ?? Infinity, seconds(link.latency));
    if (link.capacity !== undefined) {
      bundle.capacities ??= [0, 0, 0];
      bundle.capacities[way] += bitsASecond(link.capacity);
    }
  }

  const { notes } = draft;
  if (seen.directed) notes.add(`Dropped the direction of ${counted(seen.directed, 'link')}.`);
  if (seen.opposite) {
    const pairs = counted(seen.opposite, 'pair');
    notes.add(
      `Merged ${pairs} of opposite links: each is one link, with the capacity of its wider direction.`,
    );
  }
  if (seen.parallel) {
    notes.add(
      `Merged ${counted(seen.parallel, 'parallel link')}: capacities add and the least latency stays.`,
    );
  }
  if (seen.loops) notes.add(`Dropped ${counted(seen.loops, 'self-loop')}.`);
  return [...bundles.values()];
}

/** Chooses one unit for all the bare numbers of a measure, says so, and returns the conversion. */
function settleUnit(draft: Draft, measure: Measure): (amount: Amount) => number {
  let largest = -1;
  for (const { [measure]: amount } of draft.links) {
    if (typeof amount === 'object') largest = Math.max(largest, amount.bare);
  }
  const stated = draft.units[measure];
  const unit =
    stated ??
    draft.usualUnits[measure] ??
    (measure === 'latency' ? 'ms' : largest >= SURELY_BITS ? 'bps' : 'Mbps');
  if (largest >= 0) {
    if (convert(measure, 1, unit) === undefined) {
      throw new InputError(`${quote(unit)} is not a unit of ${measure}`, 'Use one such as ms or Mbps.', {
        line: draft.links.find((link) => typeof link[measure] === 'object')?.line,
      });
    }
    const cure = draft.usualUnits[measure]
      ? 'That is usual in this kind of file.'
      : `If that is wrong, name the field like ${measure === 'latency' ? 'latency_s' : 'capacity_kbps'}.`;
    draft.notes.add(
      stated
        ? `The unit of ${measure} is ${unit}.`
        : `Assumed ${unit} for a ${measure} without a unit. ${cure}`,
    );
  }
  return (amount) => (typeof amount === 'number' ? amount : (convert(measure, amount.bare, unit) ?? 0));
}

function noteRepeatedLabels({ nodes, notes }: Draft): void {
  const repeats = nodes.size - new Set([...nodes.values()].map((node) => node.label)).size;
  if (repeats === 0) return;
  notes.add(`Labels repeat, ${counted(repeats, 'time')}: a run tells such nodes apart as "label (id)".`);
}
