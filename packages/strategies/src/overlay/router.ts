// BAODM on a general graph. A route is a simple path over links with room. It starts at any node of the
// video's tree, and its nodes share out the time by which the stream there is ahead of the viewer.
import type { Actions, Context, Handlers, View } from '#vodlab/core';
import { Chain, type Policy } from '../interval/chain.ts';
import type { Member } from '../interval/lineup.ts';
import type { Stop } from '../interval/placement.ts';
import type { Window } from '../interval/window.ts';
import { Backlog } from './backlog.ts';
import { findRoute, type Search } from './route-search.ts';
import { type Outlet, VideoTree } from './video-tree.ts';
import { byLength, WindowsByNode } from './windows-by-node.ts';

/** The streams of this many viewers ahead are tried first, so that a route seldom costs a look at them all. */
const NEAREST_VIEWERS = 16;

interface Way {
  readonly outlet: Outlet;
  /** From the outlet's node to the viewer's. */
  readonly nodes: readonly number[];
}

export class Router implements Policy {
  readonly handlers: Handlers;
  private readonly view: View;
  private readonly act: Actions;
  private readonly chain: Chain;
  private readonly tree: VideoTree;
  private readonly windows = new WindowsByNode();
  private readonly backlog = new Backlog();

  constructor(
    context: Context<unknown>,
    private readonly search: Search,
    /** Whether rules 2 and 3 apply. */
    private readonly shortestFirst: boolean,
  ) {
    this.view = context.view;
    this.act = context.act;
    this.tree = new VideoTree(this.view, this.act);
    // The chain asks for a plan only for a gap of zero. The newcomer's own claim on the origin, which it
    // will not need, may hide the last room on a link, so where no route shows the arbiter has a try.
    this.chain = new Chain(context, this, {
      plan: (member, { viewer }) => (this.serve(member) ? undefined : { source: viewer.stream, stops: [] }),
    });
    const { handlers } = this.chain;
    this.handlers = {
      ...handlers,
      leave: (viewer, why) => {
        this.tree.left(viewer.memo as Member);
        this.backlog.released();
        handlers.leave(viewer, why);
      },
      orphaned: (viewer, position) => {
        if (position === viewer.position) this.tree.endTrunk(viewer.memo as Member);
        handlers.orphaned(viewer, position);
      },
      fault: (change) => {
        this.backlog.released();
        handlers.fault(change);
      },
    };
  }

  /** Rule 1, and failing that rule 2. */
  offer(member: Member): void {
    const poolHasRoom = this.chain.shortfall(member) <= 0;
    if (poolHasRoom && this.serve(member)) return;
    if (this.shortestFirst && !this.displaceFor(member) && poolHasRoom) this.backlog.failed(member);
  }

  added(window: Window): void {
    if (this.shortestFirst) this.windows.add(window);
  }

  removed(window: Window): void {
    this.windows.remove(window);
    this.backlog.released();
  }

  changed(member: Member): void {
    if (member.window) this.tree.endTrunk(member, member.from);
    if (this.shortestFirst) this.backlog.changed(member);
  }

  settled(): void {
    this.tree.endAbandoned();
    this.backlog.serve(this.chain, (member) => this.serve(member));
  }

  /** Serves a member from free buffer, unless its origin stream would have to go on for others anyway. */
  private serve(member: Member): boolean {
    const { view, tree } = this;
    const { video } = member.viewer;
    if (tree.hasBranches(member)) return false;
    const within = (reach: number) =>
      this.follow(
        member,
        this.find(member, tree.outlets(member, reach, true), reach, (node) => view.free(node)),
      );
    // The least delay comes first. Where the leader's way is full, links are scarcer, and fewest hops do.
    const straight = this.straightFromLeader(member);
    if (straight && (this.follow(member, straight) || within(member.gap))) return true;
    const most = Math.max(member.gap, video.longestWindow(view.totalFree, video.length));
    let nearby = member.leader;
    for (let count = 1; nearby && count < NEAREST_VIEWERS; count++) nearby = nearby.leader;
    const near = nearby ? member.start - nearby.start : most;
    return (near < most && within(near)) || within(most);
  }

