// Files saved by version 1. They are never edited: a later release must go on opening them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runDraft, simulate } from '#vodlab/run';
import { readDraft } from '#vodlab/scenario';
import { folderWith, vodlab } from './support/command.ts';
import { root } from './support/tools.ts';

const fixture = (name) => join(root, 'test/fixtures/version-1', name);

/** The same fields, with any values of the same types. One that was null may have gained a value. */
function shapeOf(value) {
  if (value === null) return expect.toSatisfy((now) => now !== undefined);
  if (typeof value !== 'object') return expect.any(value.constructor);
  if (Array.isArray(value)) return value.map(shapeOf);
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, shapeOf(inner)]));
}

test('a scenario with every kind of key runs, and its resolved form gives the same result', async () => {
  const result = await runDraft(await readDraft(fixture('scenario.yaml')), 'simulate');
  expect(result.nodes.find(({ isOrigin }) => isOrigin).label).toBe('Dallas');
  expect(result.nodes.find(({ label }) => label === 'New York').buffer.bytes).toBe(375e6);
  expect(result.links.map(({ capacity }) => capacity)).toEqual(Array(24).fill(45e6));
  expect(result.requests.arrived).toBeGreaterThan(0);

  const again = await simulate(JSON.parse(JSON.stringify(result.scenario)));
  expect({ ...again, run: null }).toEqual({ ...result, run: null });
});

test("a saved result's scenario gives its figures again, under every field that it had", async () => {
  const saved = JSON.parse(readFileSync(fixture('result.json'), 'utf8'));
  const requests = { ...saved.scenario.requests, log: fixture(saved.scenario.requests.log) };
  const result = await simulate({ ...saved.scenario, requests });
  expect(result).toMatchObject(shapeOf(saved));
  for (const field of ['serverStreams', 'seconds', 'bytes', 'byteHitRatio', 'requests', 'viewers']) {
    expect(result[field]).toEqual(saved[field]);
  }
});

const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

test.each(['run', 'sweep'])(
  'a %s folder is drawn with every chart and figure that its own report had',
  async (name) => {
    const out = folderWith();
    const { status, stderr } = await vodlab(['report', fixture(name), '--out', out]);
    expect(status, stderr).toBe(0);
    const [then, now] = [fixture(name), out].map((folder) =>
      readFileSync(join(folder, 'report.html'), 'utf8'),
    );
    for (const part of [/<figure id="(.+?)"/g, /<td[^>]*>([\d.,%+-]+)</g, /<pre>(vodlab .*)<\/pre>/g]) {
      expect(matches(then, part).length).toBeGreaterThan(0);
      expect(matches(now, part)).toEqual(expect.arrayContaining(matches(then, part)));
    }
    expect(now).not.toMatch(/NaN|undefined/);
  },
);

test.each(['simulate', 'emulate'])(
  'a plug-in gives under %s the figures that it gave then',
  async (engine) => {
    const saved = JSON.parse(readFileSync(fixture('plug-in/result.json'), 'utf8'));
    const { stdout, stderr } = await vodlab([engine, fixture('plug-in/scenario.yaml'), '--json']);
    const result = JSON.parse(stdout || stderr);
    expect(result.serverStreams.mean).toBeCloseTo(saved.serverStreams.mean, engine === 'simulate' ? 8 : 1);
    expect(result.requests).toEqual(saved.requests);
    expect(result.strategy).toEqual(saved.strategy);
  },
);
