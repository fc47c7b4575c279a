// Reads one or several files as one log, and remembers it for the next run of a sweep.
import { stat } from 'node:fs/promises';
import { counted, InputError, quote } from '#vodlab/core';
import { Account } from '../account.ts';
import type { AudienceNodes, LogFiles, WorkloadSpec } from '../spec.ts';
import { gather, holdsVideoRequests, sampleOf } from './gather/gather.ts';
import { compilePattern } from './gather/pattern.ts';
import { unsigned } from './gather/urls.ts';
import { type HeldLog, hold } from './held.ts';
import { openLog } from './open.ts';
import { isNode, noSuchNode } from './sites.ts';
import type { LogSource } from './source.ts';

/** A longer log of viewings streams from its file each time, if it is in order. */
const MOST_REMEMBERED_ROWS = 1_000_000;
const MOST_REMEMBERED_LOGS = 2;
const LIKE_A_SEGMENT = /\d\.(?:ts|m4s|cmf[va]|dash)(?:\?|$)/;

export interface ReadLog {
  /** It is held in memory, unless it is very long. */
  source: LogSource | HeldLog;
  /** What the reading brought up. Of a log that is not held, that is yet to come. */
  account: Account;
  /** The rows that were read and not skipped, where they were gathered. */
  gatheredRows?: number;
  live: string[];
}

export function filesOf(log: LogFiles): { file: string; node?: string }[] {
  return [log].flat().map((item) => (typeof item === 'string' ? { file: item } : item));
}

/** The files one after another. Whoever needs their rows in time order sorts them. */
function joined(sources: readonly LogSource[], files: ReturnType<typeof filesOf>): LogSource {
  if (sources.length === 1 && files[0].node === undefined) return sources[0];
  const first = Math.max(
    0,
    sources.findIndex(({ empty }) => !empty),
  );
  const kindOf = ({ untimed, tellsWatched, mixed }: LogSource) =>
    untimed ? 'ids' : mixed && !tellsWatched ? 'requests' : 'viewings';
  // A file that a server has only just begun says nothing of the others.
  const odd = sources.findIndex((each) => !each.empty && kindOf(each) !== kindOf(sources[first]));
  if (odd >= 0) {
    throw new InputError(
      `this is ${sources[odd].format}, and holds another kind of row than ${quote(files[first].file)}, which is ${sources[first].format}`,
      'Replay them apart, or turn each into a table with "vodlab audience --out".',
      { file: files[odd].file },
    );
  }
  const any = (key: 'mixed' | 'clock' | 'tellsWatched' | 'namesRenditions') =>
    sources.some((each) => each[key]);
  const doubtful = sources.flatMap(
    ({ doubtfulSites }, part) => (files[part].node === undefined && doubtfulSites) || [],
  );
  return {
    format: [...new Set(sources.flatMap(({ format, empty }) => (empty ? [] : format)))].join(' and '),
    untimed: sources[first].untimed,
    mixed: any('mixed'),
    clock: any('clock'),
    tellsWatched: any('tellsWatched'),
    namesRenditions: any('namesRenditions'),
    doubtfulSites: doubtful[0] && {
      column: doubtful[0].column,
      sample: doubtful.flatMap(({ sample }) => sample),
    },
    async *rows(account) {
      for (const [part, source] of sources.entries()) {
        const { file, node } = files[part];
        account.reading = file;
        for await (const rows of source.rows(account)) {
          for (const row of rows) {
            if (node !== undefined && row.site && row.site !== node)
              account.warn(
                `All of ${quote(file)} is replayed at ${quote(node)}, whatever places its rows name.`,
              );
            row.part = part;
            row.site = node ?? row.site;
            if (row.viewing !== undefined) row.viewing = `${part} ${row.viewing}`;
          }
          yield rows;
        }
      }
    },
  };
}

/** Each row is a viewer. A signed URL is still one video, and segments in such a log are worth a warning. */
function asViewings(source: LogSource, wasAsked: boolean): LogSource {
  return {
    ...source,
    async *rows(account) {
      let segments = 0;
      for await (const rows of source.rows(account)) {
        for (const row of rows) {
          const name = source.mixed ? unsigned(row.video) : row.video;
          if (name !== row.video) account.note('The fields that sign a URL were dropped from it.');
          row.video = name;
          if (
            !wasAsked &&
            (row.partial || LIKE_A_SEGMENT.test(name)) &&
            !source.tellsWatched &&
            ++segments === 10
          ) {
            account.warn(
              `Some rows ask for segments or ranges, as line ${row.line} does, yet each was taken for a whole viewing. Set requests.rows to segments, or to viewings if that is right.`,
            );
          }
        }
        yield rows;
      }
    },
  };
}

