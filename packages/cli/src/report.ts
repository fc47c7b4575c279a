// A report has the same tables as the terminal, so it is put together here. Nothing in this file prints.
import type { RunControl } from '#vodlab/core';
import { type Choices, removeReport, runOutline, sweepOutline, writeReport } from '#vodlab/report';
import type { Saved } from '#vodlab/sweep';
import { resultRows } from './result-text.ts';
import { sweepRows } from './sweep-table.ts';

export function outlineOf(saved: Saved, choices: Choices = {}) {
  return saved.kind === 'sweep'
    ? sweepOutline(saved.sweep, saved.command, sweepRows(saved.sweep), choices)
    : runOutline(saved.result, saved.command, resultRows(saved.result), saved.warnings);
}

/** For results that have just been saved, which stay good whatever becomes of their report. */
export async function addReport(
  saved: Saved,
  folder: string,
  control: RunControl,
): Promise<{ page?: string; warnings: string[] }> {
  const warnings: string[] = [];
  try {
    // A page about earlier results must not stand beside these.
    await removeReport(folder);
    const [page] = await writeReport(outlineOf(saved), folder, {
      ...control,
      onWarning: (warning) => warnings.push(warning),
    });
    return { page, warnings };
  } catch (error) {
    control.signal?.throwIfAborted();
    const cause = error instanceof Error ? error.message : String(error);
    return {
      warnings: [
        `The results are saved, but their report is not complete. "vodlab report" draws it again. Cause: ${cause}`,
      ],
    };
  }
}
