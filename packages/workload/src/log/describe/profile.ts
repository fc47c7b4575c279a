// What a log's audience is like, from the requests that a replay of it would make.
import { continues, type Request, sum, type VideoSpec } from '#vodlab/core';
import { prepareWorkload } from '../../prepare.ts';
import type { Workload, WorkloadSpec } from '../../spec.ts';
import type { LogFacts } from '../replay.ts';
import { LoggedSites } from '../sites.ts';
import { wallClock } from '../zones.ts';
import { type Fit, fitAudience } from './fit.ts';

const HOUR = 3600;
/** Times below this count from a log's own start, or from a midnight, and not from 1970. */
const EARLIEST_EPOCH = 1e8;

export interface RenditionProfile {
  /** Null where the log names none. */
  name: string | null;
  audio: boolean;
  length: number;
  bitrate: number;
  /** Those that began in it. */
  viewings: number;
  seconds: number;
  bytes: number;
}

export interface TitleProfile {
  name: string;
  length: number;
  viewings: number;
  /** Of pictures. A separate audio track adds bytes, but no seconds. */
  seconds: number;
  bytes: number;
  renditions: RenditionProfile[];
}

export interface AudienceProfile {
  viewings: number;
  /** Titles. */
  videos: number;
  renditions: number;
  seconds: number;
  bytes: number;
  rows: LogFacts['rows'];
  /** When the first viewing began, if the log has dates. */
  start: string | null;
  /** Seconds from the first viewing's start to the last one's. */
  span: number;
  live: string[];
  /** Most watched first. */
  titles: TitleProfile[];
  sites: { name: string; viewings: number }[];
  /** For each hour of the day: the viewings that began in it, and the seconds of it that the log covers. */
  hours: { viewings: number; seconds: number }[];
  /** Viewings that began in each of some equal stretches of the log. */
  arrivals: { every: number; viewings: number[] };
  /** For 0%, 5%, … 100%: the share of viewings that played at least so much of their title. */
  retention: number[];
  fit: Fit;
  notes: string[];
  warnings: string[];
}

/** One part of a viewing. Times count from the run's start. */
export interface Part extends Pick<Request, 'time' | 'from'> {
  /** Counted from 1. */
  viewing: number;
  video: string;
  rendition?: string;
  audio: boolean;
  site: string;
  watched: number;
}

function titlesOf(videos: readonly VideoSpec[]) {
  const byName = new Map<string, TitleProfile>();
  const forms = videos.map(({ name, title = name, rendition, companion = false, length, bitrate }) => {
    const whole = byName.get(title) ?? {
      name: title,
      length,
      viewings: 0,
      seconds: 0,
      bytes: 0,
      renditions: [],
    };
    byName.set(title, whole);
    whole.length = Math.max(whole.length, length);
    const form = {
      name: rendition ?? null,
      audio: companion,
      length,
      bitrate,
      viewings: 0,
      seconds: 0,
      bytes: 0,
    };
    whole.renditions.push(form);
    return { title: whole, form };
  });
  return { titles: [...byName.values()], forms };
}

/** `clock` is the time of day at which the run begins. */
function hoursOf(starts: readonly number[], clock: number): AudienceProfile['hours'] {
  const hours = Array.from({ length: 24 }, () => ({ viewings: 0, seconds: 0 }));
  const hourAt = (time: number) => hours[((Math.floor(time / HOUR) % 24) + 24) % 24];
  for (const start of starts) hourAt(clock + start).viewings++;
  const end = clock + starts[starts.length - 1];
  for (let time = clock + starts[0]; time < end; ) {
    const next = Math.min(end, (Math.floor(time / HOUR) + 1) * HOUR);
    hourAt(time).seconds += next - time;
    time = next;
  }
  return hours;
}

