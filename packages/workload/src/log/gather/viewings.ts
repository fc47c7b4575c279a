// Joins one client's runs of one title into viewings, and works out when each part of them was played.
import type { Fetch } from './fetches.ts';
import { endOf, type Run, runsOf, startOf } from './runs.ts';
import type { Track } from './tracks.ts';

/** In seconds. Who comes back after longer than this has begun another viewing. */
export const LONGEST_PAUSE = 1800;
/** In seconds. A viewing begins within this of its playlist, and a player tries out renditions within this of a start. */
const OPENING = 30;
const TRYING = 10;
/** In seconds. No player holds more than this, so what follows a seek plays no later than this after it is fetched. */
const FULLEST_BUFFER = 120;
const LONGEST_TRY = 3;
const MOST_CANDIDATES = 500;

/** One track, played without a break. Positions are in seconds. */
export interface Piece {
  track: Track;
  time: number;
  from: number;
  to: number;
  bytes: number;
}

/** How far a viewing's pictures, or its sound, have got. */
interface Lane {
  /** The run that it goes on from, and the piece that it is playing. */
  run?: Run;
  piece?: Piece;
}

export interface Viewing {
  site: number;
  /** The first is the first in time. */
  pieces: Piece[];
  runs: Run[];
  pictures: Lane;
  sound: Lane;
}

const leaves = ({ time, from, to }: Piece) => time + to - from;
const fromOf = (run: Run) => run.froms[0] * run.track.seconds;
/** The playing time of one of a run's fetches. */
const grainOf = (run: Run) => Math.min(10, ((run.to - run.froms[0]) * run.track.seconds) / run.times.length);
const isShort = (run: Run) => run.times.length <= LONGEST_TRY;

/** Whether a run takes up where a lane has got to. A switch of rendition may fetch the last segment or two again. */
function takesUp({ run: last, piece }: Lane, run: Run): boolean {
  if (!last || !piece || startOf(run) < endOf(last) - (last.track === run.track ? 0 : grainOf(run)))
    return false;
  if (run.untold) return true;
  const ahead = (fromOf(run) - piece.to) / grainOf(run);
  // The files of two renditions have their bytes at positions that agree only roughly.
  const rough =
    run.track.kind === 'file' && last.track !== run.track ? 1 + (0.05 * piece.to) / grainOf(run) : 0;
  return ahead < 0.75 + rough && ahead > (last.track === run.track ? -0.7 : -2.5 - rough);
}

/** Whether a run is a player's look at another rendition, or is what it chose after such a look. */
function triesOut(viewing: Viewing, run: Run): boolean {
  return viewing.runs.slice(-8).some((other) => {
    const isNear = startOf(run) - startOf(other) <= TRYING;
    if (run.track.kind === 'file') return isNear && (isShort(run) || isShort(other));
    return (
      isNear &&
      other.track !== run.track &&
      (isShort(run) || isShort(other)) &&
      Math.abs(fromOf(run) - fromOf(other)) <= 3 * grainOf(run)
    );
  });
}

/** Plays a run in a lane. Where a fetch comes later than the lane would need it, the viewer paused. */
function play(viewing: Viewing, lane: Lane, run: Run, earliest: number): void {
  const { track, times, froms } = run;
  const follows = takesUp(lane, run);
  const isBeside = !follows && lane.run !== undefined && endOf(lane.run) > startOf(run);
  if (run.untold && lane.piece && !isBeside) {
    const shift = lane.piece.to / track.seconds - froms[0];
    for (const at of froms.keys()) froms[at] += shift;
    run.to += shift;
  }
  // What a player only looked at holds nothing up.
  const wasLook =
    !follows && lane.run !== undefined && isShort(lane.run) && times[0] - startOf(lane.run) <= TRYING;
  const due = lane.piece && !isBeside && !wasLook ? leaves(lane.piece) : earliest;
  const time = Math.max(times[0], earliest, follows ? due : Math.min(due, times[0] + FULLEST_BUFFER));
  const slack = grainOf(run) + 2;
  const goesOn = follows && lane.piece?.track === track && times[0] <= due + slack;
  const begin = (start: number, from: number) => {
    const piece = { track, time: start, from, to: from, bytes: 0 };
    viewing.pieces.push(piece);
    return piece;
  };
  let piece =
    goesOn && lane.piece ? lane.piece : begin(follows && times[0] <= due + slack ? due : time, fromOf(run));
  piece.bytes += run.bytes;
  for (let at = 1; at < times.length; at++) {
    const position = froms[at] * track.seconds;
    if (times[at] <= piece.time + position - piece.from + slack || position <= piece.from) continue;
    piece.to = position;
    piece = begin(times[at], position);
  }
  piece.to = Math.max(piece.to, run.to * track.seconds);
  viewing.runs.push(run);
  if (!isBeside || endOf(run) > endOf(lane.run as Run)) [lane.run, lane.piece] = [run, piece];
}

/** Takes out what a run fetched for a second time. False if nothing is left of it. */
function withoutRetries(run: Run, retried: (track: Track, bytes: number) => void): boolean {
  if (run.repeats === 0 || run.repeats > 2) return true;
  run.bytes -= run.repeatedBytes;
  const isSpent = run.repeatedTo >= run.to;
  // A retry that got further than the first attempt adds the bytes that the first one lacked.
  retried(run.track, isSpent ? run.bytes : 0);
  if (isSpent) return false;
  const dropped = run.track.kind === 'file' ? run.repeats - 1 : run.repeats;
  run.times.splice(0, dropped);
  run.froms.splice(0, dropped);
  if (run.track.kind === 'file') run.froms[0] = run.repeatedTo;
  return true;
}

