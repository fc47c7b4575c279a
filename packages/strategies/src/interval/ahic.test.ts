import { describe, expect, test } from 'vitest';
import { SECOND, simulateSmall } from '../../../../test/support/small-runs.ts';
import { ahic } from './ahic.ts';

const of = (video, ...times) => times.map((time) => ({ time, video }));
/** Viewers who stop after a second, and so only make their video popular. */
const glances = (video, ...times) => times.map((time) => ({ time, video, to: 1 }));

/**
 * Periods of 100 s, and four videos of 1,000 s. Gives the run's figures, and the state at time `at`: the
 * threshold, the windows as [video, length, from], and each video's pinned seconds.
 */
async function stateAt(at, buffer, requests, options = {}, videos = [1000, 1000, 1000, 1000]) {
  const holdings = [];
  const gauges = {};
  let state;
  const remember =
    (open) =>
    (stream, ...rest) =>
      holdings[holdings.push(open(stream, ...rest)) - 1];
  function look() {
    const open = (kind) => holdings.filter((holding) => holding.open && holding.kind === kind);
    const pinned = videos.map(() => 0);
    for (const { video, reserved } of open('pin')) pinned[video.id] += reserved / SECOND;
    const windows = open('window').map(({ video, length, from }) => [video.id, length, from]);
    state = { threshold: gauges.thresholdSeconds, share: gauges.prefixTargetShare, windows, pinned };
  }
  function create({ view, act, options }) {
    act.at(at, look);
    const gauge = (name, value) => Object.assign(gauges, { [name]: value });
    return ahic.create({
      view,
      options,
      act: { ...act, gauge, pin: remember(act.pin), window: remember(act.window) },
    });
  }
  const figures = await simulateSmall(
    { ...ahic, create },
    {
      buffer,
      videos,
      requests: requests.sort((a, b) => a.time - b.time),
      end: 2000,
      options: { period: '100s', top: 2, ...options },
    },
  );
  return { ...state, figures };
}

describe('the threshold', () => {
  const requests = [...glances(0, 10, 20, 30, 40, 50), ...glances(1, 15, 25), ...glances(2, 35)];

  test('starts at the period', async () => {
    expect((await stateAt(99, 100, requests)).threshold).toBe(100);
  });

  test('becomes the mean time between requests, over the top videos alone', async () => {
    expect((await stateAt(101, 100, requests)).threshold).toBe((20 + 50) / 2);
  });

  test("counts only this period's requests, and leaves out a top video that had none", async () => {
    expect((await stateAt(201, 100, [...requests, ...glances(1, 110, 120, 130, 140)])).threshold).toBe(25);
  });

  test('stays when no top video was requested', async () => {
    expect((await stateAt(201, 100, requests)).threshold).toBe(35);
    const stranger = [...requests, ...glances(3, 150)];
    expect((await stateAt(201, 100, stranger, { ranking: 'total' })).threshold).toBe(35);
  });

  test('does not count a skip as a request', async () => {
    expect((await stateAt(101, 100, [{ time: 0, video: 0, skip: { from: 5, to: 50 } }])).threshold).toBe(100);
  });
});

describe('the space expected for windows', () => {
  // T is 100 ÷ 3 from the first period on. Of the gaps of 10 and 50 s, only the first is under it.
  const requests = [...of(0, 0), { time: 10, video: 0, to: 140 }, { time: 60, video: 0, to: 90 }];

  test('starts as the size of the present gaps under the threshold', async () => {
    expect((await stateAt(101, 100, requests)).share).toBe(0.9);
  });

  test('counts gaps that have no window', async () => {
    expect((await stateAt(101, 100, of(0, 0, 1).concat(of(1, 2, 3)), {})).share).toBe(0.98);
    const crowded = [...of(0, 0, 30), ...of(1, 31, 61)];
    expect((await stateAt(101, 50, crowded)).share).toBe(0);
  });

  test('is smoothed', async () => {
    expect((await stateAt(201, 100, [...requests, ...glances(0, 190)], { smoothing: 0.8 })).share).toBe(0.92);
  });
});

