import type { HoldingState, Observer, SourceState, StreamState, Tally, ViewerState } from '#vodlab/core';

/** Between events everything moves at playing speed, so each flow is entered once, when it stops. */
export class Ledger implements Observer {
  constructor(private readonly tally: Tally) {}

  opened(): void {}
  connected(): void {}
  admitted(): void {}

  disconnected(stream: StreamState, position: number): void {
    const { video, start, since, route } = stream;
    if (!stream.source) {
      this.tally.sent(stream.role === 'channel' ? 'channel' : stream.node, video, start, since, position);
    }
    if (route) this.tally.carried(route.nodes[0], route.links, video, start, since, position);
  }

  left({ node, video, start, stream, position }: ViewerState): void {
    this.tally.played(node, video, start, stream.from, position);
  }

  cutting(holding: HoldingState, to: number): void {
    this.heldUntilNow(holding, to);
  }

  freezing(window: HoldingState): void {
    this.heldUntilExpiry(window);
  }

  closed(source: SourceState): void {
    if (source.kind === 'stream' || source.inPlayer) return;
    this.heldUntilExpiry(source);
    this.heldUntilNow(source, source.tail);
  }

  /** What has slid through a window. */
  private heldUntilExpiry({ node, video, start, length, from, tail }: HoldingState): void {
    this.tally.buffered(node, video, start, from, tail, 1);
    this.tally.buffered(node, video, start + length, from, tail, -1);
  }

  /** What a holding has from a position on, and gives up now. */
  private heldUntilNow({ node, video, start, position, owner }: HoldingState, from: number): void {
    if (from >= position) return;
    this.tally.buffered(node, video, start, from, position, 1);
    this.tally.released(node, video.bytesBetween(from, position), owner.clock.now);
  }
}
