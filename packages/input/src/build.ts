import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { installedPath } from './installed.ts';

let build: string | undefined;

/**
 * The version and a digest of the code, like `0.1.0+3fa94c1e`: two installs from git may share a version
 * and still give different figures. Each program names its chunks by their content, so it stands for them.
 */
export function thisBuild(): string {
  if (build) return build;
  const { version } = JSON.parse(readFileSync(installedPath('package.json'), 'utf8'));
  const hash = createHash('sha256');
  const programs = readdirSync(installedPath('dist')).filter((name) => name.endsWith('.js'));
  for (const name of programs.sort()) hash.update(readFileSync(installedPath(`dist/${name}`)));
  build = `${version}+${hash.digest('hex').slice(0, 8)}`;
  return build;
}
