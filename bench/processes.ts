// Every measurement is made in a process of its own, so that none inherits another's heap or compiled code.
import { execFile } from 'node:child_process';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { installedPath } from '#vodlab/input';
import type { Result } from '#vodlab/run';

const run = promisify(execFile);
export const command = installedPath('dist/vodlab.js');

/** A file of bench/programs, as built. */
export function program(name: string): string {
  return fileURLToPath(new URL(`${name}.js`, import.meta.url));
}

export async function node(...args: string[]): Promise<{ stdout: string; stderr: string; seconds: number }> {
  const began = performance.now();
  const output = await run(process.execPath, args, { maxBuffer: 2 ** 28 });
  return { ...output, seconds: (performance.now() - began) / 1000 };
}

/** Runs a program that prints one number. */
export async function figureOf(name: string, ...args: string[]): Promise<number> {
  return Number((await node(program(name), ...args)).stdout);
}

/** Runs a build's `vodlab simulate`, as a user would. */
export async function simulated(vodlab: string, args: string[]): Promise<Result & { peakMegabytes: number }> {
  const gauge = pathToFileURL(program('peak-memory')).href;
  const { stdout, stderr } = await node('--import', gauge, vodlab, 'simulate', '--json', ...args);
  return { ...JSON.parse(stdout), peakMegabytes: Number(stderr.trim().split('\n').at(-1)) };
}
