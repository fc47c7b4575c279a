import type { HoldingState, Observer, SourceState, StreamState, Tally, ViewerState } from '#vodlab/core';

/** Between events everything moves at playing speed, so each flow is entered once, when it stops. */
export class Ledger implements Observer {
  constructor(private readonly tally: Tally) {}

  opened(): void {}
  connected(): void {}
  admitted(): void {}
  extending(): void {}

  disconnected(stream: StreamState, position: number): void {
    const { video, start, since, route, service } = stream;
    if (!stream.source) {
      this.tally.sent(stream.role === 'channel' ? 'channel' : stream.node, video, start, since, position);
    }
    if (!route) return;
    this.tally.carried(route.nodes[0], route.links, video, start, since, position);
    if (service) this.tally.served(service, route.nodes[0], video, start, since, position);
  }

  left({ node, video, start, stream, position }: ViewerState): void {
    this.tally.played(node, video, start, stream.from, position);
  }

  cutting(holding: HoldingState, to: number): void {
    this.heldUntilNow(holding, to, holding.position);
  }

  dropping(pin: HoldingState, from: number, to: number): void {
    this.heldUntilNow(pin, from, to);
  }

  freezing(window: HoldingState): void {
    this.heldUntilExpiry(window);
  }

  closed(source: SourceState): void {
    if (source.kind === 'stream' || source.inPlayer) return;
    this.heldUntilExpiry(source);
    this.heldUntilNow(source, source.tail, source.position);
  }

  /** What has slid through a window. */
  private heldUntilExpiry({ node, video, start, length, from, tail }: HoldingState): void {
    this.tally.buffered(node, video, start, from, tail, 1);
    this.tally.buffered(node, video, start + length, from, tail, -1);
  }

  /** What a holding has between two positions, and gives up now. */
  private heldUntilNow(holding: HoldingState, from: number, to: number): void {
    if (from >= to) return;
    if (!holding.hasHoleWithin(from, to)) {
      this.release(holding, from, to);
      return;
    }
    const edges = holding.piecesWithin(from, to);
    for (let at = 0; at < edges.length; at += 2) this.release(holding, edges[at], edges[at + 1]);
  }

  private release({ node, video, start, owner }: HoldingState, from: number, to: number): void {
    this.tally.buffered(node, video, start, from, to, 1);
    this.tally.released(node, video.bytesBetween(from, to), owner.clock.now);
  }
}
