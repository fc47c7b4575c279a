import { Agenda } from '#vodlab/coordinator';
import { type Audience, continues, type FaultChange, type Request, type Setup, snapDown } from '#vodlab/core';
import { longestOf } from './catalogue.ts';
import { Roster } from './roster.ts';

/** Between two changes by hand, so that a node never goes and returns at one instant. */
const LEAST_PAUSE = 1 / 64;

/** An agenda that can be added to while the cluster runs. */
export class LiveAgenda extends Agenda {
  /** How much faster than its own time the audience is played: this is how the rate changes. */
  tempo = 1;
  /** The time up to which requests have been handed out, in the run and in the audience. */
  private through = 0;
  private audienceTime = 0;
  private readonly added: Request[] = [];
  private stops: Pick<Request, 'id' | 'time'>[] = [];
  private readonly down = new Set<string>();
  readonly roster = new Roster();
  /** How far ahead the audience is read, so that a viewing's later parts are known when it starts. */
  private readonly horizon: number;
  /** Viewings that have been read and have yet to start, in order, each with all its parts. */
  private readonly coming = new Map<number, Request[]>();
  /** The parts of viewings under way, at their times in the run. */
  private later: Request[] = [];
  private readonly dismissed = new Set<number | undefined>();

  constructor(
    setup: Setup,
    audience: Audience,
    /** How far the cluster has got. */
    private readonly now: () => number,
  ) {
    super(setup, audience);
    const hasParts = setup.videos.some(({ rendition }) => rendition !== undefined);
    // A log keeps its own tempo.
    this.horizon = hasParts && setup.demand ? longestOf(setup.videos) : 0;
  }

  /** It starts at the first moment that its planner can give it. */
  add(request: Request): void {
    this.added.push(request);
    this.roster.add(request);
  }

  /** Ends a request that is playing. */
  stop(id: number): void {
    this.stops.push({ id, time: -Infinity });
    this.roster.delete(id);
  }

  /** Ends a viewing, with the parts that it has yet to start. */
  dismiss(parts: readonly Request[]): void {
    const { id, viewing = id } = parts[0];
    this.dismissed.add(viewing);
    this.stops.push(...parts);
    for (const part of parts) this.roster.delete(part.id);
  }

  /** A change comes after the requests that are already on their way. */
  change(change: Omit<FaultChange, 'time'>): void {
    let time = this.through;
    while (this.faults.some((fault) => fault.time === time)) time += LEAST_PAUSE;
    if (time >= this.end) return;
    this.faults.push({ ...change, time });
    this.faults.sort((a, b) => a.time - b.time);
  }

  finish(): void {
    this.end = Math.min(this.end, this.through + LEAST_PAUSE);
    this.faults = this.faults.filter(({ time }) => time < this.end);
  }

  isUp(kind: FaultChange['kind'], index: number): boolean {
    return !this.down.has(`${kind} ${index}`);
  }

  override async requestsBefore(time: number): Promise<Request[]> {
    const { through, audienceTime, tempo } = this;
    this.through = Math.max(through, time);
    this.audienceTime += (this.through - through) * tempo;
    if (this.audienceTime > audienceTime) {
      for (const request of await super.requestsBefore(this.audienceTime + this.horizon)) {
        if (!continues(request)) this.coming.set(request.id, [request]);
        else (this.coming.get(request.viewing as number) ?? this.later).push(request);
      }
    }
    // The tempo moves a viewing's start. From there on it plays at its own pace.
    for (const [id, parts] of this.coming) {
      const [{ time: first }] = parts;
      if (first >= this.audienceTime) break;
      this.coming.delete(id);
      const start = snapDown(through + (first - audienceTime) / tempo);
      for (const part of parts) this.later.push({ ...part, time: start + (part.time - first) });
    }
    const due = this.later.filter(({ time, viewing }) => time < this.through && !this.dismissed.has(viewing));
    this.later = this.later.filter((request) => request.time >= this.through);
    for (const request of due) this.roster.add(request);
    return [...this.added.splice(0), ...due];
  }

  /** A planner cannot stop what has not begun. */
  override takeStops(): number[] {
    const now = this.now();
    const due = this.stops.filter(({ time }) => time < now);
    this.stops = this.stops.filter(({ time }) => time >= now);
    return due.map(({ id }) => id);
  }

  /** A planned fault may find its node already stopped by hand, or the other way round. */
  override faultsAt(time: number): FaultChange[] {
    return super.faultsAt(time).filter(({ kind, index, up }) => {
      if (this.isUp(kind, index) === up) return false;
      this.down[up ? 'delete' : 'add'](`${kind} ${index}`);
      return true;
    });
  }
}
