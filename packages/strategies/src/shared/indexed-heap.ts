/** An item knows its place in the heap, or -1 while it is in none. */
interface Slotted {
  slot: number;
}

/**
 * A binary heap in which any item can be moved or taken out in O(log n). The least key comes first, and
 * of equal keys the least tie. Both are read when an item is put, and kept side by side: items lie all
 * over memory, and each one compared would be a miss in the processor's cache.
 */
export class IndexedHeap<Item extends Slotted> {
  /** Level by level, the first at 0. Do not change it. */
  readonly items: Item[] = [];
  private readonly ranks: number[] = [];

  constructor(
    private readonly keyOf: (item: Item) => number,
    private readonly tieOf: (item: Item) => number = () => 0,
  ) {}

  get first(): Item | undefined {
    return this.items.length > 0 ? this.items[0] : undefined;
  }

  /** Adds an item, or moves one whose key has changed. */
  put(item: Item): void {
    const slot = item.slot < 0 ? this.items.push(item) - 1 : item.slot;
    this.ranks[2 * slot] = this.keyOf(item);
    this.ranks[2 * slot + 1] = this.tieOf(item);
    this.settle(item, slot, slot);
  }

  /** Does nothing to an item that is in no heap. */
  remove(item: Item): void {
    if (item.slot < 0) return;
    const last = this.items.pop() as Item;
    if (last !== item) this.settle(last, this.items.length, item.slot);
    item.slot = -1;
  }

  /** Visits items from the first on, but none of those under one for which `visit` returns false. */
  search(visit: (item: Item) => boolean, slot = 0): void {
    if (slot >= this.items.length || !visit(this.items[slot])) return;
    this.search(visit, 2 * slot + 1);
    this.search(visit, 2 * slot + 2);
  }

  /** Puts the item whose rank is at one slot where it belongs, starting from another, which is vacant. */
  private settle(item: Item, ranked: number, vacant: number): void {
    const { items, ranks } = this;
    const key = ranks[2 * ranked];
    const tie = ranks[2 * ranked + 1];
    let slot = vacant;
    for (let parent = (slot - 1) >> 1; slot > 0; parent = (slot - 1) >> 1) {
      if (!before(key, tie, ranks[2 * parent], ranks[2 * parent + 1])) break;
      slot = this.move(parent, slot);
    }
    for (let child = 2 * slot + 1; child < items.length; child = 2 * slot + 1) {
      const at = 2 * child;
      if (child + 1 < items.length && before(ranks[at + 2], ranks[at + 3], ranks[at], ranks[at + 1])) child++;
      if (!before(ranks[2 * child], ranks[2 * child + 1], key, tie)) break;
      slot = this.move(child, slot);
    }
    items[slot] = item;
    item.slot = slot;
    ranks[2 * slot] = key;
    ranks[2 * slot + 1] = tie;
  }

  /** Returns the slot that is left empty. */
  private move(from: number, to: number): number {
    const { items, ranks } = this;
    items[to] = items[from];
    items[to].slot = to;
    ranks[2 * to] = ranks[2 * from];
    ranks[2 * to + 1] = ranks[2 * from + 1];
    return from;
  }
}

function before(key: number, tie: number, otherKey: number, otherTie: number): boolean {
  return key < otherKey || (key === otherKey && tie < otherTie);
}
