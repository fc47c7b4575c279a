import { setTimeout as sleep } from 'node:timers/promises';
import type { Placement } from '#vodlab/coordinator';
import { Cluster, type EmulatorSettings, runRealTime, type Sizing, sizeCluster } from '#vodlab/coordinator';
import {
  type Audience,
  type Demand,
  InputError,
  type Outcome,
  quote,
  type Request,
  type Setup,
  type Strategy,
  snap,
} from '#vodlab/core';
import { FIRST_ADDED_ID } from '#vodlab/protocol';
import { LiveAgenda } from './live-agenda.ts';
import type { Choice, Media } from './media/folder.ts';
import { Monitor } from './monitor.ts';

export interface LivePlan extends Placement {
  setup: Setup;
  strategy: Strategy;
  settings: EmulatorSettings;
  audience: Audience;
  /** The rate at which that audience was drawn, and how much faster it is played at first. Undefined for a log. */
  drawn?: { rate: number; demand: Demand; tempo: number };
  media?: Media;
}

/** How long a viewer that has just been added may take to reach its planner. */
const ARRIVAL_MS = 2000;

/** A cluster on the real-time clock, and the levers that its page pulls. */
export class LiveCluster {
  readonly monitor: Monitor;
  readonly agenda: LiveAgenda;
  private readonly cluster: Cluster;
  private addedViewers = 0;
  private late = false;

  private constructor(
    readonly plan: LivePlan,
    private readonly sizing: Sizing,
    pageOrigins: string[],
  ) {
    const { setup, strategy, settings, audience, media, drawn } = plan;
    this.agenda = new LiveAgenda(setup, audience, () => this.time);
    this.agenda.tempo = drawn?.tempo ?? 1;
    this.cluster = new Cluster(setup, strategy, sizing, {
      speed: settings.speed,
      listen: plan.listen,
      remote: plan.remote,
      live: { media: media?.media, files: media?.files, titles: media?.titles, pageOrigins },
      onPlayer: (report) => {
        if (report.type === 'left') this.agenda.stop(report.id);
        else {
          const { type: _, ...wish } = report;
          this.request({ ...wish, buffered: false });
        }
      },
    });
    this.monitor = new Monitor(setup, this.cluster, this.agenda.roster);
  }

  static async create(plan: LivePlan, pageOrigins: string[]): Promise<LiveCluster> {
    const sizing = await sizeCluster(plan.setup, plan.audience, plan.settings, plan.remote?.count);
    return new LiveCluster(plan, sizing, pageOrigins);
  }

  /** Runs until the signal, or the scenario's end. A signal before it is ready interrupts it instead. */
  async run(signal: AbortSignal, onReady: () => void): Promise<Outcome> {
    const { cluster, agenda } = this;
    let ready = false;
    const stop = () => (ready ? agenda.finish() : cluster.crew.fail(signal.reason));
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      await cluster.start();
      ready = true;
      onReady();
      const drive = { cluster, agenda, step: this.sizing.step, onStep: () => this.monitor.tick() };

      await runRealTime(drive, this.plan.settings.speed, () => {
        this.late = true;
      });
      return await this.outcome();
    } finally {
      signal.removeEventListener('abort', stop);
      await cluster.crew.close();
      await agenda.close();
    }
  }

  get time(): number {
    return this.cluster.time;
  }

  /** Requests a second, or null while a log is replayed. */
  get rate(): number | null {
    return this.plan.drawn ? this.plan.drawn.rate * this.agenda.tempo : null;
  }

  playerUrl(node: number): string {
    return this.cluster.crew.playerUrls.get(node) ?? '';
  }

  async outcome(): Promise<Outcome> {
    const outcome = await this.cluster.outcome();
    outcome.run.fellBehind ||= this.late;
    return outcome;
  }

  /** Refuses a rate that this machine could not hold. */
  async setRate(rate: number): Promise<void> {
    const { setup, audience, settings, remote, drawn } = this.plan;
    if (!drawn) {
      throw new InputError('a log is being replayed', 'Start the cluster without one to change the rate.');
    }
    const tempo = rate / drawn.rate;
    const wished = { ...setup, end: Infinity, demand: { ...drawn.demand, rate: drawn.demand.rate * tempo } };
    await sizeCluster(wished, audience, { ...settings, scale: this.sizing.scale }, remote?.count);
    this.agenda.tempo = tempo;
  }

  /** Returns its request's number. */
  addViewer(node: number, { video, audio }: Choice, buffered: boolean): number {
    const id = FIRST_ADDED_ID + this.addedViewers;
    const viewing = audio === undefined ? undefined : id;
    for (const track of audio === undefined ? [video] : [video, audio]) {
      this.request({
        id: FIRST_ADDED_ID + this.addedViewers++,
        node,
        video: track,
        buffered,
        from: 0,
        viewing,
      });
    }
    return id;
  }

  /** Ends the viewing that a request is part of. Returns whether it was playing. */
  async removeViewer(id: number): Promise<boolean> {
    const parts = () => this.agenda.roster.partsOf(id);
    const hadTime = () =>
      parts().every(({ time }) => time < this.time - (this.plan.settings.speed * ARRIVAL_MS) / 1000);
    for (const began = performance.now(); parts().length > 0; await sleep(50)) {
      const isLastLook = hadTime() || performance.now() - began > ARRIVAL_MS;
      const chains = await Promise.all(parts().map(({ video }) => this.monitor.chain(video)));
      const playing = new Set(chains.flatMap(({ viewers }) => viewers.map((viewer) => viewer.id)));
      if (parts().some((part) => playing.has(part.id))) {
        this.agenda.dismiss(parts());
        return true;
      }
      if (isLastLook) break;
    }
    return false;
  }

  setUp(kind: 'node' | 'link', index: number, up: boolean): void {
    if (kind === 'node' && this.sizing.groups.some((nodes) => nodes.length > 1 && nodes.includes(index))) {
      const problem = `node ${quote(this.plan.setup.network.nodes[index].label)} shares its process with others`;
      throw new InputError(problem, 'Name it under faults, or raise emulator.processes, to give it its own.');
    }
    this.agenda.change({ kind, index, up });
  }

  private request(wish: Omit<Request, 'time' | 'to'>): void {
    this.agenda.add({ ...wish, time: this.time, to: snap(this.plan.setup.videos[wish.video].length) });
  }
}