async function read(
  source: LogSource,
  files: readonly string[],
  { requests, videos }: WorkloadSpec,
): Promise<ReadLog> {
  const newAccount = () => new Account(files[0], files.slice(1));
  const { rows = 'auto', pattern, segment } = requests;
  const mayGather = rows === 'segments' || (rows === 'auto' && !source.tellsWatched && !source.untimed);
  const sample = mayGather ? await sampleOf(source, files) : [];
  const isAsked = rows === 'segments' || pattern !== undefined || segment !== undefined;
  const account = newAccount();
  if (mayGather && sample.length > 0 && (isAsked || holdsVideoRequests(sample, source))) {
    const {
      live,
      requests: gatheredRows,
      ...gathered
    } = await gather(source, sample, requests, videos.bitrate, account);
    return { source: gathered, account, gatheredRows, live };
  }
  const viewings = asViewings(source, rows === 'viewings');
  const held = await hold(viewings, account, files.length > 1 ? Infinity : MOST_REMEMBERED_ROWS);
  const log = held
    ? { source: held, account, live: [] }
    : { source: viewings, account: newAccount(), live: [] };
  for (const [key, value] of Object.entries({ pattern, segment }))
    if (value !== undefined)
      log.account.warn(`requests.${key} plays no part, since each row is taken for a viewing.`);
  if (source.mixed && rows === 'auto' && !source.tellsWatched)
    log.account.note(
      'Few of the URLs look like video, so each request is a viewer of its URL; requests.rows: segments would keep the videos alone.',
    );
  return log;
}

const remembered = new Map<string, ReadLog>();

async function stampOf(file: string): Promise<string> {
  const { ino, size, mtimeNs, ctimeNs } = await stat(file, { bigint: true });
  return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
}

function checkFiles(files: ReturnType<typeof filesOf>, nodes: AudienceNodes): void {
  const key = ['requests', 'log'];
  if (files.length === 0)
    throw new InputError('requests.log lists no file', 'Name one, or leave it out.', { key });
  const seen = new Set<string>();
  for (const { file, node } of files) {
    if (seen.has(`${file}\n${node}`))
      throw new InputError(
        `requests.log lists ${quote(file)} twice`,
        'List it once; requests.load multiplies an audience.',
        { key },
      );
    seen.add(`${file}\n${node}`);
    if (node !== undefined && !/^\d+$/.test(node) && !isNode(nodes, node))
      throw noSuchNode(nodes, node).at({ key });
  }
}

/** What depends on the seed, the load, the catalogue or the topology is left for the replay. */
export async function readLog(log: LogFiles, spec: WorkloadSpec, nodes: AudienceNodes): Promise<ReadLog> {
  const files = filesOf(log);
  checkFiles(files, nodes);
  const { rows, segment, pattern, columns, dateOrder, timeZone, timeUnit, watchUnit, rate } = spec.requests;
  if (pattern !== undefined) compilePattern(pattern);
  const sources: LogSource[] = [];
  for (const { file } of files) sources.push(await openLog(file, spec, (name) => isNode(nodes, name)));
  const source = joined(sources, files);
  const key = JSON.stringify([
    [files, await Promise.all(files.map(({ file }) => stampOf(file))), spec.files, source.format],
    [rows, segment, pattern, columns, dateOrder, timeZone, timeUnit, watchUnit],
    [source.untimed && rate, !source.tellsWatched && spec.videos.bitrate],
  ]);
  const known = remembered.get(key);
  remembered.delete(key);
  for (const old of [...remembered.keys()].slice(0, 1 - MOST_REMEMBERED_LOGS)) remembered.delete(old);
  const found =
    known ??
    (await read(
      source,
      files.map(({ file }) => file),
      spec,
    ));
  remembered.set(key, found);
  const account = found.account.copy();
  if (files.length > 1) account.note(`${counted(files.length, 'file')} were merged by time.`);
  return { ...found, account };
}
