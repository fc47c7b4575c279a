// The chain of viewers that BAODM and all interval caches share. It knows each viewer's leader, and
// builds, joins and frees windows. Which gaps get one is the strategy's choice, and where they lie is
// the placement's.
import type {
  Actions,
  Closure,
  Departure,
  Handlers,
  Holding,
  Source,
  Stream,
  Video,
  View,
  Viewer,
} from '#vodlab/core';
import { sum } from '#vodlab/core';
import { Breaks } from './breaks.ts';
import { Lineup, Member } from './lineup.ts';
import { inOneProxy, type Placement, type Plan } from './placement.ts';
import type { Policy } from './policy.ts';
import { type Tenant, Window } from './window.ts';

export type { Policy };

type ChainHandlers = Required<Pick<Handlers, 'arrive' | 'leave' | 'orphaned' | 'cut' | 'closed' | 'fault'>>;

const NOBODY: readonly Tenant[] = [];

export class Chain {
  private readonly view: View;
  private readonly act: Actions;
  private readonly lineups = new Map<Video, Lineup>();
  private idleBytes = 0;
  private readonly broken: Breaks;

  readonly handlers: ChainHandlers = {
    arrive: (viewer) => this.arrive(viewer),
    leave: (viewer, why) => this.leave(viewer.memo as Member, why),
    orphaned: (viewer, position) => this.orphaned(viewer.memo as Member, position),
    cut: ({ memo }) => memo instanceof Window && this.stopRecording(memo),
    closed: (holding, why) => this.closed(holding, why),
    fault: ({ kind, index }) => {
      if (kind === 'node') this.placement.changed?.(index);
      this.policy.settled?.();
    },
  };

  constructor(
    context: { view: View; act: Actions },
    private readonly policy: Policy,
    private readonly placement: Placement = inOneProxy,
  ) {
    this.view = context.view;
    this.act = context.act;
    this.broken = new Breaks(context.view);
  }

  /**
   * The bytes that can be given out. A window keeps all its bytes until its last piece has played out,
   * so that how it is split changes no decision.
   */
  get room(): number {
    return this.view.totalFree - this.idleBytes;
  }

  /** The hindmost viewer of a video. */
  last(video: Video): Member | undefined {
    return this.lineups.get(video)?.last;
  }

  *members(): Generator<Member> {
    for (const { last } of this.lineups.values()) {
      for (let member = last; member; member = member.leader) yield member;
    }
  }

  /** Whether a member has no window, and a leader who has something left to give it. */
  wants(member: Member): boolean {
    const { leader, viewer } = member;
    if (!leader || member.window) return false;
    if (Math.max(leader.viewer.position, member.pinnedTo) >= viewer.video.length) return false;
    return !this.broken.has(member);
  }

  /** The bytes by which the free space is too small for a member's gap. */
  shortfall({ viewer, gap }: Member): number {
    return viewer.video.peakBytes(gap) - this.room;
  }

  /** How the gap of a member that `wants` a window could be served, were the victims gone. */
  plan(member: Member, victims = NOBODY): Plan | undefined {
    return member.leader && this.placement.plan(member, member.leader, victims);
  }

  /** Rule 1. The viewer stays on the origin up to where the window begins: that is its patch. */
  serve(member: Member, plan = this.plan(member)): boolean {
    const { leader, viewer } = member;
    if (!plan || !leader) return false;
    const feeder = plan.feeder === undefined ? leader : (plan.feeder ?? undefined);
    const window = new Window(this, viewer.video, viewer.stream.id, feeder, member);
    const from = Math.max(plan.source.position, member.pinnedTo);
    const source = window.lay(this.act, plan, from, this.placement);
    if (feeder) feeder.feeds = window;
    this.read(member, window, source, from);
    this.policy.added?.(window);
    return true;
  }

  /** Frees a window; its viewers go on from the origin. False if one of them would find no room there. */
  release(window: Window): boolean {
    if (window.readers.length === 0 && !window.stopPlayingOut(this.act)) return false;
    while (window.readers.length > 0) {
      const reader = window.readers[window.readers.length - 1];
      if (!this.act.unfeed(reader.viewer.stream, reader.from)) return false;
      this.stopReading(reader, window);
    }
    this.dispose(window);
    return true;
  }

  private arrive(viewer: Viewer): void {
    const member = new Member(viewer);
    viewer.memo = member;
    member.pinnedTo = this.policy.feedFromPins?.(viewer) ?? 0;
    const lineup = this.lineups.get(viewer.video) ?? new Lineup();
    if (lineup.empty) this.lineups.set(viewer.video, lineup);
    lineup.insert(member);
    const { follower } = member;
    if (follower) this.policy.changed?.(follower);

    // One who lands inside a gap that is served finds its bytes already in that window.
    const around = follower?.window;
    const piece = around?.pieceFor(member);
    if (around && piece) {
      around.readers.push(member);
      this.read(member, around, piece, Math.max(piece.from, viewer.position, member.pinnedTo));
    } else if (member.gap === 0 && this.wants(member)) this.serve(member);

    // One who finds no room at the origin is about to be turned away, and must displace nobody.
    if (!this.view.isFed(viewer.stream)) return;
    if (this.wants(member)) this.policy.offer(member);
    if (!member.window) this.policy.changed?.(member);
    if (follower && this.wants(follower)) this.policy.offer(follower);
    this.policy.settled?.();
  }

