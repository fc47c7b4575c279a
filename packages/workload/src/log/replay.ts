import {
  counted,
  formatDuration,
  InputError,
  leavingTime,
  MOST_VIEWERS_AT_ONCE,
  type Request,
  RunError,
  snap,
  type VideoSpec,
} from '#vodlab/core';
import { Account, type Findings } from '../account.ts';
import type { VideoMaker } from '../catalogue/catalogue.ts';
import { tooManyViewers } from '../limits.ts';
import { choiceOf, sharesOf } from '../random.ts';
import type { AudienceNodes, Workload, WorkloadSpec } from '../spec.ts';
import { viewerCounter } from '../viewer-counter.ts';
import { openLog } from './open.ts';
import { LogVideos, type Replay, requestMaker } from './requests.ts';
import { sorted } from './sort.ts';
import type { LogSource } from './source.ts';

/** Reads the whole log once, so that nothing in it can stop the run later. Undefined if it is out of order. */
async function survey(source: LogSource, replay: Replay, cutOff: number, account: Account) {
  const requestOf = requestMaker(replay, account);
  const playingWith = viewerCounter('at least');
  const found = { requests: 0, replayed: 0, first: 0, last: 0, lastLeaving: 0 };
  let latest = -Infinity;
  for await (const rows of source.rows(account)) {
    for (const row of rows) {
      if (row.time < latest) return undefined;
      latest = row.time;
      const request = requestOf(row);
      if (!request) continue;
      if (found.requests++ === 0) found.first = request.time;
      found.last = request.time;
      if (request.time >= cutOff) continue;
      found.replayed++;
      found.lastLeaving = Math.max(found.lastLeaving, leavingTime(request));
      if (playingWith(request) > MOST_VIEWERS_AT_ONCE) {
        const place = { file: account.file, line: row.line };
        throw tooManyViewers(
          'the log has too many playing by this row',
          'Thin it out, or shorten the videos.',
          place,
        );
      }
    }
  }
  return found;
}

/** The first `count` requests. Rows that were added to the log since it was surveyed are not reached. */
async function* play(
  source: LogSource,
  replay: Replay,
  count: number,
  file: string,
): AsyncGenerator<Request[]> {
  const unread = new Account(file);
  const requestOf = requestMaker(replay, unread);
  const { length: videos } = replay.catalogue.videos;
  const changed = () => new RunError(`${file} changed while it was replayed. Replay a copy of it.`);
  let [left, latest] = [count, 0];
  if (left === 0) return;
  for await (const rows of source.rows(unread)) {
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

/** `videos` gives a catalogue file's videos, or else a new maker of those that the log names. */
export async function replayLog(
  file: string,
  spec: WorkloadSpec,
  videos: () => VideoSpec[] | VideoMaker,
  nodes: AudienceNodes,
  findings: Findings,
): Promise<Pick<Workload, 'videos' | 'audience' | 'warmup' | 'end'>> {
  const warmup = snap(spec.warmup ?? 0);
  const cutOff = warmup + snap(spec.duration ?? Infinity);
  let source = await openLog(file, spec, nodes);
  const common = {
    mixed: source.mixed ?? false,
    pickNode: choiceOf(sharesOf(nodes.weights)),
    viewers: spec.viewers,
    seed: spec.seed,
  };
  const begin = () => [{ ...common, catalogue: new LogVideos(videos(), file) }, new Account(file)] as const;
  let [replay, account] = begin();
  let found = await survey(source, replay, cutOff, account);
  if (!found) {
    [replay, account] = begin();
    source = await sorted(source, account);
    found = await survey(source, replay, cutOff, account);
  }
  if (!found?.requests) {
    const cure = source.mixed
      ? 'A request is a GET answered 200 or 206, for a video in the catalogue if there is one.'
      : 'Add a row for each.';
    throw new InputError('the log holds no request', cure, { file });
  }

  const { requests, replayed, first, last, lastLeaving } = found;
  const end = spec.duration === undefined ? lastLeaving : cutOff;
  if (end <= warmup) {
    throw new InputError(
      `warmup outlasts the log, whose last viewer leaves after ${formatDuration(end)}`,
      'Shorten it.',
      { key: ['warmup'] },
    );
  }
  if (replayed < requests)
    account.warn(`The duration ends the run before ${counted(requests - replayed, 'request')} of the log.`);
  account.note(
    `With this log, ${source.untimed ? '' : 'requests.rate, '}requests.alpha and videos.count play no part.`,
  );
  const catalogue = replay.catalogue.videos;
  const span = formatDuration(Number((last - first).toFixed(3)));
  account.report(
    `${counted(requests, 'request')} over ${span}, with ${counted(catalogue.length, 'video')}, read as ${source.format}`,
    findings,
  );
  return { videos: catalogue, audience: () => play(source, replay, replayed, file), warmup, end };
}
