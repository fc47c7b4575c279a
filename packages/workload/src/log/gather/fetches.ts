// Every client's fetches, at about ten bytes each. A client is known only by a hash, so no address is kept.
import { formatCount, InputError } from '#vodlab/core';
import { detached } from '../../cells/names.ts';
import { HashIndex } from './hash-index.ts';
import type { Track } from './tracks.ts';

const MOST_CLIENTS = 10_000_000;
const MOST_BYTES = 2_000_000_000;
const MOST_AGENTS = 20_000;
const PAGE_BITS = 20;
const IN_PAGE = (1 << PAGE_BITS) - 1;
/** A client's fetches lie in a chain of blocks. Each has the bytes in use, then the place of the next, then the fetches. */
const BLOCK = 128;
const HEADER = 5;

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

/** Writes seven bits a byte, the lowest first, and returns the place after them. */
function pack(whole: number, into: Uint8Array, start: number): number {
  let at = start;
  let left = Math.min(whole, 2 ** 62);
  // Division serves where a shift would stop at 32 bits.
  for (; left >= 2 ** 30; left = Math.floor(left / 128)) into[at++] = (left % 128) + 128;
  let small = left | 0;
  for (; small >= 128; small >>= 7) into[at++] = (small & 127) | 128;
  into[at] = small;
  return at + 1;
}

/** Reads the numbers of a block into a list, and returns how many there are. */
function unpack(page: Uint8Array, block: number, into: Float64Array): number {
  let count = 0;
  let whole = 0;
  let scale = 1;
  for (let at = block + HEADER, end = block + page[block]; at < end; at++) {
    whole += (page[at] & 127) * scale;
    scale *= 128;
    if (page[at] >= 128) continue;
    into[count++] = whole;
    whole = 0;
    scale = 1;
  }
  return count;
}

export class Fetches {
  private readonly pages: Buffer[] = [];
  private used = 0;
  private readonly clients = new HashIndex();
  private readonly heads: number[] = [];
  private readonly tails: number[] = [];
  /** In milliseconds. */
  private readonly latest: number[] = [];
  private start: number | undefined;
  private readonly agents = new Map<string, string>();
  private lastAgent = '';
  private lastShort = '';
  private readonly packed = new Uint8Array(BLOCK);

  add({ time, track, number, bytes, site }: Fetch, address = '', agent = '', session = ''): void {
    const { clients, packed } = this;
    clients.begin();
    clients.mix(address);
    clients.mix(this.shortFor(agent));
    clients.mix(session);
    let client = clients.get();
    if (client < 0) {
      client = this.heads.push(this.newBlock()) - 1;
      clients.set(client);
      this.tails.push(this.heads[client]);
      this.latest.push(0);
    }
    this.start ??= Math.floor(time);
    const millis = Math.round((time - this.start) * 1000);
    const wait = millis - this.latest[client];
    this.latest[client] = millis;
    let length = pack(wait < 0 ? -2 * wait - 1 : 2 * wait, packed, 0);
    length = pack(track.id, packed, length);
    length = pack(number - UNTOLD, packed, length);
    length = pack(bytes, packed, length);
    length = pack(site, packed, length);

    let page = this.pages[this.tails[client] >> PAGE_BITS];
    let block = this.tails[client] & IN_PAGE;
    if (page[block] + length > BLOCK) {
      const next = this.newBlock();
      page.writeUInt32LE(next, block + 1);
      this.tails[client] = next;
      page = this.pages[next >> PAGE_BITS];
      block = next & IN_PAGE;
    }
    for (let at = 0, end = block + page[block]; at < length; at++) page[end + at] = packed[at];
    page[block] += length;
  }

  /** A user agent is long, and few differ, so each is hashed as a short number. */
  private shortFor(agent: string): string {
    if (agent.length < 20 || agent.length > 1000) return agent;
    if (agent !== this.lastAgent) {
      const known = this.agents.get(agent);
      const isNew = known === undefined && this.agents.size < MOST_AGENTS;
      this.lastShort = known ?? (isNew ? `\n${this.agents.size}` : agent);
      this.lastAgent = agent;
      if (isNew) this.agents.set(detached(agent), this.lastShort);
    }
    return this.lastShort;
  }

  /** Each client's fetches, in time order. */
  *byClient(tracks: readonly Track[]): Generator<Fetch[]> {
    const numbers = new Float64Array(BLOCK);
    for (const head of this.heads) yield this.fetchesFrom(head, tracks, numbers);
  }

  private fetchesFrom(head: number, tracks: readonly Track[], numbers: Float64Array): Fetch[] {
    const fetches: Fetch[] = [];
    const start = this.start ?? 0;
    let millis = 0;
    let rises = false;
    let falls = false;
    let block = head;
    do {
      const page = this.pages[block >> PAGE_BITS];
      for (let at = 0, count = unpack(page, block & IN_PAGE, numbers); at < count; at += 5) {
        const half = numbers[at] / 2;
        const wait = Math.floor(half) === half ? half : -half - 0.5;
        millis += wait;
        falls ||= wait < 0 && fetches.length > 0;
        rises ||= wait > 0 && fetches.length > 0;
        fetches.push({
          time: start + millis / 1000,
          track: tracks[numbers[at + 1] | 0],
          number: numbers[at + 2] + UNTOLD,
          bytes: numbers[at + 3],
          site: numbers[at + 4] | 0,
        });
      }
      block = page.readUInt32LE((block & IN_PAGE) + 1);
    } while (block !== 0);
    if (falls && !rises) fetches.reverse();
    // Rows that were shuffled within one second get back their order from their numbers.
    else if (falls) fetches.sort((a, b) => a.time - b.time || a.number - b.number);
    return fetches;
  }

  private newBlock(): number {
    if (this.used >= MOST_BYTES || this.heads.length >= MOST_CLIENTS) {
      throw new InputError(
        `the log is too large to gather into viewings: it has over ${formatCount(MOST_CLIENTS)} clients, or about 150 million requests`,
        'Use a part of it. If each row is a viewing, set requests.rows to viewings.',
      );
    }
    this.pages[this.used >> PAGE_BITS] ??= Buffer.alloc(1 << PAGE_BITS);
    this.pages[this.used >> PAGE_BITS][this.used & IN_PAGE] = HEADER;
    this.used += BLOCK;
    return this.used - BLOCK;
  }
}