describe('prefixes', () => {
  const popular = [...glances(0, 10, 20, 30), ...glances(1, 40, 50), ...glances(2, 60)];

  test('there are none until the first period ends', async () => {
    expect((await stateAt(99, 100, [...popular, ...of(0, 70)])).pinned).toEqual([0, 0, 0, 0]);
  });

  test('the top videos divide the rest evenly, and later viewers start from them', async () => {
    const requests = [
      ...popular,
      ...of(0, 110),
      ...of(1, 120),
      ...of(2, 130),
      { time: 1500, video: 0, to: 80 },
    ];
    const { pinned, figures } = await stateAt(150, 100, requests, { ranking: 'total' });
    expect(pinned).toEqual([50, 50, 0, 0]);
    expect(figures.seconds.origin).toBe(6 + 3000 + 30);
  });

  test('they leave the space that is expected for windows', async () => {
    const requests = [{ time: 0, video: 0, to: 110 }, { time: 10, video: 0, to: 100 }, ...of(0, 150)];
    expect((await stateAt(151, 100, requests)).pinned).toEqual([90, 0, 0, 0]);
  });

  test("the top is the last period's, and one whose video leaves it is freed", async () => {
    // Videos 0, 1 and 2 have 1, 2 and 2 requests in the second period, and 4, 4 and 3 in all.
    const requests = [...popular, ...of(0, 110), ...of(1, 120), ...glances(1, 180), ...glances(2, 130, 140)];
    expect((await stateAt(201, 100, requests)).pinned).toEqual([0, 50, 0, 0]);
    expect((await stateAt(201, 100, requests, { ranking: 'total' })).pinned).toEqual([50, 50, 0, 0]);
  });

  test('one over its target is cut back', async () => {
    const requests = [...glances(0, 10), ...of(0, 110), ...glances(1, 150)];
    expect((await stateAt(199, 80, requests)).pinned).toEqual([80, 0, 0, 0]);
    expect((await stateAt(201, 80, requests)).pinned).toEqual([40, 0, 0, 0]);
  });

  test('one below target grows when a viewer leaves', async () => {
    // Video 3's window of 30 s leaves room for only 70 s, until its viewer stops at 170 s.
    const requests = [...glances(0, 10), ...of(3, 101), { time: 131, video: 3, to: 39 }, ...of(0, 140)];
    expect((await stateAt(169, 100, requests)).pinned).toEqual([70, 0, 0, 0]);
    expect((await stateAt(171, 100, requests)).pinned).toEqual([100, 0, 0, 0]);
  });

  test('a window records only from the end of the prefix, so its viewer needs no patch', async () => {
    const requests = [...glances(0, 10), ...glances(1, 20), ...of(0, 110, 120)];
    const { windows, figures } = await stateAt(121, 100, requests);
    expect(windows).toEqual([[0, 10, 50]]);
    expect(figures.seconds.origin).toBe(2 + 1000);
  });
});

