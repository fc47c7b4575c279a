import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { runProgram, writeFiles } from './command.ts';
import { root } from './tools.ts';

/** The fenced blocks of a page, in order. A `title` names a file, or is `long` for slow commands. */
export function blocksOf(page) {
  const fences = readFileSync(join(root, page), 'utf8').matchAll(/^( *)```(\w*)(.*)\n([\s\S]*?)^\1```$/gm);
  return [...fences].map(([, indent, language, info, body]) => ({
    language,
    title: /title=(\S+)/.exec(info)?.[1],
    text: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
}

export const isScript = ({ language }) => ['sh', 'bash', 'shell'].includes(language);

/** Finds the installed command as npx would, without npm's start-up or any chance of a download. */
const NPX = 'npx() { node_modules/.bin/"$@"; }';

/** Writes a page's files and runs its quick commands, in order, in a folder where vodlab is installed. */
export async function followPage(page, folder) {
  for (const block of blocksOf(page)) {
    if (block.title && block.title !== 'long') writeFiles(folder, { [block.title]: block.text });
    if (block.title || !isScript(block)) continue;
    const { status, stderr } = await runProgram('bash', ['-ec', `set -o pipefail\n${NPX}\n${block.text}`], {
      cwd: folder,
    });
    expect(status, `${block.text}\n${stderr}`).toBe(0);
  }
}

function anchorsOf(file) {
  const headings = readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm);
  return [...headings].map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

/** The links of a page that lead to no file, or to no heading in it. */
export function brokenLinksOf(page, folder = root) {
  const prose = readFileSync(join(folder, page), 'utf8').replace(/```[\s\S]*?```|`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\((?!https?:)([^)\s]+)/g)].map(([, link]) => link);
  return links.filter((link) => {
    const [path, anchor] = link.split('#');
    const file = path ? join(folder, dirname(page), path) : join(folder, page);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
}
