import fc from 'fast-check';
import { expect, test } from 'vitest';
import { continues, sum } from '#vodlab/core';
import { logText, play, SCHEMES, SEGMENTS, SYNTAXES } from '../../../../../test/support/access-logs.ts';
import { requestsOf, scratchFiles, workloadOf } from '../../../../../test/support/workloads.ts';

const save = scratchFiles();
const numRuns = Number(process.env.VODLAB_LOG_RUNS ?? 6);

const act = fc.oneof(
  fc.record({ pause: fc.integer({ min: 5, max: 900 }) }),
  fc.record({ leap: fc.integer({ min: 4, max: 12 }) }),
  fc.record({ back: fc.integer({ min: 5, max: 9 }) }),
  fc.constant({ switches: true }),
  fc.constant({ retries: true }),
);
const viewer = fc.record({
  title: fc.nat(4),
  gap: fc.integer({ min: 0, max: 40 }),
  burst: fc.integer({ min: 1, max: 5 }),
  count: fc.integer({ min: 1, max: SEGMENTS }),
  rendition: fc.nat(1),
  // Nothing is played twice within half a minute, which would look like a retry.
  acts: fc.tuple(...Array(3).fill(fc.option(act, { nil: undefined }))),
  sharesAddress: fc.boolean(),
});
const audience = fc.record({
  d: fc.constantFrom(2, 4, 6, 10),
  viewers: fc.array(viewer, { minLength: 4, maxLength: 14 }),
});

function stories({ d, viewers }, scheme, syntax) {
  let start = 0;
  // One viewer of each title watches it through, in both renditions, so that the log tells its length.
  const steady = [0, 1, 2, 3, 4].flatMap((title) =>
    [0, 1].map((rendition) => ({ title, rendition, gap: 3, count: SEGMENTS, acts: [] })),
  );
  return [...steady, ...viewers].map(({ gap, sharesAddress, acts: chosen, ...rest }, id) => {
    const acts = {};
    let offset = 0;
    for (const [turn, each = {}] of chosen.entries()) {
      const at = 10 + 7 * turn;
      offset += (each.leap ?? 0) - (each.back ?? 0);
      if (at + offset >= SEGMENTS || at + offset < 1) break;
      acts[at] = each.leap || each.back ? { seek: at + offset, pause: each.back ? 31 : 0 } : each;
    }
    start += gap;
    const who =
      sharesAddress && !syntax.bare
        ? { address: '192.0.2.1', agent: `Player/${id}` }
        : { address: `198.51.100.${id}` };
    return { title: rest.title, ...play({ id, start, acts, ...who, ...rest }, scheme, d) };
  });
}

async function check(made, scheme, syntax) {
  const truth = stories(made, scheme, syntax);
  const workload = await workloadOf({
    requests: {
      log: save(
        logText(
          truth.flatMap(({ hits }) => hits),
          syntax,
        ),
        'access.log',
      ),
    },
  });
  const viewings = new Map();
  for (const request of await requestsOf(workload)) {
    const { name, title = name, bitrate } = workload.videos[request.video];
    const key = continues(request) ? request.viewing : request.id;
    const { bytes = 0 } = viewings.get(key) ?? {};
    viewings.set(key, { title, bytes: bytes + ((request.to - request.from) * bitrate) / 8 });
  }
  const read = [...viewings.values()];
  const sizes = (list) => list.map(({ bytes }) => bytes).sort((a, b) => a - b);
  expect(read).toHaveLength(truth.length);
  expect(new Set(read.map(({ title }) => title)).size).toBe(5);
  expect(workload.videos).toHaveLength(scheme.audio ? 15 : 10);
  expect(workload.videos.filter(({ companion }) => companion)).toHaveLength(scheme.audio ? 5 : 0);
  expect(sum(sizes(read)) / sum(sizes(truth))).toBeCloseTo(1, 5);
  for (const [at, bytes] of sizes(truth).entries()) expect(sizes(read)[at] / bytes).toBeCloseTo(1, 2);
  for (const { length } of workload.videos) expect(length / (SEGMENTS * made.d)).toBeCloseTo(1, 1);
  expect(workload.warnings).toEqual([]);
}

test.each(Object.entries(SCHEMES))(
  'viewers who stop, seek, pause and switch are read back from URLs with %s',
  async (_, scheme) => {
    const syntaxes = Object.keys(SYNTAXES).filter((name) => !scheme.ranges || SYNTAXES[name].range);
    const property = fc.asyncProperty(audience, fc.constantFrom(...syntaxes), (made, name) =>
      check(made, scheme, SYNTAXES[name]),
    );
    await fc.assert(property, { seed: 13, numRuns, endOnFailure: true });
  },
);

test.each(Object.entries(SYNTAXES))('the same holds in the syntax of %s', async (_, syntax) => {
  const names = Object.keys(SCHEMES).filter((name) => syntax.range || !SCHEMES[name].ranges);
  const property = fc.asyncProperty(audience, fc.constantFrom(...names), (made, name) =>
    check(made, SCHEMES[name], syntax),
  );
  await fc.assert(property, { seed: 31, numRuns: numRuns / 2, endOnFailure: true });
});
