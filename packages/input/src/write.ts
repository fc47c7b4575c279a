import { randomUUID } from 'node:crypto';
import { mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, RunError } from '#vodlab/core';

/** Pieces of text serve for more than one string can hold. */
export type Content = string | Uint8Array | Iterable<string>;

const BAD_PATHS = new Map([
  ['EISDIR', 'this is a folder'],
  ['ENOTDIR', 'a part of the path is a file, not a folder'],
  ['EEXIST', 'a part of the path is a file, not a folder'],
  ['ENOENT', 'its folder cannot be made'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
]);

/** Writes the data beside its path, and gives the step that puts it in place. */
async function prepare(path: string, data: Content, drafts: string[]): Promise<() => Promise<void>> {
  const existing = await stat(path).catch(() => undefined);
  // Renaming onto a device or a pipe would replace it.
  if (existing && !existing.isFile()) return writeFile(path, data).then(() => async () => {});
  const target = existing ? await realpath(path) : path;
  await mkdir(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.vodlab-${randomUUID()}.tmp`);
  const handle = await open(draft, 'wx', existing?.mode);
  drafts.push(draft);
  try {
    await writeFile(handle, data);
    await handle.sync();
  } finally {
    await handle.close();
  }
  return () => rename(draft, target);
}

const explainFor = (path: string) => (error: NodeJS.ErrnoException) => {
  const cause = BAD_PATHS.get(error.code ?? '');
  if (!cause) throw new RunError(`${path} could not be written: ${error.message}`);
  throw new InputError(`the file cannot be written: ${cause}`, 'Choose another path.', { file: path });
};

/** Writes files that belong together. None is replaced until all are on the disk, so a full one leaves the old set. */
export async function writeTogether(files: Iterable<readonly [path: string, data: Content]>): Promise<void> {
  const drafts: string[] = [];
  try {
    const ready = new Map<string, () => Promise<void>>();
    for (const [path, data] of files)
      ready.set(path, await prepare(path, data, drafts).catch(explainFor(path)));
    for (const [path, place] of ready) await place().catch(explainFor(path));
  } finally {
    for (const draft of drafts) await rm(draft, { force: true });
  }
}

/** Writes a file, and any folders above it, so that it appears whole or not at all. */
export const writeWhole = (path: string, data: Content): Promise<void> => writeTogether([[path, data]]);
