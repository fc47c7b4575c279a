// A ladder is the bit rates at which a title is kept. To the engines, each rung of it is a video.
import { formatNumber, InputError, sum, type VideoSpec } from '#vodlab/core';
import type { Findings } from '../account.ts';
import { checkTableSeconds, wholeSizes } from '../catalogue/catalogue.ts';
import { sharesOf } from '../random.ts';
import type { Rung, VideosSpec } from '../spec.ts';

/** A rendition that has no name goes by its bit rate. */
export function rungName(bitrate: number): string {
  const [unit, size] = bitrate >= 1e6 ? ['Mbps', 1e6] : bitrate >= 1e3 ? ['kbps', 1e3] : ['bps', 1];
  return `${Number((bitrate / size).toPrecision(10))}${unit}`;
}

/** The rungs of `videos.ladder`, if it has any. */
export function ladderOf({ ladder }: VideosSpec, { warnings }: Findings): Rung[] | undefined {
  if (ladder === undefined) return undefined;
  const refuse = (problem: string, cure: string) =>
    new InputError(`videos.ladder ${problem}`, cure, { key: ['videos', 'ladder'] });
  if (ladder.length === 0) throw refuse('lists no rendition', 'List one or more, or leave the key out.');
  const names = ladder.map(({ bitrate }) => rungName(bitrate));
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated) throw refuse(`lists ${repeated} twice`, 'List each bit rate once.');
  const given = ladder.filter(({ share }) => share !== undefined).length;
  if (given > 0 && given < ladder.length)
    throw refuse('gives a share to only some of its renditions', 'Give one to all of them, or to none.');
  const weights = ladder.map(({ share = 1 }) => share);
  const total = sum(weights);
  if (total === 0) throw refuse('has no share above 0', 'Give shares that add up to 1.');
  if (given > 0 && ![1, 100].some((whole) => Math.abs(total / whole - 1) < 0.015))
    warnings.push(
      `The shares of videos.ladder add up to ${formatNumber(total)}, and were scaled to add up to 1.`,
    );
  return sharesOf(weights).map((share, i) => ({ name: names[i], bitrate: ladder[i].bitrate, share }));
}

export type RenditionMaker = (title: VideoSpec, rungs: readonly Rung[]) => VideoSpec[];

/**
 * At a variable bit rate, a title's pictures have their busy scenes together, and its sound is constant.
 * `source` is the key to blame if that takes too much memory.
 */
export function renditionMaker(source: 'vbr' | 'traces'): RenditionMaker {
  // Titles that share a table share its scaled copies too.
  const tables = new Map<ArrayLike<number>, Map<number, VideoSpec['sizes']>>();
  let tableSeconds = 0;
  function scaled(sizes: ArrayLike<number>, length: number, bitrate: number): VideoSpec['sizes'] {
    const copies = tables.get(sizes) ?? new Map<number, VideoSpec['sizes']>();
    tables.set(sizes, copies);
    if (!copies.has(bitrate)) {
      tableSeconds += length;
      checkTableSeconds(tableSeconds, source);
      copies.set(bitrate, wholeSizes(Float64Array.from(sizes), length, bitrate).sizes);
    }
    return copies.get(bitrate);
  }
  return ({ name: title, length, sizes }, rungs) =>
    rungs.map(({ name: rendition, bitrate, companion }) => {
      const video: VideoSpec = { name: `${title} (${rendition})`, length, bitrate, title, rendition };
      if (companion) video.companion = true;
      else if (sizes) video.sizes = scaled(sizes, length, bitrate);
      return video;
    });
}
