import {
  continues,
  counted,
  formatDuration,
  InputError,
  leavingTime,
  MOST_VIEWERS_AT_ONCE,
  type Request,
  RunError,
  snap,
} from '#vodlab/core';
import { Account, type Findings } from '../account.ts';
import type { VideoMaker } from '../catalogue/catalogue.ts';
import { tooManyViewers } from '../limits.ts';
import type { AudienceNodes, LogFiles, Title, Workload, WorkloadSpec } from '../spec.ts';
import { viewerCounter } from '../viewer-counter.ts';
import { type HeldLog, hold } from './held.ts';
import { withLoad } from './load.ts';
import { filesOf, readLog } from './read.ts';
import { type ReplacedKey, replacedKeys } from './replaced.ts';
import { type Replay, requestMaker } from './requests.ts';
import type { LogSource } from './source.ts';
import { LogVideos } from './videos.ts';

/** What a replay knows of its log, beyond the requests. */
export interface LogFacts {
  rows: { read: number; skipped: number };
  /** The log's own time at which the run begins. */
  start: number;
  /** The titles that are live streams. */
  live: string[];
  replaced: ReplacedKey[];
}

/** Goes through the whole log once, so that nothing in it can stop the run later. Undefined if it is out of order. */
async function survey(replay: Replay, cutOff: number, account: Account) {
  const { requestOf, seen } = requestMaker(replay, account);
  const playingWith = viewerCounter('at least');
  const found = { seen, requests: 0, viewings: 0, replayed: 0, cut: 0, first: 0, last: 0, lastLeaving: 0 };
  let latest = -Infinity;
  for await (const rows of replay.source.rows(account)) {
    for (const row of rows) {
      if (row.time < latest) return undefined;
      latest = row.time;
      const request = requestOf(row);
      if (!request) continue;
      if (found.requests++ === 0) found.first = request.time;
      if (!continues(request)) {
        found.viewings++;
        found.last = request.time;
        if (request.time >= cutOff) found.cut++;
      }
      if (request.time >= cutOff) continue;
      found.replayed++;
      found.lastLeaving = Math.max(found.lastLeaving, leavingTime(request));
      if (playingWith(request) > MOST_VIEWERS_AT_ONCE) {
        throw tooManyViewers(
          'the log has too many playing by this row',
          'Lower requests.load, or shorten the videos.',
          account.placeOf(row),
        );
      }
    }
  }
  return found;
}

/** The first `count` requests. Rows that were added to the log since it was surveyed are not reached. */
async function* play(replay: Replay, count: number, { file, files }: Account): AsyncGenerator<Request[]> {
  const unread = new Account(file, files.slice(1));
  const { requestOf } = requestMaker(replay, unread);
  const { length: videos } = replay.catalogue.videos;
  const changed = () => new RunError(`${file} changed while it was replayed. Replay a copy of it.`);
  let [left, latest] = [count, 0];
  if (left === 0) return;
  for await (const rows of replay.source.rows(unread)) {
    const batch: Request[] = [];
    for (const row of rows) {
      const request = requestOf(row);
      if (!request) continue;
      if (request.time < latest || request.video >= videos) throw changed();
      latest = request.time;
      if (batch.push(request) === left) return yield batch;
    }
    left -= batch.length;
    if (batch.length > 0) yield batch;
  }
  throw changed();
}

const isHeld = (source: LogSource): source is HeldLog => 'held' in source;

/** Times plainly count from 0 if the first comes within ten minutes, or within a quarter of the log's span. */
function latestStartOf(source: LogSource): number {
  if (source.clock) return 60;
  if (!isHeld(source) || source.order.length === 0) return 3600;
  const { held, order } = source;
  const span = held.times.get(order[order.length - 1]) - held.times.get(order[0]);
  return Math.max(600, Math.min(span / 4, 7 * 86_400));
}

function noRequest({ mixed }: LogSource, account: Account): InputError {
  const skipped = account.reasons.length > 0 ? ` (skipped ${account.reasons.join('; ')})` : '';
  const cure = mixed
    ? 'A request is a GET answered 200 or 206, for a video in the catalogue if there is one.'
    : 'Add a row for each.';
  return new InputError(`the log holds no request${skipped}`, cure, { file: account.file });
}

