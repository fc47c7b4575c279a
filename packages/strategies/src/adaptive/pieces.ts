// A piece is a pin of one cell of a video. It stays for as long as its wait is among its node's shortest.
import type { Holding, Source, Stream } from '#vodlab/core';
import type { Holder, Market } from './market.ts';
import { Prospect } from './prospect.ts';
import type { Reader, Surroundings, Title } from './title.ts';

/** Of a long route, only the nodes nearest the reader bid. */
const MOST_ON_ROUTE = 6;

export class Piece implements Holder {
  length = 0;
  slot = -1;
  readonly node: number;
  /** The engine itself refuses to close a pin whose readers would find no room. */
  readonly playing = 0;
  /** Its stream ended before it was full. */
  private broken = false;
  private readonly weight: number;

  constructor(
    private readonly title: Title,
    readonly pin: Holding,
    private prospect: Prospect,
    /** The stream that fills it, where that is not the reader's own: on its way to the reader, or beyond. */
    readonly before: Stream | undefined,
    private readonly beyond: Stream | undefined,
  ) {
    this.node = pin.node;
    this.weight = title.weightOf(title.video.bytesBetween(pin.from, pin.to), pin.to - pin.from);
    pin.memo = this;
    title.copies.set(pin.from, [...title.copiesAt(pin.from), this]);
  }

  get serial(): number {
    return this.pin.id;
  }

  get bytes(): number {
    return this.pin.reserved;
  }

  get parts(): Source[] {
    return [this.pin];
  }

  wait(): number {
    const { title, pin } = this;
    const copies = title.copiesAt(pin.from);
    if (copies !== this.prospect.copies || title.shared.tariff.tight) {
      this.prospect = new Prospect(title, pin.from, this.node, copies);
    }
    const { prospect } = this;
    if (this.broken || prospect.worth === 0) return Infinity;
    return (prospect.untilRead(pin.start) * this.weight) / prospect.worth;
  }

  rankAgain(): void {
    if (this.pin.memo) this.title.shared.markets.at[this.node].rank(this);
  }

  release(): boolean {
    if (!this.title.shared.act.close(this.pin)) return false;
    this.forget();
    return true;
  }

  cut(): void {
    this.broken = true;
    if (!this.release()) this.rankAgain();
  }

  forget(): void {
    const { title, pin, beyond } = this;
    if (beyond) title.shared.act.end(beyond);
    pin.memo = undefined;
    const others = title.copiesAt(pin.from).filter((piece) => piece !== this);
    if (others.length > 0) title.copies.set(pin.from, others);
    else title.copies.delete(pin.from);
    title.shared.markets.at[this.node].remove(this);
  }
}

/** Bids for the cell that a reader is entering, at the node where a copy would gain most over its rent. */
export function offerPiece(reader: Reader, from: number, to: number): Piece | undefined {
  const { stream, title, reads } = reader;
  const { view, tariff, markets, without } = title.shared;
  const copies = title.copiesAt(from);
  if (reads?.node === stream.node || (without === 'copies' && copies.length > 0)) return undefined;
  const bytes = title.video.bytesBetween(from, to);
  const weight = title.weightOf(bytes, to - from);
  // No copy is read sooner than this, or saves more than the reader now pays.
  const next = title.readers.at(title.firstAfter(stream.start));
  const soonest = (next ? next.stream.start + to - view.now : to) * weight;
  const pays = reads ? tariff.between(reads.node, stream.node) : tariff.fromOrigin(stream.node);
  if (!markets.hears(soonest / pays, stream.node) || !view.isFed(stream)) return undefined;

  const route = (reader.branch ? undefined : view.routeOf(stream)?.nodes) ?? [stream.node];
  const sites = route.slice(-MOST_ON_ROUTE).reverse();
  const elsewhere = copies.length === 0 ? cheapestOffRoute(title.shared, route, bytes) : undefined;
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
  return keep(reader, best.prospect, from, to, route.includes(best.prospect.node));
}

function cheapestOffRoute({ markets }: Surroundings, route: readonly number[], bytes: number) {
  let cheapest: Market | undefined;
  let least = Infinity;
  for (const market of markets.offRoute) {
    const rent = market.rent(bytes);
    if (rent >= least || route.includes(market.node)) continue;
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
