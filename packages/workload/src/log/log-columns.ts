import { InputError, type Place, quote, suggest } from '#vodlab/core';
import { columnKey } from '#vodlab/input';
import { findColumn, headingOf, keys, namedColumn, VIDEO_KEYS } from '../cells/columns.ts';
import type { LogColumn, RequestsSpec } from '../spec.ts';

const URL_KEYS =
  keys(`requesturi csuristem csuri clientrequesturi clientrequestpath requesturl requestpath reqpath
  urlpath urloriginal uristem url uri path request requestline req`);

/** The headers that are taken for each column, the likeliest first. */
const KEYS: Record<LogColumn, string[]> = {
  time: keys(`msec time timestamp datetime edgestarttimestamp timeiso8601 timelocal requesttime reqtime arrivaltime arrival
    starttime startutc startedat eventtime createdat ts epoch unixtime unixtimestamp timeutc timestamputc datetimeutc
    epochtime edgeendtimestamp clocktime when date start t seconds`),
  video: [...VIDEO_KEYS.slice(0, -3), ...URL_KEYS, ...VIDEO_KEYS.slice(-3)],
  node: keys(`node nodeid nodename nodelabel proxy proxyid pop site edge xedgelocation edgelocation edgecolocode
    datacenter city location region`),
  watched:
    keys(`watched watchtime watchedtime watchduration watch secondswatched viewtime viewduration viewingtime
    viewed playtime playduration playingtime played duration`),
  from: keys('from startposition startpos startoffset offset position'),
  buffered: keys('buffered isbuffered'),
  viewing: ['viewing'],
  rendition: ['rendition'],
  length: keys('videolength videoduration contentduration mediaduration'),
  size: keys('size objectsize objsize videosize filesize'),
  client:
    keys(`sessionid session playbacksessionid xplaybacksessionid cmcdsid httpxforwardedfor xforwardedfor clientip cip
    cliip remoteaddr remoteip remoteaddress clientaddr clientaddress clienthost client ip ipaddress sourceip srcip
    userid user viewer viewerid deviceid remotehost`),
  agent: keys(
    'useragent httpuseragent csuseragent cuseragent clientrequestuseragent requestuseragent useragentoriginal ua agent',
  ),
  method: keys('method requestmethod csmethod httpmethod clientrequestmethod reqmethod verb'),
  status:
    keys(`status statuscode scstatus httpstatus httpstatuscode edgeresponsestatus responsestatus responsecode
    downstreamstatus`),
  bytes:
    keys(`bodybytessent edgeresponsebodybytes responsebodysize responsebodybytes scbytes bytessent sentbytes bytes
    edgeresponsebytes responsebytes responsesize downstreamcontentsize bytesout totalbytes`),
  range: keys(
    'range httprange csrange requestrange byterange scrangestart rangestart contentrange senthttpcontentrange',
  ),
};

export const LOG_COLUMNS = Object.keys(KEYS) as LogColumn[];

/** The place of each column, or -1. `date` is a column of days beside one of clock times, and `query` a URL's rest. */
export type Columns = Record<LogColumn | 'date' | 'query', number>;