  private leave(member: Member, why: Departure): void {
    const link = why === 'stopped' || why === 'skipped' ? this.linkAcross(member) : undefined;
    const { viewer, follower, window: before, feeds: after } = member;
    const lineup = this.lineups.get(viewer.video) as Lineup;
    lineup.remove(member);
    if (lineup.empty) this.lineups.delete(viewer.video);
    if (before) this.stopReading(member, before);
    else this.policy.changed?.(member);
    if (follower) this.policy.changed?.(follower);

    if (before && after && link) this.join(before, link, after);
    else {
      if (after) this.stopRecording(after);
      if (before?.readers.length === 0) {
        // Its stream goes first, or freeing the window would count as displacing it.
        this.act.end(viewer.stream);
        this.dispose(before);
      }
    }
    this.policy.settled?.();
  }

  /** Rule 4: the stream that will link the windows on a leaver's two sides, if they can join. */
  private linkAcross(leaver: Member): Stream | undefined {
    const { viewer, window: before, feeds: after } = leaver;
    if (!before || !after) return undefined;
    if (viewer.position < leaver.from) return this.relink(leaver, after);
    this.act.keep(viewer.stream);
    return viewer.stream;
  }

  /**
   * The stream of one who leaves before reaching its window cannot be the link. Its patch would run on for
   * viewers who may never play it, and a cut in its prefix would end it. So the window behind is laid anew, on
   * a stream that carries only what the one ahead gives. The old one plays out, if there is room for both.
   */
  private relink(leaver: Member, old: Window): Stream | undefined {
    const { viewer, source, from } = leaver;
    const [reader] = old.readers;
    if (!source?.open || from >= source.to || !old.servesOnly(reader, leaver)) return undefined;
    const beside =
      reader.from < viewer.position && old.pieces > 0 && this.shortfall(reader) <= 0 && this.plan(reader);
    const fits =
      beside && beside.source === viewer.stream && sum(beside.stops, ({ length }) => length) === old.length;
    const stops = fits ? beside.stops : old.stops;
    this.act.end(viewer.stream);
    if (fits) {
      this.stopReading(reader, old);
      old.forgetLeader();
    } else if (!this.clear(old)) return undefined;
    // A pin that the leaver was filling ends here.
    reader.pinnedTo = Math.min(reader.pinnedTo, from);
    const link = this.act.relay(source, viewer.node, { from, delay: leaver.start - source.start });
    this.serve(reader, { source: link, stops, feeder: leaver });
    return link;
  }

  private join(before: Window, link: Stream, after: Window): void {
    this.policy.removed?.(before);
    this.policy.removed?.(after);
    const { leader } = before;
    const [joined, other] = before.parts.length > after.parts.length ? [before, after] : [after, before];
    joined.absorb(other);
    joined.add(link);
    joined.leader = leader;
    if (leader?.feeds === before) leader.feeds = joined;
    this.policy.added?.(joined);
  }

  /** Its stream has ended, so a window plays out what it holds. One that holds nothing is over. */
  private stopRecording(window: Window): void {
    window.forgetLeader();
    if (window.pieces === 0) this.dispose(window);
  }

  private orphaned(member: Member, position: number): void {
    const { window, viewer, from } = member;
    if (position < member.pinnedTo && this.lostPin(member, position)) return;
    // Of a window that is only playing out we hear through its pieces.
    if (!window || position < from || (window.pieces > 0 && position > viewer.position)) return;
    this.broken.add(member);
    this.stopReading(member, window);
    if (window.readers.length === 0) this.dispose(window);
    this.policy.settled?.();
  }

  /** A window that waits for the end of a pin is laid anew, to begin where the pin now ends. True if it was. */
  private lostPin(member: Member, position: number): boolean {
    const { window, from } = member;
    const feeder = window?.leader;
    member.pinnedTo = position;
    if (!feeder || Math.max(position, feeder.viewer.position) >= from) return false;
    const { stops } = window;
    if (!window.servesOnly(member, feeder) || !this.clear(window)) return false;
    return this.serve(member, { source: feeder.viewer.stream, stops, feeder });
  }

  /** Whether a window could be freed with all its bytes, so that the same can be laid again. */
  private clear(window: Window): boolean {
    return this.release(window) && !window.parts.some(({ open }) => open);
  }

  private closed(piece: Holding, why: Closure): void {
    const window = piece.memo;
    if (!(window instanceof Window)) return;
    piece.memo = undefined;
    window.pieces--;
    this.placement.changed?.(piece.node);
    if (why === 'spent') {
      const bytes = piece.video.peakBytes(piece.length);
      window.idleBytes += bytes;
      this.idleBytes += bytes;
    }
    if (why !== 'spent' || piece.position === piece.from) {
      for (const reader of window.readers) this.broken.add(reader);
      // What lies beyond the break still plays out. What lies before it now leads nowhere.
      for (const part of window.parts)
        if (part.start < piece.start) window.shut(part, this.act, this.placement);
    }
    this.stopRecording(window);
    this.policy.settled?.();
  }

  private read(member: Member, window: Window, source: Source, from: number): void {
    this.act.feed(member.viewer.stream, source, { from });
    member.window = window;
    member.source = source;
    member.from = from;
    this.policy.changed?.(member);
  }

  private stopReading(member: Member, { readers }: Window): void {
    if (readers[readers.length - 1] === member) readers.pop();
    else readers.splice(readers.lastIndexOf(member), 1);
    member.window = member.source = undefined;
    this.policy.changed?.(member);
  }

  private dispose(window: Window): void {
    const { readers } = window;
    window.forgetLeader();
    this.policy.removed?.(window);
    this.idleBytes -= window.idleBytes;
    while (readers.length > 0) this.stopReading(readers[readers.length - 1], window);
    // From the viewer's end, so that no part has others left to cut.
    const inOrder = window.partsInOrder();
    for (let index = inOrder.length - 1; index >= 0; index--)
      window.shut(inOrder[index], this.act, this.placement);
  }
}
