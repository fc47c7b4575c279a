import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Member } from '#vodlab/coordinator';
import { type RequestCounts, type Setup, sum } from '#vodlab/core';
import { type Chain, type Glance, ORIGIN } from '#vodlab/protocol';
import type { Roster } from './roster.ts';

const GLANCE_MS = 1000;
const HISTORY = 600;

export interface Moment {
  time: number;
  serverStreams: number;
  /** Bits a second. Null in the warm-up, when no bytes are counted. */
  serverBitrate: number | null;
  viewers: number;
  /** One for each viewer, and one more for its audio where that is separate. */
  unicastStreams: number;
}

export interface Levels extends Moment {
  linkStreams: number[];
  heldBytes: number[];
  requests: RequestCounts;
  verifiedBytes: number;
  stalls: number;
}

/** Asks each process for its totals once a second, and waits for none.  */
export class Monitor {
  readonly history: Moment[] = [];
  /** Those of a process that was killed stay, since its counts still count. */
  private readonly glances = new Map<Member, { latest?: Glance; asked: boolean }>();
  private lastAsked = -Infinity;
  /** What the origin had sent at the last look, and the mean bit rate of a stream since the one before. */
  private sent = { bytes: 0, seconds: 0, streamBitrate: 0 };
  private audioStreams = 0;

  constructor(
    private readonly setup: Setup,
    private readonly cluster: Cluster,
    private readonly roster: Roster,
  ) {}

  tick(): void {
    if (performance.now() - this.lastAsked < GLANCE_MS) return;
    this.lastAsked = performance.now();
    const { time, serverStreams, serverBitrate, viewers, unicastStreams } = this.levels();
    if (this.history.push({ time, serverStreams, serverBitrate, viewers, unicastStreams }) > HISTORY)
      this.history.shift();
    this.roster.forgetBefore(time);
    void this.countAudio();
    for (const member of this.cluster.crew.members) {
      const entry = this.glances.get(member) ?? { asked: false };
      this.glances.set(member, entry);
      if (entry.asked) continue;
      entry.asked = true;
      if (member.stations.includes(ORIGIN)) void this.weighStreams(member);
      void member.call({ type: 'glance' }).then((latest) => {
        Object.assign(entry, { latest, asked: false });
      });
    }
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

  levels(): Levels {
    const { nodes, links } = this.setup.network;
    const { unheard } = this.cluster;
    const levels: Levels = {
      ...{ time: this.cluster.time, serverStreams: 0, viewers: 0, verifiedBytes: 0, stalls: 0 },
      ...{ serverBitrate: null, unicastStreams: 0 },
      linkStreams: links.map(() => 0),
      heldBytes: nodes.map(() => 0),
      requests: { arrived: unheard, rejected: unheard, lost: 0, delayedStarts: 0 },
    };
    for (const [member, { latest }] of this.glances) {
      const totals = member.lastCounts?.glance ?? latest;
      if (!totals) continue;
      for (const outcome of Object.keys(totals.requests) as (keyof RequestCounts)[]) {
        levels.requests[outcome] += totals.requests[outcome];
      }
      levels.verifiedBytes += totals.verifiedBytes;
      levels.stalls += totals.stalls;
      if (!latest || member.lastCounts) continue;
      levels.serverStreams += latest.serverStreams;
      levels.unicastStreams += latest.viewers;
      for (const link of links.keys()) levels.linkStreams[link] += latest.linkStreams[link];
      for (const [node, bytes] of latest.held) levels.heldBytes[node] = bytes;
    }
    levels.viewers = Math.max(0, levels.unicastStreams - this.audioStreams);
    if (levels.time >= this.setup.warmup)
      levels.serverBitrate = levels.serverStreams * this.sent.streamBitrate;
    return levels;
  }

  /** Bytes over seconds of video, and not over the time between two looks, which are never evenly spaced. */
  private async weighStreams(origin: Member): Promise<void> {
    const columns = new Map((await origin.call({ type: 'gather' })).tally.columns);
    const [bytes, seconds] = [sum(columns.get('originBytes') ?? []), sum(columns.get('originSeconds') ?? [])];
    if (seconds <= this.sent.seconds) return;
    this.sent = {
      bytes,
      seconds,
      streamBitrate: (8 * (bytes - this.sent.bytes)) / (seconds - this.sent.seconds),
    };
  }

  /** A process counts every stream that is played as a viewer. */
  private async countAudio(): Promise<void> {
    const tracks = [...this.roster.videos()].filter((video) => this.setup.videos[video].companion);
    const chains = await Promise.all(tracks.map((video) => this.chain(video)));
    this.audioStreams = sum(chains, ({ viewers }) => viewers.length);
  }
}
