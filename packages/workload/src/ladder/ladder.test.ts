import fc from 'fast-check';
import { expect, test } from 'vitest';
import { continues, leavingTime, sum, videosOf } from '#vodlab/core';
import { deviations, requestsOf, scratchFiles, workloadOf } from '../../../../test/support/workloads.ts';
import { spreadOverLadders } from './spread.ts';

const save = scratchFiles();
const ladder = [
  { bitrate: 5e5, share: 0.1 },
  { bitrate: 2e6, share: 0.2 },
  { bitrate: 6e6, share: 0.7 },
];

function viewingsOf(requests) {
  const viewings = new Map();
  for (const request of requests) {
    const first = request.viewing ?? request.id;
    viewings.set(first, [...(viewings.get(first) ?? []), request]);
  }
  return [...viewings.values()];
}

/** The stretches that some requests play, as [time, from, to], joined where they run on. */
function played(requests) {
  const stretches = requests.flatMap(({ time, from, to, skip }) =>
    skip
      ? [
          [time, from, skip.from],
          [time + skip.from - from, skip.to, to],
        ]
      : [[time, from, to]],
  );
  return stretches.reduce((joined, [time, from, to]) => {
    expect(from).toBeLessThan(to);
    const last = joined.at(-1);
    if (last?.[2] === from && last[0] + from - last[1] === time) last[2] = to;
    else joined.push([time, from, to]);
    return joined;
  }, []);
}

test('a ladder leaves every title its viewers, under drift and surges, and spreads them by share', async () => {
  const requests = { drift: { every: 100, shift: 3 }, surges: [{ at: 50, for: 500, video: 7, rate: 2 }] };
  const plain = await requestsOf(workloadOf({ requests }));
  const laddered = await workloadOf({ requests, videos: { ladder } });
  const spread = await requestsOf(laddered);
  const titleOf = ({ video }) => Number(laddered.videos[video].title) - 1;
  expect(spread.map((request) => ({ ...request, video: titleOf(request) }))).toEqual(plain);
  for (const { bitrate, share } of ladder) {
    const count = spread.filter(({ video }) => laddered.videos[video].bitrate === bitrate).length;
    expect(deviations(count, spread.length, share)).toBeLessThan(3);
  }
});

test('strategies are told the rate of each rendition', async () => {
  const { demand, videos } = await workloadOf({ videos: { count: 2, ladder }, requests: { alpha: 1 } });
  expect(videos.slice(2, 4).map(({ name }) => name)).toEqual(['1 (6Mbps)', '2 (500kbps)']);
  expect(demand.videoShares).toEqual([2, 4, 14, 1, 2, 7].map((parts) => expect.closeTo(parts / 30, 12)));
});

test('with switching, every viewer plays each position once, when it would have without', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom(0.001, 1, 30), async (seed, every) => {
    // At the shortest, changes fall exactly on the ends of skips.
    const length = { min: every * 20, max: every * 40 };
    const common = {
      seed,
      warmup: 0,
      duration: 60,
      videos: { length },
      viewers: { stop: 0.4, skip: 0.6, buffered: 0.5 },
    };
    const whole = await requestsOf(workloadOf(common));
    const switching = {
      ...common,
      videos: { length, ladder },
      viewers: { ...common.viewers, switch: every },
    };
    const parts = await requestsOf(workloadOf({ ...switching, duration: 60 + length.max }));
    expect(parts.every(({ id, time }, i) => id === i && time >= (parts[i - 1]?.time ?? 0))).toBe(true);
    const viewings = viewingsOf(parts);
    for (const [i, request] of whole.entries()) {
      expect(played(viewings[i])).toEqual(played([request]));
      for (const [j, { video, node, buffered }] of viewings[i].entries()) {
        expect([Math.floor(video / 3), node, buffered]).toEqual([
          request.video,
          request.node,
          request.buffered,
        ]);
        expect(video).not.toBe(viewings[i][j - 1]?.video);
      }
    }
    expect(await requestsOf(workloadOf(switching))).toEqual(parts.filter(({ time }) => time < 60));
  });
  await fc.assert(property, { seed: 3, numRuns: 5 });
});

test('changes come as often as asked, and keep the shares at every position', async () => {
  const parts = await requestsOf(workloadOf({ videos: { ladder }, viewers: { switch: 20 }, duration: 6000 }));
  const viewings = viewingsOf(parts).filter(([{ time }]) => time < 6000);
  expect((100 * viewings.length) / sum(viewings, ({ length }) => length - 1)).toBeCloseTo(20, 0);
  for (const position of [0, 10, 99]) {
    const rungs = viewings.map((own) => own.find(({ to }) => to > position).video % 3);
    for (const [rung, { share }] of ladder.entries())
      expect(deviations(rungs.filter((at) => at === rung).length, rungs.length, share)).toBeLessThan(3);
  }
});

