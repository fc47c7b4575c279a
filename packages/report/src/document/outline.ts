import type { Result } from '#vodlab/run';
import type { Chart } from '../charts/chart.ts';
import type { Frame } from '../charts/frame.ts';

/** `name` is that of its files, and holds none of the user's text. */
export type Figure = { name: string } & ({ chart: Chart } | { draw(frame: Frame): Promise<string> });

export interface Table {
  header: string[];
  rows: string[][];
  /** The columns that hold numbers. */
  right: number[];
  /** Its cells hold sentences, which may take several lines. */
  wraps?: boolean;
  notes: string[];
}

/** A part of the page, before anything is drawn. All text in it is plain. */
export interface Section {
  title: string;
  notes?: string[];
  figures?: Figure[];
  table?: Table;
  listings?: string[];
  isWarning?: boolean;
}

export interface Outline {
  title: string;
  summary: string;
  sections: Section[];
}

/** Single runs that are shown side by side. One that failed has only its label. */
export interface CloseUp {
  runs: { label: string; result?: Result }[];
  /** What they have in common: `rate=1, seed 1`. */
  setting: string;
}
