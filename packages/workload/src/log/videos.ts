// The videos of a replay: a catalogue's, or those that the log names, in order of first request.
import { quote, snap, TICK, type VideoSpec } from '#vodlab/core';
import type { Account } from '../account.ts';
import type { VideoMaker } from '../catalogue/catalogue.ts';
import { detached, nameKeeper, videoName } from '../cells/names.ts';
import type { Title, WorkloadSpec } from '../spec.ts';
import { SIZES_DIFFER } from './held.ts';
import type { Form, LogRow, LogSource } from './source.ts';

/** A row's video. Its positions are to be multiplied by `scale`. */
export interface Found {
  index: number;
  scale: number;
  bytes?: number;
}

/** `/vod/heron.mp4` is also known as `vod/heron.mp4`, `heron.mp4` and `heron`. */
function aliasesOf(url: string): string[] {
  const parts = url.split('?', 1)[0].split('/');
  const tails = parts.flatMap((_, start) => [
    `/${parts.slice(start).join('/')}`,
    parts.slice(start).join('/'),
  ]);
  return [...tails, ...tails.map((tail) => tail.replace(/\.\w{2,6}$/, '').replace(/^\w+:/, ''))];
}

/** A round bit rate where that gives the same bytes, which a length that was snapped would otherwise spoil. */
function rateOf(bytes: number, length: number): number {
  const round = Math.round((bytes * 8) / length);
  return Math.abs((round * length) / 8 - bytes) < 0.25 ? round : (bytes * 8) / length;
}

const wordsOf = (rendition: string) => rendition.toLowerCase().split(/[^\p{L}\d]+/u);

export class LogVideos {
  readonly videos: VideoSpec[] = [];
  /** The scenario's keys that gave some video something. */
  readonly used = new Set<'videos.length' | 'videos.bitrate'>();
  private readonly titles = new Map<string, { title: Title; index: number }>();
  private readonly found = new Map<string, Found | undefined>();
  private readonly places = new Map<VideoSpec, number>();
  /** The catalogue's titles for which the log gave renditions. */
  private readonly named = new Set<Title>();
  private readonly lengths = new Map<string, number>();
  private readonly keep: ReturnType<typeof nameKeeper>;

  constructor(
    private readonly from: Title[] | VideoMaker,
    private readonly source: LogSource,
    private readonly spec: WorkloadSpec,
    private readonly account: Account,
  ) {
    this.keep = nameKeeper(account.file);
    if (!Array.isArray(from)) return;
    for (const [index, title] of from.entries()) this.titles.set(title.name, { title, index });
    if (!source.namesRenditions) this.videos = [...from];
  }

  get listed(): string[] {
    return [...this.titles.keys()];
  }

  find(row: LogRow): Found | undefined {
    const key = row.rendition === undefined ? row.video : `${row.video}\n${row.rendition}`;
    const known = this.found.get(key);
    if (known && row.form && row.form.bytes !== known.bytes) this.account.warn(SIZES_DIFFER);
    if (known) return known;
    const name = videoName(row.video);
    const composed = name === row.video ? undefined : this.find({ ...row, video: name });
    const found = composed ?? (Array.isArray(this.from) ? this.inCatalogue(row) : this.made(row, this.from));
    if (found) this.found.set(this.keep(key, row.line), found);
    return found;
  }

  /** Adds the catalogue's videos that the log never asked for. They count in a buffer that is a share of it. */
  complete(): void {
    if (!Array.isArray(this.from) || !this.source.namesRenditions) return;
    for (const title of this.from) {
      if (title.renditions) for (const rendition of title.renditions) this.add(rendition);
      else if (!this.named.has(title)) this.add(title);
    }
  }

  private add(video: VideoSpec): number {
    if (!this.places.has(video)) this.places.set(video, this.videos.push(video) - 1);
    return this.places.get(video) as number;
  }

