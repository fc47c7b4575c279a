import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { quote, type RunControl } from '#vodlab/core';
import { writeTogether, writeWhole } from '#vodlab/input';
import { drawChart } from '../charts/draw.ts';
import { FORMATS, filesOf, missingFromPdf, sizeOf } from '../charts/formats.ts';
import { type Frame, USUAL_FRAME } from '../charts/frame.ts';
import { CHARTS_FOLDER, pageHtml } from './html.ts';
import type { Outline } from './outline.ts';

const PAGE = 'report.html';
const MOST_NAMED = 12;

/** Removes the page and the charts that it shows, and nothing that the user has put beside them. */
export async function removeReport(folder: string): Promise<void> {
  const page = await readFile(join(folder, PAGE), 'utf8').catch(() => undefined);
  if (page === undefined) return;
  await rm(join(folder, PAGE), { force: true });
  for (const [, name] of page.matchAll(/<figure id="([a-z\d-]+)">/g))
    for (const type of FORMATS) await rm(join(folder, CHARTS_FOLDER, `${name}.${type}`), { force: true });
}

interface Drawing extends RunControl {
  frame?: Frame;
  onWarning?(warning: string): void;
}

/** Replaces the folder's page and charts, once all are drawn. Resolves to the paths, the page's first. */
export async function writeReport(
  outline: Outline,
  folder: string,
  { onProgress, signal, frame = USUAL_FRAME, onWarning }: Drawing = {},
): Promise<string[]> {
  const figures = outline.sections.flatMap((section) => section.figures ?? []);
  let steps = 0;
  const step = async () => {
    onProgress?.(++steps / (2 * figures.length));
    // Drawing never waits for anything, so Ctrl-C would go unheard.
    await setImmediate();
    signal?.throwIfAborted();
  };
  const pictures = new Map<string, string>();
  for (const figure of figures) {
    pictures.set(
      figure.name,
      await ('chart' in figure ? drawChart(figure.chart, frame) : figure.draw(frame)),
    );
    await step();
  }
  const tall = [...pictures]
    .filter(([, svg]) => sizeOf(svg)[1] > (frame.height ?? Infinity) + 1)
    .map(([name]) => name);
  if (tall.length > 0)
    onWarning?.(
      `Drawn higher than --size, to hold their legend or bars: ${tall.join(', ')}. Give more height, or draw less with --at or --no-title.`,
    );
  const missing = await missingFromPdf([...pictures.values()]);
  if (missing.length > 0)
    onWarning?.(
      `The font of the PDF charts lacks ${quote(missing.slice(0, MOST_NAMED).join(''))}${missing.length > MOST_NAMED ? ' and more' : ''}, so they show empty boxes there. Use the SVG files, or other names.`,
    );
  const html = pageHtml(outline, pictures);
  await removeReport(folder);
  const paths = [join(folder, PAGE)];
  await writeWhole(paths[0], html);
  for (const [name, svg] of pictures) {
    const files = await filesOf(svg, join(folder, CHARTS_FOLDER, name), frame);
    await writeTogether(files);
    paths.push(...files.map(([path]) => path));
    await step();
  }
  return paths;
}
