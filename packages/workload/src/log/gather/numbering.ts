// How each track's segments are numbered: by ones, or by their time in some unit, and from where.
import type { Fetch } from './fetches.ts';
import { type Switches, soundsLikeAudio } from './titles.ts';
import type { Track } from './tracks.ts';

/** In seconds. A player that switches rendition goes on sooner than this. */
const SOON = 30;
const MOST_STEPS = 64;
/** A smaller rise is a seek among counted segments, unless nothing in the log rises by one. */
const SMALLEST_TIME_STEP = 500;
/** In seconds. Segments that are numbered beyond this do not count from the video's start. */
const LONGEST_VIDEO = 12 * 3600;

/** How often each track's number rose by each amount. */
export type Steps = Map<Track, Map<number, number>>;

function countIn<Key, Inner>(counts: Map<Key, Map<Inner, number>>, key: Key, inner: Inner, by: number): void {
  const each = counts.get(key) ?? new Map<Inner, number>();
  counts.set(key, each);
  if (each.size < MOST_STEPS || each.has(inner)) each.set(inner, (each.get(inner) ?? 0) + by);
}

interface Progress {
  number: number;
  step: number;
  time: number;
  /** The track that seemed to take over from it. */
  heir?: Track;
}

/** A first look at the fetches, before titles are known. */
export function observe(clients: Iterable<readonly Fetch[]>): { steps: Steps; switches: Switches } {
  const [steps, switches]: [Steps, Switches] = [new Map(), new Map()];
  for (const fetches of clients) {
    const reached = new Map<Track, Progress>();
    const recent: Track[] = [];
    const votes: Switches = new Map();
    let falls = 0;
    for (const { track, number, time } of fetches) {
      if (track.kind !== 'segments') continue;
      const own = reached.get(track) ?? { number: Number.NaN, step: 1, time };
      const rise = number - own.number;
      const follows = (other: Progress) => Math.abs(number - other.number - other.step) < 0.3 * other.step;
      if (rise > 0) countIn(steps, track, rise, 1);
      if (rise < 0 && time - own.time <= SOON) falls++;
      if (own.heir && follows(own)) countIn(votes, track, own.heir, -1);
      if (!follows(own) && number > 1) {
        const from = recent.find((other) => {
          const progress = reached.get(other) as Progress;
          return other !== track && !progress.heir && time - progress.time <= SOON && follows(progress);
        });
        if (from) {
          (reached.get(from) as Progress).heir = track;
          countIn(votes, from, track, 1);
        }
      }
      if (rise > 0 && (rise < own.step * 1.5 || (own.step === 1 && rise >= SMALLEST_TIME_STEP)))
        own.step = rise;
      own.number = number;
      own.time = time;
      own.heir = undefined;
      reached.set(track, own);
      if (!recent.includes(track) && recent.unshift(track) > 4) recent.pop();
    }
    // Numbers that keep falling back are those of several people, whose titles would seem to follow each other.
    if (falls > 1 + fetches.length / 100) continue;
    for (const [from, heirs] of votes) for (const [to, count] of heirs) countIn(switches, from, to, count);
  }
  return { steps, switches };
}

/** The mean of the rises near the usual one. Segments that are numbered by time differ a little in length. */
function usualStep(rises: readonly [number, number][]): number | undefined {
  if (rises.length === 0) return undefined;
  const sorted = rises.toSorted((a, b) => a[0] - b[0]);
  const [commonest, times] = sorted.reduce((best, each) => (each[1] > best[1] ? each : best));
  // Between people who share an address, the number rises by several segments at a time.
  const divides = ([rise, count]: [number, number]) =>
    count >= 3 && Math.abs(commonest / rise - Math.round(commonest / rise)) < 0.1;
  const usual = times >= 3 ? (sorted.find(divides)?.[0] ?? commonest) : sorted[(sorted.length - 1) >> 1][0];
  const near = sorted.filter(([rise]) => rise > usual / 2 && rise < usual * 1.6);
  return (
    near.reduce((all, [rise, count]) => all + rise * count, 0) /
    near.reduce((all, [, count]) => all + count, 0)
  );
}

export function setSteps(titles: readonly Track[][], steps: Steps): void {
  const risesOf = (tracks: readonly Track[]) => tracks.flatMap((track) => [...(steps.get(track) ?? [])]);
  const countsByOnes = [...steps.values()].some((rises) => rises.has(1));
  const inLog = new Map<boolean, number | undefined>();
  for (const isAudio of [false, true]) {
    const alike = [...steps.keys()].filter(
      (track) => soundsLikeAudio(track) === isAudio && !steps.get(track)?.has(1),
    );
    inLog.set(isAudio, usualStep(risesOf(alike.slice(0, 1000))));
  }
  for (const tracks of titles) {
    for (const track of tracks) {
      if (track.kind !== 'segments' || steps.get(track)?.has(1)) continue;
      const isAudio = soundsLikeAudio(track);
      const siblings = tracks.slice(0, 50).filter((other) => soundsLikeAudio(other) === isAudio);
      const [own, shared] = [usualStep(risesOf([track])), usualStep(risesOf(siblings))];
      // A track that was only dipped into has leaps for rises.
      const isLeap = own && shared && own > shared * 1.6 && risesOf([track]).every(([, count]) => count < 3);
      const borrowed = track.most >= SMALLEST_TIME_STEP || !countsByOnes ? inLog.get(isAudio) : undefined;
      const step = (isLeap ? shared : own) ?? shared ?? borrowed ?? 1;
      track.step = step < SMALLEST_TIME_STEP && countsByOnes ? 1 : step;
    }
  }
}

/** Finds each title's first segment. One that nobody watched from the start begins where the log's others do. */
export function setBases(titles: readonly Track[][]): void {
  const numbered = titles
    .map((tracks) => tracks.filter(({ kind }) => kind === 'segments'))
    .filter(({ length }) => length > 0);
  const firstOf = (tracks: readonly Track[]) =>
    tracks.reduce((first, { least, step }) => Math.min(first, Math.round(least / step)), Infinity);
  const counts = new Map<number, number>();
  for (const first of numbered.map(firstOf)) counts.set(first, (counts.get(first) ?? 0) + 1);
  const [usual] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [0];
  for (const tracks of numbered) {
    const own = firstOf(tracks);
    const first = own <= 1 || own < usual || (own - usual) * tracks[0].seconds > LONGEST_VIDEO ? own : usual;
    for (const track of tracks) {
      const isLate = own > 1 && (track.least / track.step - first) * track.seconds > LONGEST_VIDEO;
      const before = isLate ? 0 : Math.round(track.least / track.step) - first;
      const base = track.least - before * track.step;
      // Times that count from 0 are exact, where a mean step is not.
      track.base = first === 0 && before > 0 && !isLate ? 0 : base;
    }
  }
}
