// What a URL shows by itself: the kind of thing that it names, and the parts that belong to one viewer.

/** `either` is a container that packagers use for whole videos and for segments alike. */
export type UrlKind = 'playlist' | 'segment' | 'either' | 'file' | 'other' | 'unknown';

const KINDS: [UrlKind, string][] = [
  ['playlist', 'm3u8 m3u mpd f4m ismc'],
  ['segment', 'ts m2ts m4s m4f cmfv cmfa cmf dash f4f fmp4 aac ac3 ec3 chk'],
  ['either', 'mp4 m4v m4a mp4v mp4a webm weba mp3'],
  ['file', 'mov mkv flv f4v avi wmv mpg mpeg ogv ogg 3gp ismv isma'],
  [
    'other',
    `html htm css js mjs json xml txt map jpg jpeg png gif webp avif svg ico xbm bif woff woff2 ttf vtt webvtt srt ttml
    dfxp cmft key pdf zip gz exe dmg apk iso wasm`,
  ],
];
const KIND_OF = new Map(
  KINDS.flatMap(([kind, endings]) => endings.split(/\s+/).map((ending) => [ending, kind])),
);

export interface Url {
  /** The folders, the first of which is the host or is empty. */
  folders: string[];
  /** The last part of the path, without its ending. */
  name: string;
  ending: string;
  query: string;
  kind: UrlKind;
  /** A player's session, where the URL names one. */
  session?: string;
}

/** A folder that signs a URL, as Akamai, Bunny and others write it, or a JSON web token. */
const SIGNATURE =
  /(?:^|[~&,;_])(?:exp|expires|hmac|token|sig|signature|hdntl|hdnts|auth|key|policy|session|sid)(?:=|%3D)|^eyJ[\w-]{10}/i;
const BEFORE_A_TOKEN = /^(?:token|tok|auth|signature|sig|session|sess|sid)$/i;
const WOWZA_SESSION = /_w(\d{4,})(?=_|$)/;
const SESSION =
  /(?:^|&)(?:session(?:_?id)?|sid|wowzasessionid|nimblesessionid|playback_?id)=([^&]+)|\bCMCD=[^&]*?sid(?:%3D|=)(?:%22|")([\w-]+)/i;

export function sessionIn(query: string): string | undefined {
  const match = SESSION.exec(query);
  return match?.[1] ?? match?.[2];
}

function kindOf(name: string, ending: string, folders: readonly string[]): UrlKind {
  // Smooth Streaming and HDS have no endings.
  if (/^Fragments\((?:text|subtitle)/i.test(name)) return 'other';
  if (/^Fragments\(|Seg\d+-Frag\d+$/i.test(name)) return 'segment';
  if (/^manifest(\(|$)/i.test(name) && !ending) return 'playlist';
  const kind = KIND_OF.get(ending.slice(1).toLowerCase()) ?? 'unknown';
  const isText = /(?:^|[-_])(?:textstream|subtitles?|subs|captions?)(?:[-_=\d]|$)/i;
  const isTrack = kind === 'segment' || kind === 'either';
  return isTrack && (isText.test(name) || /^(?:text|subtitles?|subs)$/i.test(folders.at(-1) ?? ''))
    ? 'other'
    : kind;
}

export function parseUrl(url: string): Url {
  const mark = url.indexOf('?');
  const path = (mark < 0 ? url : url.slice(0, mark))
    .replace(/^https?:\/\//i, '')
    .replace(/;[\w-]+=[^/]*/g, '');
  const parts = path.split(/\/+/);
  const last = parts.pop() ?? '';
  const isToken = (part: string, at: number) =>
    SIGNATURE.test(part) || (BEFORE_A_TOKEN.test(parts[at - 1] ?? '') && /\d|.{16}/.test(part));
  const folders = parts.filter((part, at) => !isToken(part, at));
  const ending = /\.[a-z\d]{2,6}$/i.exec(last)?.[0] ?? '';
  const written = last.slice(0, last.length - ending.length);
  const session = WOWZA_SESSION.exec(written)?.[1];
  const name = session
    ? written.replace(WOWZA_SESSION, '').replace(/_(?:tk|q)[\w=%+-]{12,}?(?=_\d+$|_mpd$|$)/, '')
    : written;
  const query = mark < 0 ? '' : url.slice(mark + 1);
  return { folders, name, ending, query, kind: kindOf(name, ending, folders), session };
}

/** The part of a video that a player needs before any other, and that holds no picture. */
export const isInit = (name: string): boolean =>
  /init(?:iali[sz]ation)?(?![a-z])|=i[,)]|(?:audio|video)\w*=\d+$|^header$/i.test(name);

export const SEGMENT_WORD = /seg|chunk|frag/i;

const MOST_NUMBERS = 16;

/** The numbers in a name, any of which may count its segments. */
export const numbersIn = (name: string): RegExpExecArray[] => [...name.matchAll(/\d+/g)].slice(-MOST_NUMBERS);

/** Which of a name's numbers counts its segments, by the packagers' conventions. -1 if none does. */
export function usualCounter(name: string): number {
  const numbers = numbersIn(name);
  const around = (before: RegExp, after: RegExp) => (number: RegExpExecArray) =>
    before.test(name.slice(0, number.index)) && after.test(name.slice(number.index + number[0].length));
  // Smooth Streaming, Wowza's DASH, nginx-vod and Akamai do not put it last.
  const marked = numbers.findIndex(
    (number) =>
      around(/^Fragments\([^=]*=$|_c[sn]$/i, /^/)(number) ||
      around(/^(?:seg|segment|fragment|frag)-?$/, /^(?:-[fvax]\d+)+$|^_\d+_a?v?$/)(number),
  );
  if (marked >= 0) return marked;
  // A picture's size, a bit rate or a codec counts nothing.
  const describes = (number: RegExpExecArray) =>
    around(/^/, /^(?:p|k|kbps|fps|x\d+)(?![a-z])/i)(number) ||
    around(/=$|\dx$|(?:^|[^a-z])(?:h|x|mp|avc)$/i, /^/)(number);
  return numbers.findLastIndex((number) => !describes(number));
}

const PER_VIEWER =
  /^(?:x-amz-.*|x-goog-.*|cmcd|hdn\w+|.*token.*|.*sig(?:nature)?|.*session.*|expires?|exp|policy|key-pair-id|hmac|md5|hash|auth.*|sid|uid|user.*|client.*|ip|nonce|st|se|sp|sv|sr|_)$/i;
const NAMES_A_VIDEO =
  /^(?:v|id|vid|video_?(?:id)?|file(?:name)?|asset_?(?:id)?|content_?(?:id)?|title|movie|itag|quality)$/i;

export const fieldsOf = (query: string): [name: string, whole: string][] =>
  query ? query.split('&').map((field) => [field.split('=', 1)[0], field]) : [];

/** Whether a field of a query may tell videos apart. After a video file's own name, few do. */
export const mayNameVideo = (field: string, kind: UrlKind): boolean =>
  kind === 'unknown' || kind === 'other' ? !PER_VIEWER.test(field) : NAMES_A_VIDEO.test(field);

/** A URL without the fields of its query that sign it or name its viewer. */
export function unsigned(url: string): string {
  const mark = url.indexOf('?');
  if (mark < 0) return url;
  const fields = fieldsOf(url.slice(mark + 1));
  const kept = fields.filter(([name, whole]) => name === whole || !PER_VIEWER.test(name));
  if (kept.length === fields.length) return url;
  return url.slice(0, mark) + (kept.length > 0 ? `?${kept.map(([, whole]) => whole).join('&')}` : '');
}
