import type { Network, Route } from '../network.ts';
import type { Setup } from '../setup.ts';
import type { Video } from '../video.ts';
import type { SourceState } from './entities.ts';

/** Hands out what the server can send and what the links can carry. A stream claims its video's mean rate. */
export class Arbiter {
  readonly limitsLinks: boolean;
  readonly limited: boolean;
  /** In streams. A limit on the server's bit rate counts at the typical one. */
  readonly serverCapacity: number;
  private streamsLeft: number;
  private bitsLeft: number;
  /** Bits a second left on each link's two lanes. Both directions use the first unless the network is duplex. */
  private readonly room: Float64Array;
  private readonly fullSince: Float64Array;

  constructor(
    private readonly network: Network,
    { serverCapacity = Infinity, serverBitrate = Infinity }: Setup,
    /** A link counts as full when it has no room for this many bits a second. */
    private readonly typicalBitrate: number,
    private readonly clock: { readonly now: number },
    private readonly onFull: (link: number, from: number, to: number) => void,
  ) {
    const { links } = network;
    this.room = Float64Array.from(
      { length: 2 * links.length },
      (_, lane) => links[lane >> 1].capacity ?? Infinity,
    );
    this.fullSince = new Float64Array(links.length);
    this.streamsLeft = serverCapacity;
    this.bitsLeft = serverBitrate;
    this.serverCapacity = this.serverRoom;
    this.limitsLinks = this.room.some(Number.isFinite);
    this.limited = this.limitsLinks || this.serverCapacity < Infinity;
  }

  get serverRoom(): number {
    return Math.min(this.streamsLeft, Math.floor(this.bitsLeft / this.typicalBitrate));
  }

  hasRoom(link: number, video: Video, from?: number): boolean {
    return this.roomOn(link, from) >= bitrateOf(video);
  }

  fill(link: number, from?: number): number {
    const { capacity } = this.network.links[link];
    if (capacity === undefined) return 0;
    return capacity > 0 ? 1 - this.roomOn(link, from) / capacity : 1;
  }

  /** The shortest way with room from a source, or from the origin, to a node. */
  find(source: SourceState | undefined, node: number, video: Video): Route | undefined {
    if (source) return this.between(source.node, node, video);
    if (this.limited && (this.streamsLeft < 1 || this.bitsLeft < bitrateOf(video))) return undefined;
    return this.between(this.network.origin, node, video);
  }

  between(from: number, to: number, video: Video): Route | undefined {
    const shortest = this.network.route(from, to);
    return shortest && this.limitsLinks ? this.withRoom(shortest, from, to, video) : shortest;
  }

  private withRoom(shortest: Route, from: number, to: number, video: Video): Route | undefined {
    const usable = (link: number, entry: number) => this.hasRoom(link, video, entry);
    const isOpen = shortest.links.every((link, hop) => usable(link, shortest.nodes[hop]));
    return isOpen ? shortest : this.network.routeOver(from, to, usable);
  }

  /** Takes (+1) or gives back (-1) what one stream needs, of the server too unless it has another source. */
  book(fromOrigin: boolean, { links, nodes }: Route, video: Video, streams: 1 | -1): void {
    if (!this.limited) return;
    const bits = streams * bitrateOf(video);
    if (fromOrigin) {
      this.streamsLeft -= streams;
      this.bitsLeft -= bits;
    }
    if (!this.limitsLinks) return;
    for (let hop = 0; hop < links.length; hop++) {
      this.reportFullness(links[hop]);
      this.room[this.laneOf(links[hop], nodes[hop])] -= bits;
    }
  }

  /** Reports the time up to now that links have been full. */
  report(): void {
    for (let link = 0; link < this.fullSince.length; link++) this.reportFullness(link);
  }

  private laneOf(link: number, from: number): number {
    return 2 * link + Number(this.network.duplex && from !== this.network.links[link].a);
  }

  private roomOn(link: number, from?: number): number {
    const { room } = this;
    return from === undefined ? Math.min(room[2 * link], room[2 * link + 1]) : room[this.laneOf(link, from)];
  }

  private reportFullness(link: number): void {
    if (this.roomOn(link) < this.typicalBitrate) this.onFull(link, this.fullSince[link], this.clock.now);
    this.fullSince[link] = this.clock.now;
  }
}

/** Whole bits, so that booking and giving back leave no residue. */
function bitrateOf(video: Video): number {
  return Math.round(8 * video.byteRate);
}
