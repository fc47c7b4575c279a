import { describe, expect, test } from 'vitest';
import { estimate, simulate } from '#vodlab/run';
import { pageHtml } from './html.ts';
import { runOutline, sweepOutline } from './outlines.ts';

const run = await simulate({ topology: 'line:2', videos: { count: 2, length: '2min' }, duration: '3min' });
const noTable = { header: [], rows: [], right: [], notes: [] };

/** A sweep in which each point's runs need the streams that `streamsAt` lists, and fail if it lists none. */
function sweepOf(axes, streamsAt = () => [1], more = {}) {
  const vary = Object.entries(axes).map(([key, values]) => ({ key, values }));
  const grid = vary.reduce(
    (all, { key, values }) => all.flatMap((at) => values.map((value) => ({ ...at, [key]: value }))),
    [{}],
  );
  const sweep = {
    version: 1,
    engine: 'simulate',
    scenario: {},
    vary,
    repeats: 1,
    warnings: [],
    failures: [],
    points: [],
  };
  for (const values of grid) {
    const streams = streamsAt(values);
    const runs = streams.map((mean, at) => ({
      ...run,
      scenario: { ...run.scenario, seed: at + 1 },
      serverStreams: { mean, peak: mean },
    }));
    if (runs.length === 0) sweep.failures.push({ values, seed: 1, message: 'It threw.' });
    else
      sweep.points.push({
        values,
        serverStreams: estimate(streams),
        bound: values.rate ? estimate([values.rate]) : null,
        runs,
      });
  }
  return { ...sweep, ...more };
}

const outlineOf = (sweep, choices = {}) => sweepOutline(sweep, null, noTable, choices);
const figuresOf = (...given) => outlineOf(...given).sections.flatMap(({ figures }) => figures ?? []);
const chartsOf = (...given) =>
  new Map(figuresOf(...given).flatMap(({ name, chart }) => (chart ? [[name, chart]] : [])));
const pairsOf = ({ curves }) =>
  Object.fromEntries(curves.map(({ label, points }) => [label, points.map(({ x, mean }) => [x, mean])]));

test('amounts share one unit and are in order, with the interval of their repeats', () => {
  const sweep = sweepOf({ buffer: ['2h', '30min'] }, ({ buffer }) => (buffer === '2h' ? [1, 2, 3] : [9]));
  const chart = chartsOf(sweep).get('server-streams');
  expect(chart.xTitle).toBe('buffer (min)');
  expect(pairsOf(chart)).toEqual({
    baodm: [
      [30, 9],
      [120, 2],
    ],
  });
  // Student's t for two degrees of freedom is 4.303.
  expect(chart.curves[0].points[1].high).toBeCloseTo(2 + 4.303 / Math.sqrt(3), 2);
});

test('strategies share one bound, and a point that failed is a gap', () => {
  const fails = ({ rate, strategy }) => strategy === 'bad' || (strategy === 'a' && rate === 2);
  const charts = chartsOf(
    sweepOf({ strategy: ['bad', 'a', 'b'], rate: [1, 2] }, (at) => (fails(at) ? [] : [5])),
  );
  expect(pairsOf(charts.get('server-streams'))).toEqual({
    bad: [
      [1, null],
      [2, null],
    ],
    a: [
      [1, 5],
      [2, null],
    ],
    b: [
      [1, 5],
      [2, 5],
    ],
    'bound (least possible)': [
      [1, 1],
      [2, 2],
    ],
  });
  for (const { curves } of charts.values())
    expect(curves.slice(0, 3).map(({ label }) => label)).toEqual(['bad', 'a', 'b']);
  expect(charts.get('server-streams-over-time').subtitle).toContain('rate=1');
});

test('curves of another key each have their own bound', () => {
  const pairs = pairsOf(chartsOf(sweepOf({ seed: [1, 2, 3], rate: [4, 5] })).get('server-streams'));
  expect(Object.keys(pairs)).toEqual(['rate=4', 'rate=5', 'bound, rate=4', 'bound, rate=5']);
  expect(pairs['bound, rate=5'][0]).toEqual([1, 5]);
});

