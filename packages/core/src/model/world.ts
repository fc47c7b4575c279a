import { type Law, LawBreach } from '../errors.ts';
import type { Tally } from '../metrics/tally.ts';
import { Network } from '../network.ts';
import type { Setup } from '../setup.ts';
import type { Handlers } from '../strategy.ts';
import { meanByteRate, type Video } from '../video.ts';
import { Arbiter } from './arbiter.ts';
import { Buffers } from './buffers.ts';
import {
  type Entity,
  type Instance,
  type Observer,
  type Role,
  StreamState,
  type ViewerState,
} from './entities.ts';
import { EventQueue } from './event-queue.ts';
import { Upstream } from './upstream.ts';
import { Worklist } from './worklist.ts';

/** The state that the model's parts share. */
export class World {
  now = 0;
  viewers = 0;
  readonly network: Network;
  readonly buffers: Buffers;
  readonly arbiter: Arbiter;
  readonly upstream: Upstream | undefined;
  readonly meanByteRate: number;
  /** The instance that serves each node, while there is one. */
  readonly instances: (Instance | undefined)[];
  readonly queue = new EventQueue<Entity>();
  /** Streams whose plan has changed since they were last connected. */
  readonly unsettled = new Worklist<StreamState>();
  /** Streams that found no room. They get another try before they are given up. */
  readonly starved: StreamState[] = [];
  /** Relays whose sources have ended, and the positions at which they must. */
  readonly endingRelays = new Worklist<{ relay: StreamState; position: number }>();
  /** What strategies will be told once the handler that is running has returned. */
  readonly notices = new Worklist<{ owner: Instance; tell: (handlers: Handlers) => void }>();
  /** Suppliers that are to arrive, or to leave, once no strategy has anything left to hear. */
  readonly errands = new Worklist<ViewerState>();
  /** The newest channel of each video. */
  readonly channels = new Map<Video, StreamState>();
  /** Overbooked nodes, which are weighed each second. */
  readonly weighed = new Set<number>();
  /** Kept so that a strategy cannot go on by catching it. */
  breach: LawBreach | undefined;
  private lastId = 0;

  constructor(
    readonly setup: Setup,
    readonly videos: readonly Video[],
    readonly strategyName: string,
    readonly overbooks: boolean,
    readonly observer: Observer,
    readonly tally: Tally,
  ) {
    this.network = new Network(setup.network);
    this.buffers = new Buffers(setup.buffers);
    this.upstream = setup.upstream && new Upstream(setup.upstream, this.network, setup);
    this.instances = setup.buffers.map(() => undefined);
    this.meanByteRate = meanByteRate(videos);
    this.arbiter = new Arbiter(
      this.network,
      setup,
      Math.round(8 * this.meanByteRate),
      this,
      (link, from, to) => tally.linkWasFull(link, from, to),
    );
  }

  nextId(): number {
    return ++this.lastId;
  }

  openStream(
    owner: Instance,
    role: Role,
    video: Video,
    node: number,
    start: number,
    from: number,
    to: number,
  ): StreamState {
    const stream = new StreamState(this.nextId(), owner, role, video, node, start, from, to);
    this.observer.opened(stream);
    this.unsettle(stream);
    return stream;
  }

  unsettle(stream: StreamState): void {
    if (stream.unsettled) return;
    stream.unsettled = true;
    this.unsettled.push(stream);
  }

  fail(law: Law, node: number, detail: string): never {
    const label = this.network.nodes[node]?.label ?? String(node);
    this.breach ??= new LawBreach({ law, strategy: this.strategyName, node: label, time: this.now, detail });
    throw this.breach;
  }
}
