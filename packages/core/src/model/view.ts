import type { NetworkView, Route } from '../network.ts';
import type { Demand, Prices, Request } from '../setup.ts';
import type { Stream, View } from '../strategy.ts';
import type { Video } from '../video.ts';
import type { Instance, StreamState } from './entities.ts';
import { connectAll } from './flows.ts';
import type { World } from './world.ts';

/** A parent is told of all its children's viewers, as if they always missed. They come as plain viewers. */
function demandAt({ upstream }: World, demand: Demand, node: number): View['demand'] {
  const own = node < 0 ? 1 : demand.nodeShares[node];
  const share = upstream && node >= 0 ? upstream.audienceOf(node, demand) : own;
  const isHere = (video: Video) => !upstream?.hashes || upstream.homeOf(video) === node;
  return {
    rate: (video) => (isHere(video) ? demand.rate * demand.videoShares[video.id] * share : 0),
    buffered: share > own ? (demand.buffered * own) / share : demand.buffered,
  };
}

/** A strategy's eyes. Answers about shared limits include everything that it has asked for so far. */
export class InstanceView implements View {
  readonly videos: readonly Video[];
  readonly meanByteRate: number;
  readonly network: NetworkView;
  readonly nodes: readonly number[];
  readonly routed: boolean;
  readonly serverCapacity: number;
  readonly prices: Prices | undefined;
  readonly demand: View['demand'];
  readonly #world: World;
  readonly #node: number;
  #randomState: number;

  constructor(
    world: World,
    { node }: Instance,
    readonly future: readonly Request[],
  ) {
    const { demand, overlay, prices, seed } = world.setup;
    this.#world = world;
    this.#node = node;
    this.#randomState = Math.imul(seed, 0x9e3779b1) ^ Math.imul(node + 2, 0x85ebca6b);
    this.videos = world.videos;
    this.meanByteRate = world.meanByteRate;
    this.network = world.network;
    this.nodes = node < 0 ? world.network.nodes.map((_, index) => index) : [node];
    this.routed = overlay === 'links' || world.arbiter.limitsLinks;
    this.serverCapacity = world.arbiter.serverCapacity;
    this.prices = prices;
    this.demand = demand && demandAt(world, demand, node);
  }

  get now(): number {
    return this.#world.now;
  }

  capacity(node: number): number {
    return this.#world.buffers.capacities[node];
  }

  free(node: number): number {
    return this.#buffersAt(node).free(node);
  }

  held(node: number): number {
    return this.#buffersAt(node).held(node);
  }

  /** On the emulator a proxy cannot see another's buffer, so it must not here either. */
  #buffersAt(node: number) {
    if (this.#node >= 0 && node !== this.#node) {
      this.#world.fail('determinism', this.#node, "a strategy of proxy scope read another node's buffer");
    }
    return this.#world.buffers;
  }

  get totalFree(): number {
    return this.#node < 0 ? this.#world.buffers.totalFree : this.free(this.#node);
  }

  get serverRoom(): number {
    return this.#arbiter().serverRoom;
  }

  hasRoom(link: number, video: Video, from?: number): boolean {
    return this.#arbiter().hasRoom(link, video, from);
  }

  fill(link: number, from?: number): number {
    return this.#arbiter().fill(link, from);
  }

  originReaches(node: number, video: Video): boolean {
    return this.#arbiter().find(undefined, node, video) !== undefined;
  }

  isFed(stream: Stream): boolean {
    if (!this.#world.arbiter.limited && !this.#world.network.damaged) return stream.open;
    return this.routeOf(stream) !== undefined;
  }

  routeOf(stream: Stream): Route | undefined {
    connectAll(this.#world);
    return (stream as StreamState).route;
  }

  /** A counter through a 32-bit mixing function. */
  random(): number {
    this.#randomState = (this.#randomState + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#randomState ^ (this.#randomState >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  #arbiter() {
    const world = this.#world;
    if (world.arbiter.limited || world.network.damaged) connectAll(world);
    return world.arbiter;
  }
}