test('a viewing that pauses keeps its rendition, its sound and its one arrival', async () => {
  const rungs = [[{ share: 0.5 }, { share: 0.5 }, { share: 1, companion: true }]];
  const titles = Array.from({ length: 40 }, (_, id) => {
    const from = id < 20 ? 0 : 5;
    return { id, time: id, node: 0, video: 0, buffered: false, from, to: from + 5, viewing: id % 20 };
  });
  const audience = () => spreadOverLadders([titles], { rungs, firstVideos: [0] }, { seed: 1, end: 99 });
  const viewings = viewingsOf(await requestsOf({ audience }));
  const orders = new Set(viewings.map((own) => own.map(({ video, from }) => `${video}@${from}`).join(' ')));
  expect([viewings.length, [...orders].sort()]).toEqual([20, ['0@0 2@0 0@5 2@5', '1@0 2@0 1@5 2@5']]);
});

test('separate audio plays through, beside a picture that switches', async () => {
  const file = save(
    'video,length,bitrate,rendition,share,track\na,100,1M,low,0.5,\na,100,3M,high,0.5,\na,100,128k,en,1,audio',
  );
  const workload = await workloadOf({ videos: { file }, viewers: { switch: 10 }, duration: 200 });
  expect(workload.demand.videoShares).toEqual([0.5, 0.5, 1]);
  for (const own of viewingsOf(await requestsOf(workload))) {
    expect(own.filter(({ video }) => video === 2)).toMatchObject([{ time: own[0].time, from: 0, to: 100 }]);
    expect(own.filter((request) => !continues(request))).toHaveLength(1);
  }
});

test("a log's plain viewings are spread over the ladder", async () => {
  const log = save(
    `time,video,watched\n${Array.from({ length: 50 }, (_, i) => `${i},v${i % 2},60\n`).join('')}`,
  );
  const workload = await workloadOf({ requests: { log }, videos: { ladder }, viewers: { switch: 10 } });
  const viewings = viewingsOf(await requestsOf(workload));
  expect(workload.videos).toHaveLength(6);
  expect(viewings.map((own) => [workload.videos[own.at(-1).video].title, leavingTime(own.at(-1))])).toEqual(
    Array.from({ length: 50 }, (_, i) => [`v${i % 2}`, i + 60]),
  );
});

test.each([
  ['scenes', { vbr: 4 }],
  ['a trace', { traces: [{ file: save('900\n100\n300\n'), unit: 'bytes', fps: 1 }] }],
])("renditions have their own means, and their title's busy seconds from %s", async (_, source) => {
  const { videos } = await workloadOf({ videos: { count: 2, ladder, ...source } });
  expect(videosOf(videos).map(({ byteRate }) => 8 * byteRate)).toEqual([5e5, 2e6, 6e6, 5e5, 2e6, 6e6]);
  const [low, , high] = videos.map(({ sizes }) => sizes);
  expect(Math.max(...high)).toBeGreaterThan(2 * 750_000);
  expect(high.every((size, second) => Math.abs(size - 12 * low[second]) < 14)).toBe(true);
});

test.each([
  [{ videos: { ladder: [] } }, /lists no rendition/],
  [{ videos: { ladder: [{ bitrate: 1e6 }, { bitrate: 1e6 }] } }, /1Mbps twice/],
  [{ videos: { ladder: [{ bitrate: 1e6, share: 1 }, { bitrate: 2e6 }] } }, /only some/],
  [{ videos: { ladder: [{ bitrate: 1e6, share: 0 }] } }, /no share above 0/],
  [{ videos: { ladder, file: save('video,length,bitrate\na,1h,1M\na,1h,2M') } }, /both give the renditions/],
])('%j is refused', async (spec, message) => {
  await expect(workloadOf(spec)).rejects.toThrow(message);
});

test.each([
  [{ viewers: { switch: 10 } }, /viewers.switch does nothing/],
  [{ videos: { ladder: ladder.slice(1) } }, /add up to 0.9/],
  [{ videos: { ladder }, chosen: { bitrate: true } }, /videos.bitrate plays no part/],
  [{ videos: { ladder, file: save('video,length,bitrate\na,1h,3M') } }, /replaces the bit rates/],
])('%j gets a warning', async (spec, message) => {
  expect((await workloadOf(spec)).warnings).toEqual([expect.stringMatching(message)]);
});
