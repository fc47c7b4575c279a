import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Video } from '#vodlab/core';
import {
  isOwnHost,
  type LiveAssignment,
  type MediaTitle,
  type PlayerReport,
  playerId,
  segmentStart,
  urlOf,
} from '#vodlab/protocol';
import type { Screen } from '../data-path/site.ts';
import { mediaPlaylist } from './media-playlist.ts';
import { Player, type Venue } from './player.ts';

const PLAYLIST = 'application/vnd.apple.mpegurl';
const TYPES = new Map([
  ['.ts', 'video/mp2t'],
  ['.aac', 'audio/aac'],
  ['.mp3', 'audio/mpeg'],
]);
const MOST_PLAYERS = 1000;
const TIDY_MS = 100;
/** ffmpeg comes back to a connection after a segment's time, and complains if it has been closed. */
const KEEP_ALIVE_MS = 60_000;
const TURNED_AWAY = 'This viewer was rejected, or has lost its source.\n';

interface Ticket {
  title: MediaTitle;
  player: Player;
}

/** A proxy's HTTP port. Each player that comes is a viewer at this node. */
export class PlayerPort {
  /** The one last heard from comes last. */
  private readonly tickets = new Map<string, Ticket>();
  private readonly venue: Venue;

  constructor(
    private readonly node: number,
    videos: readonly Video[],
    private readonly live: LiveAssignment,
    report: (report: PlayerReport) => void,
  ) {
    const companions = new Set(live.titles?.flatMap(({ companions }) => companions));
    // From the clock, so that a node that comes back does not use its old numbers again.
    let count = Date.now();
    this.venue = {
      node,
      videos,
      media: live.media ?? [],
      report,
      isCompanion: (video) => companions.has(video),
      nextId: () => playerId(node, count++),
    };
  }

  /** Returns its URL. */
  async listen(host: string): Promise<string> {
    const server = createServer((request, response) => this.respond(request, response));
    server.keepAliveTimeout = KEEP_ALIVE_MS;
    const port = this.live.playerPorts.find(([node]) => node === this.node)?.[1] ?? 0;
    await once(server.listen(port, host), 'listening').catch(() => once(server.listen(0, host), 'listening'));
    if (this.live.media) setInterval(() => this.tidy(), TIDY_MS);
    return urlOf('http', host, (server.address() as AddressInfo).port);
  }

  /** The screen for a viewer that has just been admitted, if it is one of our players. */
  admit(request: number): Screen | undefined {
    for (const { player } of this.tickets.values()) {
      const screen = player.admit(request);
      if (screen) return screen;
    }
    return undefined;
  }

  private respond(request: IncomingMessage, response: ServerResponse): void {
    const { origin, host } = request.headers;
    const foreign = origin
      ? !this.live.pageOrigins.includes(origin)
      : request.headers['sec-fetch-site'] === 'cross-site';
    response.setHeader('cache-control', 'no-store').setHeader('x-content-type-options', 'nosniff');
    if (origin && !foreign) response.setHeader('access-control-allow-origin', origin);
    if (foreign || !isOwnHost(host)) send(response, 403, 'Pages of other sites may not play from here.\n');
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      send(response, 405, 'Only GET is served.\n');
    else if (!this.route(request.url ?? '', response)) {
      send(response, 404, 'Videos are at /videos/<folder>/index.m3u8, with --media.\n');
    }
  }

  /** Returns whether there is such a thing. No part of a URL is ever used as a path: a proxy has no files. */
  private route(url: string, response: ServerResponse): boolean {
    const [, folder, path = ''] = /^\/+videos\/([^/?]+)\/([^?]+)/.exec(url)?.map(decoded) ?? [];
    const title = this.live.titles?.find(({ name }) => name === folder);
    if (!title) return false;
    const master = title.masters.find(([own]) => own === path);
    if (master) {
      this.welcome(title, master, response);
      return true;
    }
    const [, key, video, index] = /^([^/]+)\/(\d+)(?:\.m3u8|-(\d+)\.\w+)$/.exec(path) ?? [];
    const ticket = this.tickets.get(key);
    if (ticket?.title !== title || !title.videos.includes(Number(video))) return false;
    this.tickets.delete(key);
    this.tickets.set(key, ticket);
    if (index === undefined) this.sendPlaylist(ticket, Number(video), response);
    else if (Number(index) >= this.venue.media[Number(video)].length) return false;
    else this.sendSegment(ticket, Number(video), Number(index), response);
    return true;
  }

  /** The playlists that it points to are this player's own, which is how later requests are told apart. */
  private welcome(
    title: MediaTitle,
    [path, parts]: MediaTitle['masters'][number],
    response: ServerResponse,
  ): void {
    if (!this.makeRoom()) {
      send(response, 503, 'This node has too many players.\n');
      return;
    }
    const key = randomUUID();
    this.tickets.set(key, { title, player: new Player(this.venue) });
    send(response, 200, parts.join(`${'../'.repeat(path.split('/').length - 1)}${key}/`), PLAYLIST);
  }

  /** A player that has paused is remembered until its place is needed. */
  private makeRoom(): boolean {
    if (this.tickets.size < MOST_PLAYERS) return true;
    const idle = [...this.tickets].find(([, { player }]) => player.isIdle);
    return idle !== undefined && this.tickets.delete(idle[0]);
  }

  /**
   * Players read the playlists of renditions that they never play, so a viewer arrives with its first
   * segment. Where there is no choice it arrives now, and a rejection can stop the player at once.
   */
  private sendPlaylist({ title, player }: Ticket, video: number, response: ServerResponse): void {
    const segments = this.venue.media[video];
    const answer = () => {
      if (player.isTurnedAway) send(response, 503, TURNED_AWAY);
      else send(response, 200, mediaPlaylist(video, segments), PLAYLIST);
    };
    if (title.videos.length > 1 || player.hasArrived || response.req.method === 'HEAD') answer();
    else {
      const reader = { begin: answer, fail: answer, write() {}, end() {} };
      response.on('close', player.read(video, Number(segments[0].isInit), reader));
    }
  }

  /** Its bytes go out as they reach the viewer, so that a long segment is not taken for a dead server. */
  private sendSegment({ player }: Ticket, video: number, index: number, response: ServerResponse): void {
    const segments = this.venue.media[video];
    const { end, extension, base64 } = segments[index];
    const type = TYPES.get(extension) ?? 'video/mp4';
    const headers = { 'content-type': type, 'content-length': end - segmentStart(segments, index) };
    if (base64 !== undefined) send(response, 200, Buffer.from(base64, 'base64'), type);
    else if (response.req.method === 'HEAD') response.writeHead(200, headers).end();
    else {
      const forget = player.read(video, index, {
        begin: () => response.headersSent || response.writeHead(200, headers).flushHeaders(),
        write: (bytes) => response.write(bytes),
        end: () => response.end(),
        fail: () => (response.headersSent ? response.destroy() : send(response, 503, TURNED_AWAY)),
      });
      response.on('close', forget);
    }
  }

  private tidy(): void {
    const now = performance.now();
    for (const { player } of this.tickets.values()) player.tidy(now);
  }
}

/** Only the first answer counts. */
function send(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  type = 'text/plain; charset=utf-8',
): void {
  if (response.headersSent) return;
  response.writeHead(status, { 'content-type': type, 'content-length': Buffer.byteLength(body) }).end(body);
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
