import type { LinkSpec } from '../network.ts';
import type { Setup } from '../setup.ts';
import type { Video } from '../video.ts';
import { Counters } from './counters.ts';
import { SAMPLE_SECONDS, Timeline } from './timeline.ts';

export type RequestOutcome = 'arrived' | 'rejected' | 'lost' | 'delayedStarts';

/**
 * What a proxy's cache did: bytes that its own viewers, or its children, read from its buffer, and all
 * bytes that it sent to its children.
 */
export type Service = 'ownHit' | 'childHit' | 'child';

const BY_NODE = [
  ...(['arrived', 'rejected', 'lost', 'delayedStarts', 'overloads'] as const),
  ...(['originSeconds', 'originBytes', 'playedSeconds', 'playedBytes'] as const),
  ...(['viewerSeconds', 'ownHitBytes', 'childHitBytes', 'childBytes'] as const),
  ...(['ownHitStarts', 'childHitStarts', 'childStarts'] as const),
  // Bytes held now, and the sum of the times at which they came less those at which they went.
  ...(['held', 'heldMoment'] as const),
];
/** A link has two lanes: from `a` to `b`, then back. */
const BY_LANE = ['laneSeconds', 'laneBytes'] as const;
const BY_RENDITION = [
  'formOriginSeconds',
  'formOriginBytes',
  'formPlayedSeconds',
  'formPlayedBytes',
] as const;
const BY_MINUTE = [
  ...(['arrived', 'rejected', 'lost', 'delayedStarts', 'overloads'] as const),
  ...(['originSeconds', 'originBytes', 'viewerSeconds', 'playedBytes'] as const),
  ...(['linkSeconds', 'linkBytes', 'held'] as const),
];

/** Over all lanes. Past it, each sample of a lane's load spans several minutes. */
const MOST_LANE_SAMPLES = 16_000_000;

type Column = (typeof BY_NODE | typeof BY_LANE | typeof BY_RENDITION)[number] | 'linkFullSeconds';

/** A tally as plain data. Tallies add up, so each process keeps its own. */
export interface TallyData {
  columns: [Column, Float64Array][];
  timelines: [string, Float64Array][];
  counters: [string, number][];
  heldAtWarmup: number;
}

/**
 * Adds up what happened in the measured period. The simulator tells it of ranges that it worked
 * out, and the emulator of ranges whose bytes it really moved. Position p moves at `start + p`.
 */
export class Tally {
  readonly columns: Record<Column, Float64Array>;
  readonly minutes: Record<(typeof BY_MINUTE)[number], Timeline>;
  private readonly totals = new Counters();
  /** All timelines by name: `minutes`, each gauge's two, and the load of each lane in use. */
  readonly timelines = new Map<string, Timeline>();
  heldAtWarmup = 0;
  private readonly warmup: number;
  private readonly end: number;
  /** The names of the catalogue's renditions, in the order of their columns. */
  readonly renditions: string[];
  readonly laneSampleSeconds: number;
  private readonly links: readonly LinkSpec[];
  private readonly lanes: (Timeline | undefined)[];
  /** By video, where any has one: its place among the renditions, and whether it is a companion. */
  private readonly forms: { rendition: number; companion: boolean }[] | undefined;

  constructor({ network, videos, warmup, end }: Setup) {
    const laneCount = 2 * network.links.length;
    const minuteCount = end === Infinity ? 0 : (end - warmup) / SAMPLE_SECONDS;
    this.laneSampleSeconds =
      SAMPLE_SECONDS * Math.max(1, Math.ceil((laneCount * minuteCount) / MOST_LANE_SAMPLES));
    this.links = network.links;
    this.lanes = Array.from({ length: laneCount }, () => undefined);
    const hasForms = videos.some(({ rendition, companion }) => rendition !== undefined || companion);
    const places = new Map<string, number>();
    const placeOf = (name: string) => places.get(name) ?? places.set(name, places.size).size - 1;
    this.forms = hasForms
      ? videos.map(({ rendition = '', companion = false }) => ({ rendition: placeOf(rendition), companion }))
      : undefined;
    this.renditions = [...places.keys()];
    this.warmup = warmup;
    this.end = end;
    // The extra place among the nodes is for channels, which go to no one node.
    this.columns = Object.fromEntries([
      ...BY_NODE.map((name) => [name, new Float64Array(network.nodes.length + 1)]),
      ...BY_LANE.map((name) => [name, new Float64Array(laneCount)]),
      ...BY_RENDITION.map((name) => [name, new Float64Array(places.size)]),
      ['linkFullSeconds', new Float64Array(network.links.length)],
    ]);
    this.minutes = Object.fromEntries(
      BY_MINUTE.map((name) => [name, this.timeline(name)]),
    ) as Tally['minutes'];
  }

