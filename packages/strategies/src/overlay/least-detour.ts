// Where BAODM's windows go on a full overlay: the viewer's node, then the path from the leader, both of
// which cost the backbone nothing, and then wherever the detour is least.
import type { Video, View } from '#vodlab/core';
import type { Member } from '../interval/lineup.ts';
import type { Placement, Plan, Stop } from '../interval/placement.ts';
import type { Tenant } from '../interval/window.ts';
import { IndexedHeap } from '../shared/indexed-heap.ts';

/** In a network of more nodes than this, a detour is sought only among this many near the route. */
const MOST_CANDIDATES = 256;
/** There it is also tried only in the route's last legs, since each leg costs a search. */
const LEGS_TRIED = 2;
/** A node is among the roomiest if it has this share of the most that any has. */
const ROOMY_SHARE = 0.75;

interface Site {
  readonly node: number;
  free: number;
  slot: number;
  /** The last search that came by. */
  seen: number;
}

interface Detour {
  readonly node: number;
  /** How many stops come before it. */
  readonly place: number;
  /** Hops: Infinity if a fault has cut the node off. */
  readonly added: number;
}

export class LeastDetour implements Placement {
  private readonly sites: Site[];
  /** The nodes that have room. */
  private readonly roomiest = new IndexedHeap<Site>(
    ({ free }) => -free,
    ({ node }) => node,
  );
  private readonly small: boolean;
  private searches = 0;

  constructor(private readonly view: Pick<View, 'nodes' | 'network' | 'free'>) {
    this.small = view.nodes.length <= MOST_CANDIDATES;
    this.sites = view.nodes.map((node) => ({ node, free: 0, slot: -1, seen: 0 }));
    for (const node of view.nodes) this.changed(node);
  }

  /** The node with the most room, if any has some. */
  get roomiestNode(): number | undefined {
    return this.roomiest.first?.node;
  }

  changed(node: number): void {
    this.setFree(this.sites[node], this.view.free(node));
  }

  plan({ viewer, gap }: Member, leader: Member, victims: readonly Tenant[]): Plan | undefined {
    const source = leader.viewer.stream;
    const { node, video } = viewer;
    const { network } = this.view;
    if (!network.isUp(node) || !network.isUp(source.node)) return undefined;
    if (gap === 0) return { source, stops: [] };
    if (this.view.free(node) >= video.peakBytes(gap)) return { source, stops: [{ node, length: gap }] };
    const path = network.route(source.node, node)?.nodes;
    if (!path) return undefined;

    // The sites' figures are pencilled in while the plan is made, and then put right again.
    const touched = path.slice();
    for (const { parts } of victims) {
      for (const part of parts) {
        if (part.kind === 'stream' || !part.open || !network.isUp(part.node)) continue;
        this.setFree(this.sites[part.node], this.sites[part.node].free + part.reserved);
        touched.push(part.node);
      }
    }
    const stops = this.shareOut(video, gap, path, touched);
    for (const changed of touched) this.changed(changed);
    return stops && { source, stops };
  }

  private shareOut(
    video: Video,
    gap: number,
    path: readonly number[],
    touched: number[],
  ): Stop[] | undefined {
    let stops: Stop[] = [];
    let rest = gap;
    const take = (node: number, place: number) => {
      const length = video.longestWindow(this.sites[node].free, rest);
      this.setFree(this.sites[node], 0);
      if (length > 0) stops = stops.toSpliced(place, 0, { node, length });
      rest -= length;
    };
    for (let step = path.length - 1; step >= 0 && rest > 0; step--) take(path[step], 0);
    while (rest > 0) {
      const tour = new Array<number>(stops.length + 2);
      tour[0] = path[0];
      for (let stop = 0; stop < stops.length; stop++) tour[stop + 1] = stops[stop].node;
      tour[stops.length + 1] = path[path.length - 1];
      const detour = this.leastDetour(tour, video.peakBytes(rest));
      if (!detour) return undefined;
      touched.push(detour.node);
      if (detour.added < Infinity) take(detour.node, detour.place);
      else this.setFree(this.sites[detour.node], 0);
    }
    return stops;
  }

  /**
   * The node that lengthens a tour least, among those with room for all the bytes. If there is none it
   * is among the roomiest, since every further piece would be another detour.
   */
  private leastDetour(tour: number[], bytes: number): Detour | undefined {
    const roomiest = this.roomiest.first;
    if (!roomiest) return undefined;
    const enough = roomiest.free >= bytes ? bytes : roomiest.free * ROOMY_SHARE;
    const firstLeg = this.small ? 0 : Math.max(0, tour.length - 1 - LEGS_TRIED);
    const candidates = this.small
      ? this.roomiest.items
      : [this.nearest(tour.slice(firstLeg), enough) ?? roomiest];
    let best = this.small ? roomiest : candidates[0];
    let place = 0;
    let least = Infinity;
    for (let leg = firstLeg; leg + 1 < tour.length; leg++) {
      const direct = this.hops(tour[leg], tour[leg + 1]);
      for (const site of candidates) {
        if (site.free < enough) continue;
        const added = this.hops(tour[leg], site.node) + this.hops(tour[leg + 1], site.node) - direct;
        // Of equal detours the tightest fit is taken, which keeps large spaces whole.
        if (added > least || (added === least && site.free >= best.free)) continue;
        best = site;
        place = leg;
        least = added;
      }
    }
    return { node: best.node, place, added: least };
  }

  private hops(from: number, to: number): number {
    const { network } = this.view;
    const hops = this.small ? network.hopsFrom(from)[to] : (network.route(from, to)?.links.length ?? -1);
    return hops < 0 ? Infinity : hops;
  }

  /** The first node with room that a short search from all nodes of a tour finds, breadth first. */
  private nearest(tour: number[], bytes: number): Site | undefined {
    const search = ++this.searches;
    const reached = [...tour];
    for (const here of reached) {
      for (const { node } of this.view.network.neighbours(here)) {
        const site = this.sites[node];
        if (site.free >= bytes) return site;
        if (site.seen !== search && reached.push(node) > MOST_CANDIDATES) return undefined;
        site.seen = search;
      }
    }
    return undefined;
  }

  private setFree(site: Site, free: number): void {
    if (site.free === free) return;
    site.free = free;
    if (free > 0) this.roomiest.put(site);
    else this.roomiest.remove(site);
  }
}
