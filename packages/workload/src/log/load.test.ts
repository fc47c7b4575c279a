import { expect, test } from 'vitest';
import { continues } from '#vodlab/core';
import { deviations, requestsOf, scratchFiles, workloadOf } from '../../../../test/support/workloads.ts';

// 400 viewings of two parts each: a quarter in the first 1,000 s, and the rest in the next 300.
const startOf = (n) => (n < 100 ? 10 * n : 900 + n);
const rows = Array.from({ length: 400 }, (_, n) =>
  [0, 1].map((part) => `${startOf(n) + 7 * part},v${n},${5 * part},5,${n}\n`),
);
const log = scratchFiles()(`time,video,from,watched,viewing\n${rows.flat().join('')}`);
const loaded = (load, seed = 1) => workloadOf({ requests: { log, load }, seed });
const arrivals = async (workload) => (await requestsOf(workload)).filter((request) => !continues(request));

test.each([0.25, 1, 2.5])(
  'a load of %d gives that many times the viewings, each whole, of the same catalogue',
  async (load) => {
    const workload = await loaded(load);
    const requests = await requestsOf(workload);
    const later = requests.filter(continues);
    expect([later.length, requests.length, workload.videos.length]).toEqual([400 * load, 800 * load, 400]);
    for (const { viewing, time, node, video } of later) {
      expect(requests[viewing]).toMatchObject({ node, video, from: 0 });
      expect(time - requests[viewing].time).toBeCloseTo(7, 4);
    }
  },
);

test('copies keep the rhythm, but do not stay near their originals', async () => {
  const all = await arrivals(loaded(5));
  expect(deviations(all.filter(({ time }) => time < 1000).length - 100, 1600, 0.25)).toBeLessThan(3);
  expect(all.filter(({ time, video }) => Math.abs(time - startOf(video)) < 10).length).toBeLessThan(
    400 + 160,
  );
});

test('the seed chooses who is kept, and a higher load keeps them too', async () => {
  const kept = async (load, seed) => (await arrivals(loaded(load, seed))).map(({ video }) => video);
  expect(await kept(0.5, 1)).toEqual(expect.arrayContaining(await kept(0.25, 1)));
  expect(await kept(0.5, 2)).not.toEqual(await kept(0.5, 1));
  await expect(loaded(0.0001)).rejects.toThrow(/leaves no viewing/);
});
