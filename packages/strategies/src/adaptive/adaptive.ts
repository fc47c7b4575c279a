// This project's own strategy. Whenever a stream passes a part of a video, that part is worth keeping if
// it will be read again soon enough: by a stream that is already on its way, or else by a newcomer, at
// the rate seen so far. All such waits are ranked together, over all proxies, and the shortest get the
// buffer. Buffered viewers merge first, so that only the merged streams ask anything of it.
//
//   readers and cells    readers.ts walks each reader through the cells that title.ts cuts
//   waits                title.ts and pieces.ts for a piece, windows.ts for a window, market.ts for bids and the price
//   estimates            popularity.ts for the rates, retention.ts for how far viewers get
//   buffered viewers     `lendRoot` and `merged`, below
//   variable bit rate    pool.ts
//   a full server        admission.ts
import {
  type Actions,
  type Context,
  defineStrategy,
  type Handlers,
  type Stream,
  type Video,
  type View,
  type Viewer,
} from '#vodlab/core';
import { dyadicMerging, type Merging } from '../batching/merge.ts';
import type { Stage } from '../batching/receptions.ts';
import { Chain } from '../interval/chain.ts';
import type { Member } from '../interval/lineup.ts';
import { baodm, droppingBrokenRoutes } from '../overlay/baodm.ts';
import { Admission } from './admission.ts';
import { Market } from './market.ts';
import { Piece, Pieces } from './pieces.ts';
import { Pool } from './pool.ts';
import { Popularity } from './popularity.ts';
import { Readers } from './readers.ts';
import { Retention } from './retention.ts';
import { newReader, type Reader, type Surroundings, Title } from './title.ts';
import { Windows } from './windows.ts';

/** What can be left out, to measure what it contributes. */
export const PARTS = ['pieces', 'windows', 'followers', 'retention', 'merging', 'overbooking'] as const;
type Part = (typeof PARTS)[number];

/** Cells are short enough for a buffer of the mean size to hold this many. */
const CELLS_A_BUFFER = 8;

class Adaptive {
  readonly handlers: Handlers;
  private readonly view: View;
  private readonly act: Actions;
  private readonly popularity: Popularity;
  private readonly market: Market;
  private readonly readers: Readers;
  private readonly windows: Windows;
  private readonly chain: Chain;
  private readonly merging: Merging;
  private readonly shared: Surroundings;
  private readonly titles = new Map<Video, Title>();
  /** Videos within a factor of two in length share one. */
  private readonly retentions = new Map<number, Retention>();
  /** The roots of merging trees that a plain viewer's stream feeds. They read only once it has left. */
  private readonly borrowers = new Map<Stream, Reader>();

  constructor(
    context: Context<unknown>,
    private readonly without: Part | undefined,
  ) {
    const { view, act } = context;
    [this.view, this.act] = [view, act];
    const pool = new Pool(view, without !== 'overbooking');
    this.popularity = new Popularity(view.videos.length, view.now);
    this.market = new Market(context, pool);
    const pieces = new Pieces(view, act, pool, this.market);
    this.windows = new Windows(view, pool, this.market, without !== 'pieces');
    this.readers = new Readers(act, this.market, {
      window: (follower) => this.offerWindow(follower),
      piece: (reader, from, to) => (without === 'pieces' ? undefined : pieces.offer(reader, from, to)),
    });
    const buffers = view.nodes.filter((node) => view.capacity(node) > 0).length;
    const cellBytes = pool.capacity / Math.max(1, buffers) / CELLS_A_BUFFER;
    this.shared = { view, popularity: this.popularity, cellBytes, looksBehind: without !== 'followers' };
    this.merging = dyadicMerging(context, {
      rootAfter: (time, video) => this.lendRoot(time, video),
      planned: (viewer, stages) => this.merged(viewer, stages),
    });
    this.chain = new Chain(
      context,
      {
        offer: (member) => this.offerWindow(member),
        added: (window) => this.windows.added(window),
        removed: (window) => this.windows.removed(window),
        changed: (member) => {
          this.readers.wake(member);
          if (member.leader) this.readers.wake(member.leader);
        },
      },
      pool.placement,
    );
    const chained = this.chain.handlers;
    const { orphaned, reach } = droppingBrokenRoutes(chained, act);
    const admission = new Admission(view);
    this.handlers = {
      arrive: (viewer) => (admission.arrived(viewer) ? this.arrive(viewer) : act.reject(viewer)),
      reach,
      leave: (viewer, why) => {
        admission.left(viewer, why);
        if (viewer.stream.memo) this.leave(viewer);
        if (viewer.memo) chained.leave(viewer, why);
      },
      orphaned: (viewer, position) => viewer.memo && orphaned?.(viewer, position),
      cut: (holding) => (holding.memo instanceof Piece ? pieces.cut(holding.memo) : chained.cut(holding)),
      closed: (holding, why) =>
        holding.memo instanceof Piece ? pieces.forget(holding.memo) : chained.closed(holding, why),
      fault: chained.fault,
    };
  }

