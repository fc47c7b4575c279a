interface Counter {
  readonly name: string;
  total: number;
}

/** Totals by name, in the order in which they were first counted. */
export class Counters {
  private readonly byName = new Map<string, Counter>();
  /** The last two that were looked up. A cache counts a hit or a miss at every access, and the map is slower. */
  private latest: Counter | undefined = undefined;
  private earlier: Counter | undefined = undefined;

  add(name: string, amount: number): void {
    let counter = this.latest;
    if (counter === undefined || counter.name !== name) counter = this.earlier;
    if (counter === undefined || counter.name !== name) counter = this.lookUp(name);
    counter.total += amount;
  }

  get entries(): [string, number][] {
    return Array.from(this.byName.values(), ({ name, total }) => [name, total]);
  }

  private lookUp(name: string): Counter {
    const counter = this.byName.get(name) ?? { name, total: 0 };
    this.byName.set(name, counter);
    this.earlier = this.latest;
    this.latest = counter;
    return counter;
  }
}
