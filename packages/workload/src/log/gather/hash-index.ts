/**
 * Finds a number by a 64-bit hash of some texts. For ten million rows that is several times faster than a Map, whose
 * key would have to be joined and flattened for each. It also means that the texts themselves are never kept.
 */
export class HashIndex {
  size = 0;
  private low = 0;
  private high = 0;
  /** Three to a slot: the hash's halves, and the value plus one. */
  private slots = new Int32Array(3 * 1024);

  /** Begins a new key. */
  begin(): void {
    this.low = 0x811c9dc5 | 0;
    this.high = 0x1b873593;
  }

  /** Adds a part of a text to the key. */
  mix(text: string, start = 0, end = text.length): void {
    let { low, high } = this;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul(((high ^ (high >>> 15)) + code) | 0, 0x85ebca6b | 0);
    }
    this.low = Math.imul(low ^ 0x10000, 0x01000193);
    this.high = high;
  }

  /** The value under the key, or -1. */
  get(): number {
    return this.slots[this.slotOf(this.low, this.high) + 2] - 1;
  }

  /** The key must be new. */
  set(value: number): void {
    this.put(this.low, this.high, value + 1);
    if (6 * ++this.size < this.slots.length) return;
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 3)
      if (old[at + 2] !== 0) this.put(old[at], old[at + 1], old[at + 2]);
  }

  private put(low: number, high: number, stored: number): void {
    const at = this.slotOf(low, high);
    this.slots[at] = low;
    this.slots[at + 1] = high;
    this.slots[at + 2] = stored;
  }

  private slotOf(low: number, high: number): number {
    const { slots } = this;
    const mask = slots.length / 3 - 1;
    for (let slot = (low ^ (high >>> 7)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at + 2] === 0 || (slots[at] === low && slots[at + 1] === high)) return at;
    }
  }
}
