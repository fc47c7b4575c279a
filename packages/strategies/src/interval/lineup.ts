import type { Source, Viewer } from '#vodlab/core';
import type { Window } from './window.ts';

/** A viewer, in its place among the viewers of its video. */
export class Member {
  readonly start: number;
  leader: Member | undefined = undefined;
  follower: Member | undefined = undefined;
  /** The window that it plays from, starting at position `from`, and the part of it that it reads. */
  window: Window | undefined = undefined;
  source: Source | undefined = undefined;
  from: number;
  /** The position up to which pins feed it, so that a window need not. */
  pinnedTo: number;
  /** The window that records its stream. */
  feeds: Window | undefined = undefined;
  /** Seconds behind its leader: Infinity without one. */
  gap: number;
  /** Its place in a strategy's heap. */
  slot = -1;
  parent: Member | undefined = undefined;
  earlier: Member | undefined = undefined;
  later: Member | undefined = undefined;

  constructor(readonly viewer: Viewer) {
    // Set here, since V8 would box them in every member if they were declared with a number.
    this.start = viewer.start;
    this.from = this.pinnedTo = 0;
    this.gap = Infinity;
  }
}

/**
 * The viewers of one video, by start; of two with one start, the first to come leads. They form a list,
 * and also a treap, in which a viewer who comes in mid-video finds its place in O(log n). The treap is
 * planted by the first such viewer, as an audience without skips would keep it up for nothing.
 */
export class Lineup {
  private root: Member | undefined = undefined;
  /** The hindmost. */
  last: Member | undefined = undefined;

  get empty(): boolean {
    return !this.last;
  }

  insert(member: Member): void {
    const follower = this.last && this.last.start > member.start ? this.firstAfter(member.start) : undefined;
    const leader = follower ? follower.leader : this.last;
    this.link(leader, member);
    this.link(member, follower);
    if (this.root) this.graft(member, leader, follower);
  }

  private graft(member: Member, leader: Member | undefined, follower: Member | undefined): void {
    if (leader && !leader.later) setLater(leader, member);
    else if (follower) setEarlier(follower, member);
    else this.root = member;
    while (member.parent && priority(member) > priority(member.parent)) this.raise(member, member.parent);
  }

  remove(member: Member): void {
    while (member.earlier && member.later) {
      this.raise(priority(member.earlier) > priority(member.later) ? member.earlier : member.later, member);
    }
    if (this.root) this.replace(member, member.earlier ?? member.later);
    this.link(member.leader, member.follower);
    member.leader = member.follower = member.parent = member.earlier = member.later = undefined;
    member.gap = Infinity;
  }

  private link(leader: Member | undefined, follower: Member | undefined): void {
    if (leader) leader.follower = follower;
    if (follower) {
      follower.leader = leader;
      follower.gap = leader ? follower.start - leader.start : Infinity;
    } else this.last = leader;
  }

  private firstAfter(start: number): Member | undefined {
    if (!this.root) {
      for (let at = this.last; at; at = at.leader) this.graft(at, undefined, at.follower);
    }
    let found: Member | undefined;
    for (let at = this.root; at; at = at.start > start ? at.earlier : at.later) {
      if (at.start > start) found = at;
    }
    return found;
  }

  private raise(child: Member, parent: Member): void {
    this.replace(parent, child);
    if (parent.earlier === child) {
      setEarlier(parent, child.later);
      setLater(child, parent);
    } else {
      setLater(parent, child.earlier);
      setEarlier(child, parent);
    }
  }

  private replace(old: Member, heir: Member | undefined): void {
    const { parent } = old;
    if (heir) heir.parent = parent;
    if (!parent) this.root = heir;
    else if (parent.earlier === old) parent.earlier = heir;
    else parent.later = heir;
  }
}

function setEarlier(parent: Member, child: Member | undefined): void {
  parent.earlier = child;
  if (child) child.parent = parent;
}

function setLater(parent: Member, child: Member | undefined): void {
  parent.later = child;
  if (child) child.parent = parent;
}

/** Scrambled request numbers balance the tree as well as random ones would. */
function priority({ viewer: { id } }: Member): number {
  const bits = Math.imul(id ^ (id >>> 16), 0x45d9f3b);
  return Math.imul(bits ^ (bits >>> 16), 0x45d9f3b) >> 2;
}
