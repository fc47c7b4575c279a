// Pairs each second that is played with the last time that it was played.
import type { Request } from '#vodlab/core';

/** An unbroken stretch of one viewer's playing: position p at time `start + p`. */
interface Span {
  video: number;
  start: number;
  from: number;
  to: number;
}

/** Hears that positions of a span were last played `gap` seconds before: Infinity if not in the period. */
export type OnPlay = (span: Span, from: number, to: number, gap: number) => void;

/** The positions from `edges[i]` to the next edge were last played by a span that began at `starts[i]`. */
interface History {
  edges: number[];
  starts: number[];
}

const FEWEST_TO_SORT = 4096;

/**
 * Spans pass every position in the order of their starts. A skip gives a start earlier than its request,
 * so spans wait here until no earlier start can come, which is one longest video.
 */
export class Replays {
  private waiting: Span[] = [];
  private sortAt = FEWEST_TO_SORT;
  private readonly histories = new Map<number, History>();

  constructor(
    private readonly period: { warmup: number; end: number },
    private readonly longestVideo: number,
    private readonly onPlay: OnPlay,
  ) {}

  add({ time, video, from, to, skip }: Request): void {
    this.wait(video, time - from, from, skip ? skip.from : to);
    if (skip) this.wait(video, time - from - (skip.to - skip.from), skip.to, to);
    if (this.waiting.length >= this.sortAt) this.flush(time - this.longestVideo);
  }

  /** Plays the waiting spans that start by a time. */
  flush(time = Infinity): void {
    const { waiting } = this;
    waiting.sort((a, b) => a.start - b.start);
    let done = 0;
    while (done < waiting.length && waiting[done].start <= time) this.play(waiting[done++]);
    this.waiting = waiting.slice(done);
    this.sortAt = Math.max(FEWEST_TO_SORT, 2 * this.waiting.length);
  }

  private wait(video: number, start: number, first: number, last: number): void {
    const from = Math.max(first, this.period.warmup - start);
    const to = Math.min(last, this.period.end - start);
    if (from < to) this.waiting.push({ video, start, from, to });
  }

  private play(span: Span): void {
    const { video, start, from, to } = span;
    const history = this.histories.get(video) ?? { edges: [0], starts: [-Infinity] };
    this.histories.set(video, history);
    const { edges, starts } = history;
    // No later span gets this far before the end. Left here, such edges would pile up, and each splice move them all.
    while (edges[edges.length - 1] > this.period.end - start) {
      edges.pop();
      starts.pop();
    }
    const first = lastAtOrBefore(edges, from);
    let next = first;
    for (; next < edges.length && edges[next] < to; next++) {
      const until = next + 1 < edges.length ? Math.min(to, edges[next + 1]) : to;
      this.onPlay(span, Math.max(from, edges[next]), until, start - starts[next]);
    }
    if (next === edges.length || edges[next] > to) {
      edges.splice(next, 0, to);
      starts.splice(next, 0, starts[next - 1]);
    }
    const covered = edges[first] < from ? first + 1 : first;
    if (next - covered === 1) {
      // The usual case, in which `splice` would allocate for nothing.
      edges[covered] = from;
      starts[covered] = start;
      return;
    }
    edges.splice(covered, next - covered, from);
    starts.splice(covered, next - covered, start);
  }
}

function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}
