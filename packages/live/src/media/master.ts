// The master playlists that the nodes hand to players.
import type { MediaTitle } from '#vodlab/protocol';
import type { NamedTrack, Title, Variant } from './title.ts';
import { bitratesOf } from './track.ts';

/** Stands where a node puts the address of a player's own playlists. No line of text can hold it. */
const GAP = '\r';
const QUOTED = ['GROUP-ID', 'NAME', 'LANGUAGE', 'CHANNELS', 'CHARACTERISTICS', 'CODECS'];
const PLAIN = ['DEFAULT', 'AUTOSELECT', 'FRAME-RATE', 'VIDEO-RANGE'];

const uriOf = ({ video }: NamedTrack) => `${GAP}${video}.m3u8`;

/** What the source says of the picture and the sound, which a player needs before it chooses. */
function carriedOver(attributes: Record<string, unknown>): string[] {
  const { width, height } = Object(attributes.RESOLUTION);
  return [
    ...(width && height ? [`RESOLUTION=${width}x${height}`] : []),
    ...QUOTED.filter((name) => attributes[name]).map((name) => `${name}="${attributes[name]}"`),
    ...PLAIN.filter((name) => attributes[name]).map((name) => `${name}=${attributes[name]}`),
  ];
}

/** Bandwidths are measured, since packagers often give the encoder's target. They include the largest audio track. */
function variantLines({ attributes, track, sounds }: Variant): string {
  const own = sounds.some((sound) => sound.track === track) ? undefined : bitratesOf(track.segments);
  const audio = sounds.flatMap(({ track }) => (track ? [bitratesOf(track.segments)] : []));
  const total = (rate: 'peak' | 'mean') =>
    Math.ceil((own?.[rate] ?? 0) + Math.max(0, ...audio.map((rates) => rates[rate])));
  const all = [
    `BANDWIDTH=${total('peak')}`,
    `AVERAGE-BANDWIDTH=${total('mean')}`,
    ...carriedOver(attributes),
  ];
  if (sounds.length > 0) all.push(`AUDIO="${attributes.AUDIO}"`);
  return `#EXT-X-STREAM-INF:${all.join(',')}\n${uriOf(track)}`;
}

function masterOf(variants: readonly Variant[]): string[] {
  const sounds = [...new Set(variants.flatMap(({ sounds }) => sounds))].map(({ attributes, track }) => {
    const all = ['TYPE=AUDIO', ...carriedOver(attributes), ...(track ? [`URI="${uriOf(track)}"`] : [])];
    return `#EXT-X-MEDIA:${all.join(',')}`;
  });
  return ['#EXTM3U', ...sounds, ...variants.map(variantLines), ''].join('\n').split(GAP);
}

/** The whole title is at `index.m3u8` and at its playlist's own name. A rendition's own path gives it alone, with its audio. */
export function mastersOf({ tracks, variants }: Title, ownName: string): MediaTitle['masters'] {
  const alone = (track: NamedTrack) =>
    track.isAudio
      ? [{ attributes: {}, track, sounds: [] }]
      : variants.filter((variant) => variant.track === track);
  const whole = masterOf(variants);
  return [
    ...new Map([
      ...tracks.filter(({ path }) => path).map((track) => [track.path, masterOf(alone(track))] as const),
      ['index.m3u8', whole],
      [ownName, whole],
    ]),
  ];
}
