// Spreads the viewers of titles over their renditions.
import { type Audience, continues, type Request, snap, TICK } from '#vodlab/core';
import { exponential, type Random, randomStream } from '../random.ts';
import type { Rung } from '../spec.ts';
import { Waiting } from './waiting.ts';

const BATCH = 1024;

/** By title: its rungs, and the place in the catalogue of the first, which the others follow. */
export interface Ladders {
  rungs: (readonly Rung[])[];
  firstVideos: number[];
}

interface Options {
  /** The mean playing time between changes of rendition. Absent: never. */
  every?: number;
  seed: number;
  end: number;
}

/** One viewing, as it now stands. */
interface Viewing {
  /** The id of its first request, once that has been given out. */
  id?: number;
  title: number;
  /** Places among the title's rungs. Without separate audio, `sound` is -1. */
  picture: number;
  sound: number;
}

/** What a viewer has still to play, from the time of its next change. */
interface Rest {
  time: number;
  request: Request;
  viewing: Viewing;
}

/** Draws by share one of the pictures or of the companions, other than `except`. With none to draw, -1. */
function pick(rungs: readonly Rung[], companion: boolean, random: Random, except = -1): number {
  const shareAt = (at: number) =>
    at !== except && Boolean(rungs[at].companion) === companion ? rungs[at].share : 0;
  let total = 0;
  for (let at = 0; at < rungs.length; at++) total += shareAt(at);
  let [left, picked] = [random() * total, -1];
  for (let at = 0; at < rungs.length && left >= 0; at++) {
    if (shareAt(at) > 0) picked = at;
    left -= shareAt(at);
  }
  return picked;
}

/**
 * The mean stay at a rendition. It is as if the viewer drew afresh by share at Poisson moments, and so keeps the
 * shares at every position. A draw changes something with the chance 1 − Σ share², and those changes are `every` apart.
 */
function meanStay(rungs: readonly Rung[], at: number, every: number): number {
  let [changes, leaves] = [0, 0];
  for (const [other, { share, companion }] of rungs.entries()) {
    if (companion) continue;
    changes += share * (1 - share);
    if (other !== at) leaves += share;
  }
  return leaves > 0 ? (every * changes) / leaves : Infinity;
}

/** Ends a request after it has played for so long, and gives the rest of it, if there is any. */
function cut(request: Request, seconds: number): Request | undefined {
  const { time, from, to, skip } = request;
  const skipped = skip && from + seconds >= skip.from ? skip.to - skip.from : 0;
  const position = from + seconds + skipped;
  if (position >= to) return undefined;
  const rest = { ...request, time: time + seconds, from: position };
  request.to = position === skip?.to ? skip.from : position;
  if (skip && position <= skip.to) request.skip = undefined;
  if (skipped > 0) rest.skip = undefined;
  return rest;
}

/** The viewings that come in several requests, by their id in the audience of titles. Those ids only grow. */
class Resumable {
  private readonly ids: number[] = [];
  private readonly viewings: Viewing[] = [];

  add(id: number, viewing: Viewing): void {
    this.ids.push(id);
    this.viewings.push(viewing);
  }

  find(id: number | undefined): Viewing | undefined {
    let [low, high] = [0, this.ids.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.ids[middle] <= (id ?? -1)) low = middle;
      else high = middle;
    }
    return this.ids[low] === id ? this.viewings[low] : undefined;
  }
}

/** Draws are made in time order, so a later `end` only adds requests. */
export async function* spreadOverLadders(
  titles: ReturnType<Audience>,
  { rungs, firstVideos }: Ladders,
  { every, seed, end }: Options,
): AsyncGenerator<Request[]> {
  const [forPictures, forSounds, forSwitches] = ['renditions', 'sounds', 'switches'].map((purpose) =>
    randomStream(seed, purpose),
  );
  const waiting = new Waiting<Rest>();
  const resumable = new Resumable();
  let batch: Request[] = [];
  let nextId = 0;

  function play(request: Request, viewing: Viewing): void {
    const { title, picture } = viewing;
    const stay = every === undefined ? Infinity : meanStay(rungs[title], picture, every);
    const part = { ...request, id: nextId++, video: firstVideos[title] + picture };
    const rest = stay < Infinity && cut(part, Math.max(TICK, snap(stay * exponential(forSwitches))));
    viewing.id ??= part.id;
    if (rest || viewing.id !== part.id || viewing.sound >= 0 || request.viewing !== undefined)
      part.viewing = viewing.id;
    batch.push(part);
    if (rest && rest.time < end) waiting.add({ time: rest.time, request: rest, viewing });
  }

  function arrive(request: Request): void {
    const title = request.video;
    const viewing = (continues(request) && resumable.find(request.viewing)) || {
      title,
      picture: pick(rungs[title], false, forPictures),
      sound: pick(rungs[title], true, forSounds),
    };
    if (request.viewing === request.id) resumable.add(request.id, viewing);
    play(request, viewing);
    if (viewing.sound >= 0)
      batch.push({
        ...request,
        id: nextId++,
        video: firstVideos[title] + viewing.sound,
        viewing: viewing.id,
      });
  }

  function* switchUntil(time: number): Generator<Request[]> {
    while (waiting.size > 0 && waiting.nextTime <= time) {
      const { request, viewing } = waiting.take();
      viewing.picture = pick(rungs[viewing.title], false, forSwitches, viewing.picture);
      play(request, viewing);
      if (batch.length >= BATCH) yield full();
    }
  }

  function full(): Request[] {
    const requests = batch;
    batch = [];
    return requests;
  }

  for await (const requests of titles) {
    for (const request of requests) {
      if (waiting.nextTime <= request.time) yield* switchUntil(request.time);
      arrive(request);
    }
    if (batch.length > 0) yield full();
  }
  yield* switchUntil(Infinity);
  if (batch.length > 0) yield full();
}
