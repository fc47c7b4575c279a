import { mapLines, type TextFile } from '#vodlab/input';
import type { RequestsSpec } from '../spec.ts';
import { dateReader } from './dates.ts';
import type { LogSource } from './source.ts';

const DATE = /\[(\d[^\]]{10,40})\] +"/;
const STATUS = /" +(\d{3})(?:\s|$)/;

function fieldsOf(line: string): { date: string; request: string; status: string } | undefined {
  const date = DATE.exec(line);
  if (!date) return undefined;
  const rest = line.slice(date.index + date[0].length);
  // Old servers do not escape a quote in the request, so it ends only where the status follows.
  const status = STATUS.exec(rest);
  return status ? { date: date[1], request: rest.slice(0, status.index), status: status[1] } : undefined;
}

export function isCommonLog(head: readonly string[]): boolean {
  const lines = head.filter((line) => line.trim());
  return lines.some(fieldsOf) && lines.filter(fieldsOf).length >= lines.length / 4;
}

/** The Common Log Format and those that extend it. A request is a GET answered 200 or 206. */
export function commonLog(text: TextFile, spec: RequestsSpec): LogSource {
  return {
    format: 'Common Log Format',
    mixed: true,
    rows(account) {
      const readDate = dateReader(spec, account);
      let [date, time]: [string?, number?] = [];
      return mapLines(text, 0, account, (row, line) => {
        const fields = fieldsOf(row);
        if (fields && fields.date !== date) [date, time] = [fields.date, readDate(fields.date)];
        if (!fields || time === undefined) return void account.skip('not in Common Log Format', line, true);
        const [method, video] = fields.request.split(/ +/, 2);
        if (method !== 'GET' || !video) return void account.skip('not a GET', line);
        if (fields.status !== '200' && fields.status !== '206')
          return void account.skip('not answered 200 or 206', line);
        return { line, time, video };
      });
    },
  };
}
