// From a server's requests to viewings. The log is read once; the passes that follow go over what was kept of it.
import { counted, formatCount, InputError, quote } from '#vodlab/core';
import { Account } from '../../account.ts';
import { LONGEST_NAME } from '../../cells/names.ts';
import type { RequestsSpec } from '../../spec.ts';
import { type HeldLog, HeldRows, heldLog, Names } from '../held.ts';
import type { Form, LogRow, LogSource } from '../source.ts';
import { Fetches, UNTOLD, WHOLE } from './fetches.ts';
import { LiveSigns } from './live.ts';
import { observe, setBases, setSteps } from './numbering.ts';
import { byTitle } from './runs.ts';
import { findCompanions, timeFiles, timeSegments, watchClients } from './timing.ts';
import { groupTitles } from './titles.ts';
import type { Sampled } from './tokens.ts';
import { type Track, Tracks } from './tracks.ts';
import { parseUrl } from './urls.ts';
import { viewingsOf } from './viewings.ts';

/** How URLs are made is learnt from this many rows at the top of the log. */
const SAMPLE_ROWS = 30_000;
const SAMPLE_CHARACTERS = 15_000_000;
/** In bytes. A shorter range is a player's look at a file's index. */
const SMALLEST_RANGE = 2048;
/** In bytes. A whole file that never came larger than this has no size in the log. */
const SMALLEST_FILE = 20_000;

export async function sampleOf(source: LogSource, files: readonly string[]): Promise<Sampled[]> {
  const sample: Sampled[] = [];
  let characters = 0;
  for await (const rows of source.rows(new Account(files[0], files.slice(1)))) {
    for (const row of rows) {
      characters += row.video.length + (row.agent?.length ?? 0);
      // Kept as a copy. If the first rows lived on, V8 would make all later ones among its long-lived objects.
      if (row.video.length <= LONGEST_NAME)
        sample.push({ row: { ...row }, url: parseUrl(row.video), client: `${row.client} ${row.agent}` });
    }
    if (sample.length >= SAMPLE_ROWS || characters > SAMPLE_CHARACTERS) break;
  }
  return sample;
}

/** Whether a log's rows are a player's requests for video, and not viewings or a web site's pages. */
export function holdsVideoRequests(sample: readonly Sampled[], { mixed }: LogSource): boolean {
  const of = (...kinds: string[]) => sample.filter(({ url }) => kinds.includes(url.kind));
  const segments = of('segment').filter(({ url }) => /\d/.test(url.name));
  const isPackaged = of('playlist').length > 0 && of('segment', 'either').length > 0;
  if (!mixed)
    return (
      segments.length > sample.length / 2 ||
      (isPackaged &&
        of('segment', 'either').length > sample.length / 2 &&
        sample.some(({ row }) => row.client))
    );
  const files = of('either', 'file');
  const ranges = of('either', 'file', 'unknown').filter(
    ({ row, url }) => row.partial && (url.kind !== 'unknown' || (row.bytes ?? 0) > 100_000),
  );
  return (
    isPackaged ||
    segments.length > 1 ||
    ranges.length > sample.length / 200 ||
    files.length >= sample.length / 10
  );
}

