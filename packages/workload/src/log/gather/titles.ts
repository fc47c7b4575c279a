// Works out which tracks are renditions of one title, and what to call each.
import type { Track } from './tracks.ts';

const PICTURE = '\\d{3,4}p(?:\\d\\d)?|\\d{3,4}x\\d{3,4}|\\d{2,5}k(?:bps|b)?|\\d+(?:\\.\\d+)?mbps|\\d\\dp';
const QUALITY = `${PICTURE}|low|lo|mid|med|medium|high|hi|sd|hd|fhd|uhd|4k|h26[45]|hevc|av[c0]?1|vp9|aac|mp4a`;
const NUMBERED =
  '(?:stream|rendition|variant|layer|level|quality|bitrate|rep|representation|profile|track|tracks)[-_=]?[av]?\\d[-\\w]*';
const PACKAGING = /^(?:hls|dash|cmaf|fmp4|ts|mp4|manifest|segments?|chunks?)$/i;
const PICTURE_FOLDER = new RegExp(`^(?:${PICTURE})$`, 'i');
const RENDITION_FOLDER = new RegExp(
  `^(?:(?:(?:video|audio|hls|dash|v|a)[-_=]?)?(?:(?:${QUALITY})(?:[-_]|$))+(?:\\d*|[a-z]{2,3})|video|audio(?:[-_=].*)?|QualityLevels\\(.*)$`,
  'i',
);
/** Right under the first folder, these are as likely to be titles. */
const NUMBERED_FOLDER = new RegExp(`^(?:${NUMBERED}|media-\\d\\d?)$`, 'i');
const HAS_PICTURE = new RegExp(`(?:^|[-_./])(?:${PICTURE})(?![a-z\\d])`, 'i');
/** What may lie under a folder `video` or `audio`: a language, a codec, a number. */
const DETAIL = /^(?:[a-z]{2,3}(?:-[a-z]{2})?|\d{1,8}|(?:avc|hev|hvc|mp4a|ec-|ac-).*)$/i;
/** The marks of a rendition at the end of a name, from the first of them on. */
const RENDITION_IN_NAME = new RegExp(
  `(?:^|[-_.])(?:(?:${PICTURE}|(?:audio|video)\\w*=\\d+|${NUMBERED})(?![a-z\\d]).*|(?:(?:${QUALITY}|audio|video)(?:[-_.](?:\\d+|[a-z]{2,3})){0,3}[-_.]?){1,4})$`,
  'i',
);
const FILLER =
  '(?:seg|segment|chunk|chunklist|frag|fragment|fileSequence|index|media|data|part|file|out|output|stream|prog_index|master|playlist|manifest|main|mpd)';
const ONLY_FILLER = new RegExp(`^(?:${FILLER}(?:[-_.(].*)?|Fragments\\(.*|[av]\\d*|)$`, 'i');
const FILLERS = new RegExp(`(?:^|[-_.])${FILLER}(?=[-_.]|$)|\\(format=.*\\)|,format=[^)]*`, 'gi');
/** A file or a list of files that a packager cuts up as it is asked: Unified Streaming, Wowza, nginx-vod, Akamai. */
const SOURCE = /\.(?:isml?|smil|csmil|urlset|mp4|m4v|mov|mkv|f4v|flv|stream)$|^(?:mp4|smil|amlst):/i;
const AUDIO = /audio|(?:^|[-_/])(?:aac|mp4a|a\d{1,2})(?:[-_/]|$)/i;
const VIDEO = /video(?!.*\/audio)|(?:^|[-_/])v\d{1,2}(?![a-z\d])|\d{3}p/i;
/** Renditions lie no deeper than this under their master playlist. */
const DEEPEST = 4;

