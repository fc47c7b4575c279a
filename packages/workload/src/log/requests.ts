import { formatDuration, InputError, quote, type Request, snap, suggest } from '#vodlab/core';
import type { Account } from '../account.ts';
import { behaviourOf } from '../audience/behaviour.ts';
import { detached } from '../cells/names.ts';
import { LONGEST_LOG } from '../limits.ts';
import { choiceOf, randomStream, sharesOf } from '../random.ts';
import type { AudienceNodes, ViewersSpec } from '../spec.ts';
import { nodeReader } from './sites.ts';
import type { LogRow, LogSource } from './source.ts';
import type { LogVideos } from './videos.ts';

export interface Replay {
  source: LogSource;
  catalogue: LogVideos;
  nodes: AudienceNodes;
  /** The nodes that whole files were put at. */
  fileNodes: readonly string[];
  viewers: ViewersSpec;
  seed: number;
  /** Times up to this are taken to count from 0. A log that begins later begins with its first request. */
  latestStart: number;
}

/** What turning the rows into requests showed. */
export interface Seen {
  /** The log's own time at which the run begins. */
  start: number;
  namedNodes: Set<number>;
  drewNodes: boolean;
  /** Whether any row left open how long it played. */
  leftOpen: boolean;
}

/** In seconds. The parts of one viewing lie closer than this, so earlier viewings can be forgotten. */
const LONGEST_VIEWING = 2 * 86_400;

/** Turns rows in time order into requests, one after another. Undefined: the row was skipped. */
export function requestMaker(
  replay: Replay,
  account: Account,
): { seen: Seen; requestOf(row: LogRow): Request | undefined } {
  const { source, catalogue, nodes, viewers, seed } = replay;
  const [pickNode, forNodes] = [choiceOf(sharesOf(nodes.weights)), randomStream(seed, 'nodes')];
  const readNode = nodeReader(nodes, source.doubtfulSites, replay.fileNodes, account);
  const behave = behaviourOf(source.gathered ? { ...viewers, skip: 0 } : viewers, seed);
  const refuse = (row: LogRow, problem: string, cure: string) =>
    new InputError(problem, cure, account.placeOf(row));
  const skip = (row: LogRow, reason: string, warn = false) =>
    void account.skip(reason, row.line, warn, account.placeOf(row).file);
  const seen: Seen = { start: 0, namedNodes: new Set(), drewNodes: false, leftOpen: false };
  let [openers, earlierOpeners] = [new Map<string, Request>(), new Map<string, Request>()];
  let first: LogRow | undefined;
  let [id, forgetAt] = [0, LONGEST_VIEWING];

  function timeOf(row: LogRow): number {
    if (!first) {
      first = row;
      if (row.time < 0 || row.time > replay.latestStart) {
        seen.start = row.time;
        account.note(
          `The run begins with the first request${source.gathered ? '' : `, on line ${row.line}`}.`,
        );
      }
    }
    if (row.time - seen.start > LONGEST_LOG) {
      const cure =
        'Check both times. If they are not seconds, set requests.timeUnit; if the log has none, raise requests.rate.';
      throw refuse(row, `this request comes over five years after the first, on line ${first.line}`, cure);
    }
    // An epoch's last digits are lost in a double, and must not tip the rounding.
    return snap(seen.start === 0 ? row.time : Math.round((row.time - seen.start) * 1e6) / 1e6);
  }

  function nodeOf(row: LogRow) {
    try {
      return row.site === undefined ? undefined : readNode(row.site);
    } catch (error) {
      throw error instanceof InputError ? error.at(account.placeOf(row)) : error;
    }
  }

  function requestOf(row: LogRow): Request | undefined {
    const named = nodeOf(row);
    if (named === 'dropped') return skip(row, 'its node has no path to the origin', true);
    if (row.watched === 0) return skip(row, 'nothing was watched');
    const found = catalogue.find(row);
    if (!found) {
      if (source.mixed) return skip(row, 'not in the catalogue', source.gathered);
      const cure = suggest(row.video, catalogue.listed.slice(0, 5000));
      throw refuse(row, `the video ${quote(row.video)} is not in the catalogue`, cure);
    }
    const { index: video, scale } = found;
    const { length } = catalogue.videos[video];
    const [from, watched] = [snap((row.from ?? 0) * scale), row.watched && row.watched * scale];
    if (from >= length) {
      if (source.gathered) return skip(row, "it lies past the end of the catalogue's video", true);
      const problem = `the viewer begins at ${from} s, but ${quote(row.video)} is only ${formatDuration(length)} long`;
      throw refuse(row, problem, 'Raise videos.length, or give the lengths in videos.file.');
    }
    if (from + (watched ?? 0) > length + (source.gathered ? 10 : 1)) {
      account.warn('Some viewers watched for longer than their video lasts, and were cut off at its end.');
    }
    seen.leftOpen ||= watched === undefined;
    const time = timeOf(row);
    if (time > forgetAt) [earlierOpeners, openers, forgetAt] = [openers, new Map(), time + LONGEST_VIEWING];
    const opener =
      row.viewing === undefined ? undefined : (openers.get(row.viewing) ?? earlierOpeners.get(row.viewing));
    if (opener && named !== undefined && named !== opener.node)
      account.warn('Some viewings have parts at several nodes. Each is replayed at its first.');
    if (named !== undefined && !opener) seen.namedNodes.add(named);
    seen.drewNodes ||= named === undefined && !opener;
    const node = opener?.node ?? named ?? pickNode(forNodes);
    const request = behave({ id: id++, time, node, video, buffered: false, from, to: length }, watched);
    request.buffered = opener?.buffered ?? row.buffered ?? request.buffered;
    if (row.viewing !== undefined) {
      request.viewing = opener?.id ?? request.id;
      if (!opener) openers.set(detached(row.viewing), request);
    }
    return request;
  }
  return { seen, requestOf };
}
