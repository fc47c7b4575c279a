import { setTimeout as sleep } from 'node:timers/promises';
import type { Placement } from '#vodlab/coordinator';
import { Cluster, type EmulatorSettings, runRealTime, type Sizing, sizeCluster } from '#vodlab/coordinator';
import {
  type Audience,
  InputError,
  type Outcome,
  quote,
  type Setup,
  type Strategy,
  snap,
} from '#vodlab/core';
import { type Chain, FIRST_ADDED_ID } from '#vodlab/protocol';
import { LiveAgenda } from './live-agenda.ts';
import type { Media } from './media.ts';
import { Monitor } from './monitor.ts';

export interface LivePlan extends Placement {
  setup: Setup;
  strategy: Strategy;
  settings: EmulatorSettings;
  audience: Audience;
  /** The rate at which that audience was drawn. Undefined for a log, whose rate cannot change. */
  drawnRate?: number;
  media?: Media;
}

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
    const { setup, strategy, settings, audience, media, drawnRate } = plan;
    this.agenda = new LiveAgenda(setup, audience);
    if (drawnRate !== undefined) this.agenda.tempo = (setup.demand?.rate ?? 0) / drawnRate;
    this.cluster = new Cluster(setup, strategy, sizing, {
      speed: settings.speed,
      listen: plan.listen,
      remote: plan.remote,
      live: { media: media?.media, files: media?.files, pageOrigins },
      onPlayer: (report) => {
        if (report.type === 'left') this.agenda.stop(report.id);
        else this.request(report.id, report.node, report.video, false);
      },
    });
    this.monitor = new Monitor(setup, this.cluster);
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
    return this.plan.drawnRate === undefined ? null : this.plan.drawnRate * this.agenda.tempo;
  }

  playerUrl(node: number): string {
    return this.cluster.crew.playerUrls.get(node) ?? '';
  }

  async outcome(): Promise<Outcome> {
    const outcome = await this.cluster.outcome();
    outcome.run.fellBehind ||= this.late;
    return outcome;
  }

  /** A process that does not answer within a second is left out. */
  async chain(video: number): Promise<Chain> {
    const patience = sleep(1000, { viewers: [], holdings: [] }, { ref: false });
    const asked = [...this.cluster.crew.members].map((member) => member.call({ type: 'chain', video }));
    const parts = await Promise.all(asked.map((answer) => Promise.race<Chain>([answer, patience])));
    return {
      viewers: parts.flatMap((part) => part.viewers),
      holdings: parts.flatMap((part) => part.holdings),
    };
  }

  /** Refuses a rate that this machine could not hold. */
  async setRate(rate: number): Promise<void> {
    const { setup, audience, settings, remote, drawnRate } = this.plan;
    if (drawnRate === undefined || !setup.demand) {
      throw new InputError('a log is being replayed', 'Start the cluster without one to change the rate.');
    }
    const wished = { ...setup, end: Infinity, demand: { ...setup.demand, rate } };
    await sizeCluster(wished, audience, { ...settings, scale: this.sizing.scale }, remote?.count);
    this.agenda.tempo = rate / drawnRate;
  }

  /** Returns its request's number. */
  addViewer(node: number, video: number, buffered: boolean): number {
    const id = FIRST_ADDED_ID + this.addedViewers++;
    this.request(id, node, video, buffered);
    return id;
  }

  setUp(kind: 'node' | 'link', index: number, up: boolean): void {
    if (kind === 'node' && this.sizing.groups.some((nodes) => nodes.length > 1 && nodes.includes(index))) {
      const problem = `node ${quote(this.plan.setup.network.nodes[index].label)} shares its process with others`;
      throw new InputError(problem, 'Name it under faults, or raise emulator.processes, to give it its own.');
    }
    this.agenda.change({ kind, index, up });
  }

  private request(id: number, node: number, video: number, buffered: boolean): void {
    const to = snap(this.plan.setup.videos[video].length);
    this.agenda.add({ id, node, video, buffered, time: this.time, from: 0, to });
  }
}
