// Gives each track its playing time, and finds the separate audio tracks.
import { counted, formatDuration, quote } from '#vodlab/core';
import type { Account } from '../../account.ts';
import type { Fetch } from './fetches.ts';
import { Pace } from './pace.ts';
import { endOf, type Run, runsOf, startOf } from './runs.ts';
import { soundsLikeAudio } from './titles.ts';
import type { Track } from './tracks.ts';

/** In seconds: what Apple advises for HLS. */
const USUAL_SEGMENT = 6;
/** The bounds on a unit's playing time: a segment's, and a byte's at 200 Mbps and at 16 kbps. */
const BOUNDS = { segments: [0.4, 31], file: [4e-8, 5e-4], playlist: [0, 0] };
/** A file's ranges show its bit rate only if so many came at a steady pace. */
const LEAST_WAITS = 5;
/** In bytes a second. No audio track has more. */
const MOST_AUDIO = 100_000;

export interface Habits {
  paces: Map<Track, Pace>;
  /** For each track: its fetches in long runs, and how many of those went beside a heavier track's. */
  company: Map<Track, { fetches: number; beside: number }>;
}

const weightOf = ({ kind, bytes, fetches, most }: Track) => (kind === 'file' ? most : bytes / fetches);

/** The share of a run's time in which another track, much heavier, was being fetched too. */
function shareBeside(run: Run, near: readonly Run[]): number {
  const [start, end] = [startOf(run), endOf(run)];
  const wait = (end - start) / (run.times.length - 1);
  const heavier = near.filter((other) => !other.whole && weightOf(other.track) >= 1.3 * weightOf(run.track));
  // In a crowd behind one address every rendition plays at once, but only sound begins just when and where a picture does.
  const beginsWith = (other: Run) =>
    Math.abs(startOf(other) - start) <= 2 &&
    (run.track.kind === 'file' || Math.abs(other.froms[0] - run.froms[0]) < 1.5);
  if (!heavier.some(beginsWith)) return 0;
  let beside = 0;
  for (const other of heavier) {
    beside += Math.max(0, Math.min(end, endOf(other) + wait) - Math.max(start, startOf(other)) + 0.01);
  }
  return Math.min(1, beside / (end - start + 0.01));
}

export function watchClients(titles: Iterable<readonly Fetch[]>): Habits {
  const { paces, company }: Habits = { paces: new Map(), company: new Map() };
  for (const fetches of titles) {
    const runs = runsOf(fetches, () => 90);
    for (const [at, run] of runs.entries()) {
      const { track, times } = run;
      if (times.length < 3) continue;
      const [least, most] = BOUNDS[track.kind];
      if (!paces.has(track)) paces.set(track, new Pace());
      paces.get(track)?.hear(run, least, most);
      const seen = company.get(track) ?? { fetches: 0, beside: 0 };
      company.set(track, seen);
      seen.fetches += times.length;
      seen.beside += times.length * shareBeside(run, runs.slice(Math.max(0, at - 10), at + 50));
    }
  }
  return { paces, company };
}

/** A track is audio by its name, or because it is never played alone. The same name then means the same in every title. */
export function findCompanions(titles: readonly Track[][], { company }: Habits): void {
  const byName = new Map<string, { fetches: number; beside: number }>();
  for (const [{ rendition }, { fetches, beside }] of company) {
    const all = byName.get(rendition) ?? { fetches: 0, beside: 0 };
    byName.set(rendition, { fetches: all.fetches + fetches, beside: all.beside + beside });
  }
  for (const tracks of titles) {
    const hasNamedAudio = tracks.some(soundsLikeAudio);
    const heaviest = tracks.reduce((most, track) => Math.max(most, weightOf(track)), 0);
    const isAudio = (track: Track) => {
      if (hasNamedAudio) return soundsLikeAudio(track);
      const own = company.get(track);
      const seen = own && own.fetches >= 30 ? own : byName.get(track.rendition);
      const isLight = weightOf(track) < heaviest && !/\d{2}p|\dx\d|video/i.test(track.rendition);
      const rate = track.kind === 'file' ? 0 : weightOf(track) / track.seconds;
      return isLight && rate <= MOST_AUDIO && seen !== undefined && seen.beside > 0.7 * seen.fetches;
    };
    if (!tracks.every(isAudio)) for (const track of tracks) track.companion = isAudio(track);
  }
}

/** Sets how long each segment plays, and says how that was found. */
export function timeSegments(
  titles: readonly Track[][],
  { paces }: Habits,
  given: number | undefined,
  account: Account,
): void {
  const numbered = titles
    .map((tracks) => tracks.filter(({ kind }) => kind === 'segments'))
    .filter(({ length }) => length > 0);
  if (numbered.length === 0) return;
  const paceOf = (tracks: readonly Track[]) => Pace.of(tracks.map((track) => paces.get(track)));
  const pictures = (tracks: readonly Track[]) => tracks.filter((track) => !soundsLikeAudio(track));
  const found = paceOf(pictures(numbered.flat())).segment ?? paceOf(numbered.flat()).segment;
  const usual = given ?? found ?? USUAL_SEGMENT;
  const others: string[] = [];
  for (const tracks of numbered) {
    const own = given ?? paceOf(pictures(tracks)).segmentOr(usual);
    if (own !== usual) others.push(`${formatDuration(own)} in ${quote(tracks[0].title)}`);
    for (const track of tracks)
      track.seconds = given ?? (soundsLikeAudio(track) ? paceOf([track]).segmentOr(own) : own);
  }
  const each = formatDuration(usual);
  if (given !== undefined) {
    if (found && Math.abs(found / given - 1) > 0.2)
      account.warn(
        `requests.segment is ${each}, but the clients fetch a segment every ${formatDuration(found)}.`,
      );
  } else if (found === undefined) {
    account.warn(
      `No client fetched at playing speed, so the log does not tell how long a segment plays. ${each} was assumed, and every length and bit rate rests on that. Set requests.segment.`,
    );
  } else {
    const but = others.length > 0 ? `, but for ${counted(others.length, 'title')}, such as ${others[0]}` : '';
    account.note(`By the clients' pace a segment plays for ${each}${but}; requests.segment overrides that.`);
  }
}

/** Sets how long each byte of a file plays. Returns the files for which `bitrate` had to be assumed. */
export function timeFiles(
  titles: readonly Track[][],
  { paces }: Habits,
  segment: number | undefined,
  bitrate: number,
): Set<Track> {
  const assumed = new Set<Track>();
  for (const tracks of titles) {
    const files = tracks.filter(({ kind }) => kind === 'file');
    for (const track of files) {
      const pace = paces.get(track);
      const isCut = segment !== undefined && pace !== undefined;
      if (isCut) track.seconds = (segment * track.fetches) / track.bytes;
      else if (pace && pace.count >= LEAST_WAITS) track.seconds = pace.seconds ?? 0;
    }
    // The renditions of a title are of one length, so the heaviest has the bit rate, and the others go by their sizes.
    const timed = files.find(({ seconds }) => seconds > 0);
    const largest = files.reduce((most, track) => Math.max(most, track.most), 1);
    const length = timed ? timed.most * timed.seconds : (largest * 8) / bitrate;
    for (const track of files) {
      if (track.seconds > 0) continue;
      const isCutToo = timed && track.fetches > 2 && paces.has(track);
      track.seconds = isCutToo
        ? ((timed.seconds * timed.bytes) / timed.fetches) * (track.fetches / track.bytes)
        : length / Math.max(1, track.most);
      if (!timed) assumed.add(track);
    }
  }
  return assumed;
}