const trimmed = (text: string) => text.replace(/^[-_.]+|[-_.]+$/g, '');
const bareName = ({ name }: Track) => trimmed(name.replace(/[-_.]?#/, ''));

/** What a name says of its title: `heron` in `heron_720p_#`, and nothing in `chunk-stream0-#`. */
function stemOf(track: Track): string {
  const stem = bareName(track).replace(RENDITION_IN_NAME, '');
  return ONLY_FILLER.test(stem) ? '' : trimmed(stem.replace(new RegExp(`[-_.]${FILLER}$`, 'i'), ''));
}

const beginsWith = (name: string, stem: string) =>
  name.startsWith(stem) && /^(?:[-_.#]|$)/.test(name.slice(stem.length));

/** The folders that the title's path takes, and what it takes of the file's name. */
interface Cut {
  depth: number;
  stem: string;
}

function cutAtSource(folders: readonly string[]): Cut | undefined {
  const kaltura = folders.indexOf('entryId');
  if (kaltura >= 0) return { depth: kaltura + 2, stem: '' };
  // MediaPackage puts an asset's segments under ids that its playlist's path does not have.
  const asset = folders.findIndex(
    (part, at) => folders[at - 2] === 'out' && folders[at - 1] === 'v1' && /^[\da-f]{32}$/.test(part),
  );
  const source = asset >= 0 ? asset : folders.findIndex((part, at) => at > 0 && SOURCE.test(part));
  return source < 0 ? undefined : { depth: source + 1, stem: '' };
}

/** The stems of the playlists in each folder. An empty one stands for a name such as `master`. */
type Playlists = Map<string, Set<string>>;

function cutAtPlaylist(track: Track, folders: readonly string[], playlists: Playlists): Cut | undefined {
  for (let depth = Math.max(1, folders.length - DEEPEST); depth <= folders.length; depth++) {
    const stems = playlists.get(folders.slice(0, depth).join('/'));
    if (!stems) continue;
    if (stems.has('') && (depth > 1 || depth === folders.length)) return { depth, stem: '' };
    const next = folders[depth] ?? track.name;
    const ends = [...next.matchAll(/[-_.#]|$/g)].map(({ index }) => next.slice(0, index));
    const stem = ends.find((start) => start && stems.has(start));
    if (stem !== undefined) return stem === folders[depth - 1] ? { depth, stem: '' } : { depth, stem };

    if (stems.size === 1 && depth === folders.length && !stemOf(track)) {
      const [only] = stems;
      return { depth, stem: only === folders[depth - 1] ? '' : only };
    }
  }
  return undefined;
}

/** What clients showed: folders and stems between which they switched in mid-play. */
export type Switches = Map<Track, Map<Track, number>>;

interface Signs {
  playlists: Playlists;
  /** The folders that hold one called `audio`. */
  withAudio: Set<string>;
  /** Last folders, and ends of stems, that clients' switches showed to be renditions. */
  switched: Set<string>;
}

const endOfStem = (stem: string) => /[-_.][^-_.]+$/.exec(stem)?.[0] ?? '';

function cutByName(track: Track, folders: readonly string[], { withAudio, switched }: Signs): Cut {
  const stem = stemOf(track);
  if (stem && stem !== folders.at(-1) && !switched.has(`/${stem}`))
    return {
      depth: folders.length,
      stem: switched.has(endOfStem(stem)) ? stem.slice(0, -endOfStem(stem).length) : stem,
    };
  const top = folders.findLastIndex((part) => !DETAIL.test(part));
  const isTrack =
    /^(?:video|audio)$/i.test(folders[top] ?? '') && withAudio.has(folders.slice(0, top).join('/'));
  return { depth: isTrack ? top : folders.length, stem: '' };
}

function place(track: Track, signs: Signs): void {
  const folders = track.folder.split('/');
  const source = cutAtSource(folders);
  const shown = source ?? cutAtPlaylist(track, folders, signs.playlists);
  let { depth, stem } = shown ?? cutByName(track, folders, signs);
  const isRendition = (part: string) =>
    RENDITION_FOLDER.test(part) || PACKAGING.test(part) || signs.switched.has(`/${part}`);
  // `film_720p.mp4` and `film_360p.mp4` are cut up apart, and are one title.
  const packed = source ? /^((?:\w+:)?)(.*?)(\.\w+)?$/.exec(folders[depth - 1]) : null;
  const marks = packed && !packed[2].includes(',') ? (RENDITION_IN_NAME.exec(packed[2])?.[0] ?? '') : '';
  if (packed && marks) folders.splice(depth - 1, 1, packed[2].slice(0, -marks.length), trimmed(marks));
  while (
    !stem &&
    depth > 2 &&
    (folders[depth - 1] === '' ||
      isRendition(folders[depth - 1]) ||
      (depth > 3 && NUMBERED_FOLDER.test(folders[depth - 1])))
  )
    depth--;
  const above = folders.slice(0, depth);
  const sized = above.filter(
    (part, at) => at > 0 && PICTURE_FOLDER.test(part) && above.length + (stem ? 1 : 0) > 2,
  );
  const own = (part: string) => (stem && beginsWith(part, stem) ? part.slice(stem.length) : part);
  const lastFolder = above.at(-1)?.replace(/\.\w+$/, '') ?? '';
  const name = bareName(track);
  const rest = lastFolder && beginsWith(name, lastFolder) ? name.slice(lastFolder.length) : own(name);
  const below = folders
    .slice(depth)
    .map(own)
    .filter((part) => !/^[\da-f]{32}$/.test(part));
  const words = [...sized, ...below, rest.replace(FILLERS, '')].map(trimmed).filter(Boolean);
  const query = track.ending.replace(/^[^?]*/, '');
  track.title =
    [...above.filter((part) => !sized.includes(part)), ...(stem ? [stem] : [])].join('/') + query || '/';
  track.rendition = words.join('/');
  track.opens =
    track.kind === 'playlist' &&
    (!track.ending.startsWith('.m3u') || words.every((word) => PACKAGING.test(word)));
  if (track.kind === 'playlist' && /^chunklist|^prog_index/.test(name)) track.opens = false;
  // A file with no mark of a rendition keeps its whole name.
  const isMarked = shown
    ? track.rendition !== ''
    : HAS_PICTURE.test(track.rendition) ||
      signs.withAudio.has(track.folder.replace(/\/(?:audio|video)(?:\/.*)?$/i, ''));
  if (track.kind === 'file' && !isMarked)
    [track.title, track.rendition] = [`${track.folder}/${track.name}${track.ending}`, ''];
}

/** The endings by which two tracks differ, if that is all that they differ by. */
function differences(one: Track, other: Track): string[] {
  const [a, b] = [one.title, other.title];
  for (const ending of [/\/[^/]*$/, /[-_.][^-_./]+$/]) {
    const [x, y] = [ending.exec(a)?.[0], ending.exec(b)?.[0]];
    if (x && y && a.slice(0, -x.length) === b.slice(0, -y.length)) return [x, y];
  }
  return [];
}

/** Several people behind one address may look like a switch now and then, but not this often. */
const FETCHES_A_SWITCH = 2000;

function learnFromSwitches(switches: Switches, switched: Set<string>): void {
  for (const [from, others] of switches) {
    for (const [to, count] of others) {
      if (from.title === to.title || count * FETCHES_A_SWITCH < Math.min(from.fetches, to.fetches)) continue;
      for (const ending of differences(from, to)) switched.add(ending);
    }
  }
}

export const soundsLikeAudio = ({ rendition, ending }: Track): boolean =>
  /^\.(?:aac|m4a|mp4a|cmfa|ac3|ec3|weba|mp3|isma)/i.test(ending) ||
  (AUDIO.test(rendition) && !VIDEO.test(rendition));

/** With `requests.pattern` the titles are given, and a playlist belongs to the one that its path names. */
function placePlaylists(tracks: readonly Track[]): void {
  const titles = new Set(tracks.map(({ title }) => title));
  for (const track of tracks) {
    if (track.kind !== 'playlist') continue;
    const parts = [...track.folder.split('/'), track.name];
    const ends = [parts.length, parts.length - 1];
    const tails = ends.flatMap((end) =>
      parts.slice(0, end).map((_, start) => parts.slice(start, end).join('/')),
    );
    track.title = tails.find((tail) => tail && titles.has(tail)) ?? '';
    track.opens =
      !track.ending.startsWith('.m3u') ||
      !/\d|^chunklist/.test(track.name) ||
      track.title.endsWith(track.name);
  }
}

/** Gives each track its title, rendition and group, and returns each title's tracks without its playlists. */
export function groupTitles(tracks: readonly Track[], switches: Switches, areGiven: boolean): Track[][] {
  const signs: Signs = { playlists: new Map(), withAudio: new Set(), switched: new Set() };
  for (const track of tracks) {
    const audio = track.folder.search(/\/audio(?:\/|$)/i);
    if (audio >= 0) signs.withAudio.add(track.folder.slice(0, audio));
    if (/^audio/i.test(track.name)) signs.withAudio.add(track.folder);
    if (track.kind !== 'playlist') continue;
    signs.playlists.set(
      track.folder,
      (signs.playlists.get(track.folder) ?? new Set<string>()).add(stemOf(track)),
    );
  }
  if (areGiven) placePlaylists(tracks);
  else {
    for (const track of tracks) place(track, signs);
    learnFromSwitches(switches, signs.switched);
    if (signs.switched.size > 0) for (const track of tracks) place(track, signs);
  }

  const groups = new Map<string, { group: number; members: Track[]; names: Set<string> }>();
  for (const track of tracks) {
    const title = groups.get(track.title) ?? { group: groups.size, members: [], names: new Set() };
    groups.set(track.title, title);
    track.group = title.group;
    if (track.kind === 'playlist') continue;
    // Each is cached apart, so each needs a name of its own.
    if (title.names.has(track.rendition))
      track.rendition = `${track.rendition || track.name}${track.ending} ${title.names.size + 1}`;
    title.names.add(track.rendition);
    title.members.push(track);
  }
  for (const { members } of groups.values())
    if (members.length > 1) for (const track of members) track.rendition ||= 'main';
  return [...groups.values()].map(({ members }) => members);
}
