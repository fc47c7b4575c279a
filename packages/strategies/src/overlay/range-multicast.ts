// Range Multicast (Hua, Tran and Villafane). Every node that a new stream passes keeps its first
// minutes in a chunk of its buffer. A later request joins the nearest such chunk, which from then on
// slides over the stream, so that one origin stream serves a whole range of starting times.
import {
  type Actions,
  defineStrategy,
  type Handlers,
  type Holding,
  option,
  type Source,
  snap,
  type Video,
  type View,
  type Viewer,
} from '#vodlab/core';
import { RelayTree, type Tap, tapOf } from './relay-tree.ts';

export const rangeMulticast = defineStrategy({
  name: 'range-multicast',
  scope: 'overlay',
  summary: 'Nodes on the path keep the start of a stream in fixed chunks, which later viewers join',
  source: 'Hua, Tran and Villafane',
  options: { chunk: option.duration('10min', 'The size of the chunks that each buffer is cut into') },
  create: ({ view, act, options }) => new RangeMulticast(view, act, options.chunk),
});

/** One video's chunks. */
interface Chunks {
  /** The seconds of this video that fit in a chunk. */
  readonly length: number;
  readonly all: Set<Holding>;
  /** Those that still hold the first byte: as a rule, at most one a node. */
  readonly filling: Set<Holding>;
}

/** A viewer's memo: what feeds it, and since when. */
interface Seat {
  tap: Tap | undefined;
  readonly since: number;
}

class RangeMulticast implements Handlers {
  private readonly chunkBytes: number;
  private readonly freeChunks: number[];
  private readonly chunks = new Map<Video, Chunks>();
  private readonly tree = new RelayTree((source) => this.unused(source));

  constructor(
    private readonly view: View,
    private readonly act: Actions,
    private readonly chunkSeconds: number,
  ) {
    this.chunkBytes = Math.max(1, Math.floor(chunkSeconds * view.meanByteRate));
    this.freeChunks = view.nodes.map((node) => Math.floor(view.capacity(node) / this.chunkBytes));
  }

  /** A request goes to the nearest chunk that holds its first byte, and otherwise to the origin. */
  arrive(viewer: Viewer): void {
    const tap = this.fromChunk(viewer) ?? this.fromOrigin(viewer);
    if (tap) this.act.feed(viewer.stream, tap.source);
    this.tree.hold(tap);
    viewer.memo = { tap, since: this.view.now } satisfies Seat;
  }

  leave(viewer: Viewer): void {
    this.act.end(viewer.stream);
    if (viewer.position === viewer.video.length) this.tree.prune((viewer.memo as Seat).tap);
    this.unseat(viewer);
  }

  /** The path has broken. The viewer plays what the chunks below the break hold, and then asks again. */
  orphaned(viewer: Viewer, position: number): void {
    this.tree.prune((viewer.memo as Seat).tap);
    this.act.watch(viewer, position > viewer.position ? position : Infinity);
    if (position <= viewer.position) this.reach(viewer);
  }

  reach(viewer: Viewer): void {
    this.unseat(viewer);
    // A path that broke as it was laid would break again. The engine then looks for a way to the origin.
    if ((viewer.memo as Seat).since < this.view.now) this.arrive(viewer);
  }

  /** A chunk whose stream ends early takes no more viewers. */
  cut(chunk: Holding): void {
    this.stopFilling(chunk);
  }

  closed(chunk: Holding): void {
    this.free(chunk);
    this.tree.detach(chunk.memo as Tap);
  }

  private fromChunk(viewer: Viewer): Tap | undefined {
    for (const chunk of this.chunksFor(viewer)) {
      const path = this.path(viewer.node, chunk.node, viewer);
      if (path) return this.relay(viewer, chunk.memo as Tap, path.slice(0, -1).reverse());
    }
    return undefined;
  }

