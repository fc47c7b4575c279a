// The XML of the Fast Network Simulation Setup. Stacks and applications have properties too, and are passed over.
import { InputError } from '#vodlab/core';
import type { Draft } from '../parsing/draft.ts';
import { requiredAttribute, walkXml } from '../parsing/xml.ts';

export function readFnss(text: string, draft: Draft): void {
  let fields = new Map<string, string>();
  let ends: Record<string, string> = {};
  walkXml(text, {
    open({ name, attributes, parent }) {
      if (!parent) draft.directed = attributes.linkdefault === 'directed';
      if (name === 'node' || name === 'link') [fields, ends] = [new Map(), {}];
    },
    close(element) {
      const { name, parent, line } = element;
      const value = element.text.trim();
      if (name === 'property') {
        const property = requiredAttribute(element, 'name');
        if (parent?.name === 'topology') draft.describe(new Map([[property, value]]));
        else if (parent?.name === 'node' || parent?.name === 'link') fields.set(property, value);
      }
      if (parent?.name === 'link') ends[name] = value;
      if (name === 'node') draft.addNode(requiredAttribute(element, 'id'), fields, line);
      if (name !== 'link') return;
      if (!ends.from || !ends.to) {
        throw new InputError('this <link> lacks an end', 'Give it a <from> and a <to>.', { line });
      }
      draft.addLink({ source: ends.from, target: ends.to, line }, fields);
    },
  });
}
