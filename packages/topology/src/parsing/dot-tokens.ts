import type { InputError } from '#vodlab/core';
import { Scanner } from './scanner.ts';

const SPACE = /\s+|\/\/.*|#.*|\/\*[\s\S]*?\*\//y;
const UNCLOSED_COMMENT = /\/\*[\s\S]*/y;
/** A number may run into a unit, as in `delay=5ms`, which Graphviz lets pass with a warning. */
const BARE_ID = /-?[\w.\u0080-\uffff]+(?:(?<=\d[eE])[+-]\d+)?/y;
const QUOTED_TEXT = /[^"\\]*/y;
const ESCAPE = /\\[\s\S]?/y;
const HTML_PIECE = /[<>]|[^<>]+/y;

/** The words and signs of the DOT language. */
export class DotTokens {
  /** What is open, for the message if the file ends here. */
  inside = 'the graph';
  private readonly scanner: Scanner;

  constructor(text: string) {
    this.scanner = new Scanner(text, 'DOT');
  }

  get line(): number {
    return this.skipSpace().line;
  }

  get atEnd(): boolean {
    return this.skipSpace().atEnd;
  }

  take(pattern: RegExp): string | undefined {
    return this.skipSpace().take(pattern);
  }

  accept(sign: string): boolean {
    return this.skipSpace().accept(sign);
  }

  expect(sign: string): void {
    if (!this.accept(sign)) throw this.unexpected(`"${sign}"`);
  }

  unexpected(wanted: string): InputError {
    return this.scanner.unexpected(wanted, this.inside);
  }

  optionalId(): string | undefined {
    if (this.accept('<')) return this.html();
    if (!this.accept('"')) return this.take(BARE_ID);
    let text = this.quoted();
    while (this.accept('+')) {
      this.expect('"');
      text += this.quoted();
    }
    return text;
  }

  id(wanted: string): string {
    const id = this.optionalId();
    if (id === undefined) throw this.unexpected(wanted);
    return id;
  }

  private quoted(): string {
    const { scanner } = this;
    const { line } = scanner;
    let text = scanner.take(QUOTED_TEXT) ?? '';
    while (!scanner.accept('"')) {
      const escaped = scanner.take(ESCAPE);
      if (!escaped) throw scanner.unexpected('a quotation mark', `the string of line ${line}`);
      text += (escaped === '\\"' ? '"' : escaped === '\\\n' ? '' : escaped) + scanner.take(QUOTED_TEXT);
    }
    return text;
  }

  /** The text of an HTML-like string, without its tags. */
  private html(): string {
    const { scanner } = this;
    const { line } = scanner;
    let text = '';
    for (let depth = 1; depth > 0; ) {
      const piece = scanner.take(HTML_PIECE);
      if (!piece) throw scanner.unexpected('">"', `the < of line ${line}`);
      if (piece === '<') depth++;
      else if (piece === '>') depth--;
      else text += depth === 1 ? piece : ' ';
    }
    return text.replace(/\s+/g, ' ').trim();
  }

  private skipSpace(): Scanner {
    const { scanner } = this;
    while (scanner.take(SPACE));
    if (scanner.take(UNCLOSED_COMMENT)) throw scanner.unexpected('"*/"', 'a comment');
    return scanner;
  }
}
