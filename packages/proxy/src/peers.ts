import { type Connection, dial, type PeerMessage } from '#vodlab/protocol';
import type { Wire } from './data-path/outbox.ts';

/** No peer sends a larger frame. */
export const MOST_FRAME_BYTES = 32 << 20;

export function isPeerMessage(message: PeerMessage): boolean {
  if (message.type === 'ask') return Array.isArray(message.requests);
  if (message.type === 'orders') return Array.isArray(message.orders) && Number.isInteger(message.planner);
  return (
    message.type === 'pieces' &&
    message.pieces.every((piece) => typeof piece[1] === 'number' && piece[2] instanceof Uint8Array)
  );
}

interface PeerEvents {
  sent(): void;
  /** A socket has just been asked of the operating system. */
  dialled(): void;
  unreachable(station: number, reason: string): void;
}

/** One station's outgoing sockets, each opened when it is first needed. */
export class Peers implements Wire {
  private readonly connections = new Map<number, Connection<PeerMessage, PeerMessage>>();

  constructor(
    private readonly addresses: ReadonlyMap<number, string>,
    private readonly token: string,
    private readonly events: PeerEvents,
  ) {}

  send(station: number, message: PeerMessage): void {
    (this.connections.get(station) ?? this.connect(station))?.send(message);
  }

  queuedBytes(station: number): number {
    return this.connections.get(station)?.queuedBytes ?? 0;
  }

  backlogs(): [number, number][] {
    return [...this.connections].map(([station, connection]) => [station, connection.queuedBytes]);
  }

  /** The station's process is gone, as planned. */
  forget(station: number): void {
    const connection = this.connections.get(station);
    this.connections.delete(station);
    connection?.close();
  }

  private connect(station: number) {
    const url = this.addresses.get(station);
    if (!url) return undefined;
    const connection = dial<PeerMessage, PeerMessage>(url, this.token);
    setImmediate(this.events.dialled);
    connection.onSent = this.events.sent;
    connection.onClose = (reason) => {
      if (this.connections.get(station) === connection) this.events.unreachable(station, reason);
    };
    this.connections.set(station, connection);
    return connection;
  }
}
