// Branches join a video's readers into trees. This file builds them, and mends them as readers come and go.
import type { Closure, Holding, Source } from '#vodlab/core';
import type { Stop } from '../interval/placement.ts';
import { Branch, Window } from './branch.ts';
import { Reader, type Surroundings } from './title.ts';

/** What the tree needs of whatever walks the readers through their cells. */
interface Walker {
  begin(reader: Reader, before?: Reader): void;
  end(reader: Reader): void;
  wake(reader: Reader): void;
}

export class Tree {
  constructor(
    private readonly shared: Surroundings,
    private readonly walker: Walker,
  ) {}

  /** The nodes at which a reader's stream can be picked up: those on the last leg of its way. */
  passes({ stream, branch, reads, fills }: Reader): readonly number[] {
    const { view, tariff, without } = this.shared;
    if (without === 'junctions' || reads || fills?.before) return [stream.node];
    if (!branch || stream.position > branch.from) return view.routeOf(stream)?.nodes ?? [];
    // It is still on its patch, which would have to come by the new way too.
    return (
      (tariff.tight ? undefined : view.network.route(branch.last.node, stream.node)?.nodes) ?? [stream.node]
    );
  }

  /** Feeds a reader from one that passes a node. Until the windows have filled, it takes a patch. */
  grow(passer: Reader, node: number, stops: readonly Stop[], reader: Reader, otherwise: number): void {
    const { act, tariff, view } = this.shared;
    const parent = node === passer.stream.node ? passer : this.junction(passer, node);
    const from = parent.stream.position;
    const parts: Source[] = [];
    let source: Source = parent.stream;
    for (const stop of stops) {
      if (source.kind !== 'stream' || source.node !== stop.node) {
        source = act.relay(source, stop.node, { from, delay: source.kind === 'stream' ? 0 : source.length });
        parts.push(source);
      }
      source = act.window(source, stop.length, { from });
      parts.push(source);
    }
    if (tariff.tight && source.node !== reader.stream.node) {
      // A relay claims its links at once. The reader's own stream would not until its patch ends.
      source = act.relay(source, reader.stream.node, { from, delay: reader.stream.start - source.start });
      parts.push(source);
    }
    const branch = this.attach(parent, reader, source, from);
    branch.parts = parts;
    branch.otherwise = otherwise;
    for (const part of parts) if (part.kind !== 'stream') new Window(branch, part);
    branch.rank();
    if (parent !== passer) this.walker.begin(parent, passer);
    if (tariff.tight && !parts.every((part) => part.kind !== 'stream' || view.isFed(part))) this.drop(branch);
  }

  attach(parent: Reader | undefined, reader: Reader, source: Source, from: number): Branch {
    const branch = new Branch(this, parent, reader, source, from);
    this.shared.act.feed(reader.stream, source, { from });
    parent?.feeds.push(branch);
    reader.branch = branch;
    return branch;
  }

  /** Frees a branch, and its reader goes on from the origin. False if it would find no room there. */
  release(branch: Branch): boolean {
    if (!this.shared.act.unfeed(branch.reader.stream, branch.from)) return false;
    this.drop(branch);
    return true;
  }

  /** A viewer leaves. Its stream goes on if that is cheaper for those whom it feeds. */
  left(reader: Reader, goesOn: boolean): void {
    const { act, tariff } = this.shared;
    const { stream, branch, feeds } = reader;
    if (goesOn && feeds.length === 1 && branch?.parent) {
      act.keep(stream);
      this.join(reader, branch);
    } else if (goesOn && feeds.length > (tariff.tight ? 0 : 1)) {
      // A viewer's own stream cannot stay on the origin without it, so another takes its place.
      reader.stream = this.standIn(reader, stream.node, reader);
      reader.role = 'junction';
      act.feed(stream, reader.stream);
      act.keep(stream);
    } else {
      // Its stream goes first, or freeing its branch would count as displacing it.
      act.end(stream);
      this.remove(reader);
    }
  }

