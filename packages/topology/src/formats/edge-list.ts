// Edge lists: a link a row, from a spreadsheet, NetworkX, SNAP or Rocketfuel.
import { counted, InputError, quote } from '#vodlab/core';
import { columnKey, type DecimalMark, isEmptyRow, isTotalsRow, rowReader } from '#vodlab/input';
import { cellsOf, isComment } from '../edge-list/cells.ts';
import { FieldReader } from '../edge-list/fields.ts';
import { type LinkColumns, layOut } from '../edge-list/layout.ts';
import type { Draft } from '../parsing/draft.ts';
import { type Line, linesOf } from '../parsing/lines.ts';

const SAMPLE_LINES = 1000;

export interface EdgeListHints {
  /** Settles numbers such as 1,250. */
  decimal?: DecimalMark;
  linkColumns?: LinkColumns;
}

export interface FileHints extends EdgeListHints {
  fileName: string;
}

export function readEdgeList(text: string, draft: Draft, hints: FileHints): void {
  const top: Line[] = [];
  for (const row of linesOf(text)) if (!isEmptyRow(row.text) && top.push(row) === SAMPLE_LINES) break;
  const table = layOut(top, hints.linkColumns);
  const { delimiter, header, after, sample } = table;
  const fields = new FieldReader(table, hints.fileName, hints.decimal);
  const typeColumn = header?.map(columnKey).indexOf('type') ?? -1;

  function addLink(cells: string[], line: number): void {
    const [source, target] = [table.source, table.target].map((end) => cells[end]?.replaceAll('\n', ' '));
    const isLoose =
      !source || !target || (draft.links.length > 0 && ![source, target].some((end) => draft.nodes.has(end)));
    if (isLoose && isTotalsRow(cells)) return void draft.notes.add(`Skipped the totals on line ${line}.`);
    if (!source || !target) {
      throw new InputError(
        `${quote(cells.join(delimiter))} is not a link between two nodes`,
        'An edge list is one table, with two names a row; for the other formats, check that the file starts as it should.',
        { line },
      );
    }
    const directed = table.fromEachEnd || /^directed$/i.test(cells[typeColumn] ?? '');
    draft.addNamedLink({ source, target, line, directed }, fields.of(cells, line));
  }

  // NetworkX puts a dict after the two ends, whatever the header says.
  const hasDicts = sample.some((cells) => cells[2]?.startsWith('{'));
  const width = header ? Math.max(header.length, hasDicts ? 3 : 0) : Infinity;
  const skipped = new Map<string, number>();
  const skip = (reason: string) => void skipped.set(reason, (skipped.get(reason) ?? 0) + 1);
  const rows = rowReader(
    { delimiter, header, width, above: after, isComment, split: cellsOf },
    { skip },
    addLink,
  );
  for (const row of linesOf(text))
    if (row.line > after && !isEmptyRow(row.text)) rows.read(row.text, row.line);
  rows.end();

  const titles = top.filter((row) => (header ? row.line < after : row.line <= after) && !isComment(row.text));
  for (const [reason, count] of skipped) draft.notes.add(`Skipped ${counted(count, 'row')}: ${reason}.`);
  if (titles.length > 0) draft.notes.add(`Skipped ${counted(titles.length, 'line')} of title.`);
  if (header)
    draft.notes.add(
      `Line ${after} is the header: links go from ${quote(header[table.source])} to ${quote(header[table.target])}.`,
    );
  for (const note of fields.notes()) draft.notes.add(note);
  draft.warnings.push(...table.warnings);
}
