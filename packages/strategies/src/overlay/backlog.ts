import type { Chain } from '../interval/chain.ts';
import type { Member } from '../interval/lineup.ts';
import { IndexedHeap } from '../shared/indexed-heap.ts';

/** A viewer for whom the pool had room, but no route did. */
interface Setback {
  readonly member: Member;
  readonly leader: Member | undefined;
  failures: number;
  /** It is tried again when this many releases have been counted. */
  due: number;
  slot: number;
}

/**
 * Rule 3: buffer that comes free goes to the shortest gap still unserved. One that no route reaches must
 * not hold up the rest, so it sits out one release, then two, then four, and so on.
 */
export class Backlog {
  private readonly unserved = new IndexedHeap<Member>(
    ({ gap }) => gap,
    ({ viewer }) => viewer.id,
  );
  private readonly setbacks = new Map<Member, Setback>();
  private readonly sittingOut = new IndexedHeap<Setback>(({ due }) => due);
  private releases = 0;

  /** Buffer or a link may have come free. */
  released(): void {
    this.releases++;
  }

  changed(member: Member): void {
    const waits = member.leader !== undefined && !member.window;
    const setback = this.setbacks.get(member);
    if (setback) {
      if (waits && setback.leader === member.leader) return;
      this.setbacks.delete(member);
      this.sittingOut.remove(setback);
    }
    if (waits) this.unserved.put(member);
    else this.unserved.remove(member);
  }

  failed(member: Member): void {
    const setback = this.setbacks.get(member) ?? {
      member,
      leader: member.leader,
      failures: 0,
      due: 0,
      slot: -1,
    };
    setback.due = this.releases + 2 ** setback.failures++;
    this.setbacks.set(member, setback);
    this.sittingOut.put(setback);
    this.unserved.remove(member);
  }

  serve(chain: Chain, serve: (member: Member) => boolean): void {
    const { unserved, sittingOut } = this;
    for (let next = sittingOut.first; next && next.due <= this.releases; next = sittingOut.first) {
      sittingOut.remove(next);
      unserved.put(next.member);
    }
    for (let member = unserved.first; member; member = unserved.first) {
      const wanted = chain.wants(member);
      if (wanted && chain.shortfall(member) > 0) return;
      if (!wanted || !serve(member)) this.failed(member);
    }
  }
}
