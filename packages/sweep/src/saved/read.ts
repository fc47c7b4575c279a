import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { z } from 'zod';
import { InputError } from '#vodlab/core';
import type { Result } from '#vodlab/run';
import { compact } from '../jobs/compact.ts';
import type { Sweep } from '../results.ts';
import { type About, JSON_FILE, readAbout, readManifest } from './folder.ts';

/** `command` is the line that began the sweep, or null if none was kept. */
export type Saved =
  { kind: 'sweep'; sweep: Sweep; command: string | null } | ({ kind: 'run'; result: Result } & About);

/** A larger file is read a run at a time. */
const MOST_BYTES_AT_ONCE = 100e6;

// Enough to tell results from other JSON. Text in them is still the user's, and must be shown as text.
const estimate = z.object({ mean: z.number(), low: z.number().nullable(), high: z.number().nullable() });
const mapping = z.object({});
const resultShape = z.object({
  version: z.literal(1),
  scenario: z.object({ seed: z.number(), strategy: z.object({ name: z.string() }) }),
  serverStreams: z.object({ mean: z.number(), peak: z.number() }),
  byteHitRatio: z.number(),
  nodes: z.array(mapping),
  links: z.array(mapping),
  series: z.array(mapping),
});
const sweepShape = z.object({
  version: z.literal(1),
  scenario: mapping,
  vary: z.array(z.object({ key: z.string(), values: z.array(z.unknown()) })),
  repeats: z.number(),
  warnings: z.array(z.string()),
  failures: z.array(mapping),
  points: z.array(
    z.object({
      values: mapping,
      serverStreams: estimate,
      byteHitRatio: estimate,
      runs: z.array(resultShape).min(1),
    }),
  ),
});

/** Reads what `--out` saved, given its folder; or what `--json` printed, given a file. */
export async function readSaved(path: string): Promise<Saved> {
  const isFile = (await stat(path).catch(() => undefined))?.isFile();
  const file = isFile ? path : join(path, JSON_FILE);
  const manifest = isFile ? undefined : await readManifest(dirname(file));
  const size = (await stat(file).catch(() => undefined))?.size;
  if (size === undefined && manifest) {
    const cure = `Finish it first${manifest.command ? `: ${manifest.command}` : '.'}`;
    throw new InputError('this sweep was stopped before its end', cure, { file: path });
  }
  const cure = 'Give a folder that --out has filled.';
  if (size === undefined) throw new InputError(`there is no ${JSON_FILE} here`, cure, { file: path });

  const document = await (size > MOST_BYTES_AT_ONCE ? readByLines(file) : readWhole(file)).catch((error) => {
    const problem = error.code ? `it cannot be read (${error.code})` : 'it is cut off, or is not JSON';
    throw new InputError(problem, cure, { file });
  });
  const { version, points } = Object(document);
  if (version > 1)
    throw new InputError(
      `these results are of version ${version}, and this vodlab reads version 1`,
      'Install a newer vodlab.',
      { file },
    );
  const issue = (points ? sweepShape : resultShape).safeParse(document).error?.issues[0];
  if (issue)
    throw new InputError(
      `these are not vodlab's results: ${issue.path.join('.') || 'the whole'} is missing or wrong`,
      cure,
      { file },
    );
  return points
    ? { kind: 'sweep', sweep: document as Sweep, command: manifest?.command ?? null }
    : {
        kind: 'run',
        result: document as Result,
        command: null,
        warnings: [],
        ...(!isFile && (await readAbout(path))),
      };
}

async function readWhole(file: string): Promise<unknown> {
  return JSON.parse(await readFile(file, 'utf8'));
}

/** Follows the layout of `sweepJson`: a line opens the sweep, opens a point, holds a run, or closes one of them. */
export async function readByLines(file: string): Promise<unknown> {
  let sweep: Sweep | undefined;
  let depth = 0;
  for await (const line of createInterface({ input: createReadStream(file) })) {
    if (line.startsWith(']')) depth--;
    else if (depth === 2) sweep?.points.at(-1)?.runs.push(compact(JSON.parse(line.replace(/,$/, ''))));
    else if (depth++ === 0) sweep = JSON.parse(`${line}]}`);
    else sweep?.points.push(JSON.parse(`${line}]}`));
  }
  if (depth !== 0) throw new SyntaxError('The file ends early.');
  return sweep;
}
