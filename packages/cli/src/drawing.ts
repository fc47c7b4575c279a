// Reports as the commands draw them, under a progress bar.

import { type Frame, type Outline, writeReport } from '#vodlab/report';
import type { Saved } from '#vodlab/sweep';
import { withProgress } from './progress.ts';
import { addReport } from './report.ts';
import { tell, warn } from './terminal.ts';

/** Resolves to the files written, the page first. */
export function drawReport(outline: Outline, folder: string, frame?: Frame): Promise<string[]> {
  return withProgress('Drawing', (control) =>
    writeReport(outline, folder, { ...control, frame, onWarning: warn }),
  );
}

export async function drawBesideResults(saved: Saved, folder: string): Promise<void> {
  const { page, warnings } = await withProgress('Drawing', (control) => addReport(saved, folder, control));
  for (const warning of warnings) warn(warning);
  if (page) tell(`Report: ${page}`);
}
