import { existsSync } from 'node:fs';
import { InputError, quote, suggest } from '#vodlab/core';
import { installedPath, readText } from '#vodlab/input';
import { idleHintWarnings, parseTopology } from './detect-format.ts';
import type { EdgeListHints } from './formats/edge-list.ts';
import { GENERATOR_FORMS, generate, generatorFor } from './generators.ts';
import { MOST_BYTES } from './limits.ts';
import type { Topology } from './topology.ts';

export interface LoadOptions extends EdgeListHints {
  /** The code page of a file that is not Unicode. Absent: it is guessed. */
  encoding?: string;
}

/** A built-in name wins over a file of that name, which can be given as `./ibm`. */
export const isBuiltInTopology = (name: string): boolean =>
  name === 'ibm' || generatorFor(name) !== undefined;

/** A built-in network, such as `ibm` or `ring:8`, or a file. */
export async function loadTopology(nameOrPath: string, options: LoadOptions = {}): Promise<Topology> {
  const name = existsSync(nameOrPath) ? nameOrPath : nameOrPath.toLowerCase();
  const generator = generatorFor(name);
  const builtIn = generator ? generate(name, generator) : name === 'ibm' ? await readIbm() : undefined;
  if (builtIn) return { ...builtIn, warnings: idleHintWarnings(options) };

  if (!/[./\\]/.test(nameOrPath) && !existsSync(nameOrPath)) {
    const problem = `the topology ${quote(nameOrPath)} is neither built in nor a file`;
    throw new InputError(problem, suggest(nameOrPath, ['ibm', ...GENERATOR_FORMS]));
  }
  return readTopology(nameOrPath, options);
}

async function readIbm(): Promise<Topology> {
  return { ...(await readTopology(installedPath('topologies/ibm.gml'))), defaultOrigin: 'Chicago' };
}

async function readTopology(path: string, { encoding, ...hints }: LoadOptions = {}): Promise<Topology> {
  const { text, notes } = await readText(path, { maxBytes: MOST_BYTES, encoding });
  try {
    const topology = parseTopology(text, path, hints);
    return { ...topology, notes: [...notes, ...topology.notes] };
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: path }) : error;
  }
}