  /** The origin sent a range to a node, or as a channel. */
  sent(node: number | 'channel', video: Video, start: number, from: number, to: number): void {
    const first = Math.max(from, this.warmup - start);
    const last = Math.min(to, this.end - start);
    if (first >= last) return;
    const { originSeconds, originBytes } = this.columns;
    const place = node === 'channel' ? originSeconds.length - 1 : node;
    originSeconds[place] += last - first;
    const bytes = video.bytesBetween(first, last);
    originBytes[place] += bytes;
    if (this.forms) {
      const { rendition } = this.forms[video.id];
      this.columns.formOriginSeconds[rendition] += last - first;
      this.columns.formOriginBytes[rendition] += bytes;
    }
    this.minutes.originSeconds.addSpan(start + first - this.warmup, start + last - this.warmup, 1);
    this.addBytes(this.minutes.originBytes, video, start, first, last, 1);
  }

  played(node: number, video: Video, start: number, from: number, to: number): void {
    const first = Math.max(from, this.warmup - start);
    const last = Math.min(to, this.end - start);
    if (first >= last) return;
    this.columns.playedSeconds[node] += last - first;
    const bytes = video.bytesBetween(first, last);
    this.columns.playedBytes[node] += bytes;
    this.addBytes(this.minutes.playedBytes, video, start, first, last, 1);
    const form = this.forms?.[video.id];
    if (form) {
      this.columns.formPlayedSeconds[form.rendition] += last - first;
      this.columns.formPlayedBytes[form.rendition] += bytes;
      if (form.companion) return;
    }
    this.columns.viewerSeconds[node] += last - first;
    this.minutes.viewerSeconds.addSpan(start + first - this.warmup, start + last - this.warmup, 1);
  }

  served(service: Service, node: number, video: Video, start: number, from: number, to: number): void {
    const first = Math.max(from, this.warmup - start);
    const last = Math.min(to, this.end - start);
    if (first >= last) return;
    const { ownHitBytes, childHitBytes, childBytes } = this.columns;
    const column = service === 'ownHit' ? ownHitBytes : service === 'childHit' ? childHitBytes : childBytes;
    column[node] += video.bytesBetween(first, last);
  }

  /** A request's first byte was served so. */
  started(service: Service, node: number, time: number): void {
    if (time < this.warmup) return;
    const { ownHitStarts, childHitStarts, childStarts } = this.columns;
    (service === 'ownHit' ? ownHitStarts : service === 'childHit' ? childHitStarts : childStarts)[node]++;
  }

  /** A range left a node and crossed these links in turn. */
  carried(
    sender: number,
    links: readonly number[],
    video: Video,
    start: number,
    from: number,
    to: number,
  ): void {
    const first = Math.max(from, this.warmup - start);
    const last = Math.min(to, this.end - start);
    if (first >= last || links.length === 0) return;
    const bytes = video.bytesBetween(first, last);
    const { laneSeconds, laneBytes } = this.columns;
    for (let hop = 0, node = sender; hop < links.length; hop++) {
      const { a, b } = this.links[links[hop]];
      const lane = 2 * links[hop] + (node === a ? 0 : 1);
      node = node === a ? b : a;
      laneSeconds[lane] += last - first;
      laneBytes[lane] += bytes;
      this.lanes[lane] ??= this.timeline(`lane:${lane}`);
      this.addBytes(this.lanes[lane] as Timeline, video, start, first, last, 1);
    }
    this.addBytes(this.minutes.linkBytes, video, start, first, last, links.length);
    this.minutes.linkSeconds.addSpan(start + first - this.warmup, start + last - this.warmup, links.length);
  }

