// How an edge list's rows are cut into cells, and how its numbers are spelt.
import { InputError, quote } from '#vodlab/core';
import { type DecimalMark, type Delimiter, detectDelimiter, parseNumber, splitRow } from '#vodlab/input';
import { measuredBy, measureOfValue } from '../parsing/measures.ts';

export const isComment = (text: string): boolean => /^\s*(?:#|%|\/\/)/.test(text);

/** A row's cells, with a Python dict left whole and a unit kept with its number. */
export function cellsOf(text: string, delimiter: Delimiter): string[] | undefined {
  const dict = text.search(/(?<=[\s,;])\{/);
  if (dict > 0 && text.trimEnd().endsWith('}')) {
    const ends = splitRow(text.slice(0, dict - 1), delimiter);
    if (ends?.length === 2) return [...ends, text.slice(dict).trim()];
  }
  if (delimiter !== ' ') return splitRow(text, delimiter);
  const cells: string[] = [];
  for (const word of splitRow(text, delimiter) ?? []) {
    if (word.startsWith('#') && cells.length >= 2) break;
    const joined = `${cells.at(-1)} ${word}`;
    const isUnit = cells.length > 2 && /^\D/.test(word) && (measureOfValue(joined) || measuredBy(joined));
    if (isUnit) cells[cells.length - 1] = joined;
    else cells.push(word);
  }
  return cells;
}

export function delimiterOf(texts: string[]): Delimiter {
  // Rocketfuel's names hold commas, as in "San+Jose,+CA471", and so do decimal commas and Python dicts.
  const isSpaced = (text: string) =>
    /^ *(?:[^\s,;|]|,\+)+ +(?:[^\s,;|]|,\+)+(?: +(?:[-+\d.,eE ]+|\{.*))? *$/.test(text);
  const sample = texts.map((text) => text.slice(0, 1000));
  return sample.every(isSpaced)
    ? ' '
    : detectDelimiter(sample.map((text) => text.replace(/(?<=[\s,;])\{.*/, '{}')));
}

const numberIn = (cell: string) => /^[\d\s.,'’+-]*\d(?:e[+-]?\d+)?/i.exec(cell)?.[0] ?? '';

/** The mark that the first number with only one reading shows. */
export function decimalMarkOf(cells: string[]): DecimalMark | undefined {
  for (const number of cells.map(numberIn)) {
    const marks = (['point', 'comma'] as const).filter((mark) => parseNumber(number, mark) !== undefined);
    if (marks.length === 1) return marks[0];
  }
  return undefined;
}

/** A cell with its number respelt as programs write it. */
export function withPoint(
  cell: string,
  mark: DecimalMark | undefined,
  delimiter: Delimiter,
  line: number,
): string {
  const number = numberIn(cell);
  const [byPoint, byComma] = [parseNumber(number, 'point'), parseNumber(number, 'comma')];
  const hasTwoReadings = byPoint !== undefined && byComma !== undefined && byPoint !== byComma;
  // Spreadsheets that group thousands with a point also separate cells with semicolons.
  if (!mark && hasTwoReadings && (number.includes(',') || delimiter === ';')) {
    const cure = 'Set files.decimal (or --decimal) to point or comma.';
    throw new InputError(`${quote(cell)} could be ${byPoint} or ${byComma}`, cure, { line });
  }
  const value = mark === 'comma' ? (byComma ?? byPoint) : (byPoint ?? byComma);
  return value === undefined ? cell : `${value}${cell.slice(number.length)}`;
}

/** The plain values at the top of what NetworkX's write_edgelist puts after a link. */
export function* pythonDict(text: string): Generator<[string, string]> {
  let depth = 0;
  let key = '';
  let previous = '';
  for (const [token] of text.matchAll(/'[^']*'|"[^"]*"|np\.\w+\(|[{}[\]:,]|[^\s{}[\]():,'"]+/g)) {
    if (token.startsWith('np.')) continue;
    const word = token.replace(/^['"]|['"]$/g, '');
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    else if (depth === 1 && token === ':') key = previous;
    else if (depth === 1 && previous === ':') yield [key, word];
    previous = word;
  }
}
