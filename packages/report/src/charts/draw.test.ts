import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { drawChart } from './draw.ts';
import { sizeOf } from './formats.ts';
import { lookOf, looksOf } from './look.ts';

const frame = { title: 'Streams', xTitle: 'rate', yTitle: 'streams' };
const curve = (label, means, xs = [1, 2, 3]) => ({
  label,
  points: means.map((mean, at) => ({ x: xs[at], mean })),
});

/** Parses strictly, so that a chart which is not well-formed XML fails. */
function read(svg) {
  const found = { texts: [], tags: new Set(), lines: [], rules: [] };
  const parser = new SaxesParser();
  let group = '';
  parser.on('text', (text) => found.texts.push(text));
  parser.on('opentag', ({ name, attributes }) => {
    found.tags.add(name);
    if (name === 'g') group = attributes.class ?? '';
    if (name === 'path' && attributes.stroke && group.includes('mark-line')) found.lines.push(attributes.d);
    if (name === 'line' && group.includes('mark-rule role-mark') && attributes.x2 === '0')
      found.rules.push(attributes);
  });
  parser.write(svg).close();
  return found;
}

const heightsOf = (path) => [...path.matchAll(/,([\d.]+)/g)].map(([, y]) => Number(y));

test('values and intervals are drawn to scale, from zero', async () => {
  const points = [
    { x: 1, mean: 25, low: 0, high: 50 },
    { x: 2, mean: 100, low: null, high: null },
  ];
  const { lines, rules } = read(await drawChart({ ...frame, curves: [{ label: 'a', points }] }));
  // The plot is 280 pixels high, and counts down from its top.
  expect(lines.map(heightsOf)).toEqual([[210, 0]]);
  expect(rules.map(({ y2 }) => Math.abs(y2))).toEqual([140]);
});

test('curves of zeros lie on the axis, a missing point is a gap, and an empty curve is still named', async () => {
  const curves = [curve('zero', [0, 0, 0]), curve('gap', [0, null, 0]), curve('none', [null, null, null])];
  const { lines, texts } = read(await drawChart({ ...frame, curves }));
  expect(heightsOf(lines[0])).toEqual([280, 280, 280]);
  expect(lines[1].match(/M/g)).toHaveLength(2);
  expect(texts).toEqual(expect.arrayContaining(['zero', 'gap', 'none (no value)']));
});

test('values that grow tenfold are evenly spaced, on an axis that says so', async () => {
  const { lines, texts } = read(await drawChart({ ...frame, curves: [curve('a', [1, 1, 1], [1, 10, 100])] }));
  const [a, b, c] = [...lines[0].matchAll(/([\d.]+),/g)].map(([, x]) => Number(x));
  expect(b - a).toBeCloseTo(c - b);
  expect(texts).toContain('rate, log scale');
});

test.each([
  ['curves', [1, 2]],
  ['bars', ['__proto__', 'a.b[0]']],
])("users' text stays text in %s", async (_, xs) => {
  const labels = ['<script>x</script>', `"'&]]> $&`, 'constructor', 'datum.x\\'];
  const curves = [...labels, '\u001b\ud800'].map((label) => curve(label, [1, 2], xs));
  const { texts, tags } = read(
    await drawChart({ title: labels[0], subtitle: labels[1], xTitle: labels[1], yTitle: labels[3], curves }),
  );
  expect(texts).toEqual(expect.arrayContaining([...labels, '\\u001b\ufffd']));
  expect(tags).not.toContain('script');
});

test('35 curves differ without their colour', () => {
  const looks = Array.from({ length: 35 }, (_, at) => lookOf(curve('', []), at));
  expect(new Set(looks.map(({ dash, shape }) => `${dash} ${shape}`)).size).toBe(35);
});

test('curves that overlap differ in width and size of mark, over a bound that shows on both sides', () => {
  const bound = { ...curve('bound', [9, 19, 29]), reference: true };
  const [under, over, apart, band] = looksOf([
    curve('a', [10, 20, 30]),
    curve('b', [10, 20, 30]),
    curve('c', [50, 100, 150]),
    bound,
  ]);
  expect(under.size).toBeGreaterThan(2 * over.size);
  expect(under.strokeWidth).toBeGreaterThan(over.strokeWidth);
  expect(band.strokeWidth).toBeGreaterThan(2 * under.strokeWidth);
  expect(apart).toEqual(lookOf(curve('c', []), 2));
});

test.each([[[1, 2]], [['a', 'b']]])(
  'a chart over %j fills the frame, and grows if that is too low',
  async (xs) => {
    const chart = { ...frame, curves: [curve('a', [1, 2], xs), curve('b', [2, 3], xs)] };
    const sized = async (height) => sizeOf(await drawChart(chart, { width: 400, height, hasTitle: true }));
    expect((await sized(500)).map(Math.round)).toEqual([400, 500]);
    expect((await sized(50))[1]).toBeGreaterThan(150);
  },
);