async function collect(source: LogSource, tracks: Tracks, account: Account) {
  const [fetches, sites] = [new Fetches(), new Names()];
  sites.indexOf('\0');
  const seen = { anonymous: 0, untold: 0 };
  const skip = (reason: string, { line, part = 0 }: LogRow) =>
    account.skip(reason, line, reason.startsWith('requests.'), account.files[part]);
  function take(rows: readonly LogRow[]): void {
    for (const row of rows) {
      const found = tracks.locate(row);
      if (typeof found === 'string') {
        skip(found, row);
        continue;
      }
      const { track, segment, session } = found;
      const offset = row.offset ?? 0;
      let number = segment ?? 0;
      let bytes = row.bytes ?? 0;
      if (track.kind === 'playlist') skip('a playlist', row);
      else if (segment !== undefined) {
        // A segment that comes in ranges counts once, as a retry does, with all that was sent of it.
        bytes += offset;
        track.least = Math.min(track.least, segment);
        track.most = Math.max(track.most, segment);
      } else if (row.partial && row.bytes !== undefined) {
        if (bytes < SMALLEST_RANGE) {
          skip("a look at a file's index", row);
          continue;
        }
        number = row.offset ?? UNTOLD;
        if (number === UNTOLD) seen.untold++;
        track.most = Math.max(track.most, offset + bytes);
      } else {
        number = WHOLE;
        track.most = Math.max(track.most, bytes);
      }
      if (row.client === undefined && session === undefined && number !== WHOLE) seen.anonymous++;
      track.fetches++;
      track.bytes += bytes;
      const site = row.site === undefined ? 0 : sites.indexOf(row.site);
      fetches.add({ time: row.time, track, number, bytes, site }, row.client, row.agent, session);
    }
  }
  for await (const rows of source.rows(account)) take(rows);
  return { fetches, sites: sites.all, seen };
}

/** Without a log of ranges' places, a file is as large as the most that one client took of it in a row. */
function sizeUntoldFiles(clients: ReturnType<Fetches['byClient']>): void {
  for (const fetches of clients) {
    const taken = new Map<Track, { bytes: number; time: number }>();
    for (const { track, number, bytes, time } of fetches) {
      if (track.kind !== 'file' || number !== UNTOLD) continue;
      const before = taken.get(track);
      const sum = bytes + (before && time - before.time < 1800 ? before.bytes : 0);
      taken.set(track, { bytes: sum, time });
      track.most = Math.max(track.most, sum);
    }
  }
}

export interface GatheredLog extends HeldLog {
  /** The titles that are live streams. */
  live: string[];
  /** The rows that went into viewings. */
  requests: number;
}

