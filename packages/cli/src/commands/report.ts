import { stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import type { Command } from 'commander';
import { InputError, printable } from '#vodlab/core';
import { type Choices, FORMATS, type Frame, frameOf, studiesOutline } from '#vodlab/report';
import { readStudies } from '#vodlab/studies';
import { readSaved } from '#vodlab/sweep';
import { drawReport } from '../drawing.ts';
import { outlineOf } from '../report.ts';
import { print, printJson } from '../terminal.ts';

const EXAMPLES = `
Examples:
  vodlab report results
  vodlab report results --over buffer --at rate=0.4 --out by-buffer
  vodlab report results --size 85x60mm --no-title --out paper`;

interface Flags extends Choices {
  out?: string;
  json?: boolean;
  size?: string;
  title: boolean;
}

export function define(command: Command): void {
  command
    .argument('<DIR>', 'A folder that --out has filled, or a file of what --json printed')
    .option('--over <KEY>', 'The varied key along the axis (default: the number with the most values)')
    .option(
      '--at <KEY=VALUE>',
      'Draw only the points with this value; give it once for each value',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option(
      '--size <SIZE>',
      'The width of each chart, or its width and height: 85mm, 85x60mm, 3.5in, 800x600px',
    )
    .option('--no-title', 'Leave out the titles, as for a figure with a caption')
    .option('--out <DIR>', 'Where to write (default: beside the results)')
    .option('--json', 'Print the files written, as one JSON document')
    .addHelpText('after', EXAMPLES)
    .action(async (given: string, { out, json, size, title, ...choices }: Flags) => {
      const path = basename(given) === 'results.json' ? dirname(given) : given;
      const [page, ...charts] = await draw(path, out, choices, frameOf({ size, title }));
      if (json) printJson({ page, charts });
      else
        print(
          printable(
            charts.length > 0
              ? `Wrote ${page}, and ${charts.length / FORMATS.length} charts as SVG, PNG and PDF in ${dirname(charts[0])}`
              : `Wrote ${page}`,
          ),
        );
    });
}

async function draw(
  path: string,
  out: string | undefined,
  choices: Choices,
  frame: Frame,
): Promise<string[]> {
  const [flag] = Object.keys(choices);
  const studies = await readStudies(path);
  if (studies.length > 0) {
    if (!flag) return drawReport(studiesOutline(studies), out ?? path, frame);
    const [{ study }] = studies;
    const cure = `Leave out --${flag}, or name one sweep, such as ${join(path, study.name, study.sweeps[0].name)}.`;
    throw new InputError('these are the results of whole studies', cure, { file: path });
  }
  const saved = await readSaved(path);
  if (saved.kind === 'run' && flag)
    throw new InputError(
      'these are the results of one run, in which nothing varies',
      `Leave out --${flag}.`,
      { file: path },
    );
  return drawReport(outlineOf(saved, choices), out ?? (await folderFor(path)), frame);
}

/** A file of the user's naming gets a folder of its own, as others may lie beside it. */
async function folderFor(path: string): Promise<string> {
  if ((await stat(path)).isDirectory()) return path;
  const { dir, name } = parse(path);
  return join(dir, `${name}-report`);
}
