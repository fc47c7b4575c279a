// A branch feeds a reader from an earlier one, through windows that add up to the gap between them.
import type { Holding, Source } from '#vodlab/core';
import type { Holder } from './market.ts';
import type { Reader } from './title.ts';

/** One window of a branch, as a tenant of its node. It is the holding's memo. */
export class Window implements Holder {
  length = 0;
  slot = -1;

  constructor(
    public branch: Branch,
    readonly holding: Holding,
  ) {
    holding.memo = this;
  }

  get serial(): number {
    return this.holding.id;
  }

  get bytes(): number {
    return this.holding.open ? this.holding.reserved : 0;
  }

  get parts(): Source[] {
    return [this.holding];
  }

  get playing(): number {
    const { reader, from } = this.branch;
    return Number(reader.stream.position >= from);
  }

  wait(): number {
    return this.branch.wait();
  }

  release(): boolean {
    return this.branch.release();
  }
}

export class Branch {
  /** Its own relays and windows, from the parent's end. */
  parts: Source[] = [];
  /** The position at which it runs dry. */
  to: number;
  /** What its reader would pay for copies in its place, as a share of what the origin costs. */
  otherwise = 1;

  constructor(
    private readonly tree: { release(branch: Branch): boolean },
    /** Undefined once it only plays out, and if it only reads the window of another branch. */
    public parent: Reader | undefined,
    public reader: Reader,
    /** What the reader takes from, starting at position `from`. */
    public last: Source,
    readonly from: number,
  ) {
    this.to = last.to;
  }

  /** What its links cost. */
  links(): number {
    const { stream, title } = this.reader;
    return title.shared.tariff.via(
      (this.parent?.stream ?? this.parts[0] ?? this.last).node,
      this.parts,
      stream.node,
    );
  }

  saving(): number {
    const { stream, title } = this.reader;
    return this.otherwise * title.shared.tariff.fromOrigin(stream.node) - this.links();
  }

  wait(): number {
    const { stream, title } = this.reader;
    const saving = this.saving();
    if (!(saving > 0) || this.reader.branch !== this) return Infinity;
    let gap = 0;
    for (const part of this.parts) if (part.kind !== 'stream') gap += part.length;
    return (
      (gap * title.weightOf(title.shared.markets.at[stream.node].bytesOf(title.video, gap), gap)) / saving
    );
  }

  /** Also takes over the windows of any branch whose parts it has been given. */
  rank(): void {
    const { markets } = this.reader.title.shared;
    const wait = this.wait();
    for (const { memo, node } of this.parts) {
      if (!(memo instanceof Window)) continue;
      memo.branch = this;
      markets.at[node].rank(memo, wait);
    }
  }

  /** False if its reader would find no room at the origin. */
  release(): boolean {
    return this.reader.branch !== this || this.tree.release(this);
  }
}
