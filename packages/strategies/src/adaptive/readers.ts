// Walks each reader through its video's cells, which is where all decisions are made.
import { nextStop } from './pace.ts';
import { offerPiece } from './pieces.ts';
import type { Reader, Surroundings } from './title.ts';
import { Tree } from './tree.ts';
import { offerBranch, shareWindow } from './windows.ts';

/** Copies that last for less than this share of what a reader needs are not worth its place on a crowded link. */
const SHORT_RUN = 0.25;

export class Readers {
  readonly tree: Tree;

  constructor(private readonly shared: Surroundings) {
    this.tree = new Tree(shared, this);
  }

  /** A viewer takes its first cell and bids for a branch, and so does the one behind it. */
  arrive(reader: Reader): void {
    const { stream, title } = reader;
    if (stream.position >= reader.until) return;
    title.add(reader);
    this.read(reader);
    if (reader.role === 'merged') return;
    if (!reader.reads) shareWindow(this.tree, reader);
    if (!reader.branch) offerBranch(this.tree, reader);
  }

  begin(reader: Reader, before?: Reader): void {
    if (!reader.stream.open || reader.stream.position >= reader.until) return;
    if (!reader.listed) reader.title.add(reader, before);
    // A junction takes over in mid-cell, and must not bid while the branch that it was made for does.
    if (before) this.stopAt(reader, nextStop(reader));
    else this.step(reader);
  }

  /** The pieces that were being held for a reader have longer to wait. */
  end(reader: Reader): void {
    const { title, stream, fills } = reader;
    if (!reader.listed) return;
    if (reader.timer) this.shared.act.cancel(reader.timer);
    const ahead = title.remove(reader);
    // The one ahead has a new follower.
    if (ahead && stream.position < title.video.length) this.wake(ahead);
    if (title.copies.size === 0) return;
    if (fills?.before && !stream.open) this.shared.act.end(fills.before);
    reader.reads?.rankAgain();
    fills?.rankAgain();
    const end = Math.min(reader.until, ahead?.stream.position ?? Infinity);
    for (let at = stream.position; at < end; at = title.cellEnd(at)) title.sourceFor(stream, at)?.rankAgain();
  }

  /** A branch has gone beside a reader, which may be letting cells go by. */
  wake(reader: Reader): void {
    if (!reader.listed) return;
    for (const each of [reader, reader.title.beside(reader, -1)]) {
      if (each?.timer) this.stopAt(each, each.title.cellEnd(each.stream.position));
    }
  }

  /**
   * A reader enters a cell. It takes the cheapest copy, if there is one. Then its follower bids for a
   * branch, and it bids to keep a copy itself.
   */
  private step(reader: Reader): void {
    const { stream, title, reads, fills } = reader;
    const { position } = stream;
    reader.timer = undefined;
    if (!stream.open || position >= (reader.handsOver ? reader.until : stream.to)) {
      // A viewer's own departure is heard at this same instant.
      if (reader.role !== 'viewer') this.tree.remove(reader);
      return;
    }
    reads?.rankAgain();
    fills?.rankAgain();
    this.tree.check(reader);
    this.read(reader);
    reader.fills = undefined;
    const follower = reader.reads && !this.shared.tariff.linksMatter ? undefined : title.beside(reader, 1);
    if (follower && !follower.branch) offerBranch(this.tree, follower);
    const to = title.cellEnd(position);
    const passesWhole = position === title.cellStart(position) && to <= reader.until;
    if (passesWhole && reader.listed && this.shared.without !== 'pieces') {
      reader.fills = offerPiece(reader, position, to);
    }
    if (reader.listed) this.stopAt(reader, nextStop(reader, follower));
  }

  private read(reader: Reader): void {
    const { stream, title, branch } = reader;
    const cheapest = reader.hasBranchAt(stream.position)
      ? undefined
      : title.sourceFor(stream, stream.position);
    const piece = cheapest && !this.keepsItsWay(reader) ? cheapest : undefined;
    reader.reads = piece;
    if (!piece) return;
    piece.readUntil = Math.max(piece.readUntil, stream.start + piece.pin.to);
    const branchFrom = branch && branch.from > stream.position ? branch.from : Infinity;
    const needed = reader.handsOver ? reader.until : Infinity;
    this.shared.act.feed(stream, piece.pin, { to: Math.min(piece.pin.to, branchFrom, needed) });
  }

  /** One who has a way from the origin over crowded links might not get it back when the copies run out. */
  private keepsItsWay({ stream, title, reads, branch, until }: Reader): boolean {
    const { view, tariff } = this.shared;
    if (!tariff.tight || reads || !tariff.isCrowded(stream.node)) return false;
    if (view.routeOf(stream)?.nodes[0] !== view.network.origin) return false;
    const end = branch && branch.from > stream.position ? branch.from : until;
    let at = stream.position;
    while (at < end && title.sourceFor(stream, at)) at = title.cellEnd(at);
    return at - stream.position < SHORT_RUN * (end - stream.position);
  }

  private stopAt(reader: Reader, position: number): void {
    const { act, view } = this.shared;
    const time = Math.max(view.now, reader.stream.start + position);
    // One whose stop is due at this instant keeps it.
    if (reader.timer && reader.timer.time <= time) return;
    if (reader.timer) act.cancel(reader.timer);
    reader.timer = act.at(time, () => this.step(reader));
  }
}