test.each([
  [{}, { baodm: [['', 1]] }],
  [{ strategy: ['a', { name: 'b', chunk: '5min' }] }, { a: [['', 1]], 'b:chunk=5min': [['', 1]] }],
  [
    { origin: [7, 3] },
    {
      baodm: [
        ['origin=7', 1],
        ['origin=3', 1],
      ],
    },
  ],
])('%j has no number for an axis, and gives bars', (axes, pairs) => {
  expect(pairsOf(chartsOf(sweepOf(axes)).get('server-streams'))).toEqual(pairs);
});

test('a strategy that is not varied is named with the options that were set', () => {
  const sweep = sweepOf({ rate: [1, 2], overlay: ['mesh', 'links'] });
  for (const { runs } of sweep.points)
    runs[0].scenario.strategy = { ...run.scenario.strategy, order: 'first-come' };
  for (const { subtitle } of chartsOf(sweep).values()) expect(subtitle).toMatch(/^baodm:order=first-come\. /);
});

describe('three keys', () => {
  const axes = { alpha: [10, 20, 30], duration: ['1h', '2h'], strategy: ['a', 'b'] };
  const sweep = sweepOf(axes, ({ alpha, duration }) => [alpha + Number.parseInt(duration, 10)]);

  test('give a chart for each value of the third', () => {
    const second = chartsOf(sweep).get('server-streams-2');
    expect(second.subtitle).toContain('duration=2h');
    expect(pairsOf(second).b).toEqual([
      [10, 12],
      [20, 22],
      [30, 32],
    ]);
  });

  test('can be cut another way', () => {
    const chart = chartsOf(sweep, { over: 'duration', at: ['alpha=20'] }).get('server-streams');
    expect(chart.subtitle).toContain('alpha=20');
    expect(pairsOf(chart).a).toEqual([
      [1, 21],
      [2, 22],
    ]);
    expect(() => outlineOf(sweep, { over: 'rate' })).toThrow(
      /--over: "rate" was not varied.*alpha, duration/,
    );
    expect(() => outlineOf(sweep, { at: ['alpha=5'] })).toThrow(/--at: no point has "alpha=5".*10, 20, 30/);
  });
});

test('a search shows its answers and what it tried', () => {
  const trial = (buffer, mean) => ({ buffer, serverStreams: estimate([mean]) });
  const found = [
    { values: { strategy: 'a' }, buffer: '8min', tried: [trial('4min', 70), trial('8min', 50)] },
    { values: { strategy: 'b' }, buffer: null, tried: [trial('4min', 90)] },
  ];
  const sweep = sweepOf({ strategy: ['a', 'b'] }, undefined, { found, target: 50 });
  for (const [at, point] of sweep.points.entries())
    point.values = { ...point.values, buffer: found[at].buffer };
  const charts = chartsOf(sweep);
  expect(pairsOf(charts.get('least-buffer'))).toEqual({ a: [['', 8]], b: [['', null]] });
  expect(pairsOf(charts.get('buffers-tried'))).toEqual({
    a: [
      [4, 70],
      [8, 50],
    ],
    b: [[4, 90]],
    target: [
      [4, 50],
      [8, 50],
    ],
  });
});

test('a sweep whose every run failed still has a page', () => {
  expect(pageHtml(outlineOf(sweepOf({ rate: [1, 2] }, () => [])), new Map())).toContain(
    'rate=2 seed=1: It threw.',
  );
});

test('12,000 points give a bounded page, which says what it left out', () => {
  const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
  const sweep = sweepOf({ rate: upTo(300), seed: upTo(20), strategy: ['a', 'b'] });
  const outline = sweepOutline(sweep, null, { ...noTable, rows: sweep.points.map(() => ['1']) }, {});
  const figures = outline.sections.flatMap((section) => section.figures ?? []);
  expect(figures.length).toBeLessThan(50);
  const { points } = figures[0].chart.curves[1];
  expect([points.length, points[0].x, points.at(-1).x]).toEqual([120, 1, 300]);
  const html = pageHtml(outline, new Map());
  expect(html).toContain('Of 20 values of seed, 8 are drawn');
  expect(html.split('</table>')[0].match(/<tr>/g)).toHaveLength(1000);
});

