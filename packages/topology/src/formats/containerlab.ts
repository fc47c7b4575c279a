// containerlab's .clab.yml: `topology.nodes` by name, and `topology.links`, each with its `endpoints`.
import { counted, formatBytes, InputError } from '#vodlab/core';
import { readYaml } from '#vodlab/input';
import type { Draft } from '../parsing/draft.ts';
import { malformed } from '../parsing/errors.ts';

/** YAML takes a hundred times its size to parse. This is room for the most nodes that a topology may have. */
const MOST_CHARACTERS = 4e6;
/** Ends that are the lab's way out, not its nodes. */
const OUTSIDE = ['host', 'mgmt-net', 'macvlan'];
/** The labels in which containerlab's graph viewer keeps a position. */
const POSITION = { 'graph-geoCoordinateLat': 'latitude', 'graph-geoCoordinateLng': 'longitude' };

const mapping = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : {};

/** The plain values among a node's or a link's `labels` and `vars`. */
function fieldsOf({ labels, vars }: Record<string, unknown>): Map<string, string> {
  const entries = Object.entries({ ...mapping(vars), ...mapping(labels) });
  return new Map(
    entries.filter(([, value]) => typeof value !== 'object').map(([name, value]) => [name, String(value)]),
  );
}

/** An endpoint is `node:interface`, or a mapping with its `node`. */
const nodeAt = (end: unknown) =>
  typeof end === 'string' ? end.split(':')[0] : String(mapping(end).node ?? '');

export function readContainerlab(text: string, draft: Draft): void {
  if (text.length > MOST_CHARACTERS) {
    const problem = `the file holds more than the limit of ${formatBytes(MOST_CHARACTERS)} of YAML`;
    throw new InputError(problem, 'Give the links as an edge list.', { line: 1 });
  }
  const { value, lines } = readYaml(text);
  const lineOf = new Map(lines.map(({ path, line }) => [path.join('.'), line]));
  const { name, topology } = mapping(value);
  const { nodes, links } = mapping(topology);
  if (typeof name === 'string') draft.name = name;

  for (const [id, node] of Object.entries(mapping(nodes))) {
    const fields = fieldsOf(mapping(node));
    const position = Object.entries(POSITION).map(
      ([label, field]) => [field, fields.get(label) ?? ''] as const,
    );
    draft.addNode(id, new Map(position), lineOf.get(`topology.nodes.${id}`));
  }

  let outward = 0;
  for (const [index, link] of [links ?? []].flat().map(mapping).entries()) {
    const line = lineOf.get(`topology.links.${index}`) ?? lineOf.get('topology.links') ?? 1;
    const ends = Array.isArray(link.endpoints) ? link.endpoints.map(nodeAt) : [];
    if (link.endpoint || ends.some((end) => OUTSIDE.includes(end) && !draft.nodes.has(end))) outward++;
    else if (ends.length === 2) draft.addLink({ source: ends[0], target: ends[1], line }, fieldsOf(link));
    else throw malformed('in containerlab', 'this link does not have two endpoints', line);
  }
  if (outward > 0)
    draft.notes.add(`Left out ${counted(outward, 'link')} from a node to the world outside the lab.`);
}
