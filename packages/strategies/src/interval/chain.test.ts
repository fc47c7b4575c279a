import { describe, expect, test } from 'vitest';
import { seededRandom, simulateSmall } from '../../../../test/support/small-runs.ts';
import { baodm } from '../overlay/baodm.ts';
import { Lineup, Member } from './lineup.ts';

/** First-come adds no rule of its own to the chain's. The video is 100 s long. */
const run = (description) => simulateSmall(baodm, { options: { order: 'first-come' }, ...description });
const originSeconds = async (description) => (await run(description)).seconds.origin;

describe('a viewer leaves', () => {
  test('the middle of a chain: the windows on its two sides join, with no patch', async () => {
    const requests = [0, { time: 10, to: 50, node: 1 }, 25];
    expect(await originSeconds({ nodes: 2, buffer: 13, requests })).toBe(125);
  });

  test('during its patch: the one behind plays the 2 s that it passed on, and fetches the other 3 itself', async () => {
    const requests = [0, { time: 10, to: 7 }, 15];
    expect(await originSeconds({ buffer: 25, requests })).toBe(100 + 7 + (5 + 3));
    // With no room for the old window beside the new, those 2 s are fetched again.
    expect(await originSeconds({ buffer: 15, requests })).toBe(100 + 7 + 10);
  });

  test('during its patch: nothing more is sent for one behind who never gets that far', async () => {
    const requests = [0, { time: 10, to: 4 }, { time: 13, to: 3 }];
    expect(await originSeconds({ buffer: 25, requests })).toBe(100 + 4 + 3);
  });

  test('during its patch: a full server keeps the window that plays out from being displaced', async () => {
    // The third viewer plays position 8 to 9 from its old window of 8 s, between 26 and 27 s.
    const requests = [0, { time: 10, to: 9 }, 18];
    // Two gaps of 6 s displace the joined window. One of 6.5 s, at 26.5 s, then needs the old one's bytes too.
    requests.push(...[19.25, 19.5, 20].map((time, at) => ({ time, video: at + 1 })));
    requests.push({ time: 25.25, video: 1 }, { time: 25.5, video: 2 }, { time: 26.5, video: 3, to: 0.25 });
    const result = await simulateSmall(baodm, {
      buffer: 26,
      videos: [100, 100, 100, 100],
      requests,
      serverCapacity: 7,
    });
    expect(result.requests).toMatchObject({ rejected: 0, lost: 0 });
    expect(result.seconds.origin).toBe(100 + 9 + 99 + 3 * 100 + 2 * 6 + 0.25);
  });

  test('a joined window is freed whole', async () => {
    const requests = [0, { time: 10, to: 20 }, { time: 25, to: 20 }, { time: 50, video: 1 }];
    requests.push({ time: 75, video: 1 });
    expect(await originSeconds({ buffer: 25, videos: [100, 100], requests })).toBe(125 + 125);
  });

  test('the head: the window plays out, and the follower takes over the origin', async () => {
    expect(await originSeconds({ buffer: 20, requests: [{ time: 0, to: 40 }, 10, 20] })).toBe(120);
  });

  test('the tail: its window is free at once', async () => {
    expect(await originSeconds({ buffer: 30, requests: [0, { time: 10, to: 15 }, 30] })).toBe(140);
  });

  test('between two others of the same instant: they still share one stream', async () => {
    expect(await originSeconds({ requests: [0, { time: 0, to: 30 }, 0] })).toBe(100);
    expect(await originSeconds({ requests: [{ time: 0, to: 30 }, 0, 0] })).toBe(100);
  });
});

describe('a viewer comes in mid-video', () => {
  test('inside a served gap: it plays from that window, with no patch and no more buffer', async () => {
    const requests = [0, 20, { time: 50, from: 40 }];
    expect(await originSeconds({ nodes: 2, buffer: 10, requests })).toBe(120);
  });

  test('and keeps the window when the viewer behind it leaves', async () => {
    const requests = [0, { time: 20, to: 40 }, { time: 50, from: 40 }];
    expect(await originSeconds({ buffer: 20, requests })).toBe(120);
  });

  test('inside an unserved gap: it makes two shorter ones', async () => {
    // It is 4 s behind the first viewer, who is at 50 s, and 16 s ahead of the second.
    expect(await originSeconds({ buffer: 10, requests: [0, 20, { time: 50, from: 46 }] })).toBe(204);
  });

  test('ahead of everyone: it leads', async () => {
    // At 30 s the second viewer skips to 36 s, 6 s ahead of the first.
    const requests = [0, { time: 20, skip: { from: 10, to: 36 } }];
    expect(await originSeconds({ buffer: 6, requests })).toBe(36 + 10 + 64);
  });
});

test('when a node with part of a window fails, what lies beyond it plays out', async () => {
  const result = await run({
    nodes: 3,
    links: [
      [0, 1],
      [0, 2],
    ],
    buffer: [0, 6, 4],
    requests: [0, { time: 10, node: 2 }],
    faults: [{ time: 50, kind: 'node', index: 1, up: false }],
  });
  expect(result.requests.lost).toBe(0);
  expect(result.seconds.origin).toBe(100 + 10 + 56);
});

test('a lineup keeps the order that sorting gives', () => {
  const random = seededRandom(1);
  const lineup = new Lineup();
  const present = [];
  for (let id = 0; id < 1500; id++) {
    present.push(new Member({ id, start: Math.floor(random() * 200) }));
    lineup.insert(present.at(-1));
    if (random() < 0.7) lineup.remove(present.splice(Math.floor(random() * present.length), 1)[0]);
  }
  present.sort((a, b) => a.start - b.start);
  expect(present.map(({ leader }) => leader?.viewer.id)).toEqual(
    present.map((_, at) => present[at - 1]?.viewer.id),
  );
  expect(present.map(({ gap }) => gap)).toEqual(
    present.map(({ start }, at) => start - (present[at - 1]?.start ?? -Infinity)),
  );
});
