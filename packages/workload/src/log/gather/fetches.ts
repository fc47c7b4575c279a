// Every client's fetches, at about ten bytes each. A client is known only by a hash, so no address is kept.
import { formatCount, InputError } from '#vodlab/core';
import type { Track } from './tracks.ts';

const MOST_CLIENTS = 10_000_000;
const MOST_BYTES = 2_000_000_000;
const PAGE_BITS = 20;
/** A client's fetches lie in a chain of blocks, each of which ends with the place of the next. */
const BLOCK = 64;
const LINK = 4;

/** In place of a file's first byte: it was asked for whole, or in a range that the log does not give. */
export const [WHOLE, UNTOLD] = [-1, -2];

export interface Fetch {
  time: number;
  track: Track;
  /** The segment's number, or the first byte of a file. */
  number: number;
  /** 0 if the log does not tell. */
  bytes: number;
  /** Numbers the place where it was served. */
  site: number;
}

/** 53 bits, from two multiplicative hashes. */
function hashOf(texts: readonly (string | undefined)[]): number {
  let [low, high] = [0x811c9dc5, 0x1b873593];
  for (const text of texts) {
    for (let at = 0; text && at < text.length; at++) {
      const code = text.charCodeAt(at);
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul((high ^ (high >>> 15)) + code, 0x85ebca6b);
    }
    low = Math.imul(low, 0x01000193);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export class Fetches {
  private readonly pages: Buffer[] = [];
  private used = 0;
  private readonly clients = new Map<number, number>();
  private readonly heads: number[] = [];
  private readonly tails: number[] = [];
  /** In milliseconds. */
  private readonly latest: number[] = [];
  private start: number | undefined;
  /** The place being written or read. */
  private at = 0;

  add(who: readonly (string | undefined)[], { time, track, number, bytes, site }: Fetch): void {
    const hash = hashOf(who);
    let client = this.clients.get(hash);
    if (client === undefined) {
      client = this.heads.push(this.newBlock()) - 1;
      this.clients.set(hash, client);
      this.tails.push(this.heads[client]);
      this.latest.push(0);
    }
    this.start ??= Math.floor(time);
    const millis = Math.round((time - this.start) * 1000);
    const wait = millis - this.latest[client];
    this.latest[client] = millis;
    this.at = this.tails[client];
    this.write(wait < 0 ? -2 * wait - 1 : 2 * wait);
    this.write(track.id);
    this.write(number - UNTOLD);
    this.write(bytes);
    this.write(site);
    this.tails[client] = this.at;
  }

  /** Each client's fetches, in time order. */
  *byClient(tracks: readonly Track[]): Generator<Fetch[]> {
    this.clients.clear();
    for (const [client, head] of this.heads.entries()) {
      const fetches: Fetch[] = [];
      let [millis, rises, falls] = [0, false, false];
      for (this.at = head; this.at !== this.tails[client]; ) {
        const wait = this.read();
        millis += wait % 2 ? (-wait - 1) / 2 : wait / 2;
        falls ||= fetches.length > 0 && wait % 2 === 1;
        rises ||= fetches.length > 0 && wait > 0 && wait % 2 === 0;
        const time = (this.start ?? 0) + millis / 1000;
        fetches.push({
          time,
          track: tracks[this.read()],
          number: this.read() + UNTOLD,
          bytes: this.read(),
          site: this.read(),
        });
      }
      if (falls && !rises) fetches.reverse();
      // Rows that were shuffled within one second get back their order from their numbers.
      else if (falls) fetches.sort((a, b) => a.time - b.time || a.number - b.number);
      yield fetches;
    }
  }

  private newBlock(): number {
    if (this.used >= MOST_BYTES || this.heads.length >= MOST_CLIENTS) {
      throw new InputError(
        `the log is too large to gather into viewings: it has over ${formatCount(MOST_CLIENTS)} clients, or about 150 million requests`,
        'Use a part of it. If each row is a viewing, set requests.rows to viewings.',
      );
    }
    this.pages[this.used >> PAGE_BITS] ??= Buffer.alloc(1 << PAGE_BITS);
    this.used += BLOCK;
    return this.used - BLOCK;
  }

  /** Seven bits a byte, the lowest first. Division serves where a shift would stop at 32 bits. */
  private write(whole: number): void {
    for (let left = Math.min(whole, 2 ** 62), more = true; more; ) {
      const rest = Math.floor(left / 128);
      const page = this.pages[this.at >> PAGE_BITS];
      const place = this.at++ & ((1 << PAGE_BITS) - 1);
      more = rest > 0;
      page[place] = left - rest * 128 + (more ? 128 : 0);
      left = rest;
      if (this.at % BLOCK < BLOCK - LINK) continue;
      this.at = this.newBlock();
      page.writeUInt32LE(this.at, place + 1);
    }
  }

  private read(): number {
    for (let whole = 0, scale = 1; ; scale *= 128) {
      const page = this.pages[this.at >> PAGE_BITS];
      const place = this.at++ & ((1 << PAGE_BITS) - 1);
      if (this.at % BLOCK === BLOCK - LINK) this.at = page.readUInt32LE(place + 1);
      whole += (page[place] & 127) * scale;
      if (page[place] < 128) return whole;
    }
  }
}
