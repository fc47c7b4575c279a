import { randomBytes } from 'node:crypto';
import { quote, RunError, type Setup } from '#vodlab/core';
import {
  type Assignment,
  addressesOf,
  type Call,
  descriptorShortage,
  type Listener,
  LOOPBACK,
  listen,
  ORIGIN,
  type PlayerReport,
  type Report,
  splitAddress,
} from '#vodlab/protocol';
import { cannotListen } from './cannot-listen.ts';
import { Borrower, type RemoteHosts } from './hosts/borrow.ts';
import { launchLocally } from './launch.ts';
import { Member } from './member.ts';

/** Where a cluster runs. By default, on this machine's loopback. */
export interface Placement {
  /** An address of this machine, with or without a port. */
  listen?: string;
  remote?: RemoteHosts;
}

/** The cluster's processes: it starts them, introduces them to each other, and ends them. */
export class Crew {
  readonly members = new Set<Member>();
  /** Of every process that it has started. */
  readonly pids: number[] = [];
  /** Each node's port for real players, in a live cluster. */
  readonly playerUrls = new Map<number, string>();
  private readonly token = randomBytes(24).toString('hex');
  /** By the path at which each calls. */
  private readonly expected = new Map<string, Member>();
  private readonly addresses = new Map<number, string>();
  private readonly failure = new AbortController();
  private listener: Listener | undefined;
  private launches = 0;

  private readonly host: string;
  private readonly borrower: Borrower | undefined;

  constructor(
    private readonly setup: Setup,
    { listen: address = LOOPBACK, remote }: Placement,
    private readonly onPlayer: (report: PlayerReport) => void = () => {},
  ) {
    this.host = splitAddress(address).host;
    this.borrower = remote && new Borrower(remote, address, this.token, (error) => this.fail(error));
  }

  /** The first failure stops the run: whatever is being waited for rejects with it. */
  fail(error: unknown): void {
    this.failure.abort(error);
  }

  /** Waits for something, unless the run fails first. */
  guard<Value>(work: Promise<Value>): Promise<Value> {
    const { signal } = this.failure;
    return new Promise((resolve, reject) => {
      const stop = () => reject(signal.reason);
      if (signal.aborted) stop();
      signal.addEventListener('abort', stop);
      work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
    });
  }

  nameOf(stations: readonly number[]): string {
    if (stations[0] === ORIGIN) return 'the origin';
    const labels = stations.slice(0, 5).map((node) => quote(this.setup.network.nodes[node].label));
    const more = stations.length > 5 ? ` and ${stations.length - 5} more` : '';
    return `${stations.length > 1 ? 'nodes' : 'node'} ${labels.join(', ')}${more}`;
  }

  /** Opens the socket that children call, once every machine that was asked for has joined. */
  async open(): Promise<void> {
    if (this.borrower) await this.guard(this.borrower.wait());
    this.listener = await listen<Report, Call>({
      host: this.host,
      token: this.token,
      maxFrameBytes: 2 ** 29,
      onConnection: (connection, path) => {
        const shortage = descriptorShortage('The coordinator');
        if (shortage) this.fail(shortage);
        const member = this.expected.get(path);
        this.expected.delete(path);
        if (member) member.attach(connection);
        else connection.close();
      },
    }).catch(cannotListen(this.host));
  }

  /** Starts a process for each group of stations, and returns when all can reach each other. */
  async start(groups: number[][], assignmentFor: (stations: number[]) => Assignment): Promise<void> {
    const assigned = groups.map((stations) => this.launch(stations).call(assignmentFor(stations)));
    for (const [station, address, playerUrl] of (await this.guard(Promise.all(assigned))).flat()) {
      this.addresses.set(station, address);
      if (playerUrl) this.playerUrls.set(station, playerUrl);
    }
    await this.announce([...this.addresses]);
  }

  /** Kills the process of a node that fails as planned. */
  async kill(member: Member): Promise<void> {
    this.members.delete(member);
    for (const station of member.stations) this.addresses.delete(station);
    try {
      await this.announce(member.stations.map((station) => [station, null]));
    } finally {
      await member.dismiss();
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.members].map((member) => member.dismiss()));
    this.listener?.close();
    await this.borrower?.close();
  }

  /** The origin stays on this machine, which has the videos. */
  private launch(stations: number[]): Member {
    const { port, urlAt } = this.listener as Listener;
    const path = `/${++this.launches}`;
    const program = stations[0] === ORIGIN ? 'origin' : 'proxy';
    const lender = program === 'proxy' ? this.borrower?.lenderFor(this.launches) : undefined;
    const launched =
      lender?.launch(port, path) ??
      launchLocally(program, urlAt(this.borrower?.reachedAt ?? addressesOf(this.host)[0]) + path, this.token);
    void launched.pid.then(
      (pid) => this.pids.push(pid),
      (error) => this.fail(error),
    );
    const name = this.nameOf(stations) + (lender ? `, on ${lender.name},` : '');
    const member = new Member(stations, name, launched, {
      failed: (error) => this.fail(error),
      player: this.onPlayer,
      unreachable: (station, reason) => {
        const message = `The process of ${name} lost its socket to ${this.nameOf([station])}: ${reason}.`;
        // If that station has died, its death is the better thing to report.
        setTimeout(() => this.fail(new RunError(message)), 1500).unref();
      },
    });
    this.expected.set(path, member);
    this.members.add(member);
    return member;
  }

  private async announce(addresses: [number, string | null][]): Promise<void> {
    await this.guard(
      Promise.all([...this.members].map((member) => member.call({ type: 'addresses', addresses }))),
    );
  }
}
