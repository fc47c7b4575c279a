// One sweep at a time may use a folder.
import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '#vodlab/core';
import { runsFolder } from './folder.ts';

interface Holder {
  host: string;
  pid: number;
  id: string;
}

/** A holder on another machine cannot be looked up, so it shows that it lives by touching the file. */
const TOUCH_MS = 5000;
const STALE_MS = 30_000;

/** In a container every process may have the same pid, so this one knows its own locks by their ids. */
const ownIds = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function isHeld(file: string): Promise<boolean> {
  const holder: Holder | undefined = await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (holder?.host === hostname())
    return holder.pid === process.pid ? ownIds.has(holder.id) : isRunning(holder.pid);
  return Date.now() - ((await stat(file).catch(() => undefined))?.mtimeMs ?? 0) < STALE_MS;
}

/** Takes the folder, also from a sweep that was killed. Resolves to the function that gives it back. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const file = join(runsFolder(folder), 'lock');
  const holder: Holder = { host: hostname(), pid: process.pid, id: randomUUID() };
  const take = () =>
    writeFile(file, JSON.stringify(holder), { flag: 'wx' }).then(
      () => true,
      async (error) => {
        if (error.code === 'EEXIST') return false;
        await rm(file, { force: true });
        throw error;
      },
    );
  const takeOver = async () => !(await isHeld(file)) && rm(file, { force: true }).then(take);
  await mkdir(runsFolder(folder), { recursive: true });
  ownIds.add(holder.id);
  if (!(await take()) && !(await takeOver())) {
    ownIds.delete(holder.id);
    const cure = `Wait for it, or give --out another folder. If none is running, delete ${file}.`;
    throw new InputError('another sweep is running in this folder', cure, { file: folder });
  }
  const timer = setInterval(() => utimes(file, new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  return async () => {
    clearInterval(timer);
    await rm(file, { force: true });
    ownIds.delete(holder.id);
  };
}
