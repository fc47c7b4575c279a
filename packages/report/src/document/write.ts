import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { RunControl } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';
import { drawChart, savePicture } from '../charts/draw.ts';
import { CHARTS_FOLDER, pageHtml } from './html.ts';
import type { Outline } from './outline.ts';

const PAGE = 'report.html';

/** Removes the page and the charts that it shows, and nothing that the user has put beside them. */
export async function removeReport(folder: string): Promise<void> {
  const page = await readFile(join(folder, PAGE), 'utf8').catch(() => undefined);
  if (page === undefined) return;
  await rm(join(folder, PAGE), { force: true });
  for (const [, name] of page.matchAll(/<figure id="([a-z\d-]+)">/g))
    for (const type of ['svg', 'png'])
      await rm(join(folder, CHARTS_FOLDER, `${name}.${type}`), { force: true });
}

/** Replaces the folder's page and charts, once all are drawn. Resolves to the paths, the page's first. */
export async function writeReport(
  outline: Outline,
  folder: string,
  { onProgress, signal }: RunControl = {},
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
    pictures.set(figure.name, await ('chart' in figure ? drawChart(figure.chart) : figure.draw()));
    await step();
  }
  const html = pageHtml(outline, pictures);
  await removeReport(folder);
  const paths = [join(folder, PAGE)];
  await writeWhole(paths[0], html);
  for (const [name, svg] of pictures) {
    const stem = join(folder, CHARTS_FOLDER, name);
    await savePicture(svg, stem);
    paths.push(`${stem}.svg`, `${stem}.png`);
    await step();
  }
  return paths;
}
