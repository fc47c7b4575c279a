import { SaxesParser } from 'saxes';
import { InputError } from '#vodlab/core';
import { checkNesting } from '../limits.ts';
import { cutOff, malformed } from './errors.ts';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  parent?: XmlElement;
  line: number;
  /** Its own text, complete once it has closed. */
  text: string;
}

interface XmlVisitor {
  open?(element: XmlElement): void;
  close?(element: XmlElement): void;
}

/** Streams through a document. saxes reads no DTD, so no entity is ever fetched or expanded. */
export function walkXml(text: string, visitor: XmlVisitor): void {
  // XML allows nothing before its declaration, but a pasted file often has a blank line there.
  const body = text.trimStart();
  const linesBefore = text.slice(0, text.length - body.length).split('\n').length - 1;
  const parser = new SaxesParser();
  const line = () => parser.line + linesBefore;
  let current: XmlElement | undefined;
  let level = 0;
  let ended = false;

  const addText = (more: string) => {
    if (current && (current.text || more.trim())) current.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    checkNesting(++level, line());
    current = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      parent: current,
      line: line(),
      text: '',
    };
    visitor.open?.(current);
  });
  parser.on('closetag', () => {
    if (current) visitor.close?.(current);
    current = current?.parent;
    level--;
  });
  parser.on('error', ({ message }) => {
    if (ended) throw cutOff(current ? `the <${current.name}> of line ${current.line}` : 'a tag', line());
    const problem = message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
    if (problem !== 'undefined entity') throw malformed('XML', `found ${problem}`, line());
    throw new InputError(
      "this line uses an entity other than XML's own five, and those are never expanded",
      'Write the text itself in its place, and a plain & as &amp;.',
      { line: line() },
    );
  });
  parser.write(body.trimEnd());
  ended = true;
  parser.close();
}

export function requiredAttribute({ name, attributes, line }: XmlElement, attribute: string): string {
  const value = attributes[attribute];
  if (value !== undefined) return value;
  throw new InputError(`this <${name}> has no ${attribute}`, `Add ${attribute}="…" to it.`, { line });
}
