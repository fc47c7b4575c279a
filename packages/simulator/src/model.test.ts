import { describe, expect, test } from 'vitest';
import { defineStrategy } from '#vodlab/core';
import { SECOND, simulateSmall } from '../../../test/support/small-runs.ts';

const scripted = (create, more = {}) =>
  defineStrategy({ name: 'scripted', scope: 'overlay', create, ...more });

/** Runs one step for each arrival, in order. A step gets the context, its viewer and all viewers so far. */
const steps = (...list) =>
  scripted((context) => {
    const viewers = [];
    return { arrive: (viewer) => list[viewers.push(viewer) - 1]?.({ ...context, viewer, viewers }) };
  });
const nothing = () => {};

function follow({ act, viewer, viewers }) {
  const leader = viewers.at(-2);
  viewer.memo = act.window(leader.stream, viewer.start - leader.start);
  act.feed(viewer.stream, viewer.memo);
}

describe('streams, windows and pins', () => {
  test('a viewer that nothing feeds is on the origin, over every link of its path', async () => {
    const result = await simulateSmall(steps(), { nodes: 3, requests: [{ time: 0, node: 2 }, 20] });
    expect(result.seconds).toEqual({ origin: 200, delivered: 200 });
    expect(result.links.map((link) => link.meanStreams * 120)).toEqual([
      expect.closeTo(100),
      expect.closeTo(100),
    ]);
    expect(result.requests).toEqual({ arrived: 2, rejected: 0, lost: 0, delayedStarts: 2 });
  });

  test('a window has none of what passed before it, so the patch counts', async () => {
    const result = await simulateSmall(steps(nothing, follow), { buffer: 10, requests: [0, 10] });
    expect(result.seconds.origin).toBe(110);
    // 90 s of video wait 10 s each, in a buffer of 10 s, over a run of 110 s.
    expect(result.buffer.meanUtilisation).toBeCloseTo(900 / 1100, 5);
    expect(result.buffer.peakUtilisation).toBe(1);
  });

  test('when its leader stops, a window plays out and the follower goes on from the origin', async () => {
    const result = await simulateSmall(steps(nothing, follow), {
      buffer: 10,
      requests: [{ time: 0, to: 40 }, 10],
    });
    expect(result.seconds).toEqual({ origin: 40 + 10 + 60, delivered: 140 });
  });

  test('a kept stream joins the windows on its two sides', async () => {
    const strategy = scripted((context) => ({
      ...steps(nothing, follow, follow).create(context),
      leave: (viewer) => context.act.keep(viewer.stream),
    }));
    const result = await simulateSmall(strategy, { buffer: 25, requests: [0, { time: 10, to: 50 }, 25] });
    expect(result.seconds.origin).toBe(125);
  });

  describe('a pin that grows and drops its middle', () => {
    /** It is extended from 20 s to 60 s at 10 s, and drops 20 s to 40 s at 70 s. Then a second viewer comes. */
    const holed = (then, buffer = 60) => {
      let pin;
      const fill = ({ act, viewer }) => {
        pin = act.pin(viewer.stream, { to: 20 });
        act.at(10, () => act.extend(pin, 60));
        act.at(70, () => act.drop(pin, { from: 20, to: 40 }));
      };
      return simulateSmall(
        steps(fill, (context) => then({ ...context, pin })),
        { buffer, requests: [0, 100] },
      );
    };

    test('serves what is left, and has given back the rest', async () => {
      const result = await holed(({ act, view, viewer, pin }) => {
        expect([view.free(0), pin.held]).toEqual([20 * SECOND, 40 * SECOND]);
        act.feed(viewer.stream, pin, { to: 20 });
        act.feed(viewer.stream, pin, { from: 40 });
      });
      expect(result.seconds.origin).toBe(100 + 60);
      // It fills for 60 s, is full for 10 s, and holds two thirds for 130 s.
      expect(result.buffer.meanUtilisation).toBeCloseTo((30 + 10 + (130 * 2) / 3) / 200, 5);
    });

    test('is held to the laws', async () => {
      await expect(holed(({ act, viewer, pin }) => act.feed(viewer.stream, pin))).rejects.toThrow(
        /causality.*dropped/,
      );
      await expect(holed(({ act, pin }) => act.extend(pin, 70))).rejects.toThrow(/causality.*passed its end/);
      await expect(holed(nothing, 59)).rejects.toThrow(/capacity/);
    });
  });

  test('a pin whose stream ends early gives back the rest', async () => {
    let pin;
    const fill = ({ act, viewer }) => {
      pin = act.pin(viewer.stream, { to: 60 });
    };
    const read = ({ act, view, viewer }) => {
      expect(view.free(0)).toBe(30 * SECOND);
      act.feed(viewer.stream, pin);
    };
    const result = await simulateSmall(steps(fill, read), {
      buffer: 60,
      requests: [{ time: 0, to: 30 }, 50],
    });
    expect(result.seconds.origin).toBe(30 + 70);
    expect(result.requests.delayedStarts).toBe(1);
  });

  test('a frozen window keeps what it held', async () => {
    let window;
    const record = ({ act, viewer }) => {
      window = act.window(viewer.stream, 10);
      act.at(30, () => act.freeze(window));
    };
    const read = ({ act, viewer }) => act.feed(viewer.stream, window);
    const result = await simulateSmall(steps(record, read), { buffer: 10, requests: [0, 200] });
    expect([window.kind, window.from, window.to]).toEqual(['pin', 20, 30]);
    expect(result.seconds.origin).toBe(190);
  });

  test('a channel counts once, whether two proxies tune in or none', async () => {
    const strategy = scripted(
      ({ act, view }) => {
        const channel = act.channel(view.videos[0]);
        return { arrive: (viewer) => act.listen(viewer, channel) };
      },
      { scope: 'proxy' },
    );
    const requests = [0, 1].map((node) => ({ time: 10, node, buffered: true }));
    expect((await simulateSmall(strategy, { nodes: 2, requests })).seconds.origin).toBe(120);
    expect((await simulateSmall(strategy, { nodes: 2, end: 100 })).seconds.origin).toBe(100);
  });

  test('the warm-up is left out, and a skip is not played', async () => {
    const requests = [{ time: 0, skip: { from: 30, to: 80 } }];
    const result = await simulateSmall(steps(), { requests, warmup: 10 });
    expect(result.seconds).toEqual({ origin: 40, delivered: 40 });
    expect(result.requests.arrived).toBe(0);
  });
});