/** `bitrate` is assumed for a file whose pace the log does not show. */
export async function gather(
  source: LogSource,
  sample: Sampled[],
  spec: RequestsSpec,
  bitrate: number,
  account: Account,
): Promise<GatheredLog> {
  const tracks = new Tracks(sample, spec, account.file);
  const example = sample.find(({ url }) => url.kind !== 'playlist')?.row.video ?? '';
  sample.length = 0;
  const { fetches, sites, seen } = await collect(source, tracks, account).catch((error) => {
    throw error instanceof InputError ? error.at({ file: account.reading }) : error;
  });
  const clients = () => fetches.byClient(tracks.all);
  const media = tracks.all.filter(({ kind, fetches }) => kind !== 'playlist' && fetches > 0);
  if (media.length === 0 && spec.pattern !== undefined) {
    throw new InputError(
      `requests.pattern fits no URL of the log, such as ${quote(example)}`,
      'Mend it, or leave it out.',
      { key: ['requests', 'pattern'] },
    );
  }
  if (seen.untold > 0) sizeUntoldFiles(clients());
  const { steps, switches } = observe(clients());
  const titles = groupTitles(
    tracks.all.filter((track) => track.fetches > 0),
    switches,
    spec.pattern !== undefined,
  );
  setSteps(titles, steps);
  const habits = watchClients(byTitle(clients()));
  timeSegments(titles, habits, spec.segment, account);
  const assumed = timeFiles(titles, habits, spec.segment, bitrate);
  setBases(titles);
  findCompanions(titles, habits);

  const held = new HeldRows(account);
  const signs = new LiveSigns();
  const totals = tracks.all.map((track) => ({
    bytes: 0,
    seconds: 0,
    form: { companion: track.companion } as Form,
  }));
  const isSized = (track: Track) => track.kind === 'segments' || track.most >= SMALLEST_FILE;
  let [retries, moved] = [0, 0];
  const retried = (track: Track, bytes: number) => {
    retries++;
    totals[track.id].bytes += bytes;
  };
  for (const ofTitle of byTitle(clients())) {
    const viewings = viewingsOf(ofTitle, retried);
    const startedAt = new Set(viewings.map(({ site }) => site));
    if (ofTitle.some(({ site, track }) => track.kind !== 'playlist' && !startedAt.has(site)))
      moved += viewings.length;
    for (const viewing of viewings) {
      signs.hear(viewing);
      const first = viewing.pieces.length > 1 ? held.count : undefined;
      for (const { track, time, from, to, bytes } of viewing.pieces) {
        const total = totals[track.id];
        const isTold = isSized(track) && to > from;
        total.bytes += bytes;
        total.seconds += to - from;
        if (isTold) total.form.length = Math.max(total.form.length ?? 0, to);
        const { line, part, title, rendition } = track;
        const site = viewing.site === 0 ? undefined : sites[viewing.site];
        const row = {
          line,
          part,
          time,
          video: title,
          site,
          rendition: rendition || undefined,
          form: total.form,
        };
        held.add(isTold ? { ...row, from, watched: to - from } : row, first);
      }
    }
  }
  for (const members of titles) {
    // A rendition that was not watched to the end is as long as the others.
    const lengthOf = ({ id, kind, most, seconds }: Track) =>
      Math.max(totals[id].form.length ?? 0, kind === 'file' ? most * seconds : 0);
    const longest = members.reduce((most, track) => Math.max(most, lengthOf(track)), 0);
    for (const track of members.filter(isSized)) {
      const { bytes, seconds, form } = totals[track.id];
      form.length = longest;
      if (bytes > 0) form.bytes = (bytes / seconds) * form.length;
      form.assumed = assumed.has(track);
    }
  }

  const requests = media.reduce((all, track) => all + track.fetches, 0);
  const named = media.find(({ rendition }) => rendition) ?? media[0];
  if (named) {
    const rendition = named.rendition ? `, rendition ${quote(named.rendition)}` : '';
    account.note(
      `${counted(requests, 'request')} for video went into viewings; requests.rows: viewings would take each for a viewer.`,
    );
    if (spec.pattern === undefined)
      account.note(
        `URLs like ${quote(`${named.folder}/${named.name}${named.ending}`)} were read as the video ${quote(named.title)}${rendition}; requests.pattern overrides that.`,
      );
  }
  if (tracks.hadTokens)
    account.note('Queries and tokens that differ from viewer to viewer were dropped from the URLs.');
  if (retries > 0) account.note(`${counted(retries, 'retry', 'retries')} counted once.`);
  const sound = media.find(({ companion }) => companion);
  if (sound)
    account.note(`Tracks like ${quote(sound.rendition)} were read as audio that plays beside the video.`);
  if (media.some(({ kind }) => kind === 'segments'))
    account.note(
      'A title is as long as the last segment that anyone fetched; videos.file can give the true lengths.',
    );
  if (media.some(({ kind }) => kind === 'file'))
    account.note('What was fetched of a file counts as watched, though players fetch ahead.');
  if (media.some((track) => track.bytes === 0 || !isSized(track)))
    account.warn(
      'The log does not give the sizes of some videos, so they have videos.bitrate, and whole files videos.length.',
    );
  if (seen.anonymous > 0)
    account.warn(
      'The log names no client, so viewings were told apart only by the order of their requests. Set requests.columns.client.',
    );
  if (seen.untold > 0)
    account.warn(
      `The log does not say where ${counted(seen.untold, 'range')} began, so each client's were laid end to end from the start. Log the Range header to show seeks.`,
    );
  if (moved > 0)
    account.warn(
      `${formatCount(moved)} of the viewings were served at several sites. Each is replayed at its first.`,
    );
  const live = signs.report(titles, tracks.all, account);
  const namesRenditions = media.some(({ rendition }) => rendition !== '');
  return {
    ...heldLog({ ...source, mixed: true, gathered: true, namesRenditions }, held, held.order().order),
    live,
    requests,
  };
}
