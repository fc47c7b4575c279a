// Sorts URLs into tracks. A track is all the segments of one rendition, or one file, or one playlist.
import { detached, LONGEST_NAME, nameKeeper } from '../../cells/names.ts';
import type { RequestsSpec } from '../../spec.ts';
import type { LogRow } from '../source.ts';
import { learnCounters } from './counters.ts';
import { HashIndex } from './hash-index.ts';
import { compilePattern } from './pattern.ts';
import { learnTokens, type Sampled, type Tokens } from './tokens.ts';
import { isInit, numbersIn, parseUrl, sessionIn, type Url } from './urls.ts';

export interface Track {
  id: number;
  kind: 'segments' | 'file' | 'playlist';
  /** Its folders, joined. */
  folder: string;
  /** With `#` for the segment's number. */
  name: string;
  /** With what is left of the query. */
  ending: string;
  /** Where it first comes. */
  line: number;
  part?: number;
  fetches: number;
  bytes: number;
  /** The lowest and the highest segment number, or for a file 0 and the last byte that was sent. */
  least: number;
  most: number;

  // What is worked out once the whole log is read.
  title: string;
  rendition: string;
  /** Tracks of one title have the same number. */
  group: number;
  companion: boolean;
  /** It is a playlist that a player fetches once, as a viewing begins. */
  opens: boolean;
  /** Positions count from `base` in units of `step`: segments, or a file's bytes. A unit plays for `seconds`. */
  base: number;
  step: number;
  seconds: number;
}

/** One row's place in a track. */
export interface Located {
  track: Track;
  segment?: number;
  session?: string;
}

const LARGEST_INIT = 20_000;
/** Something with no known ending is a video if it comes in ranges, or is this large. */
const SMALLEST_UNNAMED_VIDEO = 500_000;
const MOST_REMEMBERED = 200_000;
const NOT_VIDEO = 'not a video';

const [DOT, SLASH] = [46, 47];
const isDigit = (code: number) => code >= 48 && code <= 57;

export class Tracks {
  readonly all: Track[] = [];
  /** Whether any URL lost a token. */
  hadTokens = false;
  private readonly byPath = new Map<string, Track>();
  /** URLs as they are written, but for the segment's number. This spares nearly every row a parse. */
  private index = new HashIndex();
  private remembered: Located[] = [];
  private readonly tokens: Tokens;
  private readonly counterOf: (url: Url) => number;
  private readonly pattern: RegExp | undefined;
  private readonly keep: ReturnType<typeof nameKeeper>;

  constructor(
    sample: readonly Sampled[],
    private readonly spec: RequestsSpec,
    file: string,
  ) {
    this.tokens = learnTokens(sample);
    this.counterOf = learnCounters(sample, spec.rows === 'segments');
    this.pattern = spec.pattern === undefined ? undefined : compilePattern(spec.pattern);
    this.keep = nameKeeper(file);
  }

  /** Where a row belongs, or why it is left out. */
  locate(row: LogRow): Located | string {
    // This refuses it, since such URLs could only slow the reading to a crawl.
    if (row.video.length > LONGEST_NAME) this.keep(row.video, row.line);
    if (this.pattern) return this.byPattern(row, this.pattern);
    const { video } = row;
    const mark = video.indexOf('?');
    const path = mark < 0 ? video : video.slice(0, mark);
    const query = mark < 0 ? '' : video.slice(mark + 1);
    const found = this.recall(path, query) ?? this.parse(row, path);
    const session = query && typeof found !== 'string' ? sessionIn(query) : undefined;
    return session && typeof found !== 'string' ? { ...found, session } : found;
  }

  private recall(path: string, query: string): Located | undefined {
    // Few queries say anything of the video, and those that may are parsed each time.
    if (query && /(?:^|&)(?:v|id|vid|video|file|asset|content|title|movie|itag|quality)\w*=/i.test(query))
      return undefined;
    // The ending may hold a digit too, as in m4s.
    let inEnding = path.includes('.', path.length - 7);
    for (let end = path.length; end > 0 && path.charCodeAt(end - 1) !== SLASH; end--) {
      inEnding &&= path.charCodeAt(end - 1) !== DOT;
      if (inEnding || !isDigit(path.charCodeAt(end - 1))) continue;
      let start = end - 1;
      while (isDigit(path.charCodeAt(start - 1))) start--;
      const known = this.seek(path, start, end);
      if (known)
        return { track: known.track, segment: Number(path.slice(start, end)), session: known.session };
      end = start + 1;
    }
    return this.seek(path, path.length, path.length);
  }