describe("a newcomer's gap", () => {
  // From 100 s on T is 20, and video 0 has no viewer to fill its prefix.
  const popular = glances(0, 10, 20, 30, 40, 50);
  const windowsAt = async (buffer, requests) =>
    (await stateAt(199, buffer, [...popular, ...requests])).windows;
  const long = [...of(1, 101, 131), ...of(2, 102, 142)];

  test('gets a window in free space, even if it is over the threshold', async () => {
    expect(await windowsAt(70, long)).toEqual([
      [1, 30, 30],
      [2, 40, 40],
    ]);
  });

  test('under the threshold displaces the longest window over it', async () => {
    expect(await windowsAt(70, [...long, ...of(3, 150, 160)])).toEqual([
      [1, 30, 30],
      [3, 10, 10],
    ]);
  });

  test('at or over the threshold displaces nothing', async () => {
    expect((await windowsAt(70, [...long, ...of(3, 150, 170)])).map(([video]) => video)).toEqual([1, 2]);
  });

  test('displaces no window under the threshold, however much longer', async () => {
    expect(await windowsAt(19, [...of(1, 101, 120), ...of(3, 150, 152)])).toEqual([[1, 19, 19]]);
  });

  test('shortens prefixes only when no window is over the threshold', async () => {
    const requests = [...popular, ...of(1, 101, 131), ...of(0, 132), ...of(2, 140, 158), ...of(3, 160, 175)];
    expect(await stateAt(159, 100, requests)).toMatchObject({
      pinned: [70, 0, 0, 0],
      windows: [[2, 18, 18]],
    });
    expect((await stateAt(176, 100, requests)).pinned).toEqual([67, 0, 0, 0]);
  });

  test("shortens the least requested video's prefix first", async () => {
    const requests = [...popular, ...glances(1, 60), ...of(0, 101), ...of(1, 102), ...of(2, 110, 120)];
    expect((await stateAt(121, 100, requests)).pinned).toEqual([50, 40, 0, 0]);
  });

  test("may shorten its own video's prefix, and then records from the new end", async () => {
    const state = await stateAt(112, 100, [...popular, ...of(0, 101, 111)]);
    expect(state).toMatchObject({ pinned: [90, 0, 0, 0], windows: [[0, 10, 90]] });
  });

  test('takes nothing if windows and prefixes together are too little', async () => {
    const videos = [1000, 1000, { length: 1000, bitrate: 80 * SECOND }];
    const requests = [...popular, ...of(1, 101, 131), ...of(0, 132), ...of(2, 140, 155)];
    const state = await stateAt(156, 100, requests, {}, videos);
    expect(state).toMatchObject({ pinned: [70, 0, 0], windows: [[1, 30, 30]] });
  });
});

test('when a viewer leaves, its windows are freed or joined', async () => {
  const requests = [...of(0, 0), { time: 10, video: 0, to: 30 }, { time: 25, video: 0, to: 50 }];
  const { windows, figures } = await stateAt(76, 25, requests);
  expect(figures.seconds.origin).toBe(1000 + 10 + 15);
  expect(windows).toEqual([]);
});

test('cutting a prefix does not end the joined window that follows it', async () => {
  // The prefix is 100 s from 110 s on, until the gaps of 10 and 5 s cut it to 90 and 85. Their windows begin
  // there. The middle viewer leaves within the prefix, and at 150 s another video's gap cuts that to 75.
  const requests = [
    ...glances(0, 10, 20, 30),
    ...of(0, 110, 125),
    { time: 120, video: 0, to: 20 },
    ...of(1, 141, 151),
  ];
  const { pinned, figures } = await stateAt(152, 100, requests);
  expect(pinned[0]).toBe(75);
  // The last viewer of video 0 never needs the origin.
  expect(figures.seconds.origin).toBe(3 + 1000 + (1000 + 10));
});

describe('when the viewer who fills a prefix leaves during its patch', () => {
  // It leaves at 825 s, at position 127, and is 161 s behind the first viewer of its video.
  const requests = [
    ...of(1, 173),
    ...of(0, 537),
    { time: 698, to: 127 },
    { time: 720, to: 45 },
    ...of(0, 739),
  ];
  const originSeconds = async (ranking) =>
    (await stateAt(1, 900, requests, { ranking }, [600, 600])).figures.seconds.origin;

  test('the joined window behind it begins where the one ahead does', async () => {
    expect(await originSeconds('total')).toBe(600 + 600 + 127 + (161 - 127));
  });

  test('a viewer who counted on the whole video being pinned gets a window', async () => {
    // Its leader is now the first viewer, who is at 288 s.
    expect(await originSeconds('period')).toBe(600 + 600 + 127 + (288 - 127));
  });
});
