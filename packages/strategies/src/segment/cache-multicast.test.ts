import { describe, expect, test } from 'vitest';
import { laterArea, lookInto } from '../../../../test/support/cache-contents.ts';
import { cacheMulticast } from './cache-multicast.ts';
import { exponential } from './exponential.ts';

/**
 * By 200 s, when the figures start, the later area is full: it holds a1, so that a's cached length is
 * 20 s, and b1 and c1, which were last requested at 175 s. A request for b at 228 s makes b1 worth too
 * much for a window to become a segment in its place.
 */
const run = (script, { later = 'b228-5', strategy = cacheMulticast, ...more } = {}) =>
  lookInto(strategy, `a0-20 a20-20 b90 c90 b175 c175 ${script} ${later}`.trim(), {
    videos: [100, 20, 20],
    warmup: 200,
    ...laterArea(30),
    ...more,
  });

describe('a window', () => {
  test('lets two viewers within the cached length share one origin stream from there on', async () => {
    expect((await run('a200 a215')).seconds.origin).toBe(80);
    expect((await run('a200 a215', { strategy: exponential })).seconds.origin).toBe(160);
  });

  test('is not opened for viewers further apart', async () => {
    const seen = await run('a200 a225');
    expect([seen.seconds.origin, seen.cached]).toEqual([160, 'a0 a1 b0 b1 c0 c1']);
  });

  test('starts only where the cached length ends', async () => {
    const seen = await lookInto(cacheMulticast, 'a0-5>30 a2', { videos: [100], ...laterArea(200), at: 6 });
    expect([seen.cached, seen.reserved]).toEqual(['a0', 5]);
  });

  test('is as long as the cached length, and displaces later segments', async () => {
    const seen = await run('a200 a205', { at: 239 });
    expect([seen.cached, seen.reserved]).toEqual(['a0 a1 b0 c0', 40 + 20]);
  });

  test('keeps its room from later segments', async () => {
    expect((await run('a200 a215 b230 b260')).cached).toBe('a0 a1 b0 c0');
  });

  test('gets in only if its video is requested at least as often as what it displaces', async () => {
    // At 220 s a's last two requests are 15 s apart, and b's latest is 15 s or 14 s old.
    expect((await run('a200 a215 b205-5')).strategy.windowsOpened).toBe(1);
    expect((await run('a200 a215 b206-5')).strategy.windowsOpened).toBe(0);
  });

  test('takes in a viewer who skips into it', async () => {
    // The third lands on 45 s at 255 s, 10 s behind the first.
    expect((await run('a200 a215 a250-5>45')).seconds.origin).toBe(80);
  });
});

describe('when a window first fills', () => {
  test('it becomes the next segment if that is worth more than what it displaced', async () => {
    // At 240 s, 1/(2 × 15) against 1/65. A window of 40 s does not fit, so both go on from the origin.
    const seen = await run('a200 a215', { later: '' });
    expect([seen.cached, seen.seconds.origin]).toEqual(['a0 a1 a2 b0 c0', 20 + 60 + 60]);
  });

  test('and otherwise slides on', async () => {
    // 1/30 against 1/12.
    expect((await run('a200 a215')).cached).toBe('a0 a1 b0 c0');
  });

  test('a window of twice the length starts after one that became a segment', async () => {
    const description = { videos: [100], ...laterArea(200) };
    expect((await lookInto(cacheMulticast, 'a0 a5', { ...description, at: 21 })).reserved).toBe(20 + 20);
    const seen = await lookInto(cacheMulticast, 'a0 a5', description);
    expect([seen.cached, seen.seconds.origin]).toEqual(['a0 a1 a2 a3 a4', 100]);
    expect(seen.strategy).toMatchObject({ windowsOpened: 4, windowsKept: 4 });
  });
});

describe('when viewers leave', () => {
  test.each(['a200 a215-35', 'a200-50 a215'])('the last one left ends the window (%s)', async (script) => {
    // One leaves at 250 s. The window stops at position 50, and has played out 20 s later.
    expect((await run(script, { at: 269 })).reserved).toBe(40 + 20);
    const seen = await run(script, { at: 271 });
    expect([seen.reserved, seen.seconds.origin]).toEqual([40, 80]);
  });

  test('the origin stream goes on for two who followed the first', async () => {
    expect((await run('a200-50 a205 a215')).seconds.origin).toBe(80);
  });

  test('and ends when only one of them is left', async () => {
    // At 260 s the stream is at position 60, and the last viewer fetches the rest itself.
    expect((await run('a200-50 a205-55 a215')).seconds.origin).toBe(40 + 40);
  });
});