  /** If the server is full, the path breaks as it is laid. */
  private fromOrigin(viewer: Viewer): Tap | undefined {
    const path = this.path(this.view.network.origin, viewer.node, viewer);
    return path && this.relay(viewer, undefined, path);
  }

  /** The shortest path with room. The links that the viewer now claims from the origin will be its own. */
  private path(from: number, to: number, { video, stream }: Viewer): readonly number[] | undefined {
    const { view } = this;
    const usable = (link: number, entry: number) =>
      view.hasRoom(link, video, entry) || !!view.routeOf(stream)?.links.includes(link);
    const shortest = view.network.route(from, to);
    return (
      shortest?.links.every((link, hop) => usable(link, shortest.nodes[hop]))
        ? shortest
        : view.network.routeOver(from, to, usable)
    )?.nodes;
  }

  /** The chunks that hold a viewer's position, nearest first, and of equally near ones the oldest. */
  private chunksFor({ video, node, start, position }: Viewer): Holding[] {
    const { all, filling } = this.chunksOf(video);
    const chunks = [...(position === 0 ? filling : all)].filter((chunk) => {
      const holds = chunk.start <= start && start < chunk.start + chunk.length;
      return holds && chunk.open && chunk.to === video.length;
    });
    if (chunks.length < 2) return chunks;
    const hops = this.view.network.hopsFrom(node);
    return chunks.sort((a, b) => hops[a.node] - hops[b.node]);
  }

  /** Carries a stream along a path, hop by hop. Each node that has a free chunk starts a window on it. */
  private relay(viewer: Viewer, source: Tap | undefined, path: readonly number[]): Tap | undefined {
    const { video, position, start } = viewer;
    let tap = source;
    for (const node of path) {
      const caches = position === 0 && this.freeChunks[node] > 0 && this.chunksOf(video).length > 0;
      // The viewer's own stream is the last hop, unless a chunk needs one that can outlive the viewer.
      if (node === viewer.node && !caches) break;
      const stream = tap
        ? this.act.relay(tap.source, node, { delay: start - tap.source.start })
        : this.act.open(video, node, { from: position });
      tap = tapOf(stream, tap);
      if (caches) this.fill(tapOf(this.act.window(stream, this.chunksOf(video).length), tap).source);
    }
    return tap;
  }

  private fill(chunk: Holding): void {
    const { all, filling } = this.chunksOf(chunk.video);
    this.freeChunks[chunk.node]--;
    all.add(chunk);
    filling.add(chunk);
    this.act.at(chunk.start + chunk.length, () => this.stopFilling(chunk));
  }

  /** A chunk that nobody has joined by the time it is full comes free. */
  private stopFilling(chunk: Holding): void {
    this.chunksOf(chunk.video).filling.delete(chunk);
    if ((chunk.memo as Tap).users === 0) this.unused(chunk);
  }

  /** A joined chunk, and the streams that lead to it, are held until their last viewer ends. */
  private unused(source: Source): void {
    if (source.kind === 'stream') this.act.end(source);
    else if (!this.chunksOf(source.video).filling.has(source) && this.act.close(source)) this.free(source);
  }

  private free(chunk: Holding): void {
    const { all, filling } = this.chunksOf(chunk.video);
    filling.delete(chunk);
    if (all.delete(chunk)) this.freeChunks[chunk.node]++;
  }

  private unseat(viewer: Viewer): void {
    const seat = viewer.memo as Seat;
    this.tree.release(seat.tap);
    seat.tap = undefined;
  }

  private chunksOf(video: Video): Chunks {
    let chunks = this.chunks.get(video);
    if (!chunks) {
      const atMeanRate = snap((this.chunkSeconds * this.view.meanByteRate) / video.byteRate);
      chunks = {
        length: video.longestWindow(this.chunkBytes, atMeanRate),
        all: new Set(),
        filling: new Set(),
      };
      this.chunks.set(video, chunks);
    }
    return chunks;
  }
}
