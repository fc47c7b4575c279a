import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError, RunError } from '#vodlab/core';
import { mapPaths, type Scenario } from '#vodlab/scenario';
import { nameIn, pathIn, rootOf } from './roots.ts';

export interface InputFile {
  /** Its path from the inputs' root, with forward slashes. */
  name: string;
  /** SHA-256 of its content, in hex. */
  hash: string;
}

/** The files that a scenario reads, and the deepest folder that holds them all. */
export interface Inputs {
  root: string;
  files: InputFile[];
  /** By path: each file's hash, and its size and time of change when that was last seen to hold. */
  stamps: Map<string, { hash: string; stamp?: string }>;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;

const isFile = async (path: string) => (await stat(path).catch(() => undefined))?.isFile() ?? false;

async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats && `${stats.size} ${stats.mtimeMs}`;
}

export const changedInput = (path: string): RunError =>
  new RunError(`${path} changed while the sweep was running. Put it back, or start a new sweep.`);

async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** The files that a strategy's file imports by a relative path, spelt in any way that TypeScript allows. */
async function importsOf(path: string): Promise<string[]> {
  const found: string[] = [];
  for (const [, specifier] of (await readFile(path, 'utf8')).matchAll(RELATIVE_IMPORT)) {
    const target = resolve(dirname(path), specifier);
    const endings = ['', '.ts', '.js', '/index.ts', '/index.js'];
    for (const candidate of [...endings.map((ending) => target + ending), target.replace(/js$/, 'ts')])
      if (await isFile(candidate)) found.push(candidate);
  }
  return found;
}

/** The scenario with its paths made relative to the root: the same on every machine. */
export const portable = (scenario: Scenario, root: string): Scenario =>
  mapPaths(scenario, (path) => `./${nameIn(root, path)}`);

export const rooted = (scenario: Scenario, root: string): Scenario =>
  mapPaths(scenario, (name) => pathIn(root, name));

/** Hashes each file once, however many scenarios read it. */
export class InputIndex {
  private readonly known = new Map<string, { hash: string; stamp?: string; imports: string[] }>();

  async inputsOf(scenario: Scenario): Promise<Inputs> {
    const paths = new Set<string>();
    mapPaths(scenario, (path) => {
      paths.add(path);
      return path;
    });
    const stamps: Inputs['stamps'] = new Map();
    for (const path of paths) {
      const known = await this.read(path);
      stamps.set(path, known);
      for (const imported of known.imports) paths.add(imported);
    }
    const root = rootOf([...paths]);
    const files = [...stamps].map(([path, { hash }]) => ({ name: nameIn(root, path), hash }));
    return { root, stamps, files: files.sort((a, b) => (a.name < b.name ? -1 : 1)) };
  }

  private async read(path: string) {
    let known = this.known.get(path);
    if (known) return known;
    if (!(await isFile(path)))
      throw new InputError('a sweep reads this many times, so it cannot be a pipe', 'Save it as a file.', {
        file: path,
      });
    known = {
      stamp: await stampOf(path),
      hash: await hashOfFile(path),
      imports: SCRIPT.test(path) ? await importsOf(path) : [],
    };
    this.known.set(path, known);
    return known;
  }
}

/** Throws if a file is no longer the one that was hashed: the runs of one sweep would differ in their input. */
export async function checkUnchanged({ stamps }: Inputs): Promise<void> {
  for (const [path, known] of stamps) {
    const stamp = await stampOf(path);
    if (stamp === known.stamp) continue;
    if (!stamp || (await hashOfFile(path)) !== known.hash) throw changedInput(path);
    known.stamp = stamp;
  }
}

export const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex');
