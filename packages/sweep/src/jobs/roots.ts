// Input files are named from a root, so that a run is the same on every machine.
import nodePath, { type PlatformPath } from 'node:path';

/** The root of files on several Windows drives. Their names then start with their drive, in hex. */
const ALL_DRIVES = '';

/** The deepest folder that holds all these files. */
export function rootOf(files: readonly string[], path: PlatformPath = nodePath): string {
  if (new Set(files.map((file) => path.parse(file).root.toLowerCase())).size > 1) return ALL_DRIVES;
  let root = path.dirname(files[0] ?? path.sep);
  while (files.some((file) => nameIn(root, file, path).startsWith('../'))) root = path.dirname(root);
  return root;
}

/** With forward slashes. */
export function nameIn(root: string, file: string, path: PlatformPath = nodePath): string {
  if (root !== ALL_DRIVES) return path.relative(root, file).replaceAll(path.sep, '/');
  const drive = path.parse(file).root;
  return `${Buffer.from(drive).toString('hex')}/${nameIn(drive, file, path)}`;
}

export function pathIn(root: string, name: string, path: PlatformPath = nodePath): string {
  if (root !== ALL_DRIVES) return path.join(root, name);
  const [drive, ...rest] = name.replace(/^\.\//, '').split('/');
  return path.join(Buffer.from(drive, 'hex').toString(), ...rest);
}
