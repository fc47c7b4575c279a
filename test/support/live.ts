import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, vi } from 'vitest';
import { runProgram } from './command.ts';
import { spiedRun } from './spied-run.ts';
import { findTool } from './tools.ts';

export const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });

/** Starts `vodlab cluster`, and resolves when it is ready. */
export async function liveCluster(flags, options = {}) {
  const run = spiedRun(`cluster --json ${flags}`, options);
  const lines = createInterface({ input: run.ended.child.stdout });
  onTestFinished(() => lines.close());
  const failed = run.ended.then(({ stderr }) => ({ failure: stderr }));
  const ready = await Promise.race([
    new Promise((resolve) => lines.once('line', resolve)).then(JSON.parse),
    failed,
  ]);
  if (ready.failure !== undefined) throw new Error(ready.failure);
  const send = (method, path, body) => fetch(ready.url + path, { method, body: JSON.stringify(body) });
  return {
    ...ready,
    run,
    send,
    get: async (path) => (await send('GET', path)).json(),
    /** Presses Ctrl-C, and resolves to the result. */
    async end(signal = 'SIGINT') {
      process.kill(-run.pid, signal);
      const { status, stdout, stderr } = await run.ended;
      if (status !== 0) throw new Error(`status ${status}: ${stderr}`);
      return JSON.parse(stdout.trim().split('\n').at(-1));
    },
  };
}

/** A line with the checksum of each frame that ffmpeg decodes. */
export async function frames(input, { before = [], maps = [] } = {}) {
  const chosen = maps.flatMap((map) => ['-map', map]);
  const args = ['-v', 'error', ...before, '-i', input, ...chosen, '-f', 'framemd5', '-'];
  const { stdout, stderr } = await runProgram(findTool('ffmpeg'), args);
  expect(stderr).toBe('');
  return stdout.split('\n').filter((line) => /^\d/.test(line));
}

/** Opens a cluster's page. `troubles` gathers its errors, and any request that leaves this machine. */
export async function openPage(url) {
  const browser = await chromium.launch({ executablePath: findTool('chromium') });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const troubles = [];
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on(
    'request',
    (request) => /^(blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || troubles.push(request.url()),
  );
  await page.goto(url);
  await soon(async () => expect(await page.textContent('#viewers')).toBe('0'));
  return { page, troubles };
}
