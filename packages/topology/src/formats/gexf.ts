// GEXF 1.0 to 1.3, as Gephi, NetworkX and graphology write it.
import type { Draft } from '../parsing/draft.ts';
import { requiredAttribute, walkXml, type XmlElement } from '../parsing/xml.ts';

type Declared = Map<string, { title: string; fallback?: string }>;

export function readGexf(text: string, draft: Draft): void {
  const declared: Record<'node' | 'edge', Declared> = { node: new Map(), edge: new Map() };
  const declaredFor = (kind?: string) => declared[kind === 'edge' ? 'edge' : 'node'];
  /** The nodes and edges now open, innermost last. */
  const owners: { kind: string; fields: Map<string, string> }[] = [];

  function open(element: XmlElement): void {
    const { name, attributes, parent } = element;
    const owner = owners.at(-1);
    if (name === 'graph') {
      draft.directed = attributes.defaultedgetype === 'directed';
      draft.name ??= attributes.name || undefined;
      if (attributes.mode === 'dynamic')
        draft.notes.add('The graph changes over time: all that ever exists was read.');
    } else if (name === 'attribute') {
      const id = requiredAttribute(element, 'id');
      declaredFor(parent?.attributes.class).set(id, { title: attributes.title ?? id });
    } else if (name === 'node' || name === 'edge') {
      if (owner) draft.notes.add('Nested nodes were flattened into one graph.');
      owners.push({ kind: name, fields: new Map(attributes.label ? [['label', attributes.label]] : []) });
    } else if (name === 'attvalue' && owner) {
      const id = attributes.for ?? attributes.id ?? '';
      owner.fields.set(declaredFor(owner.kind).get(id)?.title ?? id, attributes.value ?? '');
    } else if (name === 'position') {
      owner?.fields.set('pos', `${attributes.x},${attributes.y}`);
    }
  }

  function close(element: XmlElement): void {
    const { name, attributes, parent, line } = element;
    if (name === 'title' && parent?.name === 'meta') draft.describe(new Map([[name, element.text]]));
    if (name === 'default') {
      const attribute = declaredFor(parent?.parent?.attributes.class).get(parent?.attributes.id ?? '');
      if (attribute) attribute.fallback = element.text;
    }
    const fields = (name === 'node' || name === 'edge') && owners.pop()?.fields;
    if (!fields) return;
    for (const { title, fallback } of declaredFor(name).values()) {
      if (fallback !== undefined && !fields.has(title)) fields.set(title, fallback);
    }
    if (name === 'node') draft.addNode(requiredAttribute(element, 'id'), fields, line);
    else {
      const [source, target] = [requiredAttribute(element, 'source'), requiredAttribute(element, 'target')];
      const directed = attributes.type === undefined ? undefined : attributes.type === 'directed';
      draft.addLink({ source, target, directed, line }, fields);
    }
  }

  walkXml(text, { open, close });
}
