import { printable, printableJson } from '#vodlab/core';
import type { Reading } from '#vodlab/scenario';

export { formatNumber, formatPercent } from '#vodlab/core';

/** Results go to standard output, and all else to standard error. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(printableJson(value, 2));
}

export function tell(note: string): void {
  const overBar = process.stderr.isTTY ? '\r\u001b[K' : '';
  process.stderr.write(`${overBar}${printable(note)}\n`);
}

export function warn(text: string): void {
  tell(`warning: ${text}`);
}

export function tellReading({ notes, warnings }: Reading): void {
  for (const note of notes) tell(note);
  for (const warning of warnings) warn(warning);
}

/** Aligns rows in columns, which are flush left unless listed in `right`. Cells may hold users' text. */
export function formatTable(
  rows: readonly (readonly string[])[],
  { right = [] }: { right?: readonly number[] } = {},
): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number) =>
    right.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Wall time, as roughly as one would say it. */
export function formatWait(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 99.5) return `${Math.round(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** What a chart may use of standard output. */
export function screen() {
  const { isTTY, columns } = process.stdout;
  return { columns: columns || 80, colour: isTTY && process.stdout.hasColors() };
}
