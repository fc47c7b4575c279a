// Bundles the library and every program into dist/. With --types it also emits declarations.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { FOR_NODE } from './bundling.mjs';

// `npm pack` in a fresh clone comes here before anything is installed.
if (!existsSync('node_modules/esbuild')) await import('./setup.mjs');
const { build } = await import('esbuild');

/** A file `packages/<package>/src/NAME.main.ts` is a program, and becomes `dist/NAME.js`. */
const programs = readdirSync('packages').flatMap((name) =>
  readdirSync(`packages/${name}/src`)
    .filter((file) => file.endsWith('.main.ts'))
    .map((file) => ({ in: `packages/${name}/src/${file}`, out: file.replace('.main.ts', '') })),
);

const { outputFiles } = await build({
  entryPoints: [...programs, { in: 'packages/cli/src/index.ts', out: 'index' }],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  ...FOR_NODE,
  write: false,
});

const page = await build({
  entryPoints: ['page.ts', 'page.css', 'index.html'].map((file) => `packages/live/page/${file}`),
  outdir: 'dist/page',
  loader: { '.html': 'copy' },
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  write: false,
});

// Another run may be loading from dist/ just now, so a file is replaced whole, and only if it differs.
for (const folder of ['dist/chunks', 'dist/page']) mkdirSync(folder, { recursive: true });
for (const { path, text } of [...outputFiles, ...page.outputFiles]) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(draft, path);
}
const built = new Set(outputFiles.map(({ path }) => path));
for (const folder of ['dist', 'dist/chunks']) {
  const paths = readdirSync(folder).map((name) => resolve(folder, name));
  for (const path of paths) if (path.endsWith('.js') && !built.has(path)) rmSync(path, { force: true });
}

if (process.argv.includes('--types')) {
  rmSync('dist/types', { recursive: true, force: true });
  const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  execFileSync(process.execPath, [join(typescript, 'bin/tsc'), '-p', 'tsconfig.types.json'], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