  private addAs(video: VideoSpec, title: string, { rendition, form }: LogRow): number {
    if (rendition === undefined) return this.videos.push(video) - 1;
    const own = { ...video, name: `${title} (${rendition})`, title, rendition: detached(rendition) };
    return (
      this.videos.push((form?.companion ?? /^audio/i.test(rendition)) ? { ...own, companion: true } : own) - 1
    );
  }

  private made(row: LogRow, make: VideoMaker): Found {
    const name = detached(row.video);
    const { length: logged, bytes, assumed }: Form = row.form ?? {};
    const { videos, requests } = this.spec;
    // Bytes tell a length only by way of a bit rate. A length that the user chose, or that watch times imply, comes first.
    const isChosen = requests.defaults !== undefined && videos.length.max !== requests.defaults.length;
    const bySize = bytes && !isChosen && !this.source.tellsWatched ? (bytes * 8) / videos.bitrate : undefined;
    const told = assumed && isChosen ? undefined : (logged ?? bySize);
    if (told === undefined) this.used.add('videos.length');
    if (!bytes || (told !== undefined && (assumed || logged === undefined))) this.used.add('videos.bitrate');
    if (assumed && told !== undefined) {
      this.account.warn(
        'The log gives the bytes of some files but not their playing time, so they play at videos.bitrate. Set that or videos.length, or give the lengths in videos.file.',
      );
    } else if (told !== undefined && logged === undefined)
      this.account.note(
        'Each object has the size that the log gives, and plays for as long as that lasts at videos.bitrate.',
      );
    const drawn = () => this.lengths.get(name) ?? (bytes ? make({ name }).length : undefined);
    const length = told === undefined ? drawn() : Math.max(TICK, snap(told));
    const video = make({
      name,
      length,
      bitrate: bytes && length ? rateOf(bytes, length) : undefined,
    });
    if (row.rendition !== undefined) this.lengths.set(name, video.length);
    return {
      index: this.addAs(video, name, row),
      scale: assumed && logged ? video.length / logged : 1,
      bytes,
    };
  }

  private inCatalogue(row: LogRow): Found | undefined {
    const { form, rendition } = row;
    const alias = this.source.mixed ? aliasesOf(row.video).find((each) => this.titles.has(each)) : undefined;
    const entry = this.titles.get(row.video) ?? (alias === undefined ? undefined : this.titles.get(alias));
    if (!entry) return undefined;
    const { title } = entry;
    const { renditions = [], ...plain } = title;
    const listed =
      renditions.find(
        (each) => each.rendition === rendition || (rendition === undefined && renditions.length === 1),
      ) ?? renditions.find((each) => wordsOf(rendition ?? '').includes(each.rendition?.toLowerCase() ?? '-'));
    const { length, bitrate } = listed ?? title;
    const scale = form?.assumed && form.length ? length / form.length : 1;
    const logged = form?.bytes && (form.bytes * 8) / (form.length ? form.length * scale : length);
    const isListed =
      listed !== undefined ||
      (rendition === undefined && bitrate !== this.spec.videos.bitrate) ||
      title.sizes ||
      (title.renditions && rendition === undefined);
    if (logged && isListed && Math.abs(logged / bitrate - 1) > 0.2)
      this.account.warn(
        "The catalogue's bit rates are used, though for some videos the log's differ by over a fifth.",
      );
    if (rendition !== undefined && !listed && renditions.length > 0)
      this.account.warn(
        `The catalogue lacks the rendition ${quote(rendition)} of some titles, so it was added.`,
      );
    const own = logged && !isListed ? { ...plain, bitrate: Number(logged.toPrecision(12)) } : plain;
    if (!this.source.namesRenditions) {
      if (own !== plain) this.videos[entry.index] = own;
      return { index: entry.index, scale, bytes: form?.bytes };
    }
    this.named.add(title);
    return { index: listed ? this.add(listed) : this.addAs(own, title.name, row), scale, bytes: form?.bytes };
  }
}
