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
    this.heldUntilNow(holding, to);
  }

  /** That these bytes came is entered with the rest of the pin's. */
  dropping({ node, owner }: HoldingState, _from: number, _to: number, bytes: number): void {
    this.tally.released(node, bytes, owner.clock.now);
  }

  freezing(window: HoldingState): void {
    this.heldUntilExpiry(window);
  }

  closed(source: SourceState): void {
    if (source.kind === 'stream' || source.inPlayer) return;
    this.heldUntilExpiry(source);
    this.heldUntilNow(source, source.kind === 'pin' ? source.firstFrom : source.tail);
  }

  /** What has slid through a window. */
  private heldUntilExpiry({ node, video, start, length, from, tail }: HoldingState): void {
    this.tally.buffered(node, video, start, from, tail, 1);
    this.tally.buffered(node, video, start + length, from, tail, -1);
  }

  /** A holding recorded from a position on, and now gives up what it still has of that. */
  private heldUntilNow(holding: HoldingState, from: number): void {
    const { node, video, start, position, owner } = holding;
    if (from >= position) return;
    this.tally.buffered(node, video, start, from, position, 1);
    this.tally.released(node, holding.bytesWithin(Math.max(from, holding.from), position), owner.clock.now);
  }
}