  /** What is remembered of a path whose segment's number lies from `start` to `end`. */
  private seek(path: string, start: number, end: number): Located | undefined {
    this.index.begin();
    this.index.mix(path, 0, start);
    if (start < end) this.index.mix(path, end);
    const place = this.index.get();
    return place < 0 ? undefined : this.remembered[place];
  }

  private remember(found: Located, path: string, start = path.length, end = start): Located {
    if (this.remembered.length === MOST_REMEMBERED) [this.index, this.remembered] = [new HashIndex(), []];
    if (!this.seek(path, start, end)) this.index.set(this.remembered.push(found) - 1);
    return found;
  }

  private parse(row: LogRow, path: string): Located | string {
    const url = parseUrl(row.video);
    const { name, kind } = url;
    const session = url.session && detached(url.session);
    if (kind === 'other') return NOT_VIDEO;
    const isLarge = row.partial || (row.bytes ?? 0) >= SMALLEST_UNNAMED_VIDEO;
    if (kind === 'unknown' && !isLarge && this.spec.rows !== 'segments') return NOT_VIDEO;
    const isSmall = (row.bytes ?? 0) < LARGEST_INIT && !row.offset;
    if (kind !== 'playlist' && isSmall && isInit(name)) return 'an init segment';

    const folder = this.tokens.folders(url, row.time).join('/');
    const query = this.tokens.query(url);
    const ending = url.ending + query;
    this.hadTokens ||= `${folder}/${name}${ending}`.length < row.video.replace(/^https?:\/\//, '').length;
    const number = numbersIn(name)[this.counterOf(url)];
    if (!number) {
      // A small piece with no number is an init segment, whatever its name.
      if (kind === 'segment' && isSmall && !row.partial) return 'an init segment';
      const found = {
        track: this.track(row, kind === 'playlist' ? kind : 'file', folder, name, ending),
        session,
      };
      return query || kind === 'unknown' ? found : this.remember(found, path);
    }
    const [before, after] = [name.slice(0, number.index), name.slice(number.index + number[0].length)];
    const found = {
      track: this.track(row, 'segments', folder, `${before}#${after}`, ending),
      segment: Number(number[0]),
      session,
    };
    // The same number in the name as it was written, which may hold a session too.
    const written = numbersIn(path).findLast(({ 0: digits, index }) => {
      if (digits !== number[0] || index < path.lastIndexOf('/')) return false;
      return (
        parseUrl(`${path.slice(0, index)}77777${path.slice(index + digits.length)}`).name ===
        `${before}77777${after}`
      );
    });
    if (query || !written) return found;
    return this.remember(found, path, written.index, written.index + written[0].length);
  }

  private byPattern(row: LogRow, pattern: RegExp): Located | string {
    const groups = pattern.exec(row.video)?.groups;
    if (groups?.segment === undefined) {
      const { kind, name, folders, ending } = parseUrl(row.video);
      if (kind === 'playlist') return { track: this.track(row, kind, folders.join('/'), name, ending) };
      if (isInit(name) && (row.bytes ?? 0) < LARGEST_INIT) return 'an init segment';
    }
    if (!groups?.video) return 'requests.pattern does not fit';
    const { video, rendition = '', segment } = groups;
    if (segment !== undefined && !/^\d+$/.test(segment)) return "requests.pattern finds no segment's number";
    const track = this.track(row, segment === undefined ? 'file' : 'segments', video, rendition, '');
    [track.title, track.rendition] = [track.folder, track.name];
    const mark = row.video.indexOf('?');
    const session = mark < 0 ? undefined : sessionIn(row.video.slice(mark + 1));
    return { track, segment: segment === undefined ? undefined : Number(segment), session };
  }

  private track(
    { line, part }: LogRow,
    kind: Track['kind'],
    folder: string,
    name: string,
    ending: string,
  ): Track {
    const path = `${folder}/${name}\n${ending} ${kind}`;
    const known = this.byPath.get(path);
    if (known) return known;
    const kept = this.keep(path, line);
    const track: Track = {
      id: this.all.length,
      kind,
      folder: kept.slice(0, folder.length),
      name: detached(name),
      ending: detached(ending),
      line,
      part,
      fetches: 0,
      bytes: 0,
      least: kind === 'file' ? 0 : Infinity,
      most: 0,
      title: '',
      rendition: '',
      group: 0,
      companion: false,
      opens: false,
      base: 0,
      step: 1,
      seconds: 0,
    };
    this.all.push(track);
    this.byPath.set(kept, track);
    return track;
  }
}
