import { existsSync } from 'node:fs';
import { InputError, quote, suggest } from '#vodlab/core';
import { type DecimalMark, installedPath, readText } from '#vodlab/input';
import { parseTopology } from './detect-format.ts';
import { GENERATOR_FORMS, generate, generatorFor } from './generators.ts';
import { MOST_BYTES } from './limits.ts';
import type { Topology } from './topology.ts';

export interface LoadOptions {
  /** The code page of a file that is not Unicode. Absent: it is guessed. */
  encoding?: string;
  /** Settles numbers such as 1,250 in an edge list. */
  decimal?: DecimalMark;
}

/** A built-in name wins over a file of that name, which can be given as `./ibm`. */
export const isBuiltInTopology = (name: string): boolean =>
  name === 'ibm' || generatorFor(name) !== undefined;

/** A built-in network, such as `ibm` or `ring:8`, or a file. */
export async function loadTopology(nameOrPath: string, options: LoadOptions = {}): Promise<Topology> {
  if (nameOrPath === 'ibm') {
    return { ...(await readTopology(installedPath('topologies/ibm.gml'))), defaultOrigin: 'Chicago' };
  }
  const generator = generatorFor(nameOrPath);
  if (generator) return generate(nameOrPath, generator);

  if (!/[./\\]/.test(nameOrPath) && !existsSync(nameOrPath)) {
    const problem = `the topology ${quote(nameOrPath)} is neither built in nor a file`;
    throw new InputError(problem, suggest(nameOrPath, ['ibm', ...GENERATOR_FORMS]));
  }
  return readTopology(nameOrPath, options);
}

async function readTopology(path: string, { encoding, decimal }: LoadOptions = {}): Promise<Topology> {
  const { text, notes } = await readText(path, { maxBytes: MOST_BYTES, encoding });
  try {
    const topology = parseTopology(text, path, decimal);
    return { ...topology, notes: [...notes, ...topology.notes] };
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: path }) : error;
  }
}
