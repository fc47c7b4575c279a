// What it costs to bring one stream to a node, from the origin or from another node. Costs are scaled so
// that a stream from the origin to the average node costs 1.
import type { NetworkView, View } from '#vodlab/core';

/** Where links are free, the longest way from the origin still counts as this share of a server stream. */
const TIE_BREAK = 0.03;
/** A link that is full costs this much more, and one that is three quarters full a tenth of that. */
const FULL_SURCHARGE = 8;
const STEEPNESS = 8;
/** A limit binds when one more stream would take it past this fill. */
const BINDING = 0.98;
/** At each look the pressure rises by this much if a limit binds, and otherwise fades by this factor. */
const PRESSURE_STEP = 0.05;
const PRESSURE_FADE = 0.99;
const LEAST_PRESSURE = 1e-3;
/** The network keeps no table of hops for more nodes than this. */
const MOST_TABLED = 2000;

export class Tariff {
  /** Prices are for bits. Without them the aim is fewer streams, whatever their bit rates. */
  readonly countsBits: boolean;
  /** The share of each link that is kept for viewers who are playing. The rest is priced as the whole link. */
  reserve = 0;
  private readonly network: NetworkView;
  private readonly server: number;
  private readonly link: number;
  private readonly mostHops: number;
  private readonly linksCost: boolean;
  private readonly limitedLinks: number[];
  /** Where links are free, the origin is already all that counts. */
  private readonly limitedServer: boolean;
  /** For each direction of each link. */
  private readonly surcharges: Float64Array;
  private serverSurcharge = 0;
  /** From 0 to 1. It scales the surcharges, so that limits which never bind change nothing. */
  private pressure = 0;
  private untilLook = 0;

  constructor(private readonly view: View) {
    const { network, prices = { server: 0, link: 0 } } = view;
    const hops = network.hopsFrom(network.origin).filter((count) => count >= 0);
    const meanHops = hops.reduce((sum, count) => sum + count, 0) / hops.length;
    const mostHops = hops.reduce((most, count) => Math.max(most, count), 1);
    const linksCost = prices.link * meanHops > 0;
    const [server, link] = linksCost ? [prices.server, prices.link] : [1, TIE_BREAK / mostHops];
    this.network = network;
    this.mostHops = mostHops;
    this.linksCost = linksCost;
    this.countsBits = linksCost || prices.server > 0;
    this.server = server / (server + link * meanHops);
    this.link = link / (server + link * meanHops);
    this.limitedLinks = network.links.flatMap(({ capacity }, at) => (capacity === undefined ? [] : at));
    this.limitedServer = linksCost && view.serverCapacity < Infinity;
    this.surcharges = new Float64Array(2 * network.links.length);
  }

  /** Whether a limit has bound lately. */
  get tight(): boolean {
    return this.pressure > 0;
  }

  /** Whether links count for more than to break ties. */
  get linksMatter(): boolean {
    return this.linksCost || this.tight;
  }

  /** Whether a link on the way from the origin to a node is likely to be full soon. */
  isCrowded(node: number): boolean {
    return this.between(this.network.origin, node) > FULL_SURCHARGE / 4;
  }

  /** Whether a way costs more than a share of one full link, and so would keep out more viewers than it serves. */
  isTooDear(cost: number, share: number): boolean {
    return cost > share * FULL_SURCHARGE + this.server + this.serverSurcharge + this.link * this.mostHops;
  }

  fromOrigin(node: number): number {
    return this.server + this.serverSurcharge + this.between(this.network.origin, node);
  }

  /** Infinity if a fault has parted them. */
  between(from: number, to: number): number {
    if (from === to) return 0;
    if (!this.tight) return this.link * this.hops(from, to);
    const route = this.network.route(from, to);
    if (!route) return Infinity;
    let cost = this.link * route.links.length;
    for (let hop = 0; hop < route.links.length; hop++) {
      cost += this.surcharges[2 * route.links[hop] + Number(route.nodes[hop] > route.nodes[hop + 1])];
    }
    return cost;
  }

  via(from: number, stops: readonly { readonly node: number }[], to: number): number {
    let cost = 0;
    let at = from;
    for (const { node } of stops) {
      cost += this.between(at, node);
      at = node;
    }
    return cost + this.between(at, to);
  }

  /** Looks at the limits, seldom enough that each request bears a constant share of the work. */
  requested(): void {
    const { view, limitedLinks, limitedServer } = this;
    if (--this.untilLook > 0) return;
    this.untilLook = limitedLinks.length / 8;
    let binds = limitedServer && view.serverRoom < 1;
    for (const link of limitedLinks) {
      const { a, b, capacity } = this.network.links[link];
      this.surcharges[2 * link] = this.surcharge(view.fill(link, Math.min(a, b)));
      this.surcharges[2 * link + 1] = this.surcharge(view.fill(link, Math.max(a, b)));
      if (capacity) binds ||= view.fill(link) + (8 * view.meanByteRate) / capacity > BINDING - this.reserve;
    }
    if (limitedServer)
      this.serverSurcharge = this.surcharge(1 - view.serverRoom / (view.serverCapacity || 1));
    this.pressure = binds ? Math.min(1, this.pressure + PRESSURE_STEP) : this.pressure * PRESSURE_FADE;
    if (this.pressure < LEAST_PRESSURE) this.pressure = 0;
  }

  private surcharge(fill: number): number {
    return this.pressure * FULL_SURCHARGE * Math.min(1, fill / (1 - this.reserve)) ** STEEPNESS;
  }

  private hops(from: number, to: number): number {
    const { network } = this;
    if (network.nodes.length <= MOST_TABLED) {
      const hops = network.hopsFrom(from)[to];
      return hops < 0 ? Infinity : hops;
    }
    // A search for each pair would be too slow. The way through the origin's tree is never shorter.
    const one = network.route(network.origin, from)?.nodes;
    const other = network.route(network.origin, to)?.nodes;
    if (!one || !other) return Infinity;
    let common = 1;
    while (common < one.length && one[common] === other[common]) common++;
    return one.length + other.length - 2 * common;
  }
}