  /** The shortest path from the leader, if its links have room. */
  private straightFromLeader({ viewer, gap, leader }: Member): Way | undefined {
    const source = leader?.viewer.stream;
    const route = source && this.view.network.route(source.node, viewer.node);
    if (
      !source ||
      !route?.links.every((link, hop) => this.view.hasRoom(link, viewer.video, route.nodes[hop]))
    )
      return undefined;
    return { nodes: route.nodes, outlet: { node: source.node, ahead: gap, member: leader, source } };
  }

  /** Rule 2: finds a route as if longer windows were gone, then displaces those on it, longest first. */
  private displaceFor(member: Member): boolean {
    const { view, tree } = this;
    const { gap, viewer } = member;
    if (tree.hasBranches(member)) return false;
    const enough = viewer.video.peakBytes(gap);
    const victims = new Map<number, Window[]>();
    const way = this.find(member, tree.outlets(member, gap, false), gap, (node) => {
      let bytes = view.free(node);
      victims.set(node, []);
      for (const { holding, window } of this.windows.longerThan(node, gap)) {
        if (bytes >= enough) break;
        if (tree.hasBranches(window) || window.playing > view.serverRoom) continue;
        victims.get(node)?.push(window);
        bytes += holding.reserved;
      }
      return bytes;
    });
    if (!way) return false;
    const onTheWay = [...new Set(way.nodes.flatMap((node) => victims.get(node) ?? []))].sort(byLength);
    while (!this.shareOut(member, way)) {
      const longest = onTheWay.pop();
      if (!longest) return false;
      longest.release();
    }
    // Those who were displaced have gone to the origin, perhaps over the same links.
    const isOpen = (node: number, step: number) =>
      step === 0 || this.usable(member, node).includes(way.nodes[step - 1]);
    return way.nodes.every(isOpen) ? this.follow(member, way) : this.serve(member);
  }

  private find(
    member: Member,
    outlets: Map<number, Outlet>,
    reach: number,
    bytesAt: (node: number) => number,
  ): Way | undefined {
    const { video, node: target } = member.viewer;
    if (!this.view.network.isUp(target)) return undefined;
    const { route, fellBack } = findRoute(
      {
        target,
        ahead: (node) => outlets.get(node)?.ahead ?? Infinity,
        neighbours: (node) => this.usable(member, node),
        room: (node) => video.longestWindow(bytesAt(node), reach),
      },
      this.search,
    );
    this.act.count('searches');
    if (this.search === 'auto') this.act.count('fallbacks', Number(fellBack));
    return route && { nodes: route, outlet: outlets.get(route[0]) as Outlet };
  }

  private usable({ viewer }: Member, node: number): number[] {
    const neighbours = this.view.network.neighbours(node);
    // The search goes out from the viewer, against the stream.
    return neighbours
      .filter((next) => this.view.hasRoom(next.link, viewer.video, next.node))
      .map((next) => next.node);
  }

  /** The delay goes as near to the viewer as it can. Undefined if the free buffer is not enough. */
  private shareOut({ viewer }: Member, { outlet, nodes }: Way): Stop[] | undefined {
    let rest = outlet.ahead;
    const stops = nodes.toReversed().map((node) => {
      const length = viewer.video.longestWindow(this.view.free(node), rest);
      rest -= length;
      return { node, length };
    });
    return rest > 0 ? undefined : stops.reverse();
  }

  private follow(member: Member, way: Way | undefined): boolean {
    const stops = way && this.shareOut(member, way);
    if (!stops) return false;
    const { outlet } = way;
    const source = this.tree.open(outlet, member.start);
    const owner = outlet.member;
    const joins = source === owner.viewer.stream && (owner === member.leader || !owner.feeds);
    this.chain.serve(member, { source, stops, feeder: joins ? owner : null });
    const window = member.window as Window;
    if (outlet.source && outlet.source !== source) window.add(source);
    if (!joins) this.tree.branch(outlet.source ?? source, window.parts[0] ?? member.viewer.stream);
    return true;
  }
}
