// Splits what one client fetched of one title into runs: stretches of one track, fetched in order without a break.
import { type Fetch, UNTOLD, WHOLE } from './fetches.ts';
import type { Track } from './tracks.ts';

/** Positions are in the track's units: segments, or a file's bytes. */
export interface Run {
  track: Track;
  site: number;
  /** When each fetch was made, and the position at which it began. */
  times: number[];
  froms: number[];
  to: number;
  bytes: number;
  /** Its first fetches that another run had just made, the position up to which they did, and the bytes sent twice. */
  repeats: number;
  repeatedTo: number;
  repeatedBytes: number;
  lastBytes: number;
  /** The log does not say where its ranges lie, so they were laid end to end. */
  untold: boolean;
  /** It is one request for a whole file. */
  whole: boolean;
}

/** In seconds. The same thing asked for again within this is a retry. */
const RETRY = 30;
/** In bytes. Ranges may leave out a box's header. */
const SMALL_GAP = 4096;

export const startOf = (run: Run): number => run.times[0];
export const endOf = (run: Run): number => run.times[run.times.length - 1];
const lastFrom = (run: Run) => run.froms[run.froms.length - 1];

/** How far a fetch at this time would be from a run's latest pace. */
function surprise({ times }: Run, time: number): number {
  const last = times.length - 1;
  return Math.abs(time - times[last] - (last > 0 ? times[last] - times[last - 1] : 0));
}

function continuesRun(run: Run, from: number): boolean {
  if (run.track.kind === 'file') return Math.abs(from - run.to) <= SMALL_GAP && from > lastFrom(run);
  // Segments that are numbered by time may differ in length.
  return from - run.to > -0.7 && from - run.to < 0.75;
}

function repeatsRun(run: Run, from: number): boolean {
  if (run.track.kind === 'file') return from >= lastFrom(run) && from < run.to;
  return from > run.froms[Math.max(0, run.froms.length - 2)] - 0.3 && from < run.to - 0.5;
}

/**
 * A run ends when its next fetch is `patience` seconds away. People who share an address each have a run of their
 * own, since a fetch goes to the run whose pace it fits best.
 */
export function runsOf(fetches: readonly Fetch[], patience: (track: Track) => number): Run[] {
  const runs: Run[] = [];
  const openByTrack = new Map<Track, Run[]>();
  for (const { time, track, number, bytes, site } of fetches) {
    if (track.kind === 'playlist') continue;
    const open = openByTrack.get(track) ?? [];
    if (open.length === 0) openByTrack.set(track, open);
    const isFile = track.kind === 'file';
    const whole = isFile && number === WHOLE;
    const untold = isFile && number === UNTOLD;
    const wait = patience(track);
    let from = isFile ? Math.max(0, number) : (number - track.base) / track.step;
    let run: Run | undefined;
    let repeated: Run | undefined;
    let kept = 0;
    for (const each of open) {
      const idle = time - endOf(each);
      if (idle > wait && idle > RETRY) continue;
      open[kept++] = each;
      if (whole) continue;
      if (idle <= wait && (untold ? each.untold : continuesRun(each, from))) {
        const isBetter =
          !run || (each.site === run.site ? surprise(each, time) < surprise(run, time) : each.site === site);
        if (isBetter) run = each;
      } else if (idle <= RETRY && !untold && repeatsRun(each, from)) repeated = each;
    }
    if (kept < open.length) open.length = kept;
    if (untold) from = run?.to ?? 0;
    const to = from + (isFile ? bytes : 1);
    if (run) {
      run.times.push(time);
      run.froms.push(from);
    } else {
      run = {
        track,
        site,
        times: [time],
        froms: [from],
        to,
        bytes: 0,
        repeats: 0,
        repeatedTo: from,
        repeatedBytes: 0,
        lastBytes: 0,
        untold,
        whole,
      };
      runs.push(run);
      if (!whole) open.push(run);
    }
    if (repeated && run.repeats === run.times.length - 1) {
      run.repeats++;
      run.repeatedTo = isFile ? Math.min(to, repeated.to) : to;
      run.repeatedBytes += isFile ? run.repeatedTo - from : Math.min(bytes, repeated.lastBytes);
    }
    run.to = to;
    run.bytes += bytes;
    run.lastBytes = bytes;
  }
  return runs;
}

/** A client's fetches, title by title. */
export function* byTitle(clients: Iterable<readonly Fetch[]>): Generator<readonly Fetch[]> {
  for (const fetches of clients) {
    const { group } = fetches[0].track;
    if (fetches.every(({ track }) => track.group === group)) {
      yield fetches;
      continue;
    }
    const titles = new Map<number, Fetch[]>();
    for (const fetch of fetches) {
      const known = titles.get(fetch.track.group);
      if (known) known.push(fetch);
      else titles.set(fetch.track.group, [fetch]);
    }
    yield* titles.values();
  }
}
