import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { NetworkSpec } from '#vodlab/core';
import { installedPath } from '#vodlab/input';
import { layOutMap } from '#vodlab/report';
import type { Resource } from './serve.ts';

/** The live page's files, by path. Their source is in `packages/live/page`. */
export async function livePage(network: NetworkSpec): Promise<Map<string, Resource>> {
  const file = async (path: string, type: string) => ({
    type: `${type}; charset=utf-8`,
    body: await readFile(path),
  });
  const width = Math.round(Math.min(2400, Math.max(820, 110 * Math.sqrt(network.nodes.length))));
  const layout = await layOutMap(network, { width, height: Math.round(0.62 * width) });
  return new Map<string, Resource>([
    ['/', await file(installedPath('dist/page/index.html'), 'text/html')],
    ['/page.css', await file(installedPath('dist/page/page.css'), 'text/css')],
    ['/page.js', await file(installedPath('dist/page/page.js'), 'text/javascript')],
    // The light build cannot play separate audio.
    [
      '/hls.js',
      await file(createRequire(import.meta.url).resolve('hls.js/dist/hls.min.js'), 'text/javascript'),
    ],
    ['/map.json', { type: 'application/json', body: JSON.stringify(layout) }],
  ]);
}
