// Where a gap is held: at the node whose detour and rent cost least, or shared among several.
import type { Stop } from '../interval/placement.ts';
import type { Market } from './market.ts';
import type { Reader } from './title.ts';

/** No node is given less than this share of a gap. */
const SMALLEST_PART = 0.03;

/** A place where the video passes, a gap ahead of the reader. */
export interface Outlet {
  readonly passer: Reader;
  readonly node: number;
  readonly gap: number;
  /** The wait of a branch from here, if it saved 1. */
  readonly held: number;
  /** What the reader pays without it. */
  readonly otherwise: number;
}

/** A node that could hold the gap, and what the links by way of it cost. */
interface Site {
  readonly market: Market;
  readonly links: number;
}

export function waitVia(outlet: Outlet, stops: readonly Stop[], { stream, title }: Reader): number {
  const saving = outlet.otherwise - title.shared.tariff.via(outlet.node, stops, stream.node);
  return saving > 0 ? outlet.held / saving : Infinity;
}

export function placeGap(outlet: Outlet, reader: Reader): Stop[] | undefined {
  const { stream, title } = reader;
  const { view, tariff, markets } = title.shared;
  const { gap, held, otherwise } = outlet;
  const bytes = title.video.peakBytes(gap);
  const direct = held / (otherwise - tariff.between(outlet.node, stream.node));
  if (!markets.hears(direct, stream.node)) return undefined;
  markets.tend(direct, bytes);

  const sites: Site[] = [];
  let best: Market | undefined;
  let least = Infinity;
  const consider = (market: Market, onRoute: boolean) => {
    const links = tariff.between(outlet.node, market.node) + tariff.between(market.node, stream.node);
    if (links >= otherwise || market.capacity === 0) return;
    sites.push({ market, links });
    const cost = links + held * market.rent(bytes);
    // Every node on the route is asked, so that its price learns.
    if ((cost < least || onRoute) && market.quote(held / (otherwise - links), bytes) && cost < least) {
      least = cost;
      best = market;
    }
  };
  const route = view.network.route(outlet.node, stream.node)?.nodes ?? [];
  for (const node of route) consider(markets.at[node], true);
  if (!best || best.free < bytes) {
    for (const market of markets.offRoute) if (!route.includes(market.node)) consider(market, false);
  }

  const whole = best && [{ node: best.node, length: gap }];
  if (best && best.free >= bytes) return whole;
  // Where much buffer lies free in scraps, they are of no other use, and cost only their detours.
  const scraps = markets.ample ? split(outlet, reader, sites, Infinity) : undefined;
  if (scraps && tariff.via(outlet.node, scraps, stream.node) < least) return scraps;
  // A shared gap displaces tenants at several nodes, and is lost with any one part. So it is a last resort.
  return whole ?? (bytes > markets.meanCapacity ? split(outlet, reader, sites, direct) : undefined);
}

/** Shares a gap out over the room that a bid could have, first where there is most for the detour. */
function split(outlet: Outlet, reader: Reader, sites: readonly Site[], bid: number): Stop[] | undefined {
  const { stream, title } = reader;
  const { video } = title;
  const { tariff, markets } = title.shared;
  const bytes = video.peakBytes(outlet.gap);
  const straight = tariff.between(outlet.node, stream.node);
  const offers: { node: number; room: number; detour: number }[] = [];
  let total = 0;
  for (const { market, links } of sites) {
    const room = market.roomFor(bid, bytes);
    if (room < bytes * SMALLEST_PART) continue;
    offers.push({ node: market.node, room, detour: links - straight });
    total += room;
  }
  if (total < bytes) return undefined;
  offers.sort((a, b) => a.detour / a.room - b.detour / b.room || b.room - a.room);
  const stops: Stop[] = [];
  let rest = outlet.gap;
  for (const { node, room } of offers) {
    const length = rest > 0 ? video.longestWindow(room, rest) : 0;
    if (length > 0) stops.push({ node, length });
    rest -= length;
  }
  if (rest > 0) return undefined;
  stops.sort((a, b) => tariff.between(outlet.node, a.node) - tariff.between(outlet.node, b.node));
  const wait = waitVia(outlet, stops, reader);
  const fits = ({ node, length }: Stop) =>
    markets.at[node].roomFor(wait, video.peakBytes(length)) >= video.peakBytes(length);
  return markets.hears(wait, stream.node) && stops.every(fits) ? stops : undefined;
}
