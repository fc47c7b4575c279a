import { clamp, formatCount, InputError, snap, TICK, type VideoSpec } from '#vodlab/core';
import { randomStream } from '../random.ts';
import type { Rung, VideosSpec } from '../spec.ts';
import { secondsOf, type Trace } from '../traces/trace.ts';
import { sceneSizes } from './scenes.ts';

/** Past this many seconds of sizes, scenes are reused. */
const OWN_SCENE_SECONDS = 10_000_000;

/** A video as a file lists it. The scenario gives what it leaves out. */
export interface Listing {
  name: string;
  length?: number;
  bitrate?: number;
  /** Its popularity, on any scale. */
  views?: number;
  /** Where it is kept in several forms. */
  rungs?: Rung[];
}

/** Makes a catalogue's videos, one after another. */
export type VideoMaker = (listing: Listing) => VideoSpec;

type Sizes = Pick<VideoSpec, 'bitrate' | 'sizes'>;

/** Whole bytes for each second, at a bit rate if one is given. Rounding errors do not add up. */
export function wholeSizes(exact: Float64Array, length: number, bitrate?: number): Sizes {
  const bytes = exact.reduce((total, size, second) => total + size * Math.min(1, length - second), 0);
  if (bytes === 0) {
    throw new InputError(
      `videos.traces has a trace whose first ${length} s hold no byte`,
      'Make the videos longer.',
      { key: ['videos', 'traces'] },
    );
  }
  const scale = bitrate === undefined ? 1 : (bitrate * length) / 8 / bytes;
  const sizes: number[] = [];
  let total = 0;
  for (const size of exact) {
    sizes.push(Math.round(total + size * scale) - Math.round(total));
    total += size * scale;
  }
  return { bitrate: bitrate ?? (8 * bytes) / length, sizes };
}

/** Tables of sizes cost the engines about 24 bytes a second. */
const MOST_TABLE_SECONDS = 40_000_000;

export function checkTableSeconds(seconds: number, key: 'vbr' | 'traces'): void {
  if (seconds <= MOST_TABLE_SECONDS) return;
  throw new InputError(
    `videos.${key} would need sizes for more than ${formatCount(MOST_TABLE_SECONDS)} seconds of video`,
    'Use fewer or shorter videos, or give them all one length.',
    { key: ['videos', key] },
  );
}

/** Gives the sizes of each video in turn. Videos that are alike share one table. */
function sizesMaker(
  { vbr = 1, scaleTraces }: VideosSpec,
  traces: readonly Trace[],
  seed: number,
  forms: number,
) {
  const forScenes = randomStream(seed, 'scenes');
  const alike = new Map<string, Sizes[]>();
  let [videos, tableSeconds] = [0, 0];
  return (length: number, bitrate: number): Sizes => {
    if (traces.length === 0 && vbr === 1) return { bitrate };
    const turn = videos++;
    const trace = traces.length > 0 ? turn % traces.length : undefined;
    const wanted = trace === undefined || scaleTraces ? bitrate : undefined;
    const kind = `${trace} ${length} ${wanted}`;
    const made = alike.get(kind) ?? [];
    if (made.length > 0 && (trace !== undefined || tableSeconds * forms > OWN_SCENE_SECONDS))
      return made[turn % made.length];
    tableSeconds += length;
    checkTableSeconds(tableSeconds, trace === undefined ? 'vbr' : 'traces');
    const exact =
      trace === undefined ? sceneSizes(length, vbr, forScenes) : secondsOf(traces[trace], Math.ceil(length));
    const sizes = wholeSizes(exact, length, wanted);
    made.push(sizes);
    alike.set(kind, made);
    return sizes;
  };
}

/** `forms` is about how many renditions each video will be made into. */
export function videoMaker(spec: VideosSpec, traces: readonly Trace[], seed: number, forms = 1): VideoMaker {
  const { min, max } = spec.length;
  const forLengths = randomStream(seed, 'lengths');
  const sizesOf = sizesMaker(spec, traces, seed, forms);
  const drawLength = () => {
    const drawn = min + forLengths() * (max - min);
    return max - min >= 60 ? clamp(Math.round(drawn), min, max) : drawn;
  };
  return (listing) => {
    const length = Math.max(TICK, snap(listing.length ?? drawLength()));
    // Written out, since a spread is slow enough to show in a catalogue of a million.
    const { bitrate, sizes } = sizesOf(length, listing.bitrate ?? spec.bitrate);
    const { name } = listing;
    return sizes ? { name, length, bitrate, sizes } : { name, length, bitrate };
  };
}

/** Videos named by their rank, from 1. */
export function numberedVideos(count: number, make: VideoMaker): VideoSpec[] {
  return Array.from({ length: count }, (_, index) => make({ name: String(index + 1) }));
}