  private arrive(viewer: Viewer): void {
    const { video, stream } = viewer;
    const title = this.titleOf(video);
    if (!viewer.resumed) this.popularity.requested(video, this.view.now, this.market.price);
    if (this.without !== 'retention') title.retention.arrived(viewer);
    const reader = newReader(stream, title, video.length);
    if (this.without !== 'merging') this.merging.arrive(viewer);
    if (!reader.handsOver) {
      this.chain.handlers.arrive(viewer);
      reader.member = viewer.memo as Member;
    }
    this.readers.begin(reader);
  }

  private leave(viewer: Viewer): void {
    const reader = viewer.stream.memo as Reader;
    if (this.without !== 'retention') reader.title.retention.left(viewer);
    this.readers.end(reader);
    this.merging.leave(viewer);
    const borrower = this.borrowers.get(viewer.stream);
    this.borrowers.delete(viewer.stream);
    // Only when this event is over has the lender's stream ended.
    if (borrower) this.act.at(this.view.now, () => this.readers.begin(borrower));
  }

  /** A plain viewer's stream runs anyway, so it is a root that costs nothing. */
  private lendRoot(after: number, video: Video): Stream | undefined {
    const lender = this.chain.last(video)?.viewer.stream;
    if (!lender || lender.start <= after) return undefined;
    const stream = this.act.open(video, lender.node, { from: lender.position });
    this.act.feed(stream, lender);
    this.borrowers.set(lender, newReader(stream, this.titleOf(video), video.length));
    return stream;
  }

  /** The shared streams read in the viewer's place. It reads for itself only what comes before them. */
  private merged(viewer: Viewer, stages: readonly Stage[]): void {
    const own = viewer.stream.memo as Reader;
    own.until = stages[0].from;
    own.handsOver = true;
    for (const { shared, to } of stages) {
      const { stream } = shared;
      const known = stream.memo as Reader | undefined;
      if (known) known.until = Math.max(known.until, to);
      else this.readers.begin(newReader(stream, own.title, to));
    }
  }

  private offerWindow(member: Member): void {
    if (this.without !== 'windows') this.windows.offer(this.chain, member, this.titleOf(member.viewer.video));
  }

  private titleOf(video: Video): Title {
    let title = this.titles.get(video);
    if (title) return title;
    const octave = Math.round(Math.log2(video.length));
    const retention = this.retentions.get(octave) ?? new Retention();
    this.retentions.set(octave, retention);
    title = new Title(video, retention, this.shared);
    this.titles.set(video, title);
    return title;
  }
}

export function adaptiveWithout(part?: Part) {
  return defineStrategy({
    name: 'adaptive',
    scope: 'overlay',
    summary: 'Keeps whatever will be read again soonest, by what it has seen so far; needs no tuning',
    source: 'This project',
    overbooks: () => true,
    create(context) {
      // Where links can fill, the buffers are no pool: what matters is a route, and BAODM searches for one.
      if (context.view.network.links.some(({ capacity }) => capacity !== undefined)) {
        return baodm.create({ ...context, options: { order: 'shortest', search: 'auto' } });
      }
      return new Adaptive(context, part).handlers;
    },
  });
}

export const adaptive = adaptiveWithout();
