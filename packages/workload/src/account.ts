import { counted, type Place, printable, quote } from '#vodlab/core';
import type { Workload } from './spec.ts';

export type Findings = Pick<Workload, 'notes' | 'warnings' | 'files'>;

interface Skipped {
  rows: number;
  firstLine: number;
  file: string;
  warn: boolean;
}

/** What was understood of one file, or of several that are read as one, and what was left out. */
export class Account {
  readonly notes: string[] = [];
  readonly files: readonly string[];
  /** The file to which lines now refer. */
  reading: string;
  private readonly warnings: string[] = [];
  private readonly skips = new Map<string, Skipped>();

  constructor(
    readonly file: string,
    others: readonly string[] = [],
  ) {
    this.files = [file, ...others];
    this.reading = file;
  }

  /** An account that goes on from here, and leaves this one as it is. */
  copy(): Account {
    const copy = new Account(this.file, this.files.slice(1));
    copy.notes.push(...this.notes);
    copy.warnings.push(...this.warnings);
    for (const [reason, skipped] of this.skips) copy.skips.set(reason, { ...skipped });
    return copy;
  }

  placeOf({ line, part = 0 }: { line: number; part?: number }): Place {
    return { file: this.files[part], line };
  }

  get skipped(): number {
    return [...this.skips.values()].reduce((total, { rows }) => total + rows, 0);
  }

  /** Why rows were left out, for a refusal that finds none left. */
  get reasons(): string[] {
    return [...this.skips].map(([reason, { rows }]) => `${counted(rows, 'row')}: ${reason}`);
  }

  /** Says a thing once, however often it is met. */
  note(sentence: string): void {
    if (!this.notes.includes(sentence)) this.notes.push(sentence);
  }

  warn(sentence: string): void {
    if (!this.warnings.includes(sentence)) this.warnings.push(sentence);
  }

  /** Names the columns that were not read. */
  passOver(header: readonly string[], used: readonly number[]): void {
    const unused = header.filter((name, column) => name && !used.includes(column));
    if (unused.length > 0) this.note(`Columns not used: ${unused.slice(0, 20).map(quote).join(', ')}.`);
  }

  /** Counts a row that was left out. With `warn`, it may have been one that mattered. */
  skip(reason: string, line: number, warn = false, file = this.reading): void {
    const skipped = this.skips.get(reason);
    if (skipped) skipped.rows++;
    else this.skips.set(reason, { rows: 1, firstLine: line, file, warn });
  }

  /** Adds the account to a workload's, under a summary. */
  report(summary: string, to: Findings): void {
    const { files, skipped } = this;
    for (const file of files) if (!to.files.includes(file)) to.files.push(file);
    const name = files.length > 1 ? `${this.file} and ${counted(files.length - 1, 'more file')}` : this.file;
    const placed = (sentence: string) => printable(`${name}: ${sentence}`);
    to.notes.push(placed(`${summary}${skipped > 0 ? `; ${counted(skipped, 'row')} skipped` : ''}.`));
    to.notes.push(...new Set(this.notes.map(placed)));
    to.warnings.push(...this.warnings.map(placed));
    for (const [reason, { rows, firstLine, file, warn }] of this.skips) {
      const where = `${rows > 1 ? 'the first ' : ''}on line ${firstLine}${files.length > 1 ? ` of ${file}` : ''}`;
      (warn ? to.warnings : to.notes).push(placed(`Skipped ${counted(rows, 'row')} (${where}): ${reason}.`));
    }
  }
}
