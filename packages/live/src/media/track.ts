// A media playlist: one rendition or audio track, which is one video of the model.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError, printable, quote, snap, sum, type VideoSpec } from '#vodlab/core';
import { type MediaSegment, segmentStart, targetSeconds } from '#vodlab/protocol';
import { type Entry, encryptionAt, HOW, neededFile, type Playlist } from './playlist.ts';

const MOST_INIT_BYTES = 1e6;

export interface Track {
  segments: MediaSegment[];
  files: { path: string; offset: number }[];
}

/** What the reading of one media folder shares. */
export interface Shelf {
  /** Its real path. */
  root: string;
  warnings: string[];
}

type Range = { offset?: number; length?: number };

/** A file is never loaded whole: one that holds all of a film's byte ranges may be of any size. */
async function digest(path: string, { offset = 0, length }: Range, keep: boolean) {
  const facts = await stat(path);
  const size = length ?? facts.size;
  if (!facts.isFile() || !(size > 0 && offset + size <= facts.size)) return undefined;
  const hash = createHash('sha256');
  const kept: Buffer[] = [];
  for await (const chunk of createReadStream(path, {
    start: offset,
    end: offset + size - 1,
    highWaterMark: 1 << 20,
  })) {
    hash.update(chunk);
    if (keep && size <= MOST_INIT_BYTES) kept.push(chunk);
  }
  return { offset, size, sha256: hash.digest('hex'), bytes: Buffer.concat(kept) };
}

export async function readTrack(playlist: Playlist, { root, warnings }: Shelf): Promise<Track> {
  const { file, manifest, entries, keyLine } = playlist;
  if (keyLine) throw encryptionAt(file, keyLine);
  const track: Track = { segments: [], files: [] };
  const refusal = ({ uri = '', line }: Entry, problem: string) =>
    new InputError(`the segment ${quote(uri)} ${problem}`, HOW, { file, line });

  async function add(entry: Entry, range: Range, seconds: number, discontinuity: boolean) {
    const isInit = seconds === 0;
    const path = await neededFile(playlist, entry, 'segment', root);
    const found = await digest(path, range, isInit).catch(() => {
      throw refusal(entry, 'cannot be read');
    });
    if (!found) throw refusal(entry, 'is empty or cut');
    const { offset, size, sha256, bytes } = found;
    if (isInit && size > MOST_INIT_BYTES) throw refusal(entry, 'is too large for an initialisation section');
    // Common Encryption shows in the boxes of an MP4 header, whether or not the playlist names a key.
    if (/sinf.{4}frma/s.test(bytes.toString('latin1'))) throw encryptionAt(file, entry.line);
    track.segments.push({
      end: segmentStart(track.segments, track.segments.length) + size,
      extension: /^\.\w{1,5}/.exec(extname(entry.uri?.replace(/\?.*/, '') ?? ''))?.[0] ?? '.ts',
      ...{ seconds, isInit, discontinuity, sha256 },
      ...(isInit && { base64: bytes.toString('base64') }),
    });
    track.files.push({ path, offset });
  }

  let [count, init, seconds] = [0, '', 0];
  let mapEntry: Entry | undefined;
  for (const entry of entries) {
    if (entry.tagType === 'map') mapEntry = entry;
    // The parser would make up a duration that is missing or zero.
    if (entry.tagType === 'inf') seconds = entry.duration ?? 0;
    if (entry.type !== 'uri') continue;
    if (!(seconds > 0 && seconds < 86_400)) throw refusal(entry, 'has no usable duration');
    const { map, byterange = {}, discontinuity = false } = manifest.segments[count++];
    const newInit = map && JSON.stringify(map) !== init && mapEntry;
    if (newInit) {
      await add(newInit, map.byterange ?? {}, 0, discontinuity);
      init = JSON.stringify(map);
    }
    await add(entry, byterange, seconds, discontinuity && !newInit);
    seconds = 0;
  }
  if (count === 0) throw new InputError('it lists no segments', HOW, { file });
  if (!manifest.endList) {
    warnings.push(
      `${printable(file)} has no #EXT-X-ENDLIST, so it may be cut or still being written. Only the segments that it lists now are served.`,
    );
  }
  return track;
}

/** Each segment's bytes are spread evenly over its seconds. */
export function shapeOf(segments: readonly MediaSegment[]): Omit<VideoSpec, 'name'> {
  const playable = segments.filter(({ isInit }) => !isInit);
  // Rounded, or durations that add up to 10.000001 s would leave a second of almost no length.
  const length = snap(Math.max(1, Math.round(1000 * sum(playable, ({ seconds }) => seconds))) / 1000);
  const total = playable[playable.length - 1].end;
  const sizes = new Float64Array(Math.ceil(length));
  let [second, spread, time, offset] = [0, 0, 0, 0];
  for (const { seconds, end } of playable) {
    for (; second + 1 <= time + seconds && second + 1 < length; second++) {
      sizes[second] = Math.round(offset + ((end - offset) * (second + 1 - time)) / seconds) - spread;
      spread += sizes[second];
    }
    [time, offset] = [time + seconds, end];
  }
  // A table gives rates, and the last second may be a short one.
  sizes[second] = (total - spread) / (length - second);
  return { length, bitrate: (8 * total) / length, sizes };
}

/**
 * Bits a second, by RFC 8216, section 4.1. The peak is over every run of segments that lasts from
 * half to one and a half times the target duration.
 */
export function bitratesOf(segments: readonly MediaSegment[]): { peak: number; mean: number } {
  const playable = segments
    .map(({ seconds, end }, index) => ({ seconds, bits: 8 * (end - segmentStart(segments, index)) }))
    .filter(({ seconds }) => seconds > 0);
  const target = targetSeconds(playable);
  let peak = 0;
  for (const first of playable.keys()) {
    for (let [next, bits, seconds] = [first, 0, 0]; next < playable.length; next++) {
      bits += playable[next].bits;
      seconds += playable[next].seconds;
      if (seconds > 1.5 * target) break;
      if (seconds >= 0.5 * target) peak = Math.max(peak, bits / seconds);
    }
  }
  const mean = sum(playable, ({ bits }) => bits) / sum(playable, ({ seconds }) => seconds);
  return { peak: peak || mean, mean };
}
