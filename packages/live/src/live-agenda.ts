import { Agenda } from '#vodlab/coordinator';
import { type FaultChange, type Request, snapDown } from '#vodlab/core';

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
  private readonly stops: number[] = [];
  private readonly down = new Set<string>();

  /** It starts at the first moment that its planner can give it. */
  add(request: Request): void {
    this.added.push(request);
  }

  stop(id: number): void {
    this.stops.push(id);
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
    const drawn = this.audienceTime > audienceTime ? await super.requestsBefore(this.audienceTime) : [];
    const retime = (request: Request) => snapDown(through + (request.time - audienceTime) / tempo);
    return [...this.added.splice(0), ...drawn.map((request) => ({ ...request, time: retime(request) }))];
  }

  override takeStops(): number[] {
    return this.stops.splice(0);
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
