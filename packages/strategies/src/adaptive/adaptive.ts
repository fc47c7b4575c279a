// This project's own strategy. Whenever a stream passes a part of a video, that part is worth keeping if
// it will be read again soon enough, and save enough when it is. The origin, each link and each node's
// buffer have a price, and every stream takes the cheapest way.
//
//   prices               tariff.ts for the origin and the links, market.ts and markets.ts for the buffers
//   readers and cells    readers.ts walks each reader through the cells that title.ts cuts, at the pace of pace.ts
//   pieces               pieces.ts places each piece (piece.ts), prospect.ts values it
//   windows              windows.ts and placement.ts choose a branch (branch.ts), tree.ts builds and mends it
//   estimates            popularity.ts for the rates, audience.ts for the nodes, retention.ts for how far viewers get
//   buffered viewers     buffered.ts
//   variable bit rate    overbooking.ts
//   limits               admission.ts
import {
  type Closure,
  type Context,
  type Departure,
  defineStrategy,
  type Handlers,
  type Holding,
  type Video,
  type Viewer,
} from '#vodlab/core';
import { Admission } from './admission.ts';
import { Audience } from './audience.ts';
import { Window } from './branch.ts';
import { BufferedViewers } from './buffered.ts';
import { Markets } from './markets.ts';
import { Piece } from './piece.ts';
import { Popularity } from './popularity.ts';
import { Readers } from './readers.ts';
import { Retention } from './retention.ts';
import { Tariff } from './tariff.ts';
import { type Part, Reader, type Surroundings, Title } from './title.ts';

class Adaptive implements Handlers {
  private readonly shared: Surroundings;
  private readonly readers: Readers;
  private readonly buffered: BufferedViewers;
  private readonly admission: Admission;
  private readonly titles = new Map<Video, Title>();
  /** Videos within a factor of two in length share one. */
  private readonly retentions = new Map<number, Retention>();

  constructor({ view, act }: Context<unknown>, without: Part | undefined) {
    const overbooks = without !== 'overbooking' && view.videos.some(({ variable }) => variable);
    this.shared = {
      view,
      act,
      without,
      tariff: new Tariff(view),
      markets: new Markets(view, act, overbooks),
      popularity: new Popularity(view.videos.length, view.now),
      audience: new Audience(view.network),
    };
    this.readers = new Readers(this.shared);
    this.buffered = new BufferedViewers(this.shared, this.readers);
    this.admission = new Admission(this.shared);
  }

  arrive(viewer: Viewer): void {
    const { readers, admission } = this;
    const { view, act, tariff, markets, popularity, audience, without } = this.shared;
    if (!admission.arrived(viewer)) {
      act.reject(viewer);
      return;
    }
    const title = this.titleOf(viewer.video);
    if (!viewer.resumed) {
      popularity.requested(viewer.video, view.now, markets.price);
      audience.requested(viewer.node);
    }
    if (without !== 'retention') title.retention.arrived(viewer);
    const reader = new Reader(viewer.stream, title, 'viewer');
    viewer.memo = reader;
    if (viewer.buffered && without !== 'merging') this.buffered.arrive(viewer, reader);
    readers.arrive(reader);
    tariff.requested();
    if (!view.isFed(viewer.stream)) return;
    if (viewer.resumed || reader.role === 'merged' || admission.isAffordable(reader)) readers.begin(reader);
    else act.reject(viewer);
  }

  leave(viewer: Viewer, why: Departure): void {
    const reader = viewer.memo as Reader | undefined;
    this.admission.left(viewer, why);
    if (!reader) return;
    if (this.shared.without !== 'retention') reader.title.retention.left(viewer, why);
    this.readers.tree.left(reader, why === 'stopped' || why === 'skipped');
    this.buffered.leave(viewer);
  }

  orphaned({ memo }: Viewer): void {
    if (memo) this.readers.wake(memo as Reader);
  }

  cut({ memo, to }: Holding): void {
    if (memo instanceof Piece) memo.cut();
    else if (memo instanceof Window) this.readers.tree.cut(memo, to);
  }

  closed({ memo }: Holding, why: Closure): void {
    if (memo instanceof Piece) memo.forget();
    else if (memo instanceof Window) this.readers.tree.closed(memo, why);
  }

  fault(): void {
    for (const { readers } of this.titles.values()) for (const reader of readers) this.readers.wake(reader);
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
    summary:
      'Keeps whatever will save most, soonest, at the prices of the server and the links; needs no tuning',
    source: 'This project',
    overbooks: () => true,
    create: (context) => new Adaptive(context, part),
  });
}

export const adaptive = adaptiveWithout();
