import { expect, test } from 'vitest';
import { videosOf } from '#vodlab/core';
import { hasSharedData, sharedData } from '../../../../test/support/tools.ts';
import {
  deviations,
  distanceFrom,
  requestsOf,
  scratchFiles,
  workloadOf,
} from '../../../../test/support/workloads.ts';

const save = scratchFiles();
const lasting = (seconds) => ({ min: seconds, max: seconds });
const catalogue = (text, rest = {}) => workloadOf({ ...rest, videos: { file: save(text) } });

test('lengths are uniform over their range, and the longest is the warm-up', async () => {
  const { videos, warmup } = await workloadOf({ videos: { count: 5000, length: { min: 1800, max: 5400 } } });
  const lengths = videos.map(({ length }) => length);
  expect(distanceFrom((length) => (length - 1800) / 3600, lengths)).toBeLessThan(1.95);
  expect(warmup).toBe(Math.max(...lengths));
});

test.each([
  [4, 1800],
  [1.2, 600],
  [20, 7200],
  [3, 90.5],
])('the scene model has a peak of %d times the mean over %d s', async (vbr, length) => {
  const { videos } = await workloadOf({ videos: { count: 5, length: lasting(length), bitrate: 2e6, vbr } });
  for (const { sizes } of videos) {
    expect(sizes).toHaveLength(Math.ceil(length));
    expect(sizes.every((size) => Number.isInteger(size) && size >= 0)).toBe(true);
    expect(Math.max(...sizes) / 250_000).toBeCloseTo(vbr, 4);
  }
  for (const video of videosOf(videos)) expect(video.byteRate).toBeCloseTo(250_000, 1);
  expect(videos[0].sizes).not.toEqual(videos[1].sizes);
});

test('neighbouring seconds share a scene, and seconds minutes apart do not', async () => {
  const [{ sizes }] = (await workloadOf({ videos: { count: 1, length: lasting(100_000), vbr: 4 } })).videos;
  const levels = sizes.map(Math.log);
  const mean = levels.reduce((a, b) => a + b) / levels.length;
  const covariance = (lag) =>
    levels.slice(lag).reduce((total, level, i) => total + (level - mean) * (levels[i] - mean), 0);
  // A scene outlasts a second with the chance 0.9, and holds 1/1.09 of the variance.
  for (const lag of [1, 10, 120]) expect(covariance(lag) / covariance(0)).toBeCloseTo(0.9 ** lag / 1.09, 1);
});

test('a ratio of 1 is a constant rate, and a video too short for its ratio keeps its mean', async () => {
  expect((await workloadOf({ videos: { vbr: 1 } })).videos[0].sizes).toBeUndefined();
  for (const length of [0.5, 1, 2.5]) {
    const { videos } = await workloadOf({ videos: { length: lasting(length), vbr: 10 } });
    for (const video of videosOf(videos)) expect(video.byteRate).toBeCloseTo(125_000, 0);
  }
});

const LISTED = [
  { name: 'Amélie', length: 5400, bitrate: 1.5e6 },
  { name: 'Good, Bad', length: 90, bitrate: 5e5 },
];

test.each([
  'video,length,bitrate\nAmélie,90min,1.5Mbps\n"Good, Bad",90s,500kbps\n',
  'video,length,bitrate\nAme\u0301lie,5400,"1,500,000"\n"Good, Bad",90,"500,000"\n',
  'Our films;;\n;;\nTITLE;Runtime (min);Bitrate (Mbps)\nAmélie;90;1,5\n;;\nGood, Bad;1,5;0,5\n',
  'id\tname\tyear\tduration\tBITRATE_KBPS\n1\tAmélie\t2001\t1:30:00\t1500\n2\tGood, Bad\t1966\t1:30\t500\n',
  'Amélie;1h 30min;1,5 Mbps\nGood, Bad;PT1M30S;500k\n',
])('a catalogue is read from %j', async (text) => {
  const { videos, warnings } = await catalogue(text);
  expect(videos).toEqual(LISTED);
  expect(warnings).toEqual([]);
});

test('a catalogue says what it assumed', async () => {
  const { videos, notes, warnings } = await catalogue(
    'video,length,bitrate,year\na,60,4000,1999\nb,1min,,\n',
  );
  expect(videos.map(({ bitrate }) => bitrate)).toEqual([4000, 1e6]);
  expect(notes.join()).toMatch(/2 videos.*not used: "year".*read as seconds.*have videos.bitrate/);
  expect(warnings.join()).toMatch(/bits a second. Some are very low/);
});

