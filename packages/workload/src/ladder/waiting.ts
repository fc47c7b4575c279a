/** A binary heap that gives the earliest item first. */
export class Waiting<Item extends { time: number }> {
  private readonly items: Item[] = [];

  get size(): number {
    return this.items.length;
  }

  get nextTime(): number {
    return this.items.length > 0 ? this.items[0].time : Infinity;
  }

  add(item: Item): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1].time > item.time; at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  /** It must not be empty. */
  take(): Item {
    const { items } = this;
    const [first, last] = [items[0], items.pop() as Item];
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1].time < items[child].time) child++;
      if (items[child].time >= last.time) break;
      items[at] = items[child];
    }
    if (at < items.length) items[at] = last;
    return first;
  }
}
