// Buffered viewers merge first, so that only the merged streams ask anything of the buffers. They merge
// over the whole network, unless it is cheaper for a node's own viewers to merge among themselves.
import type { Stream, Viewer } from '#vodlab/core';
import { dyadicMerging, type Merging } from '../batching/merge.ts';
import type { Stage } from '../batching/receptions.ts';
import type { Readers } from './readers.ts';
import { Reader, type Surroundings, type Title } from './title.ts';

const EVERYWHERE = -1;

export class BufferedViewers {
  /** By node, or `EVERYWHERE`. */
  private readonly mergings = new Map<number, Merging>();
  /** The latest root of each video's network-wide tree. */
  private readonly roots = new Map<Title, Stream>();
  /** The roots that a plain viewer's stream feeds. They read only once it has left. */
  private readonly borrowers = new Map<Stream, Reader[]>();
  private arriving: Reader | undefined;

  constructor(
    private readonly shared: Surroundings,
    private readonly readers: Readers,
  ) {}

  arrive(viewer: Viewer, reader: Reader): void {
    this.arriving = reader;
    this.mergingAt(this.isCheaperAtHome(reader) ? viewer.node : EVERYWHERE).arrive(viewer);
  }

  leave(viewer: Viewer): void {
    const { act, view } = this.shared;
    for (const place of [viewer.node, EVERYWHERE]) this.mergings.get(place)?.leave(viewer);
    // Only when this event is over has the lender's stream ended.
    for (const root of this.borrowers.get(viewer.stream) ?? [])
      act.at(view.now, () => this.readers.begin(root));
    this.borrowers.delete(viewer.stream);
  }

  /** Whether the root's way to a viewer costs more than the copies and the origin do. */
  private isCheaperAtHome({ stream, title }: Reader): boolean {
    const { tariff, view } = this.shared;
    const root = this.roots.get(title);
    if (!root?.open || view.nodes.length === 1) return false;
    return title.meanCostFor(stream, stream.position) < tariff.between(root.node, stream.node);
  }

  private mergingAt(place: number): Merging {
    const merging =
      this.mergings.get(place) ??
      dyadicMerging(this.shared, {
        rootAfter: (time) => this.lendRoot(time, place),
        planned: (_, stages) => this.merged(stages, place),
      });
    this.mergings.set(place, merging);
    return merging;
  }

  /** A plain viewer's stream runs anyway, so it is a root that costs the origin nothing. */
  private lendRoot(after: number, place: number): Stream | undefined {
    const { act, tariff } = this.shared;
    const { title, stream: own } = this.arriving as Reader;
    const isNear = ({ node }: Stream) =>
      place === EVERYWHERE ? tariff.between(node, own.node) < tariff.fromOrigin(own.node) : node === place;
    const found = title.readers.findLast(
      ({ role, stream }) => stream.start <= after || (role === 'viewer' && isNear(stream)),
    );
    const lender = found?.stream;
    if (!lender || lender.start <= after) return undefined;
    const stream = act.open(title.video, lender.node, { from: lender.position });
    act.feed(stream, lender);
    this.borrowers.set(lender, [...(this.borrowers.get(lender) ?? []), new Reader(stream, title, 'merged')]);
    return stream;
  }

  /** The shared streams read in the viewer's place. It reads for itself only what comes before them. */
  private merged(stages: readonly Stage[], place: number): void {
    const own = this.arriving as Reader;
    own.role = 'merged';
    own.until = stages[0].from;
    own.handsOver = true;
    for (const { shared, to } of stages) {
      const known = shared.stream.memo as Reader | undefined;
      const reader = known ?? new Reader(shared.stream, own.title, 'merged');
      reader.until = known ? Math.max(known.until, to) : to;
      if (!known) this.readers.begin(reader);
    }
    if (place === EVERYWHERE) this.roots.set(own.title, stages[stages.length - 1].shared.stream);
  }
}