  /** A reader's stream is over. The branches that it fed play out what they hold. */
  remove(reader: Reader): void {
    this.walker.end(reader);
    for (const branch of reader.feeds.splice(0)) {
      branch.parent = undefined;
      this.runsDry(branch, reader.stream.position);
    }
    if (reader.branch) this.drop(reader.branch);
  }

  /** Drops a reader's branch if a fault or a full link has broken it, which no event need tell. */
  check({ branch, stream }: Reader): void {
    if (!branch) return;
    const { last, from } = branch;
    const strayed = stream.position > from && this.shared.view.routeOf(stream)?.nodes[0] !== last.node;
    if (strayed || !last.open || stream.position >= last.to) this.drop(branch);
  }

  cut({ branch }: Window, to: number): void {
    this.unhook(branch);
    this.runsDry(branch, to);
  }

  closed({ branch, holding }: Window, why: Closure): void {
    this.forget(holding);
    const playedOut = why === 'spent' && holding.position > holding.from;
    if (!playedOut || branch.parts.findLast(({ kind }) => kind !== 'stream') === holding) this.drop(branch);
  }

  /** Makes a reader's stream stop at a node on its way, so that it can feed others from there. */
  private junction(reader: Reader, node: number): Reader {
    const { branch, title } = reader;
    const junction = new Reader(this.standIn(reader, node), title, 'junction');
    if (branch) {
      junction.branch = branch;
      branch.reader = junction;
      branch.rank();
    }
    this.attach(junction, reader, junction.stream, junction.stream.position);
    this.shared.act.count('junctions');
    return junction;
  }

  /** A new stream that is as far on as a reader's, and has the same branch. */
  private standIn({ stream, branch }: Reader, node: number, memo?: Reader) {
    const { act } = this.shared;
    const standIn = act.open(stream.video, node, { from: stream.position });
    standIn.memo = memo;
    if (branch?.last.open) act.feed(standIn, branch.last, { from: Math.max(branch.from, stream.position) });
    return standIn;
  }

  /** A reader that nobody watches, between two branches, becomes a part of one. */
  private join(reader: Reader, above: Branch): void {
    const [below] = reader.feeds.splice(0);
    const parent = above.parent as Reader;
    reader.branch = undefined;
    this.walker.end(reader);
    below.parts = [...above.parts, reader.stream, ...below.parts];
    below.parent = parent;
    parent.feeds[parent.feeds.indexOf(above)] = below;
    below.rank();
    if (below.saving() <= 0) this.release(below);
  }

  private runsDry(branch: Branch, position: number): void {
    branch.to = Math.min(branch.to, position);
    if (!branch.parts.some(({ memo }) => memo instanceof Window)) this.drop(branch);
    // What was once a junction would otherwise go on from the origin.
    else for (const part of branch.parts) if (part.kind === 'stream') this.shared.act.end(part, position);
  }

  private drop(branch: Branch): void {
    const { act } = this.shared;
    const { reader, parts } = branch;
    if (reader.branch !== branch) return;
    reader.branch = undefined;
    // From the reader's end, so that no part has others left to cut.
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      if (part.kind !== 'stream') this.forget(part);
      if (part.kind === 'stream' || !act.close(part)) act.end(part);
    }
    this.walker.wake(reader);
    this.unhook(branch);
  }

  /** A junction is needed only while it feeds two branches. */
  private unhook(branch: Branch): void {
    const { parent } = branch;
    if (!parent) return;
    const { act, tariff } = this.shared;
    const { feeds } = parent;
    branch.parent = undefined;
    feeds.splice(feeds.indexOf(branch), 1);
    if (parent.role !== 'junction' || feeds.length > 1) return;
    if (feeds.length === 1 && parent.branch?.parent) this.join(parent, parent.branch);
    else if (feeds.length === 1 && (tariff.tight || parent.branch)) return;
    else if (act.end(parent.stream)) this.remove(parent);
  }

  private forget(holding: Holding): void {
    if (holding.memo instanceof Window) this.shared.markets.at[holding.node].remove(holding.memo);
    holding.memo = undefined;
  }
}
