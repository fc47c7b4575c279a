// One playlist file, with the line of everything that it says.
import { realpath } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Manifest } from 'm3u8-parser';
import { InputError, quote } from '#vodlab/core';
import { readText } from '#vodlab/input';

export const HOW = 'Make a video with: ffmpeg -i film.mp4 -f hls -hls_playlist_type vod DIR/film/index.m3u8';

/** A line that is a tag or a URI, as the parser gives it. */
export interface Entry {
  line: number;
  type: string;
  tagType?: string;
  uri?: string;
  duration?: number;
  attributes?: Record<string, unknown>;
}

export interface Playlist {
  file: string;
  manifest: Manifest;
  entries: Entry[];
  /** Whether it lists other playlists, and not segments. */
  isMaster: boolean;
  /** The first line that names a key. */
  keyLine?: number;
}

/** `master` lends its variables. */
export async function readPlaylist(file: string, master?: Playlist): Promise<Playlist> {
  const { text } = await readText(file, { maxBytes: 16e6 });
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const mainDefinitions = master?.manifest.definitions as Record<string, string> | undefined;
  const parser = new (await import('m3u8-parser')).Parser({ mainDefinitions });
  const entries: Entry[] = [];
  let line = 0;
  parser.parseStream.on('data', (entry: unknown) => entries.push({ ...(entry as Entry), line }));
  try {
    for (line = 1; line <= lines.length; line++) parser.push(`${lines[line - 1]}\n`);
  } catch {
    throw new InputError('this tag cannot be read', 'Mend it, or take it out.', { file, line });
  }
  return {
    file,
    manifest: parser.manifest,
    entries,
    isMaster: entries.some(({ tagType }) => tagType === 'stream-inf'),
    // The parser passes over session keys, and over those of FairPlay, PlayReady and Widevine.
    keyLine:
      lines.findIndex((tag) => /^#EXT-X-(SESSION-)?KEY:(?!\s*METHOD=NONE\b)/.test(tag)) + 1 || undefined,
  };
}

export function encryptionAt(file: string, line: number): InputError {
  return new InputError('encrypted video is not served', 'Package it again without encryption.', {
    file,
    line,
  });
}

/** The real path of the file that a URI names, if there is one. ffmpeg escapes nothing, so it may be a plain name. */
export async function fileAt({ file }: Playlist, uri: string): Promise<string | undefined> {
  const decoded = async () => realpath(fileURLToPath(new URL(uri, pathToFileURL(file))));
  return decoded()
    .catch(() => realpath(resolve(dirname(file), uri)))
    .catch(() => undefined);
}

/** The same, for a file that must be there, and under `root`. */
export async function neededFile(
  playlist: Playlist,
  { uri = '', line }: Pick<Entry, 'uri' | 'line'>,
  what: 'segment' | 'playlist',
  root: string,
): Promise<string> {
  const refusal = (problem: string, cure: string) =>
    new InputError(`the ${what} ${quote(uri)} ${problem}`, cure, { file: playlist.file, line });
  const cure = 'Put it in the folder, and name it by its path from the playlist.';
  if (/^(https?:)?\/\//i.test(uri)) throw refusal('is on another server', cure);
  const path = await fileAt(playlist, uri);
  if (!path) throw refusal('is not there', cure);
  if (!path.startsWith(root + sep)) throw refusal('lies outside the media folder', cure);
  return path;
}