describe('limits and faults', () => {
  test('a newcomer with no room is rejected, and one who arrives as another leaves is not', async () => {
    const result = await simulateSmall(steps(), { serverCapacity: 1, requests: [0, 50, 100] });
    expect(result.requests).toMatchObject({ arrived: 3, rejected: 1, lost: 0 });
  });

  test('a displacement is refused when the displaced viewer would find no room', async () => {
    let closed;
    const displace = ({ act, viewers }) => {
      closed = act.close(viewers[1].memo);
    };
    const description = { buffer: 10, requests: [0, 10, 50] };
    await simulateSmall(steps(nothing, follow, displace), { ...description, serverCapacity: 2 });
    expect(closed).toBe(false);
    await simulateSmall(steps(nothing, follow, displace), { ...description, serverCapacity: 3 });
    expect(closed).toBe(true);
  });

  test('a failed node loses its own viewers, and those downstream go on from the origin', async () => {
    const result = await simulateSmall(steps(nothing, follow), {
      nodes: 2,
      buffer: 10,
      requests: [{ time: 0, node: 1 }, 10, { time: 60, node: 1 }],
      faults: [{ time: 50, kind: 'node', index: 1, up: false }],
    });
    expect(result.requests).toMatchObject({ lost: 1, rejected: 1 });
    expect(result.seconds).toEqual({ origin: 50 + 10 + 60, delivered: 150 });
  });

  test('an overbooked second counts, and closes the youngest window', async () => {
    const strategy = { ...steps(nothing, follow, follow), overbooks: () => true };
    const result = await simulateSmall(strategy, { buffer: 15, requests: [0, 10, 20] });
    // At 26 s the two windows hold 10 and 6 s, and the third viewer is still on its patch.
    expect(result.buffer.overloadShare * 120).toBeCloseTo(1);
    expect(result.seconds.origin).toBe(210);
  });
});

describe('a breach stops the run, and names the strategy, node and time', () => {
  const run = (step, more = {}) =>
    simulateSmall(steps(nothing, step), { buffer: 5, requests: [0, 10], ...more });

  test('overfilling a buffer', () => expect(run(follow)).rejects.toThrow(/capacity.*scripted.*"n0", 10 s/));

  test('catching the breach does not help', async () => {
    const sly = (context) => expect(() => follow(context)).toThrow();
    await expect(run(sly)).rejects.toThrow(/capacity/);
  });

  test('reading bytes that have not arrived', async () => {
    const early = ({ act, viewers }) => act.feed(viewers[0].stream, viewers[1].stream);
    await expect(run(early)).rejects.toThrow(/causality.*"n0".*10 s before they arrive/);
  });

  test('reading from a window what passed before it opened', async () => {
    const head = ({ act, viewers }) =>
      act.feed(viewers[1].stream, act.window(viewers[0].stream, 10), { from: 0 });
    await expect(run(head, { buffer: 10 })).rejects.toThrow(/causality.*window of 10 to 100 s/);
  });

  test('feeding a stream from its own pin', async () => {
    const loop = ({ act, viewer }) => act.feed(viewer.stream, act.pin(viewer.stream, { to: 5 }));
    await expect(run(loop)).rejects.toThrow(/fed from itself/);
  });

  test('storing a stream in a plain player', async () => {
    await expect(run(({ act, viewers }) => act.listen(viewers[1], viewers[0].stream))).rejects.toThrow(
      /is plain/,
    );
  });

  test('taking three streams', async () => {
    const greedy = ({ act, viewer, viewers }) => {
      act.listen(viewer, viewers[0].stream);
      act.listen(viewer, viewers[1].stream, { to: 20 });
    };
    const requests = [0, 10, { time: 20, buffered: true }];
    await expect(simulateSmall(steps(nothing, nothing, greedy), { requests })).rejects.toThrow(
      /three streams/,
    );
  });
});
