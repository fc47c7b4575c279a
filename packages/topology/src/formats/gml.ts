// GML, the Graph Modelling Language: nested lists of keys and values.
import { InputError, quote } from '#vodlab/core';
import { checkNesting } from '../limits.ts';
import type { Draft } from '../parsing/draft.ts';
import { decodeEntities } from '../parsing/entities.ts';
import { Scanner } from '../parsing/scanner.ts';

interface List {
  /** The keys that lead to it, such as `graph.node.graphics`. */
  path: string;
  line: number;
  fields: Map<string, string>;
}

const SPACE = /\s+|#.*/y;
const KEY = /[\p{L}_][\p{L}\p{N}_.-]*/uy;
const WORD = /[^\s[\]"]+/y;
const STRING_BODY = /[^"]*/y;
const OWN_KEYS = /^(?:id|source|target|label|directed)$/i;
const DRAWING = /^graph\.node\.graphics(?:\.center)?$/;

export function readGml(text: string, draft: Draft): void {
  const scanner = new Scanner(text, 'GML');
  const open: List[] = [];
  let graphs = 0;

  for (skipSpace(scanner); !scanner.atEnd || open.length > 0; skipSpace(scanner)) {
    const list = open.at(-1);
    if (list && scanner.accept(']')) {
      open.pop();
      if (graphs === 1) closeList(list, open, draft);
      continue;
    }
    const { line } = scanner;
    const key = scanner.take(KEY);
    if (key === undefined) throw scanner.unexpected('a key', nameOf(list));
    skipSpace(scanner);
    if (scanner.accept('[')) {
      const path = (list ? `${list.path}.${key}` : key).toLowerCase();
      if (path === 'graph') graphs++;
      checkNesting(open.push({ path, line, fields: new Map() }), line);
    } else {
      const value = readValue(scanner, key, list);
      if (list) setField(list, OWN_KEYS.test(key) ? key.toLowerCase() : key, value, line);
    }
  }

  if (graphs === 0) {
    const { line } = scanner;
    throw new InputError('the file has no "graph [" list', 'Check that it was copied whole.', { line });
  }
  if (graphs > 1) draft.notes.add(`The file holds ${graphs} graphs, of which the first was read.`);
}

function skipSpace(scanner: Scanner): void {
  while (scanner.take(SPACE));
}

const nameOf = (list?: List) =>
  list ? `the ${list.path.split('.').at(-1)} [ of line ${list.line}` : 'a key';

function readValue(scanner: Scanner, key: string, list?: List): string {
  if (scanner.accept('"')) {
    const { line } = scanner;
    const body = scanner.take(STRING_BODY) ?? '';
    if (!scanner.accept('"')) throw scanner.unexpected('a quotation mark', `the string of line ${line}`);
    return decodeEntities(body);
  }
  const word = scanner.take(WORD);
  if (word === undefined) throw scanner.unexpected(`the value of ${quote(key)}`, nameOf(list));
  // Integers are ids by their value, so 07 is 7.
  return word.replace(/^\+?0*(?=\d+$)/, '');
}

function setField({ path, fields }: List, key: string, value: string, line: number): void {
  const isEnd = path === 'graph.edge' && (key === 'source' || key === 'target');
  if (isEnd && fields.has(key)) {
    throw new InputError(`this edge has a second ${key}`, 'Give each link its own edge [ ].', { line });
  }
  // NetworkX writes a pair, such as a position, by repeating its key.
  if (key === 'pos' && fields.has(key)) fields.set(key, `${fields.get(key)},${value}`);
  else if (!fields.has(key)) fields.set(key, value);
}

function closeList({ path, line, fields }: List, open: List[], draft: Draft): void {
  if (path === 'graph') {
    draft.describe(fields);
    draft.directed = fields.get('directed') === '1';
  } else if (path === 'graph.node') {
    // The specification lets a node that no edge touches go without an id.
    draft.addNode(fields.get('id') ?? fields.get('label') ?? `line ${line}`, fields, line);
  } else if (path === 'graph.edge') {
    const [source, target] = [fields.get('source'), fields.get('target')];
    if (source === undefined || target === undefined) {
      const missing = source === undefined ? 'source' : 'target';
      throw new InputError(`this edge has no ${missing}`, `Add "${missing}" and a node's id.`, { line });
    }
    draft.addLink({ source, target, line }, fields);
  } else if (DRAWING.test(path)) {
    for (const [key, value] of fields) if (/^[xy]$/i.test(key)) open[1].fields.set(key, value);
  } else if (/\.(?:node|edge)\.(?:node|edge)$/.test(path)) {
    const problem = `${nameOf(open.at(-1))} is still open where the next one starts`;
    throw new InputError(problem, 'Close it with "]".', { line });
  }
}
