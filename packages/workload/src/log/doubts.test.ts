import { expect, test } from 'vitest';
import { requestsOf, scratchFiles, workloadOf } from '../../../../test/support/workloads.ts';

const save = scratchFiles();
const replay = (text, requests = {}, rest = {}) =>
  workloadOf({ ...rest, requests: { ...requests, log: save(text) } });
const lines = (count, each) => Array.from({ length: count }, (_, at) => `${each(at)}\n`).join('');

test.each([
  [
    'lines of an unknown log',
    lines(9, (n) => `srv7 took 20:0${n}:00 film ok`),
    /:1: .*no known format.*"srv7", "took".*requests.columns/,
  ],
  [
    'a column of row numbers',
    `id,time,what\n${lines(9, (n) => `${n},${n},a`)}`,
    /:1: the column "id" is different in every row.*"what".*requests.columns/,
  ],
  [
    'rows above a header',
    `${lines(40, (n) => `${n},a,b,c`)}time,video\n0,a\n`,
    /:41: .*40 lines above it look like rows/,
  ],
  [
    'many unknown values',
    `time,video\n${lines(20, (n) => (n % 3 ? `${n},a` : 'NA,a'))}`,
    /:2: the row has no time, and 7 of 20 rows/,
  ],
  ['watch times of weeks', 'time,video,watched\n0,a,2700000\n', /no unit.*requests.watchUnit/],
  [
    'JSON with unknown keys',
    '{"at":1,"what":{"a":2}}\n',
    /no column was recognised as time among "at", "what.a"/,
  ],
])('%s are refused, with the key that would read them', async (_, text, message) => {
  await expect(replay(text)).rejects.toThrow(message);
});

test('a few unknown values and a row of totals are skipped and counted', async () => {
  const rows = lines(12, (n) => `${n},a,${n === 3 ? -1 : 5}`);
  const { notes, warnings } = await replay(`time,video,watched\n${rows},a,5\nTotal,,60\n`);
  expect(notes[0]).toMatch(/11 requests.*3 rows skipped/);
  expect(warnings.join()).toMatch(/line 5\): the watch time is unknown.*line 14\): the row has no time/);
});

test('a doubtful watch time is said to be so, until the keys settle it', async () => {
  const log = 'time,video,play_duration,duration,video_duration\n0,a,4000,7000,12000\n';
  expect((await replay(log)).warnings.join()).toMatch(/requests.columns.watched.*requests.watchUnit/);
  const settled = await replay(log, { watchUnit: 'ms', columns: { watched: 'duration' } });
  expect(settled).toMatchObject({ warnings: [], end: 7, videos: [{ length: 12 }] });
});

test.each([
  ['5\n10', [5, 10]],
  ['72000\n72060', [0, 60]],
  ['23:59:00\n00:01:00', [0, 120]],
])('the times %j begin a run at %j', async (times, expected) => {
  const requests = await requestsOf(replay(`video,time\n${times.replace(/^/gm, 'a,')}\n`));
  expect(requests.map(({ time }) => time)).toEqual(expected);
});

test.each(['1 7 1000\n2 8 250\n3 7 1000\n', 'time,object,size\n1,7,1000\n2,8,250\n'])(
  'in the trace %j the size sets the bytes',
  async (text) => {
    const { videos } = await replay(text, {}, { videos: { bitrate: 3e7 } });
    expect(videos.map(({ length, bitrate }) => Math.round((length * bitrate) / 8))).toEqual([1000, 250]);
  },
);

test('a table of a CDN keeps only what was served', async () => {
  const log = 'time,video,status,method\n0,a,200,GET\n1,a,404,GET\n2,a,200,HEAD\n3,a,304,GET\n';
  expect(await requestsOf(replay(log))).toHaveLength(1);
});

test.each(['750.000', '750,000', '750\u00a0000'])('%s bytes are that many thousands', async (size) => {
  const { videos } = await replay(`time;object;size\n0;a;${size}\n`);
  expect(videos).toMatchObject([{ length: 6, bitrate: 1e6 }]);
});

test('a key that the log replaces is warned of only if it was chosen', async () => {
  const defaults = { rate: 1, alpha: 0.729, count: 10, length: 100, bitrate: 1e6 };
  const log = 'time,video,watched\n0,a,5\n';
  expect((await replay(log, { defaults })).warnings).toEqual([]);
  const { warnings } = await replay(log, { defaults, rate: 2 }, { viewers: { stop: 0.5 } });
  expect(warnings.join()).toMatch(/^requests.rate plays no part.*requests.load.*viewers.stop plays no part/);
});
