import { timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Packr } from 'msgpackr';
import { WebSocket, WebSocketServer } from 'ws';
import { LOOPBACK, urlOf } from './addresses.ts';

const packr = new Packr({ moreTypes: true });

/** One WebSocket that carries msgpack messages. A frame that is not one closes this socket alone. */
export class Connection<Incoming extends { type: string }, Outgoing> {
  onMessage: (message: Incoming, frameBytes: number) => void = () => {};
  /** Called once, with the reason. */
  onClose: (reason: string) => void = () => {};
  /** Called whenever a frame has been handed to the operating system. */
  onSent: () => void = () => {};
  /** This machine's address on the socket, once it is open. */
  localAddress = LOOPBACK;
  /** The caller's address, on a socket that was accepted. */
  remoteAddress = LOOPBACK;
  /** The HTTP status with which the other end turned this socket down, if it did. */
  refusedWith: number | undefined;
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private readonly sent = () => this.onSent();

  constructor(
    private readonly socket: WebSocket,
    private readonly accepts: (message: Incoming) => boolean = () => true,
  ) {
    let reason = 'the socket closed';
    socket.on('upgrade', (response) => {
      this.localAddress = response.socket.localAddress ?? LOOPBACK;
    });
    socket.on('unexpected-response', (_, { statusCode }) => {
      this.refusedWith = statusCode;
      this.close();
    });
    socket.on('open', () => {
      for (const frame of this.waiting) socket.send(frame, this.sent);
      this.waiting = [];
      this.waitingBytes = 0;
    });
    socket.on('message', (frame: Buffer) => this.receive(frame));
    socket.on('error', (error) => {
      reason = this.refusedWith ? `it answered with HTTP status ${this.refusedWith}` : error.message;
    });
    socket.on('close', () => this.onClose(reason));
  }

  /** Bytes that have been sent but have yet to leave this process. */
  get queuedBytes(): number {
    return this.waitingBytes + this.socket.bufferedAmount;
  }

  send(message: Outgoing): void {
    const frame = packr.pack(message);
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(frame, this.sent);
    else if (this.socket.readyState === WebSocket.CONNECTING) {
      this.waiting.push(frame);
      this.waitingBytes += frame.length;
    }
  }

  close(): void {
    this.socket.terminate();
  }

  /** Sends a last message, and closes once the other end has it, or has had a second to take it. */
  async leave(message: Outgoing): Promise<void> {
    this.send(message);
    this.socket.close();
    await once(this.socket, 'close', { signal: AbortSignal.timeout(1000) }).catch(() => this.close());
  }

  private receive(frame: Buffer): void {
    let message: Incoming | undefined;
    try {
      message = packr.unpack(frame);
      if (typeof message?.type !== 'string' || !this.accepts(message)) message = undefined;
    } catch {
      message = undefined;
    }
    if (message) this.onMessage(message, frame.length);
    else this.close();
  }
}

export function dial<Incoming extends { type: string }, Outgoing>(
  url: string,
  token: string,
): Connection<Incoming, Outgoing> {
  const socket = new WebSocket(url, {
    headers: { authorization: `Bearer ${token}` },
    perMessageDeflate: false,
    // A setup with a million videos is one message.
    maxPayload: 2 ** 30,
    // Masking guards web caches from browsers. With a mask of zeros ws skips a pass over every byte.
    generateMask: (mask) => mask.fill(0),
  });
  return new Connection(socket);
}

export function isToken(given: string | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

export interface Listener {
  port: number;
  urlAt(host: string): string;
  close(): void;
}

interface ListenOptions<Incoming extends { type: string }, Outgoing> {
  host: string;
  port?: number;
  token: string;
  maxFrameBytes: number;
  /** Whether a decoded message is well formed. */
  accepts?: (message: Incoming) => boolean;
  onConnection(connection: Connection<Incoming, Outgoing>, path: string): void;
}

/** Listens, by default on a port that the operating system picks. A socket without the token gets a 401. */
export async function listen<Incoming extends { type: string }, Outgoing>(
  options: ListenOptions<Incoming, Outgoing>,
): Promise<Listener> {
  const { host, port: wanted = 0, token, maxFrameBytes, accepts, onConnection } = options;
  const server = new WebSocketServer({
    host,
    port: wanted,
    // Every node of a large network may call the origin at the same moment.
    backlog: 4096,
    maxPayload: maxFrameBytes,
    verifyClient: ({ req }: { req: IncomingMessage }) =>
      isToken(req.headers.authorization, `Bearer ${token}`),
  });
  server.on('connection', (socket, request) => {
    const connection = new Connection<Incoming, Outgoing>(socket, accepts);
    // A socket that listens on both families writes an IPv4 address in IPv6's way.
    const plain = (address = LOOPBACK) => address.replace(/^::ffff:(?=\d+\.)/, '');
    connection.localAddress = plain(request.socket.localAddress);
    connection.remoteAddress = plain(request.socket.remoteAddress);
    onConnection(connection, request.url ?? '/');
  });
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    port,
    urlAt: (address) => urlOf('ws', address, port),
    close() {
      for (const socket of server.clients) socket.terminate();
      server.close();
    },
  };
}
