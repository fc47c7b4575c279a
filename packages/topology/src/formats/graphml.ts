// GraphML, with the labels and drawing positions of yEd and yFiles.
import type { Draft } from '../parsing/draft.ts';
import { requiredAttribute, walkXml, type XmlElement } from '../parsing/xml.ts';

interface Key {
  name: string;
  domain: string;
  fallback?: string;
}

const OWNERS = new Set(['graph', 'node', 'edge', 'hyperedge']);
const Y_LABELS = new Set(['NodeLabel', 'Label.Text']);
const Y_GEOMETRIES = new Set(['Geometry', 'RectD']);

export function readGraphml(text: string, draft: Draft): void {
  const keys = new Map<string, Key>();
  const defaults: Key[] = [];
  /** The graphs, nodes and edges now open, innermost last. */
  const owners: { element: XmlElement; fields: Map<string, string>; endpoints: string[] }[] = [];
  let graphs = 0;
  let inData = 0;

  function open(element: XmlElement): void {
    const { name, attributes } = element;
    if (name === 'data' || name === 'default') inData++;
    if (inData > 0) return;
    if (name === 'key') {
      const id = requiredAttribute(element, 'id');
      keys.set(id, { name: attributes['attr.name'] ?? id, domain: attributes.for ?? 'all' });
    }
    if (name === 'graph' && owners.length === 0) graphs++;
    if (name === 'graph' && owners.length > 0) draft.notes.add('Nested graphs were flattened into one.');
    if (name === 'locator') draft.notes.add('A <locator> points to another file, which was not read.');
    if (name === 'endpoint') owners.at(-1)?.endpoints.push(requiredAttribute(element, 'node'));
    if (OWNERS.has(name)) owners.push({ element, fields: new Map(), endpoints: [] });
  }

  function close(element: XmlElement): void {
    const { name, attributes, parent } = element;
    const owner = owners.at(-1);
    if (name === 'data' || name === 'default') inData--;
    if (inData > 0) {
      if (owner?.element.name === 'node') readYFiles(element, owner.fields);
    } else if (name === 'default') {
      const key = keys.get(parent?.attributes.id ?? '');
      if (key) defaults.push({ ...key, fallback: element.text });
    } else if (name === 'data' && element.text && owner && owner.element === parent) {
      const id = attributes.key ?? '';
      owner.fields.set(keys.get(id)?.name ?? id, element.text);
    } else if (owner?.element === element) {
      owners.pop();
      for (const { name: field, domain, fallback = '' } of defaults) {
        if ((domain === name || domain === 'all') && !owner.fields.has(field))
          owner.fields.set(field, fallback);
      }
      if (graphs === 1) add(element, owner.fields, owner.endpoints);
    }
  }

  function add(element: XmlElement, fields: Map<string, string>, endpoints: string[]): void {
    const { name, attributes, parent, line } = element;
    if (name === 'graph' && owners.length === 0) draft.describe(fields);
    if (name === 'node') draft.addNode(requiredAttribute(element, 'id'), fields, line);
    if (name === 'edge') {
      const [source, target] = [requiredAttribute(element, 'source'), requiredAttribute(element, 'target')];
      const directed = /^(?:true|1|directed)$/.test(
        attributes.directed ?? parent?.attributes.edgedefault ?? '',
      );
      draft.addLink({ source, target, directed, line }, fields);
    }
    if (name === 'hyperedge') {
      const junction = `hyperedge ${attributes.id ?? draft.nodes.size}`;
      draft.addNode(junction, undefined, line);
      for (const target of endpoints) draft.addLink({ source: junction, target, line }, fields);
      draft.notes.add('Each hyperedge became a node, linked to its endpoints.');
    }
  }

  walkXml(text, { open, close });
  if (graphs > 1) draft.notes.add(`The file holds ${graphs} graphs, of which the first was read.`);
}

function readYFiles({ name, attributes, text }: XmlElement, fields: Map<string, string>): void {
  const label = Y_LABELS.has(name) ? text : name === 'Label' && attributes.Text;
  if (label && !fields.has('label')) fields.set('label', label);
  if (Y_GEOMETRIES.has(name) && !fields.has('x')) {
    // yFiles gives the top left corner, and counts y downward.
    const size = (key: string) =>
      Number(attributes[key] ?? attributes[key[0].toUpperCase() + key.slice(1)] ?? 0);
    fields.set('x', String(size('x') + size('width') / 2));
    fields.set('y', String(-size('y') - size('height') / 2));
  }
}
