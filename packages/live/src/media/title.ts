// One folder's video: its renditions and their audio.
import { realpath } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { InputError, printable } from '#vodlab/core';
import { type Entry, encryptionAt, neededFile, type Playlist, readPlaylist } from './playlist.ts';
import { readTrack, type Shelf, type Track } from './track.ts';

export interface NamedTrack extends Track {
  /** Its place in the catalogue. */
  video: number;
  /** Of its playlist, from the title's folder. */
  path: string;
  /** Such as `720p` or `audio`. No other track of the title has it. */
  rendition: string;
  isAudio: boolean;
}

/** An `EXT-X-MEDIA` of audio. Without a track, its sound is within the renditions. */
export interface Sound {
  attributes: Record<string, unknown>;
  track?: NamedTrack;
}

/** An `EXT-X-STREAM-INF`. */
export interface Variant {
  attributes: Record<string, unknown>;
  track: NamedTrack;
  sounds: Sound[];
}

export interface Title {
  tracks: NamedTrack[];
  variants: Variant[];
}

const NOT_SERVED = new Map([
  ['SUBTITLES', 'subtitles'],
  ['VIDEO', 'other camera angles'],
  ['i-frame-playlist', 'I-frame playlists'],
]);

/** The lines of a master that name other playlists. */
export function linksOf({ entries }: Playlist): (Entry & { uri: string })[] {
  return entries.flatMap((entry) => {
    const uri = entry.uri ?? entry.attributes?.URI;
    return typeof uri === 'string' ? [{ ...entry, uri }] : [];
  });
}

/** Results are added up by this name over all titles, so it is the picture's height where that is known. */
function renditionName({ RESOLUTION, BANDWIDTH }: Record<string, unknown>): string {
  const { height } = Object(RESOLUTION);
  return height ? `${height}p` : `${Math.round(Number(BANDWIDTH) / 1000) || 0}kbps`;
}

/** Its tracks take the places in the catalogue from `firstVideo` on. */
export async function readTitle(playlist: Playlist, firstVideo: number, shelf: Shelf): Promise<Title> {
  const { file, entries, keyLine } = playlist;
  if (!playlist.isMaster) {
    const only = { video: firstVideo, path: '', rendition: 'only', isAudio: false };
    const track = { ...(await readTrack(playlist, shelf)), ...only };
    return { tracks: [track], variants: [{ attributes: {}, track, sounds: [] }] };
  }
  if (keyLine) throw encryptionAt(file, keyLine);
  const folder = await realpath(dirname(file));
  const tracks = new Map<string, NamedTrack>();

  async function trackAt(link: Entry, name: string, isAudio: boolean): Promise<NamedTrack> {
    const real = await neededFile(playlist, link, 'playlist', shelf.root);
    const known = tracks.get(real);
    if (known) return known;
    const path = relative(folder, real);
    const listed = await readPlaylist(path.startsWith('..') ? real : join(dirname(file), path), playlist);
    if (listed.isMaster) {
      const cure = 'Name a playlist of segments here.';
      throw new InputError('a master playlist names another master', cure, { file, line: link.line });
    }
    const taken = [...tracks.values()].map(({ rendition }) => rendition);
    let rendition = name;
    for (let count = 2; taken.includes(rendition); count++) rendition = `${name}-${count}`;
    const named = { video: firstVideo + tracks.size, path: path.replaceAll(sep, '/'), rendition, isAudio };
    const track = { ...(await readTrack(listed, shelf)), ...named };
    tracks.set(real, track);
    return track;
  }

  // Audio first: ffmpeg also lists each audio track as a variant, and that does not make it a rendition.
  const groups = new Set(
    entries.map(({ tagType, attributes }) => tagType === 'stream-inf' && attributes?.AUDIO),
  );
  const audio = entries.filter(
    ({ tagType, attributes }) => tagType === 'media' && attributes?.TYPE === 'AUDIO',
  );
  const sounds: Sound[] = [];
  for (const { attributes = {}, ...entry } of audio) {
    const { URI, LANGUAGE } = attributes;
    const name = audio.length > 1 && LANGUAGE ? `audio-${LANGUAGE}` : 'audio';
    if (groups.has(attributes['GROUP-ID'])) {
      sounds.push({
        attributes,
        track: URI ? await trackAt({ ...entry, uri: String(URI) }, name, true) : undefined,
      });
    } else {
      shelf.warnings.push(
        `${printable(file)}:${entry.line}: no rendition uses this audio, so it is not served.`,
      );
    }
  }
  const variants: Variant[] = [];
  let attributes: Variant['attributes'] = {};
  for (const entry of entries) {
    if (entry.tagType === 'stream-inf') attributes = entry.attributes ?? {};
    if (entry.type !== 'uri') continue;
    const own = sounds.filter((sound) => sound.attributes['GROUP-ID'] === attributes.AUDIO);
    if (attributes.AUDIO !== undefined && own.length === 0) {
      const cure = 'Add an #EXT-X-MEDIA with that GROUP-ID, or take AUDIO out.';
      throw new InputError('the audio group of this rendition is not there', cure, {
        file,
        line: entry.line,
      });
    }
    variants.push({ attributes, track: await trackAt(entry, renditionName(attributes), false), sounds: own });
    attributes = {};
  }
  if (variants.length === 0) {
    throw new InputError('it lists no renditions', 'Name a playlist under each #EXT-X-STREAM-INF.', { file });
  }
  // With no picture at all, the sound is what is watched.
  if (variants.every(({ track }) => track.isAudio)) for (const { track } of variants) track.isAudio = false;

  const kinds = linksOf(playlist).map(({ tagType, attributes }) => String(attributes?.TYPE ?? tagType));
  for (const [kind, words] of NOT_SERVED) {
    if (kinds.includes(kind)) shelf.warnings.push(`${printable(file)}: its ${words} are not served.`);
  }
  return { tracks: [...tracks.values()], variants };
}