/** `videos` gives a catalogue file's titles, or else a new maker of the videos that the log names. */
export async function replayLog(
  log: LogFiles,
  spec: WorkloadSpec,
  videos: () => Title[] | VideoMaker,
  nodes: AudienceNodes,
  findings: Findings,
): Promise<Pick<Workload, 'videos' | 'audience' | 'watched' | 'warmup' | 'end'> & { log: LogFacts }> {
  const warmup = snap(spec.warmup ?? 0);
  const cutOff = warmup + snap(spec.duration ?? Infinity);
  const { load = 1 } = spec.requests;
  const read = await readLog(log, spec, nodes);
  const fileNodes = filesOf(log).flatMap(({ node }) => node ?? []);

  async function attempt(mustHold: boolean) {
    const account = read.account.copy();
    const whole = (mustHold && !isHeld(read.source) && (await hold(read.source, account))) || read.source;
    const catalogue = new LogVideos(videos(), whole, spec, account);
    const unused = account.skipped;
    let source = whole;
    if (isHeld(whole) && load !== 1) {
      // Every load has the same catalogue, and so the same buffers.
      for (const row of whole.order) catalogue.find(whole.held.rowAt(row));
      source = withLoad(whole, load, spec.seed);
    }
    const { viewers, seed } = spec;
    const replay = { source, catalogue, nodes, fileNodes, viewers, seed, latestStart: latestStartOf(whole) };
    const found = await survey(replay, cutOff, account);
    const used = read.gatheredRows ?? (isHeld(whole) ? whole.order.length : undefined);
    const rows = used === undefined ? (found?.requests ?? 0) + account.skipped : used + unused;
    return found && { ...found, replay, account, rows };
  }
  const found = (await attempt(load !== 1)) ?? (await attempt(true));
  if (!found?.requests) throw noRequest(read.source, found?.account ?? read.account);

  const { replay, account, seen, viewings, replayed, cut } = found;
  const end = spec.duration === undefined ? found.lastLeaving : cutOff;
  if (end <= warmup) {
    throw new InputError(
      `warmup outlasts the log, whose last viewer leaves after ${formatDuration(end)}`,
      'Shorten it.',
      { key: ['warmup'] },
    );
  }
  const { source, catalogue } = replay;
  const noun = source.gathered || viewings < found.requests ? 'viewing' : 'request';
  if (cut > 0) account.warn(`The duration ends the run before ${counted(cut, noun)} of the log.`);
  if (load !== 1) {
    const how =
      load < 1 ? 'were thinned by seed' : "include copies, moved to other times of the log's same day";
    account.note(`With requests.load at ${load}, the ${noun}s ${how}.`);
  }
  const replaced = replacedKeys(replay, seen, spec);
  for (const { key, why, instead, isSet } of replaced) {
    const hint = instead === 'requests.load' ? ' requests.load makes its audience larger or smaller.' : '';
    if (isSet) findings.warnings.push(`${key} plays no part: ${why}.${hint}`);
  }
  catalogue.complete();
  const titles = source.namesRenditions
    ? new Set(catalogue.videos.map(({ name, title }) => title ?? name)).size
    : catalogue.videos.length;
  const forms =
    titles < catalogue.videos.length ? ` in ${counted(catalogue.videos.length, 'rendition')}` : '';
  const span = formatDuration(Number((found.last - found.first).toFixed(3)));
  account.report(
    `${counted(viewings, noun)} over ${span}, with ${counted(titles, 'video')}${forms}, read as ${source.format}`,
    findings,
  );
  const isWatched = (weight: number, node: number) =>
    seen.namedNodes.has(node) || (seen.drewNodes && weight > 0);
  return {
    videos: catalogue.videos,
    audience: () => play(replay, replayed, account),
    watched: seen.namedNodes.size > 0 ? nodes.weights.map(isWatched) : undefined,
    warmup,
    end,
    log: {
      rows: { read: found.rows, skipped: account.skipped },
      start: seen.start,
      live: read.live,
      replaced,
    },
  };
}
