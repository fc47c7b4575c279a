// Reads a folder of HLS videos.
import { readdir, realpath } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError, printable, quote, type VideoSpec } from '#vodlab/core';
import type { LiveAssignment } from '#vodlab/protocol';
import { mastersOf } from './master.ts';
import { fileAt, HOW, type Playlist, readPlaylist } from './playlist.ts';
import { linksOf, readTitle, type Title } from './title.ts';
import { type Shelf, shapeOf } from './track.ts';

/** A way to watch a title: a rendition, and the audio track that goes with it by default. */
export interface Choice {
  video: number;
  audio?: number;
}

export interface Media extends Required<Pick<LiveAssignment, 'media' | 'files' | 'titles'>> {
  videos: VideoSpec[];
  /** For each title. */
  choices: Choice[][];
  warnings: string[];
}

const isPlaylist = (name: string) => /^[^.].*\.m3u8?$/i.test(name);

export async function readMediaFolder(folder: string): Promise<Media> {
  const names = await readdir(folder).catch(() => {
    throw new InputError('this is not a folder that can be read', HOW, { file: folder });
  });
  const found: Media = { videos: [], media: [], files: [], titles: [], choices: [], warnings: [] };
  const shelf = { root: await realpath(folder), warnings: found.warnings };
  for (const name of names.filter((name) => !name.startsWith('.')).sort()) {
    const playlist = await mainPlaylist(join(folder, name), shelf);
    if (playlist)
      add(found, name, basename(playlist.file), await readTitle(playlist, found.videos.length, shelf));
  }
  if (found.titles.length === 0) {
    const cure = found.warnings[0] ?? HOW;
    throw new InputError('no folder in it holds a video', cure, { file: folder });
  }
  // Figures by rendition leave no video out.
  if (found.videos.length > found.titles.length) for (const video of found.videos) video.rendition ??= 'only';
  return found;
}

function add(found: Media, name: string, playlistName: string, title: Title): void {
  const { tracks, variants } = title;
  for (const { segments, files, rendition, isAudio } of tracks) {
    const form = { name: `${name}/${rendition}`, title: name, rendition, companion: isAudio };
    found.videos.push({ ...shapeOf(segments), ...(tracks.length > 1 ? form : { name }) });
    found.media.push(segments);
    found.files.push(files);
  }
  found.titles.push({
    name,
    videos: tracks.map(({ video }) => video),
    companions: tracks.filter(({ isAudio }) => isAudio).map(({ video }) => video),
    masters: mastersOf(title, playlistName),
  });
  const choices = variants
    .filter(
      ({ track }, place) => !track.isAudio && variants.findIndex((other) => other.track === track) === place,
    )
    .map(({ track, sounds }) => {
      const audio = (sounds.find(({ attributes }) => attributes.DEFAULT === 'YES') ?? sounds[0])?.track;
      return { video: track.video, audio: audio?.isAudio ? audio.video : undefined };
    });
  found.choices.push(choices);
}

/** The playlist that stands for a folder: the one that no other names. It warns of all that it passes over. */
async function mainPlaylist(folder: string, { warnings }: Shelf): Promise<Playlist | undefined> {
  const passOver = (path: string, why: string) =>
    void warnings.push(`${printable(path)} is passed over: ${why}.`);
  const inside = await readdir(folder).catch(({ code }) => String(code));
  if (inside === 'ENOTDIR') {
    const why = 'each video needs a folder of its own, so give --media the folder above';
    return isPlaylist(basename(folder)) ? passOver(folder, why) : undefined;
  }
  if (typeof inside === 'string') return passOver(folder, 'it cannot be read');
  const files = inside
    .filter(isPlaylist)
    .sort()
    .map((name) => join(folder, name));
  if (files.length === 0) return passOver(folder, 'it holds no playlist (.m3u8)');

  const masters: string[] = [];
  const namedBy = new Map<string | undefined, string>();
  for (const file of files) {
    // One that cannot be read is refused later, if it is needed.
    const playlist = await readPlaylist(file).catch(() => undefined);
    if (!playlist?.isMaster) continue;
    masters.push(file);
    for (const { uri } of linksOf(playlist)) namedBy.set(await fileAt(playlist, uri), file);
  }
  const tops: string[] = [];
  let index: string | undefined;
  for (const file of files) {
    const master = namedBy.get(await realpath(file).catch(() => file));
    if (master === undefined || masters.includes(file)) tops.push(file);
    if (basename(file) === 'index.m3u8') index = tops.includes(file) ? file : master;
  }
  const only = (list: string[]) => (list.length === 1 ? list[0] : undefined);
  const main = index ?? only(masters) ?? tops.find((file) => basename(file) === 'master.m3u8') ?? only(tops);
  if (!main) return passOver(folder, 'it holds several playlists. Name the main one index.m3u8');
  for (const file of tops)
    if (file !== main) passOver(file, `the folder's video is ${quote(basename(main))}`);
  return readPlaylist(main);
}