  /** A range entered (+1) or left (-1) a buffer, at playing speed. */
  buffered(node: number, video: Video, start: number, from: number, to: number, sign: 1 | -1): void {
    if (from >= to) return;
    const first = Math.min(to, Math.max(from, this.warmup - start));
    this.columns.held[node] += sign * video.bytesBetween(from, to);
    if (first > from) this.heldAtWarmup += sign * video.bytesBetween(from, first);
    if (first >= to) return;
    const meanTime = start + video.centreOf(first, to) - this.warmup;
    this.columns.heldMoment[node] += sign * video.bytesBetween(first, to) * meanTime;
    this.addBytes(this.minutes.held, video, start, first, to, sign);
  }

  /** Bytes left a buffer all at once. */
  released(node: number, bytes: number, time: number): void {
    this.columns.held[node] -= bytes;
    if (time < this.warmup) this.heldAtWarmup -= bytes;
    else {
      this.columns.heldMoment[node] -= bytes * (time - this.warmup);
      // What the end of the run closes was still held at its last sample.
      if (time < this.end) this.minutes.held.add(time - this.warmup, -bytes);
    }
  }

  request(outcome: RequestOutcome, node: number, time: number): void {
    if (time < this.warmup) return;
    this.columns[outcome][node]++;
    this.minutes[outcome].add(time - this.warmup, 1);
  }

  overloaded(node: number, time: number): void {
    if (time < this.warmup) return;
    this.columns.overloads[node]++;
    this.minutes.overloads.add(time - this.warmup, 1);
  }

  linkWasFull(link: number, from: number, to: number): void {
    this.columns.linkFullSeconds[link] += Math.max(0, to - Math.max(from, this.warmup));
  }

  gauge(name: string, value: number, from: number, to: number): void {
    const first = Math.max(from, this.warmup) - this.warmup;
    if (to - this.warmup <= first || !Number.isFinite(value)) return;
    this.timeline(`gauge:${name}`).addSpan(first, to - this.warmup, value);
    this.timeline(`weight:${name}`).addSpan(first, to - this.warmup, 1);
  }

  count(name: string, amount: number, time: number): void {
    this.totals.add(name, time < this.warmup ? 0 : amount);
  }

  get counters(): [string, number][] {
    return this.totals.entries;
  }

  toData(): TallyData {
    return {
      columns: Object.entries(this.columns) as TallyData['columns'],
      timelines: [...this.timelines].map(([name, timeline]) => [name, timeline.cells]),
      counters: this.counters,
      heldAtWarmup: this.heldAtWarmup,
    };
  }

  merge(data: TallyData): void {
    for (const [name, values] of data.columns) {
      for (let place = 0; place < values.length; place++) this.columns[name][place] += values[place];
    }
    for (const [name, cells] of data.timelines) this.timeline(name).merge(cells);
    for (const [name, amount] of data.counters) this.count(name, amount, Infinity);
    this.heldAtWarmup += data.heldAtWarmup;
  }

  private timeline(name: string): Timeline {
    const timeline =
      this.timelines.get(name) ??
      new Timeline(name.startsWith('lane:') ? this.laneSampleSeconds : SAMPLE_SECONDS);
    this.timelines.set(name, timeline);
    return timeline;
  }

  private addBytes(
    timeline: Timeline,
    video: Video,
    start: number,
    from: number,
    to: number,
    times: number,
  ): void {
    const offset = start - this.warmup;
    if (!video.variable) {
      timeline.addSpan(offset + from, offset + to, times * video.byteRate);
      return;
    }
    for (let position = from; position < to; ) {
      const minuteEnd = (Math.floor((offset + position) / SAMPLE_SECONDS) + 1) * SAMPLE_SECONDS;
      const next = Math.min(to, minuteEnd - offset);
      timeline.add(offset + position, times * video.bytesBetween(position, next));
      position = next;
    }
  }
}
