// NetworkX's node-link JSON, and graphology's, which differs by `key` for `id` and by nesting its `attributes`.
import { InputError } from '#vodlab/core';
import type { Draft } from '../parsing/draft.ts';
import { JsonReader, type JsonValue } from '../parsing/json.ts';

export function readJson(text: string, draft: Draft): void {
  const json = new JsonReader(text);
  const lists = new Set<string>();
  json.members((key) => {
    if (key === 'nodes' || key === 'links' || key === 'edges') {
      lists.add(key === 'nodes' ? key : 'links');
      json.items(() => (key === 'nodes' ? addNode : addLink)(json.line, json.value(), draft));
      return;
    }
    const value = json.value();
    if (key === 'directed') draft.directed = value === 'true';
    // graphology's edges are directed unless the graph or the edge says otherwise.
    if (key === 'options') draft.directed = fieldsOf(value).get('type') !== 'undirected';
    if (key === 'graph' || key === 'attributes') draft.describe(fieldsOf(value));
  });
  json.end();

  if (lists.size < 2) {
    throw new InputError(
      `this JSON has no list of ${lists.has('nodes') ? '"links" or "edges"' : '"nodes"'}`,
      "Save the graph with NetworkX's node_link_data or graphology's export.",
      { line: 1 },
    );
  }
  resolvePlaces(draft);
}

/** A list, such as a position or an id that was a tuple, becomes its items with commas between. */
function textOf(value: JsonValue): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(textOf).join();
  // d3 replaces a link's ends by the nodes themselves.
  return textOf(value.get('id') ?? [value.get('x') ?? '', value.get('y') ?? '']);
}

function fieldsOf(value: JsonValue | undefined): Map<string, string> {
  const fields = new Map<string, string>();
  if (value instanceof Map) for (const [name, field] of value) fields.set(name, textOf(field));
  return fields;
}

/** An item's own fields, and the attributes that describe it. */
function unpack(item: JsonValue): [Map<string, string>, Map<string, string>] {
  const own = fieldsOf(item);
  const nested = item instanceof Map && item.get('attributes');
  return [own, nested instanceof Map ? new Map([...own, ...fieldsOf(nested)]) : own];
}

function addNode(line: number, item: JsonValue, draft: Draft): void {
  const [own, fields] = unpack(item);
  const given = item instanceof Map ? (own.get('id') ?? own.get('key')) : textOf(item);
  const name = own.get('name');
  draft.addNode(given ?? (name && !draft.nodes.has(name) ? name : String(draft.nodes.size)), fields, line);
}

function addLink(line: number, item: JsonValue, draft: Draft): void {
  const [own, fields] = unpack(item);
  const [source, target] = [own.get('source') ?? own.get('from'), own.get('target') ?? own.get('to')];
  if (source === undefined || target === undefined) {
    throw new InputError('this link lacks an end', 'Give it a "source" and a "target".', { line });
  }
  draft.addLink(
    { source, target, line, ...(own.get('undirected') === 'true' && { directed: false }) },
    fields,
  );
}

/** NetworkX 1 and d3 name a link's ends by their places in the list of nodes. */
function resolvePlaces({ nodes, links, notes }: Draft): void {
  const ids = [...nodes.keys()];
  const isPlace = (end: string) => /^\d+$/.test(end) && Number(end) < ids.length;
  // With numeric ids, an end that is no id is more likely a mistake than a place.
  if (links.length === 0 || ids.some((id) => /^\d+$/.test(id))) return;
  if (!links.every(({ source, target }) => isPlace(source) && isPlace(target))) return;
  for (const link of links) [link.source, link.target] = [ids[Number(link.source)], ids[Number(link.target)]];
  notes.add('Links name their ends by place in the list of nodes, from 0.');
}
