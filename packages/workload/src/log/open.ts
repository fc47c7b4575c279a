import { InputError } from '#vodlab/core';
import {
  type Delimiter,
  detectDelimiter,
  findHeader,
  isEmptyRow,
  readHead,
  sampleRows,
  splitRow,
  type TextFile,
  tableUnder,
} from '#vodlab/input';
import type { AudienceNodes, WorkloadSpec } from '../spec.ts';
import { commonLog, isCommonLog } from './common-log.ts';
import { idLog } from './id-log.ts';
import { checkColumns, findColumns } from './log-columns.ts';
import type { LogSource } from './source.ts';
import { isNode, tableLog } from './table-log.ts';
import { looksLikeTime } from './times.ts';

/** Ids may have spaces in them, so columns between spaces count only when they begin with a time. */
function hasColumns(rows: readonly string[][], delimiter: Delimiter): boolean {
  const isWide = (cells: string[]) =>
    cells.filter(Boolean).length > 1 && (delimiter !== ' ' || looksLikeTime(cells[0]));
  return rows.some(isWide) && rows.filter(isWide).length >= rows.length / 2;
}

/** A table in which no header was recognised: its columns are given by place, or are `time,video[,node]`. */
function bareTableLog(
  text: TextFile,
  head: string[],
  delimiter: Delimiter,
  spec: WorkloadSpec,
  nodes: AudienceNodes,
) {
  const given = spec.requests.columns;
  const lines = head.map((line) => (line[0] === '#' ? [] : (splitRow(line, delimiter) ?? [])));
  const rows = sampleRows(head, { above: 0, delimiter });
  const width = rows[rows.length >> 1]?.length ?? 0;
  const top = Math.max(
    0,
    lines.findIndex((cells) => cells.length === width && cells.filter(Boolean).length > 1),
  );
  const place = { file: text.file, line: top + 1 };
  const isPlain =
    looksLikeTime(lines[top][0]) && (width === 2 || (width === 3 && isNode(nodes, lines[top][2])));
  const columns = given
    ? findColumns(undefined, given)
    : findColumns(isPlain ? ['time', 'video', 'node'].slice(0, width) : undefined);
  // The columns that a header does have must not be the ones reported missing.
  if (columns.time < 0 || columns.video < 0)
    checkColumns(findColumns(lines[top], given), lines[top], given, place);
  checkColumns(columns, lines[top], given, place);
  const above = looksLikeTime(lines[top][columns.time]) ? top : top + 1;
  return tableLog({ ...text, delimiter, above, width }, head, columns, spec, nodes);
}

/** Tells a log's format from its first lines. */
export async function openLog(file: string, spec: WorkloadSpec, nodes: AudienceNodes): Promise<LogSource> {
  const text = { file, encoding: spec.files?.encoding };
  const head = await readHead(text);
  const given = Object.keys(spec.requests.columns ?? {}).length > 0 ? spec.requests.columns : undefined;
  const first = head.findIndex((line) => !isEmptyRow(line));
  if (/^\s*(\[\s*)?\{\s*("|$)|^\s*\[\s*$|^\s*<(\?xml|!doctype|html)/i.test(head[first] ?? '')) {
    throw new InputError('this is JSON or markup, not a log', 'Save it as a table of time,video.', {
      file,
      line: first + 1,
    });
  }
  if (!given && isCommonLog(head)) return commonLog(text, spec.requests);

  const header = findHeader(head, (cells) => {
    const { time, video } = findColumns(cells, given);
    return (
      time >= 0 &&
      video >= 0 &&
      Math.max(time, video) < cells.length &&
      !cells.some(looksLikeTime) &&
      /\p{L}/u.test(cells[time])
    );
  });
  if (header) {
    const columns = findColumns(header.cells, given);
    checkColumns(columns, header.cells, given, { file, line: header.index + 1 });
    return tableLog(tableUnder(header, text), head, columns, spec, nodes);
  }
  const delimiter = detectDelimiter(head.filter((line) => line[0] !== '#'));
  if (first >= 0 && (given || hasColumns(sampleRows(head, { above: 0, delimiter }), delimiter))) {
    return bareTableLog(
      text,
      head,
      delimiter,
      { ...spec, requests: { ...spec.requests, columns: given } },
      nodes,
    );
  }
  return idLog(text, head, delimiter, spec.requests.rate);
}
