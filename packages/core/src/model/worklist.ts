/**
 * Work that waits, first in first out. It is filled and emptied in every event, so it keeps its
 * storage, which a plain array gives up when it is emptied.
 */
export class Worklist<Item> {
  private readonly items: (Item | undefined)[] = [undefined];
  private head = 0;
  length = 0;

  /** Counted from the first that waits. */
  at(index: number): Item {
    return this.items[this.head + index] as Item;
  }

  push(item: Item): void {
    this.items[this.head + this.length++] = item;
  }

  /** It must not be empty. */
  shift(): Item {
    const item = this.at(0);
    this.items[this.head++] = undefined;
    if (--this.length === 0) this.head = 0;
    return item;
  }
}
