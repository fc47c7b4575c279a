// Prints the seconds that the lru-cache package takes over the films' accesses, on keys that are drawn beforehand.
import { LRUCache } from 'lru-cache';
import { draftOf, prepareScenario } from '#vodlab/scenario';
import { films } from '../scenarios.ts';

const SEGMENT_SECONDS = 6;

const { audience, setup } = await prepareScenario(draftOf(films));
const [{ length, bitrate }] = setup.videos;
const perFilm = length / SEGMENT_SECONDS;

// All viewers share one period, so a queue of their next accesses stays in order of time.
const [times, keys]: number[][] = [[], []];
const accesses: number[] = [];
function playUntil(time: number, from: number): number {
  let next = from;
  for (; times[next] < time; next++) access(times[next], keys[next]);
  return next;
}
function access(time: number, key: number): void {
  accesses.push(key);
  if ((key + 1) % perFilm === 0) return;
  times.push(time + SEGMENT_SECONDS);
  keys.push(key + 1);
}
let played = 0;
for await (const batch of audience()) {
  for (const { time, video } of batch) {
    played = playUntil(time, played);
    access(time, video * perFilm);
  }
}
playUntil(setup.end, played);
times.length = keys.length = 0;

function accessAll(cache: LRUCache<number, true>): void {
  for (const key of accesses) if (!cache.get(key)) cache.set(key, true);
}

const began = performance.now();
accessAll(new LRUCache({ max: Math.floor((8 * setup.buffers[0]) / (bitrate * SEGMENT_SECONDS)) }));
console.log((performance.now() - began) / 1000);
