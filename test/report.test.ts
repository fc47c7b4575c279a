import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { folderWith, vodlab, writeFiles } from './support/command.ts';
import { TINY } from './support/sweeps.ts';
import { findTool, root } from './support/tools.ts';

const HOSTILE = '<img src=x onerror=f()>';
const STRATEGIES = ['baodm:order=first-come', 'unicast'];
const SLOW = 300_000;
const browserPath = findTool('chromium');

describe('the report of a sweep', () => {
  const folder = folderWith({ [`${HOSTILE}.csv`]: `source,target\n${HOSTILE},__proto__\n` });
  const page = join(folder, 'out/report.html');
  beforeAll(async () => {
    const line = `sweep ${TINY} --vary rate=0.1,0.2 --vary strategy=${STRATEGIES} --repeats 2 --jobs 1 --out out`;
    const { status, stderr } = await vodlab([...line.split(' '), '--topology', `${HOSTILE}.csv`], folder);
    expect(status, stderr).toBe(0);
  }, SLOW);

  test.skipIf(!browserPath)(
    'opens offline, fits a phone, and has every strategy in every chart',
    { timeout: SLOW },
    async () => {
      const browser = await chromium.launch({ executablePath: browserPath });
      onTestFinished(() => browser.close());
      const tab = await browser.newPage({ offline: true });
      const [troubles, requests] = [[], []];
      tab.on('console', (message) => troubles.push(message.text()));
      tab.on('pageerror', (error) => troubles.push(error.message));
      tab.on('request', (request) => requests.push(request.url()));
      await tab.goto(pathToFileURL(page).href);
      for (const width of [360, 1280]) {
        await tab.setViewportSize({ width, height: 800 });
        expect(await tab.evaluate('document.documentElement.scrollWidth')).toBe(width);
      }
      const charts = await tab.locator('figure:not([id^=network]) > svg').allTextContents();
      expect(charts).toHaveLength(17);
      for (const text of charts) for (const strategy of STRATEGIES) expect(text).toContain(strategy);
      expect(await tab.locator('figure[id^=network] text', { hasText: HOSTILE }).count()).toBe(2);
      expect(await tab.locator('pre').first().textContent()).toMatch(/^vodlab sweep .*onerror/);
      expect(await tab.locator('img, script').count()).toBe(0);
      expect([troubles, requests]).toEqual([[], [pathToFileURL(page).href]]);
    },
  );

  test('is drawn again the same from saved results, with each chart as SVG, PNG and PDF', {
    timeout: SLOW,
  }, async () => {
    const before = readFileSync(page, 'utf8');
    rmSync(join(folder, 'out/charts'), { recursive: true });
    writeFiles(folder, {
      'out/report.html': '<figure id="stale">',
      'out/charts/stale.svg': '',
      'out/charts/mine.svg': '',
    });
    const { stdout } = await vodlab('report out --json', folder);
    expect(readFileSync(page, 'utf8')).toBe(before);
    const { charts } = JSON.parse(stdout);
    expect(charts).toHaveLength(3 * before.match(/<figure/g).length);
    expect(
      readdirSync(join(folder, 'out/charts'))
        .map((name) => `out/charts/${name}`)
        .sort(),
    ).toEqual([...charts, 'out/charts/mine.svg'].sort());
    for (const path of charts)
      expect(readFileSync(join(folder, path), 'latin1').slice(1, 4)).toBe(
        { png: 'PNG', svg: 'svg', pdf: 'PDF' }[path.slice(-3)],
      );
  });
});

test('a run whose charts cannot be written keeps its results, and can be drawn later', {
  timeout: SLOW,
}, async () => {
  const folder = folderWith({ 'out/charts': 'A file is in the way.' });
  const { status, stderr } = await vodlab(`simulate ${TINY} --strategy ahic --out out`, folder);
  expect([status, stderr]).toEqual([0, expect.stringContaining('The results are saved, but')]);
  expect((await vodlab('report out --out again', folder)).status).toBe(0);
  const html = readFileSync(join(folder, 'again/report.html'), 'utf8');
  for (const part of ['vodlab simulate --topology line:2', 'thresholdSeconds', 'by request'])
    expect(html).toContain(part);
  expect(existsSync(join(folder, 'again/charts/network.png'))).toBe(true);
});

test('figures for a paper have the size asked for, in every format, and no title', {
  timeout: SLOW,
}, async () => {
  const out = folderWith();
  const saved = join(root, 'test/fixtures/version-1/run');
  expect((await vodlab(['report', saved, '--size', '4x3in', '--no-title', '--out', out])).status).toBe(0);
  for (const name of ['server-streams-over-time', 'network']) {
    const [svg, png, pdf] = ['svg', 'png', 'pdf'].map((type) =>
      readFileSync(join(out, `charts/${name}.${type}`)),
    );
    expect(String(svg)).toContain('width="288.00pt" height="216.00pt"');
    expect(String(svg)).not.toMatch(/<text[^>]*>(Server streams|Network load|Seed)/);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1600, 1200]);
    expect(pdf.toString('latin1')).toMatch(/MediaBox \[0 0 288 216\].*FontFile2/s);
  }
  const refused = await vodlab(['report', saved, '--size', '85', '--out', out]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('Write it like 85mm') });
});