test('a swept price gives a curve for a strategy that moves, in order of price, and a point for one that does not', () => {
  const sweep = sweepOf({ 'prices.server': [10, 1, 3], strategy: ['mine', 'fixed'] });
  for (const point of sweep.points) {
    const price = point.values.strategy === 'mine' ? point.values['prices.server'] : 2;
    point.serverBitrate = { mean: estimate([30e9 / price]) };
    point.backbone = { meanBitrate: estimate([price * 1e6]) };
  }
  const chart = chartsOf(sweep).get('trade-off');
  expect(pairsOf(chart)).toEqual({
    mine: [
      [1, 30],
      [3, 10],
      [10, 3],
    ],
    fixed: [[2, 15]],
  });
  expect(chart.curves[0].points.map(({ note }) => note)).toEqual(['1', '3', '10']);
  expect([chart.xTitle, chart.yTitle]).toEqual([
    expect.stringContaining('(Mbps)'),
    expect.stringContaining('(Gbps)'),
  ]);
});

test("a link's directions and overload, a node's hits and the renditions are on the page", async () => {
  const load = (mean, peak) => ({ meanBitrate: mean * 1e9, peakBitrate: peak * 1e9 });
  const utilisation = { of: 10e9, mean: 0.4, peak: 1.2, overSeconds: 300 };
  const hits = (bytes, hitBytes) => ({ bytes, hitBytes });
  const result = {
    ...run,
    links: [
      {
        ...run.links[0],
        meanStreams: 7,
        ...load(5, 13),
        forward: load(1, 2),
        backward: load(4, 12),
        utilisation,
      },
    ],
    nodes: run.nodes.map((node) => ({ ...node, cache: { own: hits(4e9, 1e9), children: hits(2e9, 1e9) } })),
    renditions: [{ ...run, name: '4K', byteHitRatio: 0.75 }],
  };
  const sections = new Map(runOutline(result, null, noTable, []).sections.map((each) => [each.title, each]));
  const rowOf = (title) => sections.get(title).table.rows[0].join('|');
  expect(rowOf('Links')).toBe('0 – 1|7|5|13|1|2|4|12|10|40.0%|120.0%|5');
  expect(rowOf('Nodes')).toMatch(/\|4GB\|25.0%\|2GB\|50.0%$/);
  expect(rowOf('Renditions')).toMatch(/^4K\|.*\|75.0%\|/);
  expect(pairsOf(sections.get('Links').figures[1].chart).peak).toEqual([
    ['1 → 0', 12],
    ['0 → 1', 2],
  ]);
  expect(await sections.get('Network').figures[0].draw()).toMatch(/>120.0%<.*Over its capacity/s);
  const [calm] = runOutline(run, null, noTable, []).sections.find(({ title }) => title === 'Network').figures;
  expect(await calm.draw()).not.toContain('Over its capacity');
});

test('under a daily rhythm, time is drawn by the hour of the day', () => {
  const result = {
    ...run,
    scenario: { ...run.scenario, requests: { daily: Array(24).fill(1) } },
    series: [{ ...run.series[0], time: (4 * 24 + 20) * 3600, seconds: 3600 }],
  };
  const [{ chart }] = runOutline(result, null, noTable, []).sections.flatMap(({ figures }) => figures ?? []);
  expect([chart.xTitle, chart.curves[0].points[0].x]).toEqual(['hours since midnight', 20.5]);
});

test('maps share one scale, so that the busier network is the darker', async () => {
  const sweep = sweepOf({ strategy: ['light', 'heavy'] });
  for (const [at, meanStreams] of [3, 300].entries())
    sweep.points[at].runs[0].links = [{ ...run.links[0], meanStreams }];
  const maps = await Promise.all(figuresOf(sweep).flatMap(({ draw }) => draw?.() ?? []));
  expect(maps.map((svg) => /stroke="(#\w+)"[^>]*><title>[^<]* streams/.exec(svg)[1])).toEqual([
    '#d8d21c',
    '#440154',
  ]);
});