/** What the cells of a column look like, where its header alone does not tell. */
const CONTENTS: Partial<Record<LogColumn, RegExp>> = {
  method: /^[A-Z]{3,8}$/i,
  status: /^[1-5]\d\d(\.0)?$/,
  bytes: /^\d[\d,.'’\s]*$/,
  size: /^\d[\d,.'’\s]*$/,
  range: /^(bytes|\d)/i,
  client: /[^-]/,
};

/** The header's own key, and that of the last part of a nested one, as in `request.headers.Range`. */
function headingsOf(header: readonly string[]) {
  const whole = (cell: string) => ({ key: columnKey(cell) });
  const nested = (cell: string) => whole(cell.slice(cell.lastIndexOf('.') + 1));
  return [header.map(headingOf), header.map(whole), header.map(nested)];
}

/** `sample` is the first rows. Without it, the headers alone decide. */
export function findColumns(
  header: readonly string[] = [],
  given: RequestsSpec['columns'] = {},
  sample?: readonly string[][],
): Columns {
  const places = Object.fromEntries(LOG_COLUMNS.map((column) => [column, -1])) as Columns;
  const spellings = headingsOf(header);
  const taken = new Set<number>();
  const find = (names: readonly string[], content?: RegExp) => {
    const fits = (place: number) =>
      !content || !sample || sample.some((cells) => content.test(cells[place] ?? ''));
    for (const name of names) {
      for (const headings of spellings) {
        const place = headings.findIndex(({ key }, at) => key === name && !taken.has(at) && fits(at));
        if (place >= 0) return place;
      }
    }
    return -1;
  };
  const take = (column: keyof Columns, place: number) => {
    places[column] = place;
    taken.add(place);
  };
  const seek = (column: LogColumn, names = KEYS[column], content = CONTENTS[column]) => {
    if (given[column] === undefined && places[column] < 0) take(column, find(names, content));
  };
  for (const column of LOG_COLUMNS)
    if (given[column] !== undefined) take(column, namedColumn(header, given[column]));
  seek('status');
  seek('method');
  if (places.status >= 0 || places.method >= 0) {
    // In a server's log, `duration` and `request_time` are how long the answer took, and `size` is what it sent.
    seek('time', KEYS.time, /\d{9}|\d:\d\d/);
    seek('video', URL_KEYS, /\//);
    seek('bytes', [...KEYS.bytes, 'size']);
    const isOfRequests = places.video >= 0;
    for (const column of LOG_COLUMNS) {
      if (column === 'watched' && isOfRequests) seek(column, KEYS.watched.slice(0, -1));
      else if (column !== 'from' || !isOfRequests) seek(column);
    }
  } else for (const column of LOG_COLUMNS) seek(column);
  take('date', find(['date', 'day']));
  take('query', find(keys('csuriquery querystring query args')));
  return places;
}

/** Other columns that could be the watch time, unless the one taken leaves no doubt. */
export function rivalsOfWatched(header: readonly string[], columns: Columns): string[] {
  if (columns.watched < 0 || headingOf(header[columns.watched] ?? 'watched').key === 'watched') return [];
  return header.filter(
    (name, place) => place !== columns.watched && findColumn([headingOf(name)], KEYS.watched) === 0,
  );
}

const listed = (cells: readonly string[]) => cells.slice(0, 30).map(quote).join(', ');

/** Refuses a table that lacks a column which is needed, or which `requests.columns` names. */
export function checkColumns(
  columns: Columns,
  cells: readonly string[],
  given: RequestsSpec['columns'] = {},
  place: Place,
): void {
  for (const column of LOG_COLUMNS) {
    const name = given[column];
    if (columns[column] >= 0 && columns[column] < cells.length) continue;
    if (name !== undefined) {
      const cure =
        typeof name === 'number' ? `Give a place from 1 to ${cells.length}.` : suggest(name, cells);
      throw new InputError(
        `there is no column ${quote(String(name))}, which requests.columns names for ${column}`,
        cure,
        place,
      );
    }
    if (column === 'time' || column === 'video') {
      throw new InputError(
        `no column was recognised as ${column} among ${listed(cells)}`,
        `Name it by header or by place, as in requests.columns: { time: 1, video: 2 }.`,
        place,
      );
    }
  }
}

/** A column called `id` is as likely to number the rows. It is the video if an id comes twice, or no other column can be. */
export function checkVideoColumn(
  columns: Columns,
  header: readonly string[],
  sample: readonly string[][],
  place: Place,
): void {
  if (!['id', 'key', 'name'].includes(columnKey(header[columns.video]))) return;
  const ids = sample.map((cells) => cells[columns.video]);
  if (ids.length < 3 || new Set(ids).size < ids.length) return;
  const used = Object.values(columns);
  const countsRows = ids.length >= 20 && ids.every((id, row) => Number(id) === Number(ids[0]) + row);
  if (!countsRows && header.every((name, at) => !name || used.includes(at))) return;
  throw new InputError(
    `the column ${quote(header[columns.video])} is different in every row, so it may not be the video; the columns are ${listed(header)}`,
    `Name the video's, as in requests.columns: { video: ${columns.video + 1} }.`,
    place,
  );
}
