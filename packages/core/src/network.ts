import { MeetingSearch } from './meeting-search.ts';

export interface NodeSpec {
  /** Unique within the network. */
  label: string;
  latitude?: number;
  longitude?: number;
}

export interface LinkSpec {
  a: number;
  b: number;
  /** Seconds. */
  latency: number;
  /** Bits a second, shared by both directions unless the network is `duplex`. Absent where the run sets no limit. */
  capacity?: number;
  /** What the user's file says that it carries each way. Its load is set against this, which limits nothing. */
  rated?: number;
}

/** Nodes and links are known by their places in these lists. */
export interface NetworkSpec {
  nodes: NodeSpec[];
  links: LinkSpec[];
  origin: number;
  /** Whether a link's capacity counts for each direction apart. */
  duplex?: boolean;
}

/** Tells whether a stream may enter a link at one of its ends. */
export type LinkTest = (link: number, from: number) => boolean;

export interface Route {
  /** From the first node to the last, both included. */
  readonly nodes: readonly number[];
  readonly links: readonly number[];
}

export interface Neighbour {
  readonly node: number;
  readonly link: number;
}

/** What a strategy may ask of the network. Routes avoid whatever is down. */
export interface NetworkView {
  readonly nodes: readonly NodeSpec[];
  readonly links: readonly LinkSpec[];
  readonly origin: number;
  isUp(node: number): boolean;
  /** Neighbours over links that are up, nearest first. */
  neighbours(node: number): readonly Neighbour[];
  /** Fewest hops, then least latency. Undefined if there is no way. */
  route(from: number, to: number): Route | undefined;
  /** The same over the links that pass a test. It is searched afresh each time. */
  routeOver(from: number, to: number, usable: LinkTest): Route | undefined;
  /** Hops from a node to every other; -1 where there is no way. Do not keep or change it. */
  hopsFrom(node: number): Int32Array;
}

/** A node or a link goes down or comes back. */
export interface FaultChange {
  time: number;
  kind: 'node' | 'link';
  index: number;
  up: boolean;
}

interface PathTree {
  hops: Int32Array;
  /** The link over which each node is reached. */
  via: Int32Array;
  /** To each node, once it has been asked for. */
  routes: (Route | undefined)[] | undefined;
}

/** Large networks keep only recent trees: a table of all pairs would not fit. */
const MOST_CACHED_ENTRIES = 4_000_000;

export class Network implements NetworkView {
  readonly nodes: readonly NodeSpec[];
  readonly links: readonly LinkSpec[];
  readonly origin: number;
  readonly duplex: boolean;
  private readonly down = { node: new Set<number>(), link: new Set<number>() };
  private adjacent: Neighbour[][] = [];
  private trees: (PathTree | undefined)[] = [];
  private cachedRoots: number[] = [];
  private readonly latencies: Float64Array;
  private readonly frontier: Int32Array;
  /** Used where the trees of all nodes would not fit, so that most routes would cost a whole search. */
  private readonly meeting: MeetingSearch | undefined;

  constructor(spec: NetworkSpec) {
    this.nodes = spec.nodes;
    this.links = spec.links;
    this.origin = spec.origin;
    this.duplex = spec.duplex ?? false;
    this.latencies = new Float64Array(spec.nodes.length);
    this.frontier = new Int32Array(spec.nodes.length);
    if (spec.nodes.length ** 2 > MOST_CACHED_ENTRIES) this.meeting = new MeetingSearch(this);
    this.rewire();
  }

  /** Whether anything is down. */
  get damaged(): boolean {
    return this.down.node.size + this.down.link.size > 0;
  }

  isUp(node: number): boolean {
    return this.down.node.size === 0 || !this.down.node.has(node);
  }

  isIntact(route: Route): boolean {
    return (
      route.nodes.every((node) => this.isUp(node)) && !route.links.some((link) => this.down.link.has(link))
    );
  }

  apply({ kind, index, up }: FaultChange): void {
    if (up) this.down[kind].delete(index);
    else this.down[kind].add(index);
    this.rewire();
  }

  neighbours(node: number): readonly Neighbour[] {
    return this.adjacent[node];
  }

  route(from: number, to: number): Route | undefined {
    if (this.meeting && from !== this.origin) return this.meeting.route(from, to);
    const tree = this.treeFrom(from);
    tree.routes ??= new Array(this.nodes.length);
    tree.routes[to] ??= this.trace(tree, to);
    return tree.routes[to];
  }

  routeOver(from: number, to: number, usable: LinkTest): Route | undefined {
    return this.trace(this.search(from, usable), to);
  }

  /** The node before the last on the route between two others. */
  previous(from: number, to: number): number {
    const { a, b } = this.links[this.treeFrom(from).via[to]];
    return a === to ? b : a;
  }

  hopsFrom(node: number): Int32Array {
    return this.treeFrom(node).hops;
  }

  private rewire(): void {
    this.adjacent = this.nodes.map(() => []);
    this.links.forEach(({ a, b }, link) => {
      if (this.down.link.has(link) || !this.isUp(a) || !this.isUp(b)) return;
      this.adjacent[a].push({ node: b, link });
      this.adjacent[b].push({ node: a, link });
    });
    for (const list of this.adjacent)
      list.sort((x, y) => this.links[x.link].latency - this.links[y.link].latency);
    this.trees = this.nodes.map(() => undefined);
    this.cachedRoots = [];
  }

  private treeFrom(root: number): PathTree {
    return this.trees[root] ?? this.plant(root);
  }

  private plant(root: number): PathTree {
    if (root !== this.origin) this.cachedRoots.push(root);
    if (this.cachedRoots.length * this.nodes.length > MOST_CACHED_ENTRIES) {
      for (const oldest of this.cachedRoots.splice(0, 1)) this.trees[oldest] = undefined;
    }
    const tree = this.search(root);
    this.trees[root] = tree;
    return tree;
  }

  /** Breadth first, so a node's latency is final before any node one hop further is expanded. */
  private search(root: number, usable?: LinkTest): PathTree {
    const { latencies, frontier } = this;
    const hops = new Int32Array(this.nodes.length).fill(-1);
    const via = new Int32Array(this.nodes.length);
    let found = 0;
    if (this.isUp(root)) {
      hops[root] = latencies[root] = 0;
      frontier[found++] = root;
    }
    for (let next = 0; next < found; next++) {
      const here = frontier[next];
      for (const { node, link } of this.adjacent[here]) {
        const isNew = hops[node] < 0;
        if ((!isNew && hops[node] <= hops[here]) || (usable && !usable(link, here))) continue;
        const latency = latencies[here] + this.links[link].latency;
        if (isNew) frontier[found++] = node;
        else if (latency >= latencies[node]) continue;
        hops[node] = hops[here] + 1;
        latencies[node] = latency;
        via[node] = link;
      }
    }
    return { hops, via, routes: undefined };
  }

  private trace({ hops, via }: PathTree, to: number): Route | undefined {
    if (hops[to] < 0) return undefined;
    const nodes = [to];
    const links: number[] = [];
    for (let node = to; hops[node] > 0; nodes.push(node)) {
      const { a, b } = this.links[via[node]];
      links.push(via[node]);
      node = a === node ? b : a;
    }
    return { nodes: nodes.reverse(), links: links.reverse() };
  }
}
