// Graphviz's DOT language, by its published grammar. ts-graphviz's parser is not used: it backtracks for
// minutes on a small file cut off inside nested subgraphs, and refuses valid forms such as `{a b} -- c`.
import { checkLinkCount, checkNesting } from '../limits.ts';
import { DotTokens } from '../parsing/dot-tokens.ts';
import type { Draft } from '../parsing/draft.ts';
import { decodeEntities } from '../parsing/entities.ts';
import { measuredBy } from '../parsing/measures.ts';

type Attributes = Map<string, string>;

/** A graph or a subgraph: the defaults in force, and the nodes named in it. */
interface Scope {
  level: number;
  graph: Attributes;
  node: Attributes;
  edge: Attributes;
  members: Set<string>;
}

const keyword = (words: string) => new RegExp(`(?:${words})(?![\\w\\u0080-\\uffff])`, 'iy');
const STRICT = keyword('strict');
const GRAPH = keyword('graph|digraph');
const SUBGRAPH = keyword('subgraph');
const DEFAULTS = keyword('graph|node|edge');
const EDGE_SIGN = /--|->/y;
const SEPARATOR = /[;,]/y;

export function readDot(text: string, draft: Draft): void {
  new DotReader(new DotTokens(text), draft).readGraph();
}

class DotReader {
  private readonly nodes = new Map<string, { attributes: Attributes; line: number }>();
  private readonly subgraphs = new Map<string, Set<string>>();
  /** In a strict graph, a repeated edge is the same edge. */
  private strictEdges?: Map<string, { source: string; target: string; line: number; attributes: Attributes }>;

  constructor(
    private readonly tokens: DotTokens,
    private readonly draft: Draft,
  ) {}

  readGraph(): void {
    const { tokens, draft } = this;
    if (tokens.take(STRICT)) this.strictEdges = new Map();
    const kind = tokens.take(GRAPH);
    if (!kind) throw tokens.unexpected('"graph" or "digraph"');
    draft.directed = kind.toLowerCase() === 'digraph';
    const name = tokens.optionalId();
    if (name && name !== 'G') draft.name = name;
    const root: Scope = { level: 1, graph: new Map(), node: new Map(), edge: new Map(), members: new Set() };
    this.readBody(root);
    if (tokens.take(STRICT) || tokens.take(GRAPH))
      draft.notes.add('The file holds several graphs, of which the first was read.');
    else if (!tokens.atEnd) throw tokens.unexpected('the end of the file');

    draft.describe(root.graph);
    for (const { attributes, ...link } of this.strictEdges?.values() ?? []) draft.addLink(link, attributes);
    for (const [id, { attributes, line }] of this.nodes) {
      const label = attributes.get('label');
      if (label) attributes.set('label', plainLabel(label, id));
      draft.describeNode(id, attributes, line);
      // The fs simulator's files, known by this attribute, are in seconds and bits a second.
      if (attributes.has('ipdests')) Object.assign(draft.usualUnits, { latency: 's', capacity: 'bps' });
    }
  }

  private readBody(scope: Scope): void {
    const { tokens } = this;
    const inside = `the { of line ${tokens.line}`;
    checkNesting(scope.level, tokens.line);
    tokens.expect('{');
    for (tokens.inside = inside; !tokens.accept('}'); tokens.inside = inside) {
      if (!tokens.take(SEPARATOR)) this.readStatement(scope);
    }
  }

  private readStatement(scope: Scope): void {
    const { tokens } = this;
    const { line } = tokens;
    const kind = tokens.take(DEFAULTS)?.toLowerCase() as 'graph' | 'node' | 'edge' | undefined;
    if (kind) {
      scope[kind] = this.readAttributes(scope[kind]);
      return;
    }
    const subgraph = this.readSubgraph(scope);
    const id = subgraph ? '' : tokens.id('a statement');
    if (!subgraph && tokens.accept('=')) {
      scope.graph.set(id, tokens.id('a value'));
      return;
    }
    const chain = [subgraph ?? this.readNodeList(id, scope)];
    while (tokens.take(EDGE_SIGN))
      chain.push(this.readSubgraph(scope) ?? this.readNodeList(tokens.id('a node'), scope));

    const attributes = this.readAttributes(new Map());
    if (chain.length === 1 && !subgraph) {
      for (const node of chain[0].map((member) => this.nodes.get(member))) {
        if (node) node.attributes = new Map([...node.attributes, ...attributes]);
      }
    }
    for (let step = 1; step < chain.length; step++) {
      for (const source of chain[step - 1]) {
        for (const target of chain[step]) this.addEdge(source, target, line, scope.edge, attributes);
      }
    }
  }

  private addEdge(source: string, target: string, line: number, defaults: Attributes, own: Attributes): void {
    const { draft, strictEdges } = this;
    if (!strictEdges) {
      draft.addLink({ source, target, line }, new Map([...defaults, ...own]));
      return;
    }
    const pair = JSON.stringify(draft.directed ? [source, target] : [source, target].sort());
    const before = strictEdges.get(pair)?.attributes ?? defaults;
    const measured = [...before, ...own].filter(([name]) => measuredBy(name));
    checkLinkCount(strictEdges.size + 1, line);
    strictEdges.set(pair, {
      source,
      target,
      line,
      attributes: measured.length > 0 ? new Map(measured) : before,
    });
  }

  /** The nodes of the subgraph that comes next, if one does. */
  private readSubgraph(outer: Scope): string[] | undefined {
    const { tokens } = this;
    const isAnnounced = tokens.take(SUBGRAPH);
    if (!isAnnounced && tokens.take(/(?=\{)/y) === undefined) return undefined;
    const name = tokens.optionalId();
    const members = (name && this.subgraphs.get(name)) || new Set<string>();
    if (name) this.subgraphs.set(name, members);
    this.readBody({ ...outer, level: outer.level + 1, graph: new Map(), members });
    for (const member of members) outer.members.add(member);
    return [...members];
  }

  private readNodeList(first: string, scope: Scope): string[] {
    const { tokens } = this;
    const ids: string[] = [];
    for (
      let id: string | undefined = first;
      id !== undefined;
      id = tokens.accept(',') ? tokens.optionalId() : undefined
    ) {
      const { line } = tokens;
      this.draft.mentionNode(id, line);
      if (!this.nodes.has(id)) this.nodes.set(id, { attributes: new Map(scope.node), line });
      scope.members.add(id);
      ids.push(id);
      while (tokens.accept(':')) tokens.id('a port');
    }
    return ids;
  }

  /** `inherited`, with the attribute lists that come next laid over it. */
  private readAttributes(inherited: Attributes): Attributes {
    const { tokens } = this;
    const attributes = new Map(inherited);
    while (tokens.accept('[')) {
      while (!tokens.accept(']')) {
        const name = tokens.id('an attribute or "]"');
        attributes.set(name, tokens.accept('=') ? tokens.id('a value') : 'true');
        tokens.take(SEPARATOR);
      }
    }
    return attributes;
  }
}

/** In a label, `\N` stands for the node's name, and `\n`, `\l` and `\r` end a line. */
function plainLabel(label: string, id: string): string {
  const unescaped = label.replace(/\\(.)/g, (_, letter) =>
    letter === 'N' ? id : 'nlr'.includes(letter) ? ' ' : letter,
  );
  return decodeEntities(unescaped);
}
