// What a table leaves unknown or unlikely.
import { formatCount, formatDuration, InputError, quote } from '#vodlab/core';
import type { Account } from '../account.ts';

/** What databases and statistics packages write for an empty cell. */
const EMPTY = /^(|-|NA|N\/A|#N\/A|NaN|NaT|NULL|None|\\N)$/i;

export const isUnknown = (cell = ''): boolean => cell.length < 5 && EMPTY.test(cell);

/** Counts rows that lack a value. A few are skipped; many mean that the table was misread, or is of no use. */
export class UnknownValues {
  known = 0;
  private count = 0;
  private first: { problem: string; line: number } | undefined;

  constructor(
    private readonly account: Account,
    private readonly log: { file: string },
  ) {}

  skip(problem: string, line: number): undefined {
    this.count++;
    this.first ??= { problem, line };
    this.account.skip(problem, line, true);
  }

  refuseIfMany(): void {
    const { count, first } = this;
    const all = count + this.known;
    if (!first || count < all * (count > 2 ? 0.2 : 0.5)) return;
    throw new InputError(
      `${first.problem}, and ${formatCount(count)} of ${formatCount(all)} rows lack a value, which is too many to skip`,
      'Fill them in or remove them, or name another column with requests.columns.',
      { file: this.log.file, line: first.line },
    );
  }
}

/** In seconds. Half of a log's viewings or videos are seldom longer than the first, and never than the second. */
const [UNLIKELY, IMPOSSIBLE] = [2.5 * 3600, 48 * 3600];

/** Numbers without a unit are seconds, unless their size says that they are not. */
export function checkWatchUnit(header: string, numbers: number[], account: Account): void {
  const median = numbers.sort((a, b) => a - b)[numbers.length >> 1] ?? 0;
  if (median <= UNLIKELY) return;
  const problem = `numbers under ${quote(header)} have no unit, and as seconds half of them are ${formatDuration(Math.floor(median / 60) * 60)} or more`;
  const cure = 'Set requests.watchUnit to ms or s.';
  if (median > IMPOSSIBLE) throw new InputError(`the ${problem}`, cure, { file: account.reading });
  account.warn(`The ${problem}. They were read so, but may be milliseconds. ${cure}`);
}
