import { quote, type Request, requestCounts, Tally, videosOf } from '#vodlab/core';
import {
  type Answers,
  type Assignment,
  type Chain,
  type Counts,
  descriptorShortage,
  type Glance,
  listen,
  ORIGIN,
  type PeerMessage,
  type Report,
  Scale,
  type Status,
  type Step,
} from '#vodlab/protocol';
import { type Site, stationName } from './data-path/site.ts';
import { Pace } from './pace.ts';
import { isPeerMessage, MOST_FRAME_BYTES, Peers } from './peers.ts';
import { describeChain } from './planning/chain.ts';
import { Station, type StationParts } from './station.ts';
import type { ViewerCounts } from './viewer.ts';

/** What sets a proxy's process apart from the origin's. */
export interface Role extends Pick<Site, 'library' | 'screenFor'> {
  weighs: boolean;
  deskFor?(node: number): StationParts['openDesk'];
  /** Opens a node's port for real players, and returns its URL. */
  openPlayerPort?(node: number, address: string): Promise<string> | undefined;
}

/** The stations of one process, each with its own sockets. */
export class Host {
  readonly site: Site;
  readonly pace: Pace | undefined;
  readonly counts: ViewerCounts = { verifiedBytes: 0, stalls: 0, startup: { count: 0, seconds: 0, peak: 0 } };
  private readonly stations = new Map<number, { station: Station; peers: Peers }>();
  private readonly addresses = new Map<number, string>();
  /** Stations that have had news since they last flushed. */
  private readonly stirred = new Set<Station>();
  private frames = 0;

  constructor(
    readonly assignment: Assignment,
    private readonly token: string,
    readonly report: (report: Report) => void,
  ) {
    const { setup, scale, speed } = assignment;
    this.site = {
      setup,
      speed,
      videos: videosOf(setup.videos),
      scale: new Scale(scale),
      tally: new Tally(setup),
    };
    this.pace = speed === undefined ? undefined : new Pace(speed);
  }

  /** For messages: that of its first station. */
  get name(): string {
    const { setup, stations } = this.assignment;
    const name = stationName(setup, stations[0]);
    return stations[0] === ORIGIN ? name : `node ${quote(name)}`;
  }

  open(role: Role, address: string): Promise<Answers['assign']> {
    const site = { ...this.site, library: role.library, screenFor: role.screenFor };
    return Promise.all(this.assignment.stations.map((id) => this.openStation(site, role, id, address)));
  }

  learn(addresses: [number, string | null][]): void {
    for (const [id, url] of addresses) {
      if (url) this.addresses.set(id, url);
      else {
        this.addresses.delete(id);
        for (const { peers } of this.stations.values()) peers.forget(id);
      }
    }
  }

  async step(step: Step): Promise<void> {
    this.pace?.reached(step.until);
    const byNode = new Map<number, Request[]>();
    for (const request of step.requests) {
      if (!byNode.get(request.node)?.push(request)) byNode.set(request.node, [request]);
    }
    const steps = [...this.stations].map(([id, { station }]) => {
      this.stir(station);
      return new Promise<void>((done) => station.step(step, byNode.get(id) ?? [], done));
    });
    await Promise.all(steps);
  }

  probe(): Status {
    const status: Status = { progress: this.frames, sending: false, owed: [], owing: [] };
    for (const { station, peers } of this.stations.values()) {
      station.probe(status);
      status.sending ||= peers.backlogs().some(([, bytes]) => bytes > 0);
      this.stir(station);
    }
    return status;
  }

  gather(): Counts {
    for (const { station } of this.stations.values()) station.desk?.planner.report();
    return { ...this.counts, tally: this.site.tally.toData(), fellBehind: this.pace?.fellBehind ?? false };
  }

  glance(): Glance {
    const { tally, setup } = this.site;
    const glance: Glance = {
      serverStreams: 0,
      serverBitrate: 0,
      companions: 0,
      viewers: 0,
      linkStreams: new Float64Array(setup.network.links.length),
      held: [],
      requests: requestCounts((outcome) => tally.columns[outcome].reduce((sum, count) => sum + count)),
      verifiedBytes: this.counts.verifiedBytes,
      stalls: this.counts.stalls,
    };
    for (const { station } of this.stations.values()) station.path.glance(glance);
    return glance;
  }

  chain(video: number): Chain {
    const chain: Chain = { viewers: [], holdings: [] };
    for (const { station } of this.stations.values()) {
      if (station.desk) describeChain(station.desk.planner, video, chain);
    }
    return chain;
  }

  private async openStation(
    site: Site,
    role: Role,
    id: number,
    host: string,
  ): Promise<Answers['assign'][number]> {
    const { assignment, token } = this;
    const peers = new Peers(this.addresses, token, {
      sent: () => station.isBlocked && this.stir(station),
      dialled: () => this.checkDescriptors(),
      unreachable: (peer, reason) => this.report({ type: 'unreachable', station: peer, reason }),
    });
    const station: Station = new Station({
      site,
      id,
      assignment,
      wire: peers,
      weighs: role.weighs,
      onOrders: (until) => this.pace?.reached(until),
      openDesk: role.deskFor?.(id),
    });
    this.stations.set(id, { station, peers });
    const { urlAt } = await listen<PeerMessage, never>({
      host,
      token,
      maxFrameBytes: MOST_FRAME_BYTES,
      accepts: isPeerMessage,
      onConnection: (connection) => {
        this.checkDescriptors();
        connection.onMessage = (message, frameBytes) => {
          this.frames++;
          station.receive(message, frameBytes);
          this.stir(station);
        };
      },
    });
    return [id, urlAt(host), await role.openPlayerPort?.(id, host)];
  }

  private checkDescriptors(): void {
    const shortage = descriptorShortage(`The process of ${this.name}`);
    if (shortage) this.report({ type: 'failed', message: shortage.message });
  }

  /** Flushing waits until every socket that is ready has been read, so that frames carry many pieces. */
  private stir(station: Station): void {
    if (this.stirred.size === 0) setImmediate(this.flush);
    this.stirred.add(station);
  }

  private readonly flush = () => {
    const stations = [...this.stirred];
    this.stirred.clear();
    for (const station of stations) station.flush();
  };
}
