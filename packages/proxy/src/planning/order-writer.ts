import type { HoldingState, Observer, Route, SourceState, StreamState, ViewerState } from '#vodlab/core';
import { channelId, type Id, ORIGIN, type Order } from '#vodlab/protocol';

const isChannel = (source: SourceState) => source.kind === 'stream' && source.role === 'channel';

/** Writes what the model does as orders, for the stations that must carry them out. */
export class OrderWriter implements Observer {
  private batches = new Map<number, Order[]>();
  /** The flow that feeds each connected stream. */
  private readonly feeds = new Map<StreamState, Id>();
  private feedCount = 0;

  constructor(
    private readonly planner: number,
    private readonly nodeCount: number,
  ) {}

  /** The orders written since the last call, by station. */
  take(): Map<number, Order[]> {
    const { batches } = this;
    this.batches = new Map();
    return batches;
  }

  opened(source: SourceState): void {
    const { node, start, from, to, length } = source;
    const video = source.video.id;
    if (isChannel(source)) {
      for (const station of [ORIGIN, node]) this.write(station, { op: 'channel', video, start });
      return;
    }
    const store = this.idOf(source);
    const kind = source.kind === 'stream' ? 'stream' : source.inPlayer ? 'player' : 'buffer';
    this.write(node, { op: 'open', store, kind, video, start, from, length });
    if (source.kind !== 'stream') this.record(source, from, to);
  }

  extending(pin: HoldingState, to: number): void {
    this.record(pin, pin.to, to);
  }

  dropping(pin: HoldingState, from: number, to: number): void {
    this.write(pin.node, { op: 'drop', store: this.idOf(pin), from, to, time: pin.owner.clock.now });
  }

  connected(stream: StreamState): void {
    if (isChannel(stream)) return;
    const flow = this.unique(2 * ++this.feedCount + 1);
    this.feeds.set(stream, flow);
    this.writeToBothEnds(stream, {
      op: 'flow',
      flow,
      source: stream.source ? this.idOf(stream.source) : null,
      sink: this.idOf(stream),
      route: stream.route as Route,
      video: stream.video.id,
      start: stream.start,
      from: stream.since,
      to: stream.video.length,
      ...(stream.service && { service: stream.service }),
    });
  }

  disconnected(stream: StreamState, to: number): void {
    const flow = this.feeds.get(stream);
    if (flow === undefined) return;
    this.feeds.delete(stream);
    this.writeToBothEnds(stream, { op: 'stop', flow, to });
  }

  cutting(holding: HoldingState, to: number): void {
    this.stopRecording(holding, to);
    if (to >= holding.position) return;
    this.write(holding.node, { op: 'cut', store: this.idOf(holding), to, time: holding.owner.clock.now });
  }

  freezing(window: HoldingState): void {
    this.write(window.node, { op: 'freeze', store: this.idOf(window), from: window.tail });
  }

  closed(source: SourceState): void {
    if (isChannel(source)) return;
    if (source.kind !== 'stream') this.stopRecording(source, 0);
    this.write(source.node, { op: 'close', store: this.idOf(source), time: source.owner.clock.now });
  }

  admitted({ id: request, resumed, node, video, start, stream }: ViewerState): void {
    const source = this.idOf(stream);
    this.write(node, {
      op: 'play',
      flow: source,
      source,
      request,
      resumed,
      video: video.id,
      start,
      from: stream.from,
    });
  }

  left({ node, stream, position }: ViewerState): void {
    this.write(node, { op: 'stop', flow: this.idOf(stream), to: position });
  }

  private record(holding: HoldingState, from: number, to: number): void {
    const { node, start, video, recording } = holding;
    if (!recording) return;
    const [sink, source] = [this.idOf(holding), this.idOf(recording.source)];
    const route = { nodes: [node], links: [] };
    this.write(node, { op: 'flow', flow: sink, source, sink, route, video: video.id, start, from, to });
  }

  /** What has been recorded stays recorded, even if it is cut off now: someone may have read it. */
  private stopRecording(holding: HoldingState, to: number): void {
    if (holding.position === holding.to) return;
    this.write(holding.node, { op: 'stop', flow: this.idOf(holding), to: Math.max(to, holding.position) });
  }

  /** Also the id of the flow that records a holding, and of the one that a viewer plays from its stream. */
  private idOf(source: SourceState): Id {
    return isChannel(source) ? channelId(source.video.id, source.start) : this.unique(2 * source.id);
  }

  private unique(number: number): number {
    return number * this.nodeCount + this.planner;
  }

  private writeToBothEnds(stream: StreamState, order: Order): void {
    const sender = stream.source ? stream.source.node : ORIGIN;
    this.write(sender, order);
    if (sender !== stream.node) this.write(stream.node, order);
  }

  private write(station: number, order: Order): void {
    if (!this.batches.get(station)?.push(order)) this.batches.set(station, [order]);
  }
}
