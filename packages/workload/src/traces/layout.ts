import { InputError } from '#vodlab/core';
import { type Delimiter, detectDelimiter, isEmptyRow, parseNumber, splitRow } from '#vodlab/input';
import type { TraceSpec } from '../spec.ts';

/** Where a trace's frames begin, and how they are cut into cells. */
export interface Layout {
  delimiter: Delimiter;
  /** The titles, comments and header above the first frame. */
  preamble: string[];
  header?: string[];
  /** The first frames. */
  sample: string[][];
}

/** A spreadsheet's error, such as `#N/A`, is a cell and opens no remark. */
export const isRemark = (line: string): boolean => /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|[-=]{3})/.test(line);

/** Traces line their columns up with runs of tabs, so there an empty cell is no cell. */
export function cellsOf(line: string, delimiter: Delimiter): string[] {
  const cells = splitRow(line, delimiter) ?? [line];
  return delimiter === '\t' ? cells.filter(Boolean) : cells;
}

const isNumber = (cell: string) => parseNumber(cell) !== undefined;

/** Which cells are numbers. A title or a header differs from a frame in this. */
const shapeOf = (cells: readonly string[]) => cells.map((cell) => Number(isNumber(cell))).join('');

function delimiterOf(lines: readonly string[], hasColumns: boolean): Delimiter {
  const delimiter = detectDelimiter(lines);
  if (delimiter !== ',') return delimiter;
  // In `536 98,19` the comma is a decimal mark, and in a lone `1,536` it may group thousands.
  const numbered = lines.every((line, i) => Number.parseInt(line, 10) === Number.parseInt(lines[0], 10) + i);
  const isGrouped = (line: string) => !hasColumns && !numbered && /^\s*[1-9]\d{0,2}(,\d{3})*\s*$/.test(line);
  return lines.every((line) => isGrouped(line) || /\d +\d/.test(line)) ? ' ' : ',';
}

/** One odd cell, such as a quality of `inf`, does not make a frame a title. */
function isShapedLike(usual: string, cells: readonly string[], delimiter: Delimiter): boolean {
  const shape = shapeOf(cells).padEnd(usual.length, '0');
  const odd = [...shape].filter((kind, i) => kind !== (usual[i] ?? '0')).length;
  const wordy = cells.filter((cell) => /^\p{L}{2}/u.test(cell) && !/^(inf|nan|idr)/i.test(cell)).length;
  if (odd === 0) return usual !== '1' || delimiter !== ' ' || wordy === 0;
  return (
    odd === 1 &&
    shape.includes('1') &&
    (wordy === 0 || (delimiter !== ' ' && usual.length > 2 && cells.length >= usual.length))
  );
}

export function layoutOf(head: readonly string[], { file, column }: TraceSpec): Layout {
  const isCandidate = (line: string) => !isEmptyRow(line) && !isRemark(line) && /\d/.test(line);
  const candidates = head.filter(isCandidate);
  // The later lines are the surest to be frames.
  const later = candidates.slice(Math.min(100, candidates.length >> 1));
  const delimiter = delimiterOf(later, column !== undefined);
  const usual = shapeOf(cellsOf(later[later.length >> 1] ?? '', delimiter)).replace(/0+$/, '');
  const isFrame = (line: string) => isShapedLike(usual, cellsOf(line, delimiter), delimiter);
  const first = usual ? head.findIndex((line) => isCandidate(line) && isFrame(line)) : -1;
  if (first < 0)
    throw new InputError('the trace holds no frame', 'Give one frame a line, with its size.', { file });
  const preamble = head.slice(0, first);
  const sample = head
    .slice(first)
    .filter(isCandidate)
    .map((line) => cellsOf(line, delimiter));
  const header = preamble
    .slice(-10)
    .reverse()
    .map((line) => line.replace(/^\s*(#+|%|\/\/)\s*/, ''))
    .flatMap((line) => [line.trim().split(/\s{2,}|\t/), cellsOf(line, delimiter)])
    .find(
      (cells) =>
        cells.length >= usual.length &&
        !cells.some(isNumber) &&
        cells.some((cell) => /\p{L}/u.test(cell)) &&
        cells.length <= sample[0].length + 1,
    );
  return { delimiter, preamble, header, sample };
}
