// Holds the README and the docs to their word: each page's commands run as written, in an empty folder.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pathOf } from '#vodlab/scenario';
import { programFor } from '../packages/cli/src/program.ts';
import { builtCommand, folderWith } from './support/command.ts';
import { blocksOf, brokenLinksOf, followPage, isScript } from './support/markdown.ts';
import { root } from './support/tools.ts';

const pages = [
  ...readdirSync(root),
  ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function folderWithPackage() {
  const folder = folderWith();
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(root, join(folder, 'node_modules/vodlab'));
  symlinkSync(builtCommand, join(folder, 'node_modules/.bin/vodlab'));
  return folder;
}

/** The arguments of each vodlab command in a script. */
function commandsIn(script) {
  const lines = script.replaceAll('\\\n', ' ').replace(/(^|\s)#.*/g, '');
  const calls = lines.matchAll(/(?:^|\s)(?:npx vodlab|npm start(?: --silent)? --) +(.*)/g);
  return [...calls].map(([, rest]) => {
    const words = rest.match(/(?:[^\s'"]|'[^']*'|"[^"]*")+/g);
    const end = words.findIndex((word) => /^(\d?>|[|&;<])/.test(word));
    return words
      .slice(0, end < 0 ? undefined : end)
      .map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
  });
}

/** Throws on an unknown command, flag or key, and runs nothing. */
async function parse(args) {
  const program = await programFor(args);
  const quiet = { writeOut: () => {}, writeErr: () => {} };
  for (const command of program.configureOutput(quiet).commands) {
    command.configureOutput(quiet).action(() => {
      const { set = [], vary = [] } = command.opts();
      for (const setting of [...set, ...vary]) pathOf(setting.split('=')[0]);
    });
  }
  await program.parseAsync(args, { from: 'user' }).catch((error) => {
    if (error.exitCode !== 0) throw error;
  });
}

test.each([
  'npx vodlab swep',
  'npm start -- sweep \\\n --repeat 2',
  "npx vodlab simulate --set 'videos.size=1' | head",
])('the check of slow commands would catch %j', async (script) => {
  await expect(parse(commandsIn(script)[0])).rejects.toThrow();
});

describe.each(pages)('%s', (page) => {
  const blocks = blocksOf(page);
  const slow = blocks.filter((block) => isScript(block) && block.title === 'long');

  // The guides are followed from the packed package, in package.test.ts.
  if (blocks.some((block) => isScript(block) && !block.title) && !page.includes('guide-')) {
    test('its commands run', { timeout: 300_000 }, () => followPage(page, folderWithPackage()));
  }

  if (slow.length > 0) {
    test('its slow commands parse', async () => {
      for (const { text } of slow) {
        for (const args of commandsIn(text))
          await expect(parse(args), args.join(' ')).resolves.toBeUndefined();
        for (const [, name] of text.matchAll(/npm run (?:--silent )?([\w:-]+)/g))
          expect(scripts).toHaveProperty([name]);
      }
    });
  }

  test('its links lead somewhere', () => {
    expect(brokenLinksOf(page)).toEqual([]);
  });
});
