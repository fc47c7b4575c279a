import { InputError, quote } from '#vodlab/core';
import { columnKey, type Delimiter, isEmptyRow, mapLines, splitRow, type TextFile } from '#vodlab/input';
import { VIDEO_KEYS } from '../cells/columns.ts';
import type { LogSource } from './source.ts';

/** A spreadsheet quotes some ids, and may leave empty cells after them. */
function idIn(line: string, delimiter: Delimiter): string {
  const cells = splitRow(line, delimiter === ' ' ? '\t' : delimiter)?.filter(Boolean);
  return cells?.length === 1 ? cells[0] : line.trim();
}

const isHeader = (id: string) => VIDEO_KEYS.includes(columnKey(id));

/** The lines down to a header such as `video`, or those of a title: words above ids that are all numbers or all one word. */
function linesAbove(ids: readonly string[]): number {
  const full = ids.flatMap((id, index) => (isEmptyRow(id) || id.startsWith('# ') ? [] : [{ id, index }]));
  const isOnce = (id: string) => ids.indexOf(id) === ids.lastIndexOf(id);
  const header = full
    .slice(0, 4)
    .find(
      ({ id }, i) => isHeader(id) && isOnce(id) && full.slice(0, i).every((title) => /\s/.test(title.id)),
    );
  if (header) return header.index + 1;
  for (const unlikeAnId of [/\s/, /\D/]) {
    const last = full.findLastIndex(({ id }) => unlikeAnId.test(id));
    const titles = full.slice(0, last + 1);
    if (
      last >= 0 &&
      last < 3 &&
      full.length > 4 * titles.length &&
      titles.every(({ id }) => unlikeAnId.test(id))
    )
      return full[last].index + 1;
  }
  return 0;
}

/** What no id holds: a request, a time of day beside other words, or as many words as a sentence has. */
const UNLIKE_AN_ID =
  /\b(GET|HEAD|POST|PLAY) +\S*[/"]|HTTP\/\d|\S\s.*\d:\d\d:\d\d|\d:\d\d:\d\d.*\s\S|(\S+\s+){12}/;

/** Any text could be read as ids, so lines that are plainly more than that are refused. */
function checkIds(head: readonly string[], above: number, file: string): void {
  const lines = head.slice(above).filter((line) => !isEmptyRow(line) && !line.startsWith('# '));
  const odd = lines.filter((line) => UNLIKE_AN_ID.test(line.slice(0, 400)));
  if (odd.length === 0 || odd.length < lines.length / 4) return;
  throw new InputError(
    `the log is in no known format, and its lines are too much to be ids; this one has the columns ${(splitRow(odd[0], ' ') ?? []).slice(0, 30).map(quote).join(', ')}`,
    'Name the columns by place, as in requests.columns: { time: 1, video: 2 }. If the lines are ids, put the line "video" above them.',
    { file, line: head.indexOf(odd[0]) + 1 },
  );
}

/** One id a line, with a request each 1/rate. */
export function idLog(
  text: TextFile,
  head: readonly string[],
  delimiter: Delimiter,
  rate: number,
): LogSource {
  if (rate === 0)
    throw new InputError(
      'requests.rate is 0, but it spaces the requests of a log that has no times',
      'Set it above 0.',
      { key: ['requests', 'rate'] },
    );
  const above = linesAbove(head.map((line) => idIn(line, delimiter)));
  if (!isHeader(head[above - 1] ?? '')) checkIds(head, above, text.file);
  return {
    format: `one id a line, ${Number((1 / rate).toPrecision(6))} s apart`,
    untimed: true,
    rows(account) {
      if (above > 0) {
        const heading = `The ids begin below ${quote(head[above - 1])} on line ${above}, which was read as a heading.`;
        if (isHeader(head[above - 1])) account.note(heading);
        else account.warn(`${heading} If it is an id, put the line "video" above it.`);
      }
      let count = 0;
      return mapLines(text, above, account, (row, line) => {
        if (row.startsWith('# ')) return void account.skip('a comment', line);
        return { line, time: count++ / rate, video: idIn(row, delimiter) };
      });
    },
  };
}
