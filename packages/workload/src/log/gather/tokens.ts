// Finds the parts of URLs that differ from viewer to viewer, though nothing in their spelling says so.
import type { LogRow } from '../source.ts';
import { fieldsOf, mayNameVideo, type Url } from './urls.ts';

export interface Sampled {
  row: LogRow;
  url: Url;
  /** Who asked, as far as the log tells. */
  client: string;
}

/** With this many values of which none is shared, they are not titles: some title would be popular. */
const MANY_VALUES = 30;
const WEEK = 7 * 86_400;

const isOpaque = (part: string) =>
  part.length >= 16 || (part.length >= 4 && /\d/.test(part) && !/^\d+[pk]$/.test(part));
/** Letters and digits that alternate, capitals among small letters, or a long number. */
const RANDOM = /(?:\d+[a-z]+){2}|\d{8}|[A-Z][a-z\d]?[A-Z].*[a-z][A-Z]|^[\da-f]{8,}$/;
const COMMON_WORDS =
  /^(?:|seg(?:ment)?|chunk(?:list)?|frag(?:ment)?|index|master|playlist|manifest|media|video|audio|stream|init|original|source|file|data|hls|dash|low|mid|medium|high|filesequence|avc|aac|[a-z]{1,2})$/i;
const namesSomething = (part: string) => part.split(/[^a-z]+/i).some((word) => !COMMON_WORDS.test(word));

/** A place in the path, under one first folder. */
const placeKey = (folders: readonly string[], at: number) =>
  `${at} ${at > 1 && !isOpaque(folders[1]) ? folders[1] : ''}`;

/** The time at which a signed link expires, in seconds or in hexadecimal. */
function isExpiry(part: string, now: number): boolean {
  const time = /^\d{10}$/.test(part)
    ? Number(part)
    : /^[\da-f]{8}$/i.test(part)
      ? Number.parseInt(part, 16)
      : 0;
  return time > 1e9 && time > now - 3600 && time < now + WEEK;
}

/** The clients that used each value of one field. */
class Uses {
  readonly clients = new Map<string, string | null>();

  add(value: string, client: string): void {
    this.clients.set(
      value,
      (this.clients.has(value) ? this.clients.get(value) : client) === client ? client : null,
    );
  }

  get isPersonal(): boolean {
    const shared = [...this.clients.values()].filter((client) => client === null).length;
    return this.clients.size > 1 && shared <= this.clients.size / 50;
  }
}

function usesBy(sample: readonly Sampled[], valuesOf: (each: Sampled) => [key: string, value: string][]) {
  const uses = new Map<string, Uses>();
  for (const each of sample) {
    for (const [key, value] of valuesOf(each)) {
      if (!uses.has(key)) uses.set(key, new Uses());
      uses.get(key)?.add(value, each.client);
    }
  }
  return new Map([...uses].filter(([, use]) => use.isPersonal));
}

/**
 * A folder is a token if no two clients share its values, and yet they ask for the same things under it.
 * An asset's id that was watched once fails that: its segments have sizes of their own, or nothing else names a video.
 */
function tokenPlaces(sample: readonly Sampled[]): Map<string, Set<number>> {
  const opaque = ({ url: { folders } }: Sampled) =>
    folders.flatMap((part, at): [string, string][] =>
      at > 0 && isOpaque(part) ? [[placeKey(folders, at), part]] : [],
    );
  const personal = usesBy(sample, opaque);
  const places = new Map<string, Set<number>>();
  for (const [key, { clients }] of [...personal].slice(0, 20)) {
    const at = Number.parseInt(key, 10);
    const firsts = new Map<string, Sampled>();
    const rests = new Set<string>();
    let [alike, unlike, named] = [0, 0, false];
    for (const each of sample) {
      const { folders, name, kind } = each.url;
      if (!clients.has(folders[at]) || placeKey(folders, at) !== key || kind === 'playlist') continue;
      const rest = folders.map((part, place) =>
        personal.get(placeKey(folders, place))?.clients.has(part) ? '' : part,
      );
      const path = `${rest.join('/')}/${name}`;
      const first = firsts.get(path) ?? each;
      firsts.set(path, first);
      rests.add(rest.slice(0, at).join('/'));
      if (first.url.folders[at] === folders[at]) continue;
      if (first.row.bytes === each.row.bytes) alike++;
      else if (!first.row.partial || kind === 'segment') unlike++;
      named ||= [...rest.slice(at + 1), name].some(namesSomething);
    }
    const values = [...clients.keys()];
    // One client's values are all its own, whatever they are, so they must look the part.
    const hasOwners = new Set(clients.values()).size > Math.max(1, clients.size / 2);
    const looksRandom = values.filter((value) => RANDOM.test(value)).length >= 0.7 * values.length;
    const isToken =
      clients.size >= MANY_VALUES
        ? hasOwners || (looksRandom && named)
        : hasOwners && looksRandom && (named || rests.size > 1);
    if (alike > unlike && isToken) places.set(key, new Set(values.map(({ length }) => length)));
  }
  return places;
}

export interface Tokens {
  folders(url: Url, time: number): string[];
  /** What is left of the query, with its question mark. */
  query(url: Url): string;
}

export function learnTokens(sample: readonly Sampled[]): Tokens {
  const withoutExpiry = ({ folders }: Url, time: number) => folders.filter((part) => !isExpiry(part, time));
  const places = tokenPlaces(
    sample.map((each) => ({
      ...each,
      url: { ...each.url, folders: withoutExpiry(each.url, each.row.time) },
    })),
  );
  const candidates = ({ query, kind }: Url) => fieldsOf(query).filter(([name]) => mayNameVideo(name, kind));
  const personal = usesBy(sample, ({ url }) => candidates(url));
  const paths = new Set(
    sample.flatMap(({ url }) =>
      url.query && url.kind !== 'playlist' ? [url.folders.join('/') + url.name.replace(/\d+$/, '')] : [],
    ),
  );
  // Where one path serves every video, a field that names it is all that there is to go by.
  const isDropped = (name: string) => {
    const values = personal.get(name)?.clients.size ?? 0;
    return values >= MANY_VALUES || (values > paths.size && paths.size > 1);
  };
  return {
    folders(url, time) {
      const folders = withoutExpiry(url, time);
      return folders.filter((part, at) => {
        const lengths = places.get(placeKey(folders, at));
        return !lengths || !(lengths.has(part.length) || (lengths.size > 1 && isOpaque(part)));
      });
    },
    query(url) {
      const kept = candidates(url).filter(([name]) => !isDropped(name));
      return kept.length > 0 ? `?${kept.map(([, whole]) => whole).join('&')}` : '';
    },
  };
}
