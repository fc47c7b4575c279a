import {
  continues,
  type FaultChange,
  type Outcome,
  plansCentrally,
  type Request,
  type Setup,
  type Strategy,
  summarise,
} from '#vodlab/core';
import { type Assignment, type LiveAssignment, ORIGIN, type PlayerReport } from '#vodlab/protocol';
import { Crew, type Placement } from './crew.ts';
import type { Member } from './member.ts';
import type { Sizing } from './sizing.ts';
import { addCounts, emptyTotals, type Totals } from './totals.ts';
import { watch } from './watchdog.ts';

interface Advance {
  until: number;
  requests: readonly Request[];
  stops: number[];
  /** All at `until`. */
  faults: FaultChange[];
  /** Whether to wait until every byte that is due has arrived. Faults and the run's end always do. */
  barrier: boolean;
  last: boolean;
}

interface ClusterOptions extends Placement {
  /** Undefined on the lockstep clock. */
  speed?: number;
  live?: Omit<LiveAssignment, 'playerPorts'>;
  onPlayer?(report: PlayerReport): void;
}

/** A running cluster. It hands out requests and time, kills and restarts nodes, and gathers counts. */
export class Cluster {
  readonly crew: Crew;
  /** How far it has been told to go. */
  time = 0;
  /** The measured requests that found no process. */
  unheard = 0;
  private steps = 0;
  private readonly central: boolean;
  private down: FaultChange[] = [];
  /** Nodes that have no process. */
  private readonly absent = new Set<number>();
  /** What processes counted before they were killed, and the requests that found no process. */
  private readonly bygone: Totals;
  private began = 0;

  constructor(
    private readonly setup: Setup,
    private readonly strategy: Strategy,
    private readonly sizing: Sizing,
    private readonly options: ClusterOptions,
  ) {
    this.crew = new Crew(setup, options, options.onPlayer);
    this.central = plansCentrally(setup, strategy);
    this.bygone = emptyTotals(setup);
  }

  async start(): Promise<void> {
    await this.crew.open();
    this.began = performance.now();
    await this.launch([[ORIGIN], ...this.sizing.groups]);
  }

  /** How many steps the median process has yet to answer. One slow process does not raise it. */
  get backlog(): number {
    return this.median((member) => this.steps - member.step);
  }

  /** How long the median process takes to answer a step, of late. */
  get answerMs(): number {
    return this.median((member) => member.answerMs);
  }

  /** A node that comes back takes part in the step that ends with its return, and one that fails is killed after it. */
  async advance({ until, requests, stops, faults, last, ...wish }: Advance): Promise<void> {
    const nodeFaults = faults.filter(({ kind }) => kind === 'node');
    const returning = nodeFaults.filter(({ up }) => up).map(({ index }) => index);
    if (returning.length > 0) await this.launch(returning.map((node) => [node]));

    const barrier = wish.barrier || last || faults.length > 0;
    const { byMember, requestCount } = this.distribute(requests);
    const step = ++this.steps;
    const common = { type: 'step', step, until, stops, faults, requestCount, barrier, last } as const;
    const absent = [...this.absent];
    const sent = performance.now();
    const answers = [...this.crew.members].map(async (member) => {
      await member.call({ ...common, absent, requests: byMember.get(member) ?? [] });
      member.step = step;
      member.answerMs += (performance.now() - sent - member.answerMs) / 4;
    });
    this.time = until;
    await (barrier ? this.watch(Promise.all(answers)) : this.crew.guard(Promise.resolve()));

    for (const change of faults) {
      this.down = this.down.filter(({ kind, index }) => kind !== change.kind || index !== change.index);
      if (!change.up) this.down.push(change);
    }
    for (const { index, up } of nodeFaults) if (!up) await this.kill(index);
  }

  /** The result so far. */
  async outcome(): Promise<Outcome> {
    const { time } = this;
    const totals = emptyTotals(this.setup);
    addCounts(totals, { ...this.bygone, tally: this.bygone.tally.toData() });
    const asked = [...this.crew.members].map(
      (member) => member.lastCounts?.gathered ?? member.call({ type: 'gather' }),
    );
    for (const counts of await this.watch(Promise.all(asked))) addCounts(totals, counts);
    const { tally, verifiedBytes, stalls, fellBehind, startup } = totals;
    const startupSeconds = { mean: startup.seconds / Math.max(1, startup.count), peak: startup.peak };
    return {
      figures: summarise(tally, this.setup, this.strategy.scope, time),
      run: {
        wallSeconds: (performance.now() - this.began) / 1000,
        pids: [...this.crew.pids],
        verifiedBytes,
        // A viewer stops the run at the first one, so a run that has a result has none.
        corruptBytes: 0,
        stalls,
        fellBehind,
        ...(this.options.speed === undefined ? {} : { startupSeconds }),
      },
    };
  }

  private median(pick: (member: Member) => number): number {
    const values = [...this.crew.members].map(pick).sort((a, b) => a - b);
    return values[Math.floor((values.length - 1) / 2)];
  }

  private watch<Value>(answers: Promise<Value>): Promise<Value> {
    return watch(this.crew, this.setup, this.time, answers);
  }

  private async launch(groups: number[][]): Promise<void> {
    const { setup, central, time, down, sizing, options } = this;
    const playerPorts = [...this.crew.playerUrls].map(([node, url]): [number, number] => [
      node,
      Number(new URL(url).port),
    ]);
    await this.crew.start(groups, (stations): Assignment => {
      const files = stations[0] === ORIGIN ? options.live?.files : undefined;
      const live = options.live && { ...options.live, files, playerPorts };
      return {
        type: 'assign',
        setup,
        stations,
        central,
        scale: sizing.scale,
        speed: options.speed,
        resume: { time, down },
        live,
      };
    });
    for (const node of groups.flat()) this.absent.delete(node);
  }

  private async kill(node: number): Promise<void> {
    const member = [...this.crew.members].find(({ stations }) => stations.includes(node)) as Member;
    member.lastCounts = { gathered: member.call({ type: 'gather' }) };
    const [counts, glance] = await this.watch(
      Promise.all([member.lastCounts.gathered, member.call({ type: 'glance' })]),
    );
    member.lastCounts.glance = glance;
    addCounts(this.bygone, counts);
    this.absent.add(node);
    await this.crew.kill(member);
  }

  /** A request that finds no process, at its node or where it would be planned, is rejected on the spot. */
  private distribute(requests: readonly Request[]) {
    const byMember = new Map<Member, Request[]>();
    const byNode = new Map<number, Request[]>();
    for (const member of requests.length > 0 ? this.crew.members : []) {
      const list: Request[] = [];
      byMember.set(member, list);
      for (const node of member.stations) byNode.set(node, list);
    }
    const unplanned = this.central && this.absent.has(this.setup.network.origin);
    let requestCount = 0;
    for (const request of requests) {
      if (!unplanned && byNode.get(request.node)?.push(request)) requestCount++;
      else if (!continues(request)) {
        if (request.time >= this.setup.warmup) this.unheard++;
        this.bygone.tally.request('arrived', request.node, request.time);
        this.bygone.tally.request('rejected', request.node, request.time);
      }
    }
    return { byMember, requestCount };
  }
}
