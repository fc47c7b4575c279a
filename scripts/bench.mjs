// `npm run bench`. The benchmark is bundled as the product is, so that no loader weighs on what it measures.
import { readdirSync } from 'node:fs';
import { FOR_NODE } from './bundling.mjs';

await import('./setup.mjs');
await import('./build.mjs');
const { build } = await import('esbuild');

await build({
  entryPoints: ['bench/bench.ts', ...readdirSync('bench/programs').map((file) => `bench/programs/${file}`)],
  entryNames: '[name]',
  outdir: 'bench/dist',
  ...FOR_NODE,
});
await import('../bench/dist/bench.js');
