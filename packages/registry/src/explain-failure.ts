import { resolve } from 'node:path';
import { InputError, LawBreach, type Place, printable, RunError } from '#vodlab/core';
import { isPlugIn } from './is-plug-in.ts';

/** Every file that a plug-in has brought into this process. */
export const plugInFiles = new Set<string>();

/** The innermost line of a plug-in's own code that an error came through. */
export function placeInPlugIn(error: unknown): Place | undefined {
  const frames = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  for (const frame of frames.filter((line) => /^\s+at /.test(line))) {
    const [, before, line] = /^(.*?)(?:\?[^:]*)?:(\d+):\d+\)?$/.exec(frame) ?? [];
    const file = [...plugInFiles].find((known) => before?.endsWith(known));
    if (file) return { file, line: Number(line) };
  }
  return undefined;
}

/** A failure under a user's strategy, with the file and line that it came from. Others stay as they are. */
export function explainFailure(thrown: unknown, strategyName: string): Error {
  const error = thrown instanceof Error ? thrown : undefined;
  if (!isPlugIn(strategyName)) return error ?? new Error(String(thrown));
  const place = placeInPlugIn(error);
  if (error instanceof InputError) return place ? error.at(place) : error;
  const where = printable(place ? `${place.file}:${place.line}` : resolve(strategyName));
  if (error instanceof LawBreach) {
    if (!error.message.startsWith(where)) error.message = `${where}: ${error.message}`;
    return error;
  }
  if (error && !place) return error;
  const what = error ?? (typeof thrown === 'object' ? JSON.stringify(thrown) : String(thrown));
  return new RunError(`${where}: the strategy threw ${printable(String(what))}`, { cause: thrown });
}