const idleFor = ({ pictures: { run } }: Viewing, time: number) => (run ? time - endOf(run) : Infinity);

function leastBy<Item>(items: readonly Item[], cost: (item: Item) => number): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const each = cost(item);
    if (each < least) [best, least] = [item, each];
  }
  return best;
}

/** The viewing that a run goes on with, or undefined if it begins one. `opened`: a playlist waits for its viewing. */
function ownerOf(
  run: Run,
  open: readonly Viewing[],
  opened: boolean,
  showsOpenings: boolean,
): Viewing | undefined {
  const time = startOf(run);
  const lateness = ({ pictures: { piece } }: Viewing) => time - leaves(piece as Piece);
  const isAtStart = fromOf(run) < grainOf(run) / 2;
  const heir = leastBy(open, (viewing) => {
    if (!takesUp(viewing.pictures, run) || (opened && (isAtStart || lateness(viewing) > OPENING)))
      return Infinity;
    return idleFor(viewing, time) + Math.abs(fromOf(run) - (viewing.pictures.piece as Piece).to) * 10;
  });
  if (heir || opened) return heir;
  const trying = open.findLast((viewing) => triesOut(viewing, run));
  if (trying) return trying;
  // What is left is a seek, by someone who has stopped fetching. Going back to the start may be a new viewer.
  const seeker = leastBy(open, (viewing) => (idleFor(viewing, time) < 0 ? Infinity : idleFor(viewing, time)));
  if (!seeker || !isAtStart) return seeker;
  const hasEnded = (seeker.pictures.run as Run).to >= (run.track.most - run.track.base) / run.track.step;
  if (showsOpenings) return lateness(seeker) <= FULLEST_BUFFER ? seeker : undefined;
  return open.length === 1 &&
    lateness(seeker) <= grainOf(run) + 2 &&
    !(hasEnded && run.track.kind === 'segments')
    ? seeker
    : undefined;
}

/** The viewing whose pictures a run of sound goes with. */
function hearerOf(run: Run, viewings: readonly Viewing[]): Viewing | undefined {
  const time = startOf(run);
  return leastBy(viewings, ({ runs, sound }) => {
    const busy = sound.run && endOf(sound.run) > time ? 1000 : 0;
    const distances = runs.slice(-MOST_CANDIDATES).map((other) => {
      if (other.track.companion) return Infinity;
      const at = Math.max(
        0,
        other.times.findLastIndex((each) => each < time),
      );
      const away = Math.max(0, startOf(other) - time, time - endOf(other));
      return away > LONGEST_PAUSE
        ? Infinity
        : away + Math.abs(other.froms[at] * other.track.seconds - fromOf(run)) / 4;
    });
    return Math.min(...distances) + busy - (takesUp(sound, run) ? 5 : 0);
  });
}

export function viewingsOf(
  fetches: readonly Fetch[],
  retried: (track: Track, bytes: number) => void,
): Viewing[] {
  const runs = runsOf(fetches, ({ kind, seconds }) => (kind === 'file' ? 30 : 3 * seconds + 2));
  const openings = fetches.filter(({ track }) => track.opens).map(({ time }) => time);
  const viewings: Viewing[] = [];
  const begin = ({ site }: Run) => {
    const viewing: Viewing = { site, pieces: [], runs: [], pictures: {}, sound: {} };
    viewings.push(viewing);
    return viewing;
  };
  let [open, unused]: [Viewing[], number] = [[], 0];
  for (const run of runs) {
    if (run.track.companion) continue;
    const time = startOf(run);
    while (openings[unused] < time - OPENING) unused++;
    const opened = openings[unused] <= time;
    // A playlist that is fetched again and again, as a live one is, opens nothing.
    const isNew =
      opened &&
      !(
        openings[unused + 2] <= time &&
        open.length === 1 &&
        idleFor(open[0], time) < OPENING &&
        run.froms[0] > 0
      );
    if (!isNew && !withoutRetries(run, retried)) continue;
    open = open.filter((viewing) => idleFor(viewing, time) <= LONGEST_PAUSE).slice(-MOST_CANDIDATES);
    const owner = run.whole ? undefined : ownerOf(run, open, isNew, openings.length > 0);
    const viewing = owner ?? begin(run);
    if (!owner && opened) unused++;
    if (!owner && !run.whole) open.push(viewing);
    play(viewing, viewing.pictures, run, viewing.pieces[0]?.time ?? time);
  }
  const pictured = [...viewings];
  let begun = 0;
  for (const run of runs) {
    if (!run.track.companion) continue;
    while (pictured[begun]?.pieces[0].time <= startOf(run) + OPENING) begun++;
    const near = pictured.slice(Math.max(0, begun - MOST_CANDIDATES), begun);
    const alone = viewings.length > pictured.length ? viewings[viewings.length - 1] : undefined;
    const hearer =
      hearerOf(run, near) ??
      (alone && startOf(run) - endOf(alone.sound.run as Run) <= LONGEST_PAUSE ? alone : undefined);
    if (hearer?.sound.run && !withoutRetries(run, retried)) continue;
    const viewing = hearer ?? begin(run);
    play(viewing, viewing.sound, run, viewing.pieces[0]?.time ?? startOf(run));
  }
  return viewings;
}
