import { InputError, quote } from '#vodlab/core';
import type { TopologyGraph } from './topology.ts';
import { listed, unused } from './wording.ts';

/** A name as people compare it: in any case, Unicode form and spacing, and with or without a full stop. */
const loosely = (name: string) =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/(?<=.)[.,;]$/, '');

/** The items under each loose spelling of their names. */
function byLooseName<Item>(named: Iterable<[string, Item]>): Map<string, Set<Item>> {
  const groups = new Map<string, Set<Item>>();
  for (const [name, item] of named) {
    const loose = loosely(name);
    groups.set(loose, (groups.get(loose) ?? new Set<Item>()).add(item));
  }
  return groups;
}

/** Where naming a node makes it, a slip of the shift key makes another. */
export function lookalikeWarnings(ids: readonly string[]): string[] {
  const alike = [...byLooseName(ids.map((id) => [id, id])).values()].filter((group) => group.size > 1);
  if (alike.length === 0) return [];
  const groups = alike.slice(0, 10).map((group) => [...group].slice(0, 5).map(quote).join(' and '));
  const more = alike.length > groups.length ? `; and ${alike.length - groups.length} more` : '';
  return [
    `Names that differ only in case, spacing or a last mark were read as different nodes: ${groups.join('; ')}${more}. If they are one, spell it one way.`,
  ];
}

/** Gives every node a label of its own, and finds the node that a user means by a label or an id. */
export class NodeNames {
  private readonly labels = new Map<string, string>();
  private readonly byUniqueLabel = new Map<string, string>();
  private readonly byId = new Map<string, string>();
  private readonly byLabel = new Map<string, string[]>();
  /** By label, then by id. Made when a name is first not found as it is spelt. */
  private loose?: Map<string, Set<string>>[];

  constructor(private readonly graph: TopologyGraph) {
    graph.forEachNode((key, { id, label }) => {
      this.byId.set(id, key);
      const namesakes = this.byLabel.get(label);
      if (namesakes) namesakes.push(key);
      else this.byLabel.set(label, [key]);
    });
    const isTaken = (name: string) =>
      [this.byLabel, this.byId, this.byUniqueLabel].some((map) => map.has(name));
    graph.forEachNode((key, { id, label }) => {
      const unique = this.byLabel.get(label)?.length === 1 ? label : unused(`${label} (${id})`, isTaken);
      this.labels.set(key, unique);
      this.byUniqueLabel.set(unique, key);
    });
  }

  labelOf(key: string): string {
    return this.labels.get(key) ?? key;
  }

  /** The node's key. A label wins over another node's id, and a label that repeats is an error. */
  find(name: string): string | undefined {
    const key = this.byUniqueLabel.get(name) ?? this.byId.get(name);
    if (key !== undefined) return key;
    const namesakes = this.byLabel.get(name) ?? this.lookalikes(name);
    if (namesakes.length < 2) return namesakes[0];
    const ids = namesakes.map((namesake) => this.graph.getNodeAttribute(namesake, 'id'));
    throw new InputError(
      `the label ${quote(name)} belongs to ${ids.length} nodes, with the ids ${listed(ids)}`,
      `Name one by its id, or like ${quote(this.labelOf(namesakes[0]))}.`,
    );
  }

  private lookalikes(name: string): string[] {
    this.loose ??= [
      byLooseName([
        ...this.byUniqueLabel,
        ...this.graph.mapNodes((key, { label }): [string, string] => [label, key]),
      ]),
      byLooseName(this.byId),
    ];
    const [byLabel, byId] = this.loose;
    return [...(byLabel.get(loosely(name)) ?? byId.get(loosely(name)) ?? [])];
  }
}
