import type { View } from '#vodlab/core';
import type { Member } from './lineup.ts';

/** Viewers whose windows broke at this instant. Another would break in the same way, without end. */
export class Breaks {
  private readonly members = new Set<Member>();
  private time = -1;

  constructor(private readonly view: View) {}

  add(member: Member): void {
    if (this.time !== this.view.now) this.members.clear();
    this.time = this.view.now;
    this.members.add(member);
  }

  has(member: Member): boolean {
    return this.time === this.view.now && this.members.has(member);
  }
}
