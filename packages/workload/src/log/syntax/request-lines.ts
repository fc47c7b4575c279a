// Logs with a request a line and no header: the common and combined formats, those that add to them, and Squid's.
import { mapLines, type TextFile } from '#vodlab/input';
import type { RequestsSpec } from '../../spec.ts';
import { dateReader } from '../dates.ts';
import { type LogSource, whyUnserved, withoutPort } from '../source.ts';

interface Fields {
  date: string;
  method: string;
  url: string;
  status: string;
  bytes?: string;
  client?: string;
  agent?: string;
  /** The rest of the line, where a range may be. */
  rest?: string;
}

const COMBINED =
  /^(\S+) \S+ \S+ \[([^\]]{11,41})\] "(\S+) (\S+) [^" ]+" (\d{3}) (\d+|-) "[^"]*" "([^"]*)"(?: "-")?$/;
const REQUEST = /"([A-Z]{3,8}) +(\S+?)(?=[ "])/;
const DATES = [
  /\[(\d[^\]]{3,20}\d:\d\d[^\]]{0,20})\]/,
  /(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z| ?[+-]\d\d:?\d\d)?)/,
  /(\d\d\/[A-Za-z]{3}\/\d{4}[: ]\d\d:\d\d:\d\d(?: [+-]\d{4})?)/,
  /(?:^|[ [])(1\d{9}(?:\.\d+)?)[ \]]/,
];
const ADDRESS =
  /(?:^|[ "])(\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{0,4}(?::[\da-f]{0,4}){3,7}|[\da-f:]*::[\da-f:]*)(?=[ :,"]|$)/i;

/** What lies between the request's closing quote and the bytes sent. */
const ANSWERS = [
  // Envoy has flags and the bytes received.
  /" +(\d{3}) [-A-Z,]+ \d+ (\d+) \d+ (?:\d+|-) "/,
  // Old servers do not escape a quote in the request, so it ends only where the status follows.
  /"[ \t]+(\d{3})(?:[ \t]+(\d+|-))?(?=\s|$)/,
];
/** S3 names its operation before the request, and has an error code after the status. */
const [S3_OPERATION, S3_ANSWER] = [/ (?:REST|WEBSITE)\.[A-Z]+\.\w+ /, /" (\d{3}) \S+ (\d+|-) /];
/** HAProxy, and then Amazon's load balancers, put the answer before the request. */
const EARLY_ANSWERS = [/\/\+?\d+ (\d{3}) \+?(\d+) /, / (\d{3}) (?:\d{3}|-) \d+ (\d+) $/];

function firstMatch(patterns: readonly RegExp[], text: string): RegExpExecArray | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(text);
    if (match) return match;
  }
  return undefined;
}

function extendedFields(line: string): Fields | undefined {
  const request = REQUEST.exec(line) ?? /(?<=\] +)"([^ "]*) *([^ "]*)/.exec(line);
  if (!request) return undefined;
  const [before, after] = [line.slice(0, request.index), line.slice(request.index + 1)];
  const date = firstMatch(DATES, before)?.[1];
  const late = firstMatch(S3_OPERATION.test(before) ? [S3_ANSWER] : ANSWERS, after);
  const answer = late ?? firstMatch(EARLY_ANSWERS, before);
  if (!date || !answer) return undefined;
  const rest = after.slice(late ? late.index + 1 : after.indexOf('"') + 1);
  const quoted = rest.split('"').filter((_, index) => index % 2 === 1);
  // Behind a proxy, the viewer's own address comes in a field of its own.
  const forwarded = quoted.find((text) => ADDRESS.exec(text)?.index === 0)?.split(',')[0];
  const afterSyslog = before.slice(before.indexOf(']: ') + 1);
  return {
    date,
    method: request[1],
    url: request[2],
    status: answer[1],
    bytes: answer[2],
    client: forwarded ?? ADDRESS.exec(afterSyslog)?.[1] ?? before.split(' ', 1)[0],
    agent: quoted[late ? 1 : 0] ?? /\{.*\}/.exec(before)?.[0].replace(/bytes=[\d-]+/, ''),
    rest: line,
  };
}

function commonFields(line: string): Fields | undefined {
  const match = COMBINED.exec(line);
  if (!match) return extendedFields(line);
  // By index, since to take a match apart as a list is slow enough to show.
  const { 1: client, 2: date, 3: method, 4: url, 5: status, 6: bytes, 7: agent } = match;
  return { date, method, url, status, bytes, client, agent };
}

const SQUID = /^(\d{9,10}\.\d+) +-?\d+ (\S+) [A-Z_]+\/(\d{3}) (\d+) ([A-Z_]+) (\S+)/;

function squidFields(line: string): Fields | undefined {
  const match = SQUID.exec(line);
  if (!match) return undefined;
  const [, date, client, status, bytes, method, url] = match;
  return { date, method, url, status, bytes, client, rest: line };
}

const SYNTAXES = [
  { format: "Squid's format", fieldsOf: squidFields },
  { format: 'Common Log Format', fieldsOf: commonFields },
];

/** Undefined unless the first lines are in one of these syntaxes. Other programs may write many lines between them. */
export function requestLines(
  text: TextFile,
  head: readonly string[],
  spec: RequestsSpec,
): LogSource | undefined {
  const lines = head.filter((line) => line.trim());
  const syntax = SYNTAXES.find(({ fieldsOf }) => {
    const fitting = lines.filter(fieldsOf).length;
    return fitting > 0 && (fitting >= 3 || fitting >= lines.length / 4);
  });
  if (!syntax) return undefined;
  const { format, fieldsOf } = syntax;
  return {
    format,
    mixed: true,
    rows(account) {
      const readDate = dateReader(spec, account);
      let [date, time]: [string?, number?] = [];
      return mapLines(text, 0, account, (row, line) => {
        const fields = fieldsOf(row);
        if (fields && fields.date !== date)
          [date, time] = [fields.date, Number(fields.date) || readDate(fields.date)];
        if (!fields || time === undefined) return void account.skip(`not in ${format}`, line, true);
        const unserved = whyUnserved(fields.url ? fields.method : '', fields.status);
        if (unserved) return void account.skip(unserved, line);
        const offset = fields.rest && /bytes[= ](\d+)-/.exec(fields.rest)?.[1];
        return {
          line,
          time,
          video: fields.url,
          client: fields.client && withoutPort(fields.client),
          agent: fields.agent,
          bytes: fields.bytes === undefined || fields.bytes === '-' ? undefined : Number(fields.bytes),
          partial: fields.status === '206',
          offset: offset ? Number(offset) : undefined,
        };
      });
    },
  };
}
