import type { Account } from '../account.ts';

/** One row as a log states it. Times and positions are in seconds. */
export interface LogRow {
  line: number;
  /** Which of several files it is in, counted from 0. */
  part?: number;
  time: number;
  /** A video's name, or the URL that was asked for. */
  video: string;
  /** Where it was served, in the log's own words. */
  site?: string;
  watched?: number;
  from?: number;
  buffered?: boolean;
  /** Rows that share this are parts of one viewing. */
  viewing?: string;
  rendition?: string;
  /** What the log tells of the video itself. */
  form?: Form;

  // What a server's log tells of one request.
  client?: string;
  agent?: string;
  bytes?: number;
  /** Whether only a range was sent, and the first byte of that range if it is known. */
  partial?: boolean;
  offset?: number;
}

export interface Form {
  length?: number;
  bytes?: number;
  /** It is a separate audio track. */
  companion?: boolean;
  /** The log tells only bytes, so the length, and the positions that count up to it, rest on a bit rate that was assumed. */
  assumed?: boolean;
}

/** A column of places that may or may not be the topology's nodes, such as "region". */
export interface DoubtfulSites {
  column: string;
  sample: string[];
}

/** A log whose format is known. Each call of `rows` reads it again from the top. */
export interface LogSource {
  format: string;
  empty?: boolean;
  /** Whether it also has requests for things that are not videos, as a server's log has. */
  mixed?: boolean;
  /** Whether it has no times, so that `requests.rate` spaces its requests. */
  untimed?: boolean;
  /** Whether its times are those of a day's clock, which counts from midnight and not from the log's start. */
  clock?: boolean;
  /** Whether it says how long each row played, so that its rows are viewings already. */
  tellsWatched?: boolean;
  namesRenditions?: boolean;
  /** Whether its rows were gathered from a player's requests, and so hold every stop and seek. */
  gathered?: boolean;
  doubtfulSites?: DoubtfulSites;
  rows(account: Account): AsyncIterable<readonly LogRow[]> | Iterable<readonly LogRow[]>;
}

/** Why a request sent no video, if it did not. What a log does not tell is not held against it. */
export function whyUnserved(method: string | undefined, status: string | undefined): string | undefined {
  if (method !== undefined && method !== 'GET') return 'not a GET';
  if (status !== undefined && status !== '200' && status !== '206') return 'not answered 200 or 206';
  return undefined;
}

/** The first byte of `bytes=100-199`, `bytes 100-199/500` or `100-199`. */
export function offsetIn(range: string): number | undefined {
  const first = /^(?:bytes(?:[= ]|%3D|%20))?(\d+)(?:-|$)/i.exec(range)?.[1];
  return first === undefined ? undefined : Number(first);
}

/** A client takes a new port for each connection. */
export function withoutPort(address: string): string {
  return address.includes(':') ? address.replace(/^([\d.]+|\[.*\]):\d+$/, '$1') : address;
}
