import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { nameIn, pathIn, rootOf } from './roots.ts';

test.each([
  [posix, ['/a/b/log.csv', '/a/c/d/mine.ts'], '/a'],
  [win32, ['C:\\a\\b\\log.csv', 'C:\\a\\mine.ts'], 'C:\\a'],
  [win32, ['C:\\a\\mine.ts', 'D:\\logs\\log.csv', '\\\\nas\\share\\net.gml'], ''],
])('inputs have plain names that lead back to them: %#', (path, files, root) => {
  expect(rootOf(files, path)).toBe(root);
  const names = files.map((file) => nameIn(root, file, path));
  for (const name of names) expect(name).toMatch(/^(\w+\/)*\w+\.\w+$/);
  expect(names.map((name) => pathIn(root, `./${name}`, path))).toEqual(files);
});
