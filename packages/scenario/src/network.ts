// The network of a run: its origin, and what each link may carry.
import { InputError, parseBitrate, quote, suggest } from '#vodlab/core';
import { isBuiltInTopology, type PlacedNetwork, type Topology, toNetwork } from '#vodlab/topology';
import { blame, type Draft } from './draft.ts';
import type { Scenario } from './schema.ts';

const limitOf = (written = 'none') => (written === 'none' ? undefined : parseBitrate(written));

export function placeNetwork(draft: Draft, scenario: Scenario, topology: Topology): PlacedNetwork {
  const { capacity, between = {}, duplex } = scenario.links ?? {};
  let placed: PlacedNetwork;
  try {
    const linkCapacity = capacity === 'file' ? capacity : limitOf(capacity);
    placed = toNetwork(topology, {
      origin: scenario.origin,
      linkCapacity,
      rate: !isBuiltInTopology(scenario.topology),
    });
  } catch (error) {
    throw blame(draft, ['origin'], error);
  }
  const { network, warnings } = placed;
  const named = new Set<number>();
  for (const [name, own] of Object.entries(between)) {
    try {
      const link = linkNamed(name, placed);
      if (named.has(link)) throw new InputError('this link is listed twice', 'Keep one of its names.');
      named.add(link);
      if (own.capacity !== undefined) network.links[link].capacity = limitOf(own.capacity);
    } catch (error) {
      throw blame(draft, ['links', 'between', name], error);
    }
  }
  if (duplex) network.duplex = true;
  if (duplex !== undefined && network.links.every((link) => link.capacity === undefined)) {
    warnings.push('links.duplex does nothing while no link has a limit. Set links.capacity.');
  }
  return placed;
}

/** Labels may hold dashes too, so each dash is tried as the one between the two ends. */
function linkNamed(name: string, { network: { links, nodes }, findNode }: PlacedNetwork): number {
  const found = [...name.matchAll(/ *-+ */g)].flatMap(({ index, 0: dash }) => {
    const [from, to] = [name.slice(0, index), name.slice(index + dash.length)].map(findNode);
    const link = links.findIndex(({ a, b }) => (a === from && b === to) || (a === to && b === from));
    return link < 0 ? [] : [link];
  });
  if (new Set(found).size === 1) return found[0];
  if (found.length > 0)
    throw new InputError(`${quote(name)} could be several links`, 'Name its ends by their ids.');
  const names = links.slice(0, 5000).map(({ a, b }) => `${nodes[a].label}-${nodes[b].label}`);
  throw new InputError(`there is no link ${quote(name)}`, suggest(name, names));
}
