// Whom each cache asks for what it lacks, and what of that the run will not use.
import { InputError, Network, quote, type Setup, type Strategy, type UpstreamSpec } from '#vodlab/core';
import type { PlacedNetwork } from '#vodlab/topology';
import { blame, type Draft } from './draft.ts';
import { nodeNamed } from './nodes.ts';
import type { Scenario } from './schema.ts';

const ORIGIN = -1;
const MOST_NAMES = 5;

export function upstreamOf(
  draft: Draft,
  scenario: Scenario,
  placed: PlacedNetwork,
  buffers: readonly number[],
): UpstreamSpec | undefined {
  const parents = parentsOf(draft, scenario, placed, buffers);
  if (scenario.upstream === 'origin') return undefined;
  return scenario.upstream === 'hash' ? { rule: 'hash' } : { rule: 'parent', parents };
}

function parentsOf(
  draft: Draft,
  scenario: Scenario,
  placed: PlacedNetwork,
  buffers: readonly number[],
): number[] {
  const parents = scenario.upstream === 'parent' ? nearestCaches(placed, buffers) : buffers.map(() => ORIGIN);
  const keys = new Map<number, string[]>();
  for (const [name, { parent }] of Object.entries(scenario.nodes ?? {})) {
    const [node, key] = [placed.findNode(name), ['nodes', name, 'parent']];
    if (node === undefined || parent === undefined) continue;
    const isOrigin = parent.toLowerCase() === 'origin' && placed.findNode(parent) === undefined;
    const chosen = isOrigin ? ORIGIN : nodeNamed(draft, key, placed, parent);
    if (chosen === undefined) {
      throw blame(
        draft,
        key,
        new InputError(`${quote(parent)} has no path to the origin`, 'Name another parent.'),
      );
    }
    parents[node] = chosen;
    keys.set(node, key);
  }
  // The usual parents lead toward the origin, so a loop has a named one in it.
  for (const [node, key] of keys) {
    const path = new Set([node]);
    let next = parents[node];
    for (; next !== ORIGIN && !path.has(next); next = parents[next]) path.add(next);
    if (next !== node) continue;
    const ring = [...path, node].map((each) => quote(placed.network.nodes[each].label)).join(' asks ');
    throw blame(
      draft,
      key,
      new InputError(`the parents form a loop: ${ring}`, 'Give one of them the parent origin.'),
    );
  }
  return parents;
}

/** For each node, the next one with a buffer on its way to the origin. */
function nearestCaches({ network }: PlacedNetwork, buffers: readonly number[]): number[] {
  const paths = new Network(network);
  const parents = buffers.map(() => ORIGIN);
  const hops = paths.hopsFrom(network.origin);
  for (const node of [...buffers.keys()].sort((a, b) => hops[a] - hops[b]).slice(1)) {
    const before = paths.previous(network.origin, node);
    parents[node] = buffers[before] > 0 ? before : parents[before];
  }
  return parents;
}

/** The nodes whose strategy can meet a viewer or a child's stream. */
function askedNodes({ upstream, buffers }: Setup, watched: readonly boolean[]): boolean[] {
  if (upstream?.rule === 'hash') return buffers.map(() => true);
  const asked = [...watched];
  for (const node of upstream ? buffers.keys() : []) {
    if (!upstream || !watched[node]) continue;
    for (let up = upstream.parents[node]; up !== ORIGIN && !asked[up]; up = upstream.parents[up])
      asked[up] = true;
  }
  return asked;
}

/** `watched` tells which nodes have viewers of their own. */
export function upstreamWarnings(
  scenario: Scenario,
  setup: Setup,
  strategy: Strategy,
  watched: readonly boolean[],
): string[] {
  const { upstream, nodes = {} } = scenario;
  const warnings: string[] = [];
  if (upstream !== 'parent' && Object.values(nodes).some(({ parent }) => parent !== undefined)) {
    warnings.push(`A node's parent does nothing while upstream is ${upstream}. Set upstream to parent.`);
  }
  if (strategy.scope === 'overlay') {
    const ignored = `upstream: ${upstream} does nothing under ${strategy.name}, which plans for all nodes at once.`;
    return upstream === 'origin' ? warnings : [...warnings, ignored];
  }
  const asked = askedNodes(setup, watched);
  const idle = setup.network.nodes.filter((_, node) => setup.buffers[node] > 0 && !asked[node]);
  if (idle.length > 0) {
    const more = idle.length > MOST_NAMES ? ` and ${idle.length - MOST_NAMES} more` : '';
    const names = idle
      .slice(0, MOST_NAMES)
      .map(({ label }) => quote(label))
      .join(', ');
    const cure =
      upstream === 'origin'
        ? 'Set upstream to parent or hash.'
        : "Make it a node's parent, or set upstream to hash.";
    warnings.push(
      `The buffer at ${names}${more} is never used: it has no viewers, and under upstream: ${upstream} no cache asks it. ${cure}`,
    );
  }
  if (upstream === 'hash' && scenario.viewers.buffered > 0) {
    warnings.push(
      "Under upstream: hash a video's home sends one stream to each viewer at another node, so those count as plain whatever viewers.buffered says.",
    );
  }
  return warnings;
}
