// A stop at every cell would take most of a run's time, so a reader passes those at which it could do nothing.
import type { Reader } from './title.ts';

/** A reader whose least bid is this many times the price lets so many cells go by. */
const FAR = 1.4;
const LONG_STRIDE = 31;
/** Where holding one cell takes this much of the price, windows do nearly all, and a failed bid for one can wait. */
const DEAR = 0.7;
const SHORT_STRIDE = 5;

/** The position of a reader's next stop. It never passes a copy that it could read. */
export function nextStop(reader: Reader, follower?: Reader): number {
  const { stream, title, branch } = reader;
  let next = title.cellEnd(stream.position);
  for (let cells = stride(reader, follower, next); cells > 0 && next < title.video.length; cells--) {
    if (reader.hasBranchAt(next)) {
      // Between two branches there is nothing to decide, until one of them goes.
      if (branch?.parent && follower?.branch && !title.shared.tariff.linksMatter) next = branch.to;
    } else if (title.copies.has(next)) break;
    next = title.cellEnd(next);
  }
  return next;
}

function stride(reader: Reader, follower: Reader | undefined, next: number): number {
  const { stream, title, role } = reader;
  const { tariff, markets } = title.shared;
  if (reader.reads || reader.fills) return 0;
  if (follower?.hasBranchAt(next) && reader.branch && !tariff.linksMatter) return LONG_STRIDE;
  if (markets.ample) return 0;
  const price = Math.max(markets.price, markets.at[stream.node].price);
  const affordable = (price * tariff.fromOrigin(stream.node)) / title.weight;
  if (next < affordable) return 0;
  // A merged stream has no windows to fall back on.
  if (role === 'merged') return title.cellLength(next) > FAR * affordable ? LONG_STRIDE : 0;
  const cell = title.cellLength(title.video.length);
  if (cell < DEAR * affordable) return 0;
  if (follower?.branch) return LONG_STRIDE;
  const gap = follower ? follower.stream.start - stream.start : Infinity;
  return Math.min(gap, cell) > FAR * affordable ? LONG_STRIDE : SHORT_STRIDE;
}
