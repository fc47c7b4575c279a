import { type InputError, quote } from '#vodlab/core';
import { cutOff, malformed } from './errors.ts';

/** Walks through a text by sticky patterns, and knows its line. */
export class Scanner {
  private offset = 0;
  private currentLine = 1;
  private nextBreak: number;

  constructor(
    private readonly text: string,
    private readonly format: string,
  ) {
    this.nextBreak = text.indexOf('\n');
  }

  /** A final line break starts no further line. */
  get line(): number {
    while (this.nextBreak >= 0 && this.nextBreak < Math.min(this.offset, this.text.length - 1)) {
      this.currentLine++;
      this.nextBreak = this.text.indexOf('\n', this.nextBreak + 1);
    }
    return this.currentLine;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** The next character; empty at the end. */
  peek(): string {
    return this.text.charAt(this.offset);
  }

  /** Steps over `pattern`, which must be sticky, and returns what it matched. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return undefined;
    const start = this.offset;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  /** Steps over `character` if it is next. */
  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.offset++;
    return true;
  }

  /** The error for finding something other than `wanted`; `inside` names what is still open. */
  unexpected(wanted: string, inside: string): InputError {
    if (this.atEnd) return cutOff(inside, this.line);
    const { line } = this;
    const found = this.take(/[^\n]{1,30}/y) ?? '';
    return malformed(this.format, `${quote(found)} stands where ${wanted} should be`, line);
  }
}
