// A piece is a pin of one cell of a video. It stays for as long as its wait is among its node's shortest.
import type { Holding, Source, Stream } from '#vodlab/core';
import type { Holder } from './market.ts';
import { Prospect } from './prospect.ts';
import type { Title } from './title.ts';

export class Piece implements Holder {
  length = 0;
  slot = -1;
  readonly node: number;
  /** The engine itself refuses to close a pin whose readers would find no room. */
  readonly playing = 0;
  /** The time at which the last of those who are now reading it will be done. */
  readUntil = 0;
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
    const { title, pin, weight } = this;
    const { view, tariff } = title.shared;
    const copies = title.copiesAt(pin.from);
    // Whoever is reading it would finish the cell from the origin, whatever other copies there are.
    const whileRead =
      this.readUntil > view.now
        ? ((this.readUntil - view.now) * weight) / tariff.fromOrigin(this.node)
        : Infinity;
    if (this.broken) return Infinity;
    // A spare copy saves the origin nothing.
    if (copies[0] !== this && !tariff.linksMatter) return whileRead;
    if (tariff.tight || (copies !== this.prospect.copies && tariff.linksMatter)) {
      this.prospect = new Prospect(title, pin.from, this.node, copies);
    }
    const { prospect } = this;
    const wait = prospect.worth > 0 ? (prospect.untilRead(pin.start) * weight) / prospect.worth : Infinity;
    return copies.length > 1 ? Math.min(wait, whileRead) : wait;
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
