import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Member } from '#vodlab/coordinator';
import type { RequestCounts, Setup } from '#vodlab/core';
import type { Chain, Glance } from '#vodlab/protocol';
import type { Roster } from './roster.ts';

const GLANCE_MS = 1000;
const HISTORY = 600;

export interface Moment {
  time: number;
  serverStreams: number;
  /** Bits a second. */
  serverBitrate: number;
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
    for (const member of this.cluster.crew.members) {
      const entry = this.glances.get(member) ?? { asked: false };
      this.glances.set(member, entry);
      if (entry.asked) continue;
      entry.asked = true;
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
      ...{ serverBitrate: 0, unicastStreams: 0 },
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
      levels.serverBitrate += latest.serverBitrate;
      levels.viewers += latest.viewers;
      levels.unicastStreams += latest.viewers + latest.companions;
      for (const link of links.keys()) levels.linkStreams[link] += latest.linkStreams[link];
      for (const [node, bytes] of latest.held) levels.heldBytes[node] = bytes;
    }
    return levels;
  }
}
