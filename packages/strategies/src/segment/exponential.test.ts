import { describe, expect, test } from 'vitest';
import { laterArea, lookInto } from '../../../../test/support/cache-contents.ts';
import { exponential } from './exponential.ts';
import { prefixSuffix } from './prefix-suffix.ts';

const cached = async (script, videos, areas) =>
  (await lookInto(exponential, script, { videos, ...areas })).cached;
const ranges = ({ segments }) => segments.map(({ from, end }) => `${from}-${end}`).join(' ');

test('each later segment is as long as everything before it', async () => {
  const seen = await lookInto(exponential, 'a0 a200', { videos: [100], ...laterArea(100) });
  expect(ranges(seen)).toBe('0-10 10-20 20-40 40-80 80-100');
});

describe('initial parts', () => {
  test('are always admitted, by LRU, within their own area', async () => {
    expect(await cached('a0 b100 a200 c300', [10, 10, 10], laterArea(80, 20))).toBe('a0 c0');
  });

  test('lend no room to later segments', async () => {
    expect(await cached('a0 a100', [40], laterArea(10))).toBe('a0 a1');
  });
});

describe('a later segment', () => {
  test('needs a request before this one, which a skip is not', async () => {
    expect(await cached('a0', [20], laterArea(100))).toBe('a0');
    expect(await cached('a0-2>5', [20], laterArea(100))).toBe('a0');
    expect(await cached('a0 a100-2>5', [20], laterArea(100))).toBe('a0 a1');
  });

  test('needs the segment before it', async () => {
    // Segment 2 takes 20 s and does not fit. Segment 3 takes 10 s and would.
    expect(await cached('a0 a100', [50], laterArea(20))).toBe('a0 a1');
  });

  test('displaces one that is worth less', async () => {
    // At 140 s, 1/30 against 1/110.
    expect(await cached('a0 a30 b100 b130', [20, 20], laterArea(10))).toBe('a0 b0 b1');
  });

  test('does not displace one that is worth more', async () => {
    // At 210 s, 1/200 against 1/80.
    expect(await cached('b0 a100 a130 b200', [20, 20], laterArea(10))).toBe('a0 a1 b0');
  });

  test('is worth less the later it lies', async () => {
    // At 170 s, a2 is worth 1/(2 × 70), and b1 and c1 are worth 1/130.
    expect(await cached('b0 c0 b40 c40 a80 a150', [40, 20, 20], laterArea(30))).toBe('a0 a1 b0 b1 c0 c1');
  });

  test('does not count the time that its viewer took to reach it', async () => {
    // At 170 s, a2 is worth 1/(2 × 50) against 1/130. With the 20 s played it would be 1/140, and lose.
    expect(await cached('b0 c0 b40 c40 a100 a150', [40, 20, 20], laterArea(30))).toBe('a0 a1 a2 b0 c0');
  });

  test('displaces the last segment that is worth least', async () => {
    // At 140 s, a2 is worth 1/(2 × 90), b1 1/110 and a1 1/90.
    const script = 'a0 b0 b30 a50 c100 c130';
    expect(await cached(script, [40, 20, 20], laterArea(40))).toBe('a0 a1 b0 b1 c0 c1');
  });

  test("works back through a video's segments as it needs more room", async () => {
    // b2 takes 20 s: 5 s that are free, a2's 5 s and a1's 10 s.
    expect(await cached('a0 a50 b400 b450', [25, 40], laterArea(30))).toBe('a0 b0 b1 b2');
  });

  test('does not displace one of a video that is playing', async () => {
    // At 265 s, 1/25 against 1/45.
    expect(await cached('a0 a110 a220 b230 b255', [100, 20], laterArea(10))).toBe('a0 a1 b0');
  });

  test('displaces nothing unless that makes enough room', async () => {
    // At 170 s, a2 is worth 1/100 and needs both c1, worth 1/150, and b1, worth 1/40.
    const script = 'c0 c20 a100 b110 b130 a150';
    expect(await cached(script, [40, 20, 20], laterArea(30))).toBe('a0 a1 b0 b1 c0 c1');
  });
});

test('prefix-suffix keeps each remainder whole, by LRU, from the first request', async () => {
  const seen = await lookInto(prefixSuffix, 'a0 b100 a200 c300', { videos: [50, 50, 50], ...laterArea(80) });
  expect(seen.cached).toBe('a0 a1 b0 c0 c1');
  expect(ranges(seen)).toBe('0-10 10-50 0-10 0-10 10-50');
});
