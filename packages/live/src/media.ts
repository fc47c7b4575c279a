// Reads a folder of HLS videos.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile, realpath } from 'node:fs/promises';
import { dirname, extname, join, resolve, sep } from 'node:path';

import { InputError, quote, sum, type VideoSpec } from '#vodlab/core';
import { readText } from '#vodlab/input';
import type { LiveAssignment, MediaSegment } from '#vodlab/protocol';

export interface Media extends Required<Pick<LiveAssignment, 'media' | 'files'>> {
  videos: VideoSpec[];
}

const HOW = 'Make a video with: ffmpeg -i film.mp4 -f hls -hls_playlist_type vod DIR/film/index.m3u8';

export async function readMediaFolder(folder: string): Promise<Media> {
  const names = await readdir(folder).catch(() => {
    throw new InputError('this is not a folder that can be read', HOW, { file: folder });
  });
  const root = await realpath(folder);
  const found: Media = { videos: [], media: [], files: [] };
  for (const name of names.sort()) {
    const playlist = join(folder, name, 'index.m3u8');
    if (!existsSync(playlist)) continue;
    const { segments, files } = await readPlaylist(playlist, root);
    found.videos.push(specOf(name, segments));
    found.media.push(segments);
    found.files.push(files);
  }
  if (found.videos.length === 0)
    throw new InputError('no folder in it holds an index.m3u8', HOW, { file: folder });
  return found;
}

interface Part {
  uri: string;
  byterange?: { offset: number; length: number };
}

async function readPlaylist(file: string, root: string) {
  const { text } = await readText(file, { maxBytes: 16e6 });
  const lineOf = (part: string) => text.split('\n').findIndex((line) => line.includes(part)) + 1 || undefined;
  const refusal = (problem: string, part: string) =>
    new InputError(problem, HOW, { file, line: lineOf(part) });
  const parser = new (await import('m3u8-parser')).Parser();
  parser.push(`${text}\n`);
  parser.end();
  const listed = parser.manifest.segments ?? [];
  if (parser.manifest.playlists?.length)
    throw refusal('it lists several renditions, not segments', 'STREAM-INF');
  if (listed.length === 0) throw refusal('it lists no segments', '#EXTM3U');

  const segments: MediaSegment[] = [];
  const files: Media['files'][number] = [];
  let loaded: { path: string; bytes: Buffer } | undefined;
  async function add(
    { uri, byterange }: Part,
    traits: Pick<MediaSegment, 'seconds' | 'isInit' | 'discontinuity'>,
  ) {
    const path = await realpath(resolve(dirname(file), uri)).catch(() => undefined);
    if (!path) throw refusal(`the segment ${quote(uri)} is not there`, uri);
    if (!path.startsWith(root + sep))
      throw refusal(`the segment ${quote(uri)} lies outside the media folder`, uri);
    if (loaded?.path !== path) loaded = { path, bytes: await readFile(path).catch(() => Buffer.alloc(0)) };
    const { offset = 0, length = loaded.bytes.length } = byterange ?? {};
    const bytes = loaded.bytes.subarray(offset, offset + length);
    if (bytes.length === 0 || bytes.length < length)
      throw refusal(`the segment ${quote(uri)} is empty or cut`, uri);
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    const extension = /^\.\w{1,5}$/.exec(extname(uri))?.[0] ?? '.ts';
    segments.push({ ...traits, extension, sha256, end: (segments.at(-1)?.end ?? 0) + length });
    files.push({ path, offset });
  }

  let init: string | undefined;
  for (const segment of listed) {
    const { key, map, duration, uri } = segment;
    let discontinuity = Boolean(segment.discontinuity);
    if (key) throw refusal('encrypted segments are not served', 'EXT-X-KEY');
    if (!(duration > 0 && duration < 86_400))
      throw refusal(`the segment ${quote(uri)} has no usable duration`, uri);
    if (map && JSON.stringify(map) !== init) {
      await add(map, { seconds: 0, isInit: true, discontinuity });
      [init, discontinuity] = [JSON.stringify(map), false];
    }
    await add(segment, { seconds: duration, isInit: false, discontinuity });
  }
  return { segments, files };
}

/** Each segment's bytes are spread evenly over its seconds. */
function specOf(name: string, segments: readonly MediaSegment[]): VideoSpec {
  const playable = segments.filter(({ isInit }) => !isInit);
  // Rounded, or durations that add up to 10.000001 s would leave a second of almost no length.
  const length = Math.round(1000 * sum(playable, ({ seconds }) => seconds)) / 1000;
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
  return { name, length, bitrate: (8 * total) / length, sizes };
}
