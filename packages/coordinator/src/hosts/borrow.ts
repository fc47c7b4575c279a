import { quote, RunError } from '#vodlab/core';
import { thisBuild } from '#vodlab/input';
import { addressesOf, type Connection, type Listener, listen, splitAddress } from '#vodlab/protocol';
import { cannotListen } from '../cannot-listen.ts';
import type { Launched } from '../launch.ts';
import { type BorrowerMessage, converse, type LenderMessage } from './lending.ts';

export interface RemoteHosts {
  count: number;
  /** Hears the URLs to join by, and how many machines are still awaited. */
  onWaiting?(urls: string[], missing: number): void;
}

interface Child {
  started(pid: number): void;
  exited(cause: string): void;
}

/** A machine that has joined, and runs proxies on request. */
class Lender {
  readonly children = new Map<string, Child>();

  constructor(
    readonly connection: Connection<LenderMessage, BorrowerMessage>,
    readonly name: string,
  ) {}

  launch(port: number, path: string): Launched {
    const child: Child = { started() {}, exited() {} };
    this.children.set(path, child);
    this.connection.send({ type: 'launch', port, path });
    return {
      pid: new Promise((started) => Object.assign(child, { started })),
      exited: new Promise((exited) => Object.assign(child, { exited })),
      kill: () => this.connection.send({ type: 'kill', path }),
    };
  }
}

/** The machines that are lent to a run. */
export class Borrower {
  private readonly lenders: Lender[] = [];
  private listener: Listener | undefined;
  private urls: string[] = [];
  private complete = false;
  private allJoined = () => {};

  constructor(
    private readonly wanted: RemoteHosts,
    private readonly address: string,
    private readonly token: string,
    private readonly fail: (error: Error) => void,
  ) {}

  /** The address by which the other machines reach this one. */
  get reachedAt(): string {
    return this.lenders[0].connection.localAddress;
  }

  /** Resolves when all have joined. */
  async wait(): Promise<void> {
    const { address, token, wanted } = this;
    const { host, port } = splitAddress(address);
    const onConnection = (connection: Lender['connection']) => this.greet(connection);
    this.listener = await listen({ host, port, token, maxFrameBytes: 1 << 16, onConnection }).catch(
      cannotListen(address),
    );
    this.urls = addressesOf(host).map((own) => `${this.listener?.urlAt(own)}/?token=${token}`);
    wanted.onWaiting?.(this.urls, wanted.count);
    await new Promise<void>((resolve) => {
      this.allJoined = resolve;
    });
  }

  /** Machines take processes in turn. */
  lenderFor(turn: number): Lender {
    return this.lenders[turn % this.lenders.length];
  }

  async close(): Promise<void> {
    this.complete = false;
    await Promise.all(this.lenders.splice(0).map(({ connection }) => connection.leave({ type: 'farewell' })));
    this.listener?.close();
  }

  private greet(connection: Lender['connection']): void {
    let lender: Lender | undefined;
    const hear = (message: LenderMessage) => {
      if (message.type === 'hello') lender ??= this.admit(connection, message);
      else if (message.type === 'started') lender?.children.get(message.path)?.started(message.pid);
      else if (message.type === 'exited') lender?.children.get(message.path)?.exited(message.cause);
    };
    converse(connection, hear, (reason) => {
      if (!lender || !this.lenders.includes(lender)) return;
      this.lenders.splice(this.lenders.indexOf(lender), 1);
      if (this.complete) this.fail(new RunError(`The ${lender.name} has vanished (${reason}).`));
      else this.wanted.onWaiting?.(this.urls, this.wanted.count - this.lenders.length);
      for (const child of lender.children.values()) child.exited(reason);
    });
  }

  private admit(connection: Lender['connection'], hello: { version: string; hostname: string }) {
    const version = thisBuild();
    if (this.complete || hello.version !== version) {
      const reason = this.complete
        ? 'The cluster already has all the machines that it waited for.'
        : `The coordinator runs vodlab ${version}, and this machine ${hello.version}. Install the same on both.`;
      void connection.leave({ type: 'refused', reason });
      return undefined;
    }
    const lender = new Lender(
      connection,
      `host ${quote(String(hello.hostname))} at ${connection.remoteAddress}`,
    );
    const missing = this.wanted.count - this.lenders.push(lender);
    connection.send({ type: 'welcome' });
    this.wanted.onWaiting?.(this.urls, missing);
    this.complete = missing === 0;
    if (this.complete) this.allJoined();
    return lender;
  }
}
