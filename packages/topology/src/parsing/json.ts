import { checkNesting } from '../limits.ts';
import { Scanner } from './scanner.ts';

/** Numbers, booleans and null stay text, so that a long numeric id keeps all its digits. */
export type JsonValue = string | JsonValue[] | Map<string, JsonValue>;

const SPACE = /\s*/y;
const PLAIN_TEXT = /[^"\\\n]*/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/y;
/** Python also writes NaN and Infinity. */
const LITERAL = /-?(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|true|false|null|NaN/y;

/** Reads JSON a piece at a time. `JSON.parse` would name no lines, and build it all before any limit. */
export class JsonReader {
  private readonly scanner: Scanner;
  private level = 0;

  constructor(text: string) {
    this.scanner = new Scanner(text, 'JSON');
  }

  /** The line of whatever comes next. */
  get line(): number {
    this.scanner.take(SPACE);
    return this.scanner.line;
  }

  /** `read` must consume the value of each key. */
  members(read: (key: string) => void): void {
    this.sequence('{', '}', (inside) => {
      const key = this.string(inside);
      this.expect(':', inside);
      read(key);
    });
  }

  /** `read` must consume each item. */
  items(read: () => void): void {
    this.sequence('[', ']', read);
  }

  value(): JsonValue {
    const { scanner } = this;
    scanner.take(SPACE);
    if (scanner.peek() === '"') return this.string('a string');
    if (scanner.peek() === '{') {
      const members = new Map<string, JsonValue>();
      this.members((key) => members.set(key, this.value()));
      return members;
    }
    if (scanner.peek() === '[') {
      const items: JsonValue[] = [];
      this.items(() => items.push(this.value()));
      return items;
    }
    const literal = scanner.take(LITERAL);
    if (literal === undefined) throw scanner.unexpected('a value', 'a list or an object');
    return literal === 'null' ? '' : literal.replace(/\.0+$/, '');
  }

  end(): void {
    this.scanner.take(SPACE);
    if (!this.scanner.atEnd) throw this.scanner.unexpected('the end of the file', '');
  }

  private sequence(opening: string, closing: string, read: (inside: string) => void): void {
    const { line } = this;
    const inside = `the ${opening} of line ${line}`;
    this.expect(opening, 'an object');
    checkNesting(++this.level, line);
    if (!this.accept(closing)) {
      do read(inside);
      while (this.accept(','));
      if (!this.accept(closing)) throw this.scanner.unexpected(`"," or "${closing}"`, inside);
    }
    this.level--;
  }

  private string(inside: string): string {
    const { scanner } = this;
    if (!this.accept('"')) throw scanner.unexpected('a key in quotation marks', inside);
    let text = scanner.take(PLAIN_TEXT) ?? '';
    while (!scanner.accept('"')) {
      const escaped = scanner.take(ESCAPE);
      if (!escaped) throw scanner.unexpected('the end of a string', 'a string');
      text += JSON.parse(`"${escaped}"`) + scanner.take(PLAIN_TEXT);
    }
    return text;
  }

  private accept(character: string): boolean {
    this.scanner.take(SPACE);
    return this.scanner.accept(character);
  }

  private expect(character: string, inside: string): void {
    if (!this.accept(character)) throw this.scanner.unexpected(`"${character}"`, inside);
  }
}