function arrivalsOf(starts: readonly number[]): AudienceProfile['arrivals'] {
  const span = starts[starts.length - 1] - starts[0];
  const stretches = Math.min(200, Math.max(2, starts.length / 15));
  const every =
    [1, 5, 15, 60, 300, 900, HOUR, 6 * HOUR, 24 * HOUR].find((each) => span / each <= stretches) ??
    168 * HOUR;
  const viewings = Array<number>(Math.floor(span / every) + 1).fill(0);
  for (const start of starts) viewings[Math.floor((start - starts[0]) / every)]++;
  return { every, viewings };
}

/** Reads a log as a run would. `onPart` hears each part of each viewing, in time order. */
export async function describeAudience(
  spec: WorkloadSpec,
  onPart?: (part: Part) => void,
): Promise<AudienceProfile> {
  const sites = new LoggedSites();
  const workload = await prepareWorkload(spec, sites);
  const { videos, notes, warnings, log } = workload as Workload & { log: LogFacts };
  const { titles, forms } = titlesOf(videos);
  const [starts, played, lengths, atSite]: number[][] = [[], [], [], []];
  const numbers = new Map<number, number>();
  for await (const batch of workload.audience()) {
    for (const request of batch) {
      const { time, from, to, node, skip } = request;
      const { title, form } = forms[request.video];
      const viewing = continues(request) ? (numbers.get(request.viewing as number) as number) : starts.length;
      if (viewing === starts.length) {
        if (request.viewing !== undefined) numbers.set(request.id, viewing);
        starts.push(time);
        played.push(0);
        lengths.push(title.length);
        atSite[node] = (atSite[node] ?? 0) + 1;
        form.viewings++;
      }
      const watched = to - from - (skip ? skip.to - skip.from : 0);
      form.seconds += watched;
      if (!form.audio) played[viewing] += watched;
      const { name: video } = title;
      onPart?.({
        viewing: viewing + 1,
        time,
        video,
        rendition: form.name ?? undefined,
        audio: form.audio,
        site: sites.labels[node],
        from,
        watched,
      });
    }
  }
  for (const title of titles) {
    for (const form of title.renditions) form.bytes = Math.round((form.seconds * form.bitrate) / 8);
    title.viewings = sum(title.renditions, ({ viewings }) => viewings);
    title.seconds = sum(title.renditions, ({ audio, seconds }) => (audio ? 0 : seconds));
    title.bytes = sum(title.renditions, ({ bytes }) => bytes);
  }
  const watchedTitles = titles.filter(({ viewings }) => viewings > 0).sort((a, b) => b.viewings - a.viewings);

  const { timeZone } = spec.requests;
  const isDated = log.start >= EARLIEST_EPOCH;
  const offset = isDated && timeZone !== undefined ? log.start - wallClock(timeZone)(log.start) : 0;
  const hours = hoursOf(starts, log.start + offset);
  const reached = Array<number>(21).fill(0);
  for (const [viewing, seconds] of played.entries())
    reached[Math.min(20, Math.floor((20 * seconds) / lengths[viewing] + 0.01))]++;
  const span = starts[starts.length - 1] - starts[0];
  return {
    viewings: starts.length,
    videos: watchedTitles.length,
    renditions: sum(watchedTitles, ({ renditions }) => renditions.length),
    seconds: Number(sum(played).toFixed(3)),
    bytes: sum(titles, ({ bytes }) => bytes),
    rows: log.rows,
    start: isDated && log.start < 1e11 ? new Date((log.start + starts[0]) * 1000).toISOString() : null,
    span: Number(span.toFixed(3)),
    live: log.live,
    titles: watchedTitles,
    sites: sites.labels
      .flatMap((name, node) => (node > 0 && atSite[node] ? { name, viewings: atSite[node] } : []))
      .sort((a, b) => b.viewings - a.viewings),
    hours,
    arrivals: arrivalsOf(starts),
    retention: reached.map((_, step) => sum(reached.slice(step)) / starts.length),
    fit: fitAudience({ views: watchedTitles.map(({ viewings }) => viewings), span, hours, played, lengths }),
    notes,
    warnings,
  };
}
