// A simulation with no end fixed beforehand. It can be read as it goes, and then be measured from where it is.
import {
  type Audience,
  type Observer,
  type Outcome,
  Planner,
  type Request,
  type RunControl,
  type Setup,
  type SourceState,
  type Strategy,
  type StreamState,
  summarise,
  Tally,
  type ViewerState,
  videosOf,
} from '#vodlab/core';
import { Ledger } from './ledger.ts';
import { Pacer } from './pacer.ts';

/** Totals since the start, and the buffers as they are now. */
export interface Mark {
  time: number;
  requests: number;
  originBytes: number;
  playedBytes: number;
  /** The sum of the squares of each viewer's bytes, which tells how much chance is in the other totals. */
  playedSquares: number;
  heldBytes: number;
  /** About how far chance moves `heldBytes`: windows come and go, and a full cache may lack room for one pin. */
  heldSpread: number;
  holdings: number;
  work: number;
}

/** Work is counted, never timed, so that every machine stops at the same place. One unit is a segment access. */
const WORK = { request: 30, change: 8, nodeMinute: 1 };
const ACCESSES = new Set(['segmentHits', 'segmentMisses']);

/** Later than any run ends. */
const NEVER = 2 ** 32;

/** The bytes of flows that start and stop, counting those that are still going. */
class Meter {
  private rate = 0;
  private moment = 0;

  change(byteRate: number, time: number): void {
    this.rate += byteRate;
    this.moment += byteRate * time;
  }

  bytesUntil(time: number): number {
    return this.rate * time - this.moment;
  }
}

/** The ledger, as the model sees it. */
const Observing: new (tally: Tally) => Observer = Ledger;

class MeteredLedger extends Observing {
  readonly origin = new Meter();
  readonly played = new Meter();
  playedSquares = 0;
  changes = 0;

  override closed(source: SourceState): void {
    super.closed(source);
    this.changes++;
  }

  override connected(stream: StreamState): void {
    super.connected(stream);
    this.changes++;
    if (!stream.source) this.origin.change(stream.video.byteRate, stream.start + stream.since);
  }

  override disconnected(stream: StreamState, position: number): void {
    super.disconnected(stream, position);
    if (!stream.source) this.origin.change(-stream.video.byteRate, stream.start + position);
  }

  override admitted(viewer: ViewerState): void {
    super.admitted(viewer);
    this.played.change(viewer.video.byteRate, viewer.start + viewer.stream.from);
  }

  override left(viewer: ViewerState): void {
    super.left(viewer);
    const { video, start, position, stream } = viewer;
    this.played.change(-video.byteRate, start + position);
    this.playedSquares += (video.byteRate * (position - stream.from)) ** 2;
  }
}

class CountingTally extends Tally {
  accesses = 0;

  override count(name: string, amount: number, time: number): void {
    if (ACCESSES.has(name)) this.accesses += amount;
    super.count(name, amount, time);
  }
}

/** The setup must have no faults. */
export class PilotRun {
  private readonly began = performance.now();
  private readonly tally: CountingTally;
  private readonly ledger: MeteredLedger;
  private readonly planner: Planner;
  private readonly pacer: Pacer;
  private batches: AsyncIterator<readonly Request[]>;
  private batch: readonly Request[] = [];
  private next = 0;
  private requests = 0;

  constructor(
    private readonly setup: Setup,
    audience: Audience,
    private readonly strategy: Strategy,
    future?: readonly Request[],
  ) {
    const tally = new CountingTally({ ...setup, warmup: NEVER, end: NEVER });
    this.tally = tally;
    this.ledger = new MeteredLedger(tally);
    const videos = videosOf(setup.videos);
    this.planner = new Planner({ setup, videos, strategy, observer: this.ledger, tally, future });
    this.pacer = new Pacer(this.planner);
    this.batches = batchesOf(audience);
  }

  get work(): number {
    return (
      this.tally.accesses +
      WORK.request * this.requests +
      WORK.change * this.ledger.changes +
      (WORK.nodeMinute * this.setup.buffers.length * this.planner.now) / 60
    );
  }

  /** Runs up to a time, unless that takes more than `mostWork`. `breathe` is called now and then, and may throw. */
  async advance(time: number, breathe: () => void, mostWork = Infinity): Promise<boolean> {
    const { pacer } = this;
    for (;;) {
      const { batch } = this;
      for (; this.next < batch.length && batch[this.next].time < time; this.requests++) {
        const request = batch[this.next++];
        while (!pacer.reaches(request.time)) await pacer.breathe(breathe);
        this.planner.arrive(request);
      }
      if (this.next < batch.length) break;
      if (this.work > mostWork) return false;
      const { value, done } = await this.batches.next();
      if (done) break;
      [this.batch, this.next] = [value, 0];
    }
    while (!pacer.reaches(time)) await pacer.breathe(breathe);
    this.planner.advance(time);
    return true;
  }

  mark(): Mark {
    const { ledger, requests, work } = this;
    const time = this.planner.now;
    const holdings = this.planner.holdings();
    let [heldBytes, windowSquares, largestPin] = [0, 0, 0];
    for (const { kind, held } of holdings) {
      heldBytes += held;
      if (kind === 'window') windowSquares += held ** 2;
      else largestPin = Math.max(largestPin, held);
    }
    return {
      time,
      requests,
      originBytes: ledger.origin.bytesUntil(time),
      playedBytes: ledger.played.bytesUntil(time),
      playedSquares: ledger.playedSquares,
      heldBytes,
      heldSpread: Math.sqrt(windowSquares + largestPin ** 2),
      holdings: holdings.length,
      work,
    };
  }

  /** Goes on as the run whose warm-up ends now. The figures are those that it would give from the start. */
  async measure(setup: Setup, audience: Audience, { onProgress, signal }: RunControl): Promise<Outcome> {
    const { warmup, end } = setup;
    const measuring = new Tally(setup);
    measuring.merge(this.tally.toData());
    // The model holds on to its tally, so the old one takes the new one's period and contents.
    Object.assign(this.tally, measuring);
    [this.batches, this.batch, this.next] = [batchesOf(audience, warmup), [], 0];
    await this.advance(end, () => {
      signal?.throwIfAborted();
      onProgress?.((this.planner.now - warmup) / (end - warmup));
    });
    this.planner.finish();
    onProgress?.(1);
    const figures = summarise(this.tally, setup, this.strategy.scope);
    const wallSeconds = (performance.now() - this.began) / 1000;
    return {
      figures,
      run: { wallSeconds, pids: [], verifiedBytes: 0, corruptBytes: 0, stalls: 0, fellBehind: false },
    };
  }
}

async function* batchesOf(audience: Audience, from = 0): AsyncGenerator<readonly Request[]> {
  for await (const batch of audience()) yield from > 0 ? batch.filter(({ time }) => time >= from) : batch;
}
