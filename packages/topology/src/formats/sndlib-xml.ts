// SNDlib's XML format. Demands have sources and targets too, and are passed over.
import { InputError } from '#vodlab/core';
import type { Draft } from '../parsing/draft.ts';
import { addSndlibLink, setSndlibUnit } from '../parsing/sndlib.ts';
import { requiredAttribute, walkXml } from '../parsing/xml.ts';

export function readSndlibXml(text: string, draft: Draft): void {
  let fields = new Map<string, string>();
  walkXml(text, {
    open({ name, attributes }) {
      if (name === 'nodes') draft.xyMayBeGeographic = attributes.coordinatesType !== 'pixel';
      if (name === 'node' || name === 'link') fields = new Map();
    },
    close(element) {
      const { name, parent, line } = element;
      if (name === 'unit' && parent?.name === 'meta') setSndlibUnit(draft, element.text);
      if (/^(?:coordinates|link|preInstalledModule)$/.test(parent?.name ?? ''))
        fields.set(name, element.text.trim());
      if (name === 'node' && parent?.name === 'nodes')
        draft.addNode(requiredAttribute(element, 'id'), fields, line);
      if (name === 'link' && parent?.name === 'links') {
        const [source, target] = [fields.get('source'), fields.get('target')];
        if (!source || !target) {
          throw new InputError('this <link> lacks an end', 'Give it a <source> and a <target>.', { line });
        }
        addSndlibLink(draft, { source, target, line }, fields.get('capacity'));
      }
    },
  });
}
