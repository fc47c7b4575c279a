// Decides whether a cell that a reader passes is kept, and at which node.
import type { Stream } from '#vodlab/core';
import type { Market } from './market.ts';
import { Piece } from './piece.ts';
import { Prospect } from './prospect.ts';
import type { Reader, Surroundings } from './title.ts';

/** Of a long route, only the nodes nearest the reader bid. */
const MOST_ON_ROUTE = 6;
/** The cells of a video are much alike, so a reader whose bid for a further copy fails lets this many go by. */
const REST = 6;
/** Spares leave this share of all buffer free, so that they do not make it seem scarce. */
const NOT_FOR_SPARES = 0.1;

/** Bids for the cell that a reader is entering, at the node where a copy would gain most over its rent. */
export function offerPiece(reader: Reader, from: number, to: number): Piece | undefined {
  const { stream, title, reads } = reader;
  const { view, tariff, markets, without } = title.shared;
  const copies = title.copiesAt(from);
  if (reads?.node === stream.node || (without === 'copies' && copies.length > 0)) return undefined;
  const bytes = title.video.bytesBetween(from, to);
  if (copies.length > 0 && !tariff.linksMatter) return keepSpare(reader, from, to, bytes);
  if (copies.length > 0 && reader.rests-- > 0) return undefined;
  if (copies.length > 0) reader.rests = REST;
  const weight = title.weightOf(bytes, to - from);
  // No copy is read sooner than this, or saves more than the reader now pays.
  const next = title.readers.at(title.firstAfter(stream.start));
  const soonest = (next ? next.stream.start + to - view.now : to) * weight;
  const pays = reads ? tariff.between(reads.node, stream.node) : tariff.fromOrigin(stream.node);
  if (!markets.hears(soonest / pays, stream.node) || !view.isFed(stream)) return undefined;

  const route = (reader.branch ? undefined : view.routeOf(stream)?.nodes) ?? [stream.node];
  const sites = route.slice(-MOST_ON_ROUTE).reverse();
  const elsewhere =
    copies.length === 0 ? cheapestOffRoute(title.shared, route, soonest / pays, bytes) : undefined;
  if (elsewhere) sites.push(elsewhere.node);
  let best: { prospect: Prospect; wait: number; gain: number } | undefined;
  let shortest = Infinity;
  for (const node of sites) {
    const market = markets.at[node];
    if (market.capacity < bytes || copies.some((piece) => piece.node === node)) continue;
    const prospect = new Prospect(title, from, node, copies);
    const saves = prospect.worth - (market === elsewhere ? tariff.between(stream.node, node) : 0);
    if (saves <= 0 || (copies.length > 0 && !market.hears(soonest / saves))) continue;
    const wait = (prospect.untilRead(stream.start) * weight) / saves;
    shortest = Math.min(shortest, wait);
    if (!market.quote(wait, bytes)) continue;
    const gain = 1 / wait - market.rent(bytes);
    if (!best || gain > best.gain) best = { prospect, wait, gain };
  }
  if (markets.hears(shortest, stream.node)) markets.tend(shortest, bytes);
  if (!best || !markets.at[best.prospect.node].clear(best.wait, bytes)) return undefined;
  if (!stream.open || stream.to < to || (reads && !reads.pin.open)) return undefined;
  reader.rests = 0;
  return keep(reader, best.prospect, from, to, route.includes(best.prospect.node));
}

/** Where links only break ties, a further copy is a spare: it takes only buffer that nothing else wants. */
function keepSpare(reader: Reader, from: number, to: number, bytes: number): Piece | undefined {
  const { stream, title, reads } = reader;
  const { view, markets } = title.shared;
  if (!reads || markets.freeShare < NOT_FOR_SPARES || view.free(stream.node) < bytes || stream.to < to)
    return undefined;
  const copies = title.copiesAt(from);
  if (copies.some(({ node }) => node === stream.node) || !view.isFed(stream)) return undefined;
  return keep(reader, new Prospect(title, from, stream.node, copies), from, to, true);
}

function cheapestOffRoute({ markets }: Surroundings, route: readonly number[], wait: number, bytes: number) {
  let cheapest: Market | undefined;
  let least = Infinity;
  for (const market of markets.offRoute) {
    const rent = market.rent(bytes);
    if (rent >= least || route.includes(market.node) || market.roomFor(wait, bytes) < bytes) continue;
    least = rent;
    cheapest = market;
  }
  return cheapest;
}

function keep(
  { stream, title, reads }: Reader,
  prospect: Prospect,
  from: number,
  to: number,
  onRoute: boolean,
) {
  const { view, act } = title.shared;
  const { node } = prospect;
  const cell = { from, to };
  let before: Stream | undefined;
  if (onRoute && node !== stream.node) {
    // For this cell the stream stops at that node on its way, which costs no link anything more.
    before = act.open(title.video, node, cell);
    if (reads) act.feed(before, reads.pin, cell);
    act.feed(stream, before, cell);
  }
  const beyond = onRoute ? undefined : act.relay(stream, node, cell);
  const filler = before ?? beyond ?? stream;
  const fits = view.free(node) >= title.video.bytesBetween(from, to);
  // A pin may not overbook. A window may, and becomes a pin when it is full.
  const pin = fits ? act.pin(filler, cell) : act.window(filler, to - from, cell);
  if (!fits) act.at(stream.start + to, () => act.freeze(pin));
  const piece = new Piece(title, pin, prospect, before, beyond);
  piece.rankAgain();
  act.count('pieces');
  return piece;
}
