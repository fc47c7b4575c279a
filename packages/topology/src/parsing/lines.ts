import { InputError, quote } from '#vodlab/core';
import { cutOff, malformed } from './errors.ts';
import { toNumber } from './measures.ts';

export interface Line {
  text: string;
  line: number;
}

/** The lines that are not blank, one at a time, so that a refusal need not wait for the whole file. */
export function* linesOf(whole: string): Generator<Line, undefined> {
  for (let start = 0, line = 1; start < whole.length; line++) {
    const found = whole.indexOf('\n', start);
    const end = found < 0 ? whole.length : found;
    const text = whole.slice(start, end);
    if (text.trim()) yield { text, line };
    start = end + 1;
  }
}

/** The rows of a format that has counted sections of words, without its `#` comments. */
export class Rows {
  line = 1;
  private readonly lines: Generator<Line, undefined>;

  constructor(
    text: string,
    private readonly format: string,
  ) {
    this.lines = linesOf(text);
  }

  /** Undefined at the end of the file. */
  next(): string | undefined {
    for (let row = this.lines.next().value; row; row = this.lines.next().value) {
      this.line = row.line;
      if (!row.text.trimStart().startsWith('#')) return row.text.trim();
    }
    return undefined;
  }

  /** The next row, which `inside` needs. */
  required(inside: string): string {
    const text = this.next();
    if (text === undefined) throw cutOff(inside, this.line);
    return text;
  }

  /** The error for a row that is not of the form `wanted`. */
  unexpected(text: string, wanted: string): InputError {
    return malformed(this.format, `${quote(text)} stands where ${wanted} should be`, this.line);
  }

  number(word: string | undefined, meaning: string): number {
    const value = toNumber(word?.replace(/^(-?\d+),(?=\d+$)(?!\d{3}$)/, '$1.'));
    if (value === undefined) throw this.unexpected(word ?? '', meaning);
    return value;
  }

  /** Refuses rows past the count that the file announced. */
  end(announced: string): void {
    if (this.next() === undefined) return;
    const { line } = this;
    throw new InputError(`the file goes on after the ${announced} that it announces`, 'Correct the count.', {
      line,
    });
  }
}
