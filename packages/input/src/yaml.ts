import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
} from 'yaml';
import { InputError, quote } from '#vodlab/core';

type Path = readonly string[];

const DEEPEST = 64;
/** More values than a scenario of the greatest size could spell out without aliases. */
const MOST_VALUES = 500_000;

const CURES: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY:
    'Put each key on its own line, in line with its neighbours, and quote text that holds ": ".',
  MULTILINE_IMPLICIT_KEY: 'Write each line as "key: value", or begin it with # to make it a comment.',
};
const CURE = 'Check its brackets, quotes and indentation, and that it is not cut off.';

export interface Yaml {
  value: unknown;
  /** The line of each key and item, parents before their children. */
  lines: { path: Path; line: number }[];
}

const JSON_START = /^\s*(?:(?:\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|\{)\s*){1,1000}["}]/;
/** Strings are matched so that what is in them is passed over. A bare path or address has no comment in it either. */
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|(?<![a-zA-Z.:/])(?:\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/g;

/** Editors allow comments in JSON, which YAML would take for text. Their lines stay, to be counted. */
function withoutJsonComments(text: string): string {
  if (!JSON_START.test(text)) return text;
  return text.replace(STRING_OR_COMMENT, (found) => (found[0] === '"' ? found : found.replace(/.+/g, ' ')));
}

/** Reads YAML or JSON into plain values. Its InputErrors have a line, and no file yet. */
export function readYaml(written: string): Yaml {
  const text = withoutJsonComments(written);
  const counter = new LineCounter();
  const lineAt = (offset: number) => counter.linePos(Math.min(offset, text.trimEnd().length)).line;
  // The composer's own test for repeated keys takes quadratic time.
  const composed = new Composer({ uniqueKeys: false }).compose(tokensOf(text, counter), true, text.length);
  const [document, ...others] = composed;
  const [error] = document.errors;
  if (error) {
    const problem = `this is not valid YAML or JSON (${error.message.slice(0, 120)})`;
    throw new InputError(problem, CURES[error.code] ?? CURE, { line: lineAt(error.pos[0]) });
  }
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second) {
    throw new InputError('a second document starts here', 'Keep one document to a file.', {
      line: lineAt(second.range[0]),
    });
  }
  return plainValues(document.contents, (node) => counter.linePos(node.range?.[0] ?? 0).line);
}

function tooDeep(line: number): InputError {
  return new InputError(`it nests more than ${DEEPEST} levels deep`, 'Check that this is the right file.', {
    line,
  });
}

/** The parser keeps its own stack, so depth can be refused before anything recurses. */
function* tokensOf(text: string, counter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(counter.addNewLine);
  counter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > DEEPEST + 2) throw tooDeep(counter.lineStarts.length);
  }
  yield* parser.end();
}

function plainValues(root: unknown, lineOf: (node: Node) => number): Yaml {
  const lines: Yaml['lines'] = [];
  const anchors = new Map<string, Node>();
  let values = 0;

  /** `alias` is the line of the alias that is being expanded, if one is. */
  function plain(node: unknown, path: Path, alias?: number): unknown {
    if (isAlias(node)) {
      const line = alias ?? lineOf(node);
      const target = anchors.get(node.source);
      if (target) return plain(target, path, line);
      throw new InputError(`the alias ${quote(node.source)} has no anchor`, 'Define it further up.', {
        line,
      });
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    const line = alias ?? lineOf(node);
    if (path.length > DEEPEST) throw tooDeep(line);
    values += alias === undefined ? 1 : path.length;
    if (values > MOST_VALUES) {
      throw new InputError('its aliases expand to too many values', 'Write the values out.', { line });
    }
    if (node.anchor && alias === undefined) anchors.set(node.anchor, node);
    // A label such as 007 or 1.10 must stay as it is spelt. Keys that want numbers read text too.
    if (isScalar(node))
      return node.value === null || String(node.value) === node.source ? node.value : node.source;

    const child = (name: string, at: unknown, value: unknown) => {
      if (alias === undefined) lines.push({ path: [...path, name], line: lineOf(at as Node) });
      return plain(value, [...path, name], alias);
    };
    if (isSeq(node)) return node.items.map((item, index) => child(String(index), item, item));
    const entries = new Map<string, unknown>();
    let merged = {};
    for (const { key, value } of node.items) {
      const place = { line: alias ?? lineOf(key as Node) };
      if (!isScalar(key)) throw new InputError('a key must be a plain word', CURE, place);
      const name = key.source ?? '';
      if (entries.has(name))
        throw new InputError(`the key ${quote(name)} is given twice`, 'Keep one.', place);
      if (name !== '<<') entries.set(name, child(name, key, value));
      else
        for (const base of [plain(value, [...path, name], place.line)].flat())
          merged = { ...Object(base), ...merged };
    }
    return { ...merged, ...Object.fromEntries(entries) };
  }

  return { value: plain(root, []), lines };
}
