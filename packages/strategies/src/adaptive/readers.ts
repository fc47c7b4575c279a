// Walks each reader through its video's cells, which is where all decisions are made.
import type { Actions } from '#vodlab/core';
import type { Member } from '../interval/lineup.ts';
import type { Market } from './market.ts';
import type { Piece } from './pieces.ts';
import { hasWindow, type Reader } from './title.ts';

/** A reader whose least bid is this many times too high lets so many cells go by. */
const NEAR = 1.25;
const STRIDE = 31;

interface Offers {
  window(follower: Member): void;
  piece(reader: Reader, from: number, to: number): Piece | undefined;
}

export class Readers {
  constructor(
    private readonly act: Actions,
    private readonly market: Market,
    private readonly offers: Offers,
  ) {}

  begin(reader: Reader): void {
    if (!reader.stream.open || reader.stream.position >= reader.until) return;
    reader.title.add(reader);
    reader.listed = true;
    this.step(reader);
  }

  /** The pieces that were being held for a reader have longer to wait. */
  end(reader: Reader): void {
    const { title, stream } = reader;
    if (!reader.listed) return;
    reader.listed = false;
    if (reader.timer) this.act.cancel(reader.timer);
    const ahead = title.remove(reader);
    if (title.pieces.size === 0) return;
    this.rankAgain(reader.piece);
    const end = Math.min(reader.until, ahead?.stream.position ?? Infinity);
    for (let at = stream.position; at < end; at = title.cellEnd(at)) {
      this.rankAgain(title.pieces.get(title.cellStart(at)));
    }
  }

  /**
   * A reader enters a cell. It takes the piece if there is one. Otherwise it bids for a window for its follower,
   * and then to keep the cell as a piece.
   */
  private step(reader: Reader): void {
    const { stream, title, member } = reader;
    const { position } = stream;
    reader.timer = undefined;
    if (!stream.open || position >= (reader.handsOver ? reader.until : stream.to)) {
      this.end(reader);
      return;
    }
    this.rankAgain(reader.piece);
    const from = title.cellStart(position);
    const to = title.cellEnd(position);
    reader.piece = title.pieces.get(from);
    if (reader.piece) this.read(reader, reader.piece);
    else {
      if (member?.follower && !member.feeds) this.offers.window(member.follower);
      const passesWhole = position === from && to <= reader.until;
      if (passesWhole) reader.piece = this.offers.piece(reader, from, to);
    }
    // Between two windows there is nothing to decide, until one of them goes.
    const idle = !reader.piece && member?.feeds && member.window?.leader && hasWindow(reader, position);
    if (!idle) this.schedule(reader);
  }

  private read(reader: Reader, { pin }: Piece): void {
    const { stream, member } = reader;
    if (!pin.open || pin.start >= stream.start || hasWindow(reader, stream.position)) return;
    const windowFrom = member?.window && member.from > stream.position ? member.from : Infinity;
    const needed = reader.handsOver ? reader.until : Infinity;
    this.act.feed(stream, pin, { to: Math.min(pin.to, windowFrom, needed) });
  }

  private schedule(reader: Reader): void {
    if (reader.timer) return;
    const { stream, title, member } = reader;
    let next = title.cellEnd(stream.position);
    // Where buffer is so dear that no bid is near the price, there is no need to stop at every cell.
    const gap = member?.follower && !member.follower.window ? member.follower.gap : Infinity;
    const cheapest = Math.min(title.cellLength(next), gap) * title.weight;
    const strides = reader.piece || this.market.hears(cheapest / NEAR) ? 0 : STRIDE;
    for (let cell = 0; cell < strides && !title.pieces.has(next); cell++) next = title.cellEnd(next);
    reader.timer = this.act.at(stream.start + next, () => this.step(reader));
  }

  /** A window has come or gone beside a member, which may have been idle. */
  wake({ viewer }: Member): void {
    const reader = viewer.stream.memo as Reader;
    if (reader.listed) this.schedule(reader);
  }

  private rankAgain(piece: Piece | undefined): void {
    if (piece && piece.slot >= 0) this.market.rank(piece);
  }
}
