// Finds the cheapest branch for a reader: where to pick the video up, and where to hold the gap.
import type { Stop } from '../interval/placement.ts';
import { type Outlet, placeGap, waitVia } from './placement.ts';
import { Prospect } from './prospect.ts';
import type { Reader } from './title.ts';
import type { Tree } from './tree.ts';

/** The most readers ahead whose streams are looked at. */
const LOOKAHEAD = 48;
/** The most readers behind whose windows are looked into. */
const LOOKBEHIND = 4;

/** One who lands in mid-video may find its bytes already in a window that serves another. */
export function shareWindow(tree: Tree, reader: Reader): void {
  const { stream, title } = reader;
  const { tariff } = title.shared;
  const place = title.placeOf(reader) + 1;
  for (const { branch } of title.readers.slice(place, place + LOOKBEHIND)) {
    for (const part of branch?.parts ?? []) {
      if (part.kind === 'stream' || !part.open || stream.position >= part.to) continue;
      if (stream.start <= part.start || stream.start > part.start + part.length) continue;
      if (tariff.between(part.node, stream.node) >= tariff.fromOrigin(stream.node)) continue;
      tree.attach(undefined, reader, part, Math.max(part.from, stream.position));
      return;
    }
  }
}

/** Bids for a branch for a reader that has none. */
export function offerBranch(tree: Tree, reader: Reader): void {
  const outlet = cheapestOutlet(tree, reader);
  if (!outlet || !reader.title.shared.view.isFed(reader.stream)) return;
  const { passer, node, gap } = outlet;
  const { markets, tariff } = reader.title.shared;
  const stops = gap > 0 ? placeGap(outlet, reader) : [];
  if (!stops) return;
  const wait = waitVia(outlet, stops, reader);
  const bytesOf = ({ length }: Stop) => reader.title.video.peakBytes(length);
  if (!stops.every((stop) => markets.at[stop.node].clear(wait, bytesOf(stop)))) return;
  // Those who were displaced may have changed the tree.
  if (!reader.listed || reader.branch || !passer.listed || !passer.stream.open) return;
  tree.grow(
    passer,
    tree.passes(passer).includes(node) ? node : passer.stream.node,
    stops,
    reader,
    outlet.otherwise / tariff.fromOrigin(reader.stream.node),
  );
}

/** The outlet that saves most after its rent, of those whose gaps pieces would not serve better. */
function cheapestOutlet(tree: Tree, reader: Reader): Outlet | undefined {
  const { stream, title } = reader;
  const { readers, video, weight } = title;
  const { tariff, markets, without } = title.shared;
  const home = stream.node;
  const fromOrigin = tariff.fromOrigin(home);
  const rentAt = (node: number) => 1 / (markets.at[node].capacity > 0 ? markets.at[node] : markets).price;
  let best: Outlet | undefined;
  let least = Infinity;
  let withCopies = Number.NaN;
  for (let place = title.placeOf(reader) - 1, seen = 0; place >= 0 && seen < LOOKAHEAD; place--) {
    const passer = readers[place];
    if (passer.role === 'merged') continue;
    seen++;
    const { start, position, open } = passer.stream;
    const gap = stream.start - start;
    if (gap > 0 && (without === 'windows' || !markets.hears((gap * weight) / fromOrigin, home))) break;
    if ((gap * weight) / markets.ceiling >= least) break;
    if (!open || position >= video.length) continue;
    const held = gap > 0 ? heldFor(reader, gap, position) : 0;
    if (held === Infinity) break;
    // Where the cell has a copy, only links are left to save. With none to save, the pieces go on serving.
    const copied = gap > 0 && title.copiesAt(position).length > 0;
    if (copied && !tariff.linksMatter) break;
    if (copied && Number.isNaN(withCopies)) withCopies = title.meanCostFor(stream, position);
    const otherwise = copied ? withCopies : fromOrigin;
    for (const node of tree.passes(passer).toReversed()) {
      const links = tariff.between(node, home);
      const cost = links + held * Math.min(rentAt(node), rentAt(home));
      if (links >= otherwise || cost >= least) continue;
      least = cost;
      best = { passer, node, gap, held, otherwise };
    }
  }
  return best;
}

/** What a window from a position holds for each second that it serves. Infinity if pieces would do better. */
function heldFor({ stream, title }: Reader, gap: number, from: number): number {
  const { video, retention, weight } = title;
  const { markets, tariff, without } = title.shared;
  const market = markets.at[stream.node];
  // While it fills a window spares nothing. It then spares a stream until either viewer leaves.
  const reaches = retention.chance((from - gap) / video.length, from / video.length);
  const serves = reaches * retention.remaining(from / video.length) * video.length;
  const held = gap * title.weightOf(market.bytesOf(video, gap), gap) * (1 + gap / serves);
  if (without === 'pieces' || title.cellLength(from) * video.byteRate > markets.meanCapacity) return held;
  if (held > (gap + title.cellLength(video.length)) * weight) return Infinity;
  // Where links are full, pieces that may run out are no way to rely on.
  const probe = tariff.tight ? (from + video.length) / 2 : from;
  const copies = title.copiesAt(probe);
  const piece = new Prospect(title, title.cellStart(probe), stream.node, copies);
  const { price } = market.capacity > 0 ? market : markets;
  const kept = (seconds: number) => (seconds * weight) / piece.worth < price;
  return piece.worth > 0 && kept(probe) && kept(piece.untilNewcomer()) ? Infinity : held;
}