test.each([
  ['video,length\na,1h\nb,2h\na,3h\n', /:4: "a" is already listed on line 2/],
  ['video,length\na,long\n', /:2: "long" under "length" is not a length of time/],
  ['video,length\na,0\n', /:2: "0" cannot be the length/],
  ['video,length,bitrate\na,1h,4MB\n', /:2: .*bit rate/],
  ['video,length\na,"1,234"\n', /:2: "1,234" is ambiguous.*files.decimal/],
  ['video,size\na,1\n', /:1: the catalogue has no columns video and length/],
  ['video,length\n', /lists no video/],
  ['video,length\na,1h\nSource: our own\n', /:3: .* ends before its length/],
  [
    'video,length,bitrate\nDune,137min,3M\nDune,155min,8M\n',
    /:3: "Dune" is also on line 2, with another length/,
  ],
  ['video,length,bitrate,share\na,1h,3M,1\na,1h,8M,\n', /:3: .* has no share/],
  ['video,length,views\na,1h,-5\n', /:2: "-5" under "views"/],
  ['video,length,views\na,1h,0\n', /no video has any views/],
  ['a,1h,1M\nb,2h,1M\nc,3h,1M\nvideo,length\nd,1h\n', /:4: .* look like data/],
])('a bad catalogue is refused with its line: %j', async (text, message) => {
  await expect(catalogue(text)).rejects.toThrow(message);
});

test('files.decimal settles 1,234', async () => {
  const length = async (decimal) =>
    (await catalogue('video,length\na,"1,250"\n', { files: { decimal } })).videos[0].length;
  expect([await length('point'), await length('comma')]).toEqual([1250, 1.25]);
});

const namesIn = async (text) => (await catalogue(text)).videos.map(({ name }) => name).join();

test.each([
  'a,60,\nb,30,\nTotal,90,',
  'Grand total,,\na,60,\nb,30,',
  'a,60,\nSubtotal,60,\nb,30,\nSubtotal,30,\nTotal,1:30,',
  'a,60,\nb,30,\nTotal,2 videos,',
])('the totals in %j are no video', async (rows) => {
  expect(await namesIn(`video,length,bitrate\n${rows}`)).toBe('a,b');
});

test('a film may be called Total', async () => {
  expect(await namesIn('video,length\na,60\nb,30\nTotal,45')).toBe('a,b,Total');
});

test('views set the shares and the ranks, and an alpha that was chosen gets a warning', async () => {
  const text = 'title,length,views\nrare,1min,500\nhit,1min,"1,500"\nflop,1min,0\n';
  const workload = await catalogue(text);
  expect(workload.videos.map(({ name }) => name)).toEqual(['hit', 'rare', 'flop']);
  expect([workload.demand.videoShares, workload.warnings]).toEqual([[0.75, 0.25, 0], []]);
  const requests = await requestsOf(workload);
  expect(deviations(requests.filter(({ video }) => video === 0).length, requests.length, 0.75)).toBeLessThan(
    3,
  );
  expect((await catalogue(text, { chosen: { alpha: true } })).warnings[0]).toMatch('requests.alpha');
});

test('blank lengths are counted, and an unlikely unit is pointed out until it is given', async () => {
  const file = save('video_id,video_duration\n1,87000\n2,\n3,NaN\n');
  const { warnings } = await workloadOf({ videos: { file } });
  expect(warnings.join()).toMatch(
    /set videos.lengthUnit.*2 titles \(the first on line 3\), so videos.length/,
  );
  const told = await workloadOf({ videos: { file, lengthUnit: 'ms' } });
  expect([told.videos.map(({ length }) => length), told.warnings.length]).toEqual([[87, 100, 100], 1]);
});

test.each([
  ['shares, with views summed', 'share,views', ['25%,10', ',20', '75%,50'], [3 / 16, 9 / 16, 1 / 4]],
  ['views alone', 'views', ['10', '40', '50'], [0.1, 0.5, 0.4]],
  ['nothing, in equal parts', 'year', ['', '', ''], [1 / 3, 1 / 3, 1 / 3]],
])('renditions are watched by %s', async (_, columns, [low, other, high], shares) => {
  const text = `video,length,bitrate,${columns}\na,1h,1M,${low}\nb,2h,1M,${other}\na,1h,4M,${high}\n`;
  const { videos, demand, warnings } = await catalogue(text, { requests: { alpha: 1 } });
  expect(videos.map(({ name }) => name)).toEqual(['a (1Mbps)', 'a (4Mbps)', 'b (1Mbps)']);
  expect(demand.videoShares).toEqual(shares.map((share) => expect.closeTo(share, 12)));
  expect(warnings.length).toBe(columns === 'year' ? 1 : 0);
});

test.skipIf(!hasSharedData).each([
  ['abr.csv', 'Dune (3Mbps) 9300,Dune (8Mbps) 9300,Up (3Mbps) 5760'],
  ['pop.csv', 'Casablanca 6120,Brazil 7920,Alien 7020'],
  ['catalogue-total-row.csv', 'Metropolis 9180,Nosferatu 5640.5,Sherlock 2700,Moon 840'],
  ['kuairand-catalogue-blank.csv', '1 87000,2 100'],
])('%s lists %s', async (name, expected) => {
  const { videos } = await workloadOf({ videos: { file: `${sharedData}/forms/catalogues/${name}` } });
  expect(videos.map(({ name, length }) => `${name} ${length}`).join()).toBe(expected);
});
