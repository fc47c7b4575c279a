import { expect, test } from 'vitest';
import { requestsOf, scratchFiles, workloadOf } from '../../../../test/support/workloads.ts';

const save = scratchFiles();
const replay = (text, requests = {}, rest = {}) =>
  workloadOf({ ...rest, requests: { ...requests, log: save(text) } });

/** Each request as `time video`. */
async function story(...args) {
  const workload = await replay(...args);
  return (await requestsOf(workload)).map(({ time, video }) => `${time} ${workload.videos[video].name}`);
}

test.each([
  ['Requests of May;;\n;;\nTIME;Video\n0;a\n\n;\n1,5;b\n', {}],
  ['sep=|\nTime Stamp|user|Content_ID\n0|x|a\n1.5|y|b', {}],
  ['# time video\n0 a\n# a pause\n1.5   b\n', {}],
  ['"time","video"\n"0","a"\n"time","video"\n"1.5","b"\n', {}],
  ['video\tnote\ttime (ms)\na\t"two\nlines"\t0\nb\t\t1500\n', {}],
  ['0,a\n1.5,b\n', {}],
  ['Requests of May\n0,a,Chicago\n1.5,b,1\n', {}],
  ['time,video\n0s,a\n0:00:01.5,b\n', {}],
  ['date,time,video\n2024-03-04,23:59:59,a\n2024-03-05,00:00:00.5,b\n', {}],
  ['wann,was,time\n0,a,9\n1.5,b,9\n', { columns: { time: 'Wann', video: 'was' } }],
  ['x a 0\ny b 1.5\n', { columns: { time: 3, video: 2 } }],
  ['wer,was,wann\nx,a,0\ny,b,1.5\n', { columns: { time: 3, video: 2 } }],
  ['time,video\n0,a\n0.025,b\n', { timeUnit: 'min' }],
  ['a\n\nb\n', { rate: 1 / 1.5 }],
  ['Requests of May;\nvideo;\n"a";\nb;\n', { rate: 1 / 1.5 }],
])('the same two requests are read from %j', async (text, requests) => {
  expect(await story(text, requests)).toEqual(['0 a', '1.5 b']);
});

// 13 March 2024 at 23:59:30 UTC, and a minute later.
test.each([
  ['2024-03-13T23:59:30Z', '2024-03-14T02:00:30+02:00'],
  ['2024-03-13 23:59:30.000', '2024-03-14 00:00:30,000'],
  ['2024-03-13 18:59:30-05', '2024-03-14 00:00:30 UTC'],
  ['2024/03/13 23:59:30', '2024/3/14 0:00:30'],
  ['13/03/2024 23:59:30', '14/03/2024 00:00:30'],
  ['3/13/24 11:59:30 PM', '3/14/24 12:00:30 a.m.'],
  ['13.03.2024, 23:59:30', '14.03.2024, 00:00:30'],
  ['13-Mar-24 23:59:30', '14 March 2024 00:00:30'],
  ['Wed, 13 Mar 2024 23:59:30 GMT', 'Wed, 13 Mar 2024 20:00:30 EDT'],
  ['Wed Mar 13 23:59:30 UTC 2024', 'Thu Mar 14 2024 01:00:30 GMT+0100 (Central European Standard Time)'],
  ['Wed Mar 13 23:59:30 2024', 'March 14th, 2024 at 12:00:30 AM'],
  ['[13/Mar/2024:19:59:30 -0400]', '14/Mar/2024:05:30:30 +0530'],
  ['2024-03-14T00:59:30+01:00[Europe/Paris]', '2024-03-14 01:00:30 +0100 CET'],
  ['20240313T235930Z', '20240314T000030Z'],
  ['20240313235930', '20240314000030'],
  ['2024年3月13日 23:59:30', '2024年3月14日 0:00:30'],
  ['1710374370', '2024-03-14T00:00:30Z'],
  ['1710374370.123', '1710374430.123'],
  ['1710374370123', '1710374430123'],
  ['1710374370123456', '1710374430123456'],
])('%s and %s are a minute apart', async (first, second) => {
  expect(await story(`time\tvideo\n${first}\ta\n${second}\tb\n`)).toEqual(['0 a', '60 b']);
});

test('03/04/2024 is settled by a later row or by the key, and else refused', async () => {
  const log = 'time,video\n03/04/2024 10:00,a\n04/04/2024 10:00,b\n';
  await expect(story(log)).rejects.toThrow(/:2: .*"03\/04\/2024 10:00" is ambiguous.*requests.dateOrder/);
  expect(await story(log, { dateOrder: 'day-first' })).toEqual(['0 a', '86400 b']);
  expect(await story(log, { dateOrder: 'month-first' })).toEqual(['0 a', `${31 * 86_400} b`]);
  expect(await story(`${log}13/04/2024 10:00,c\n`)).toEqual(['0 a', '86400 b', '864000 c']);
});

test('summer time counts only in the zone that is given, never in that of the machine', async () => {
  const spring = 'time,video\n2024-03-31 01:30,a\n2024-03-31 03:30,b\n';
  const autumn =
    'time,video\n2024-10-27 02:10,a\n2024-10-27 02:50,b\n2024-10-27 02:05,c\n2024-10-27 03:00,d\n';
  const machine = process.env.TZ;
  process.env.TZ = 'Europe/Paris';
  expect(await story(spring)).toEqual(['0 a', '7200 b']);
  if (machine === undefined) delete process.env.TZ;
  else process.env.TZ = machine;
  expect(await story(spring, { timeZone: 'Europe/Paris' })).toEqual(['0 a', '3600 b']);
  expect(await story(autumn, { timeZone: 'Europe/Paris' })).toEqual(['0 a', '2400 b', '3300 c', '6600 d']);
});

test('words above plain ids are taken for a title, with a warning that says how to keep them', async () => {
  const ids = 'The Kid\n1\n2\n3\n4\n';
  const { videos, warnings } = await replay(ids);
  expect([videos.length, warnings]).toEqual([4, [expect.stringMatching(/"The Kid".*put the line "video"/)]]);
  expect((await replay(`video\n${ids}`)).videos).toHaveLength(5);
});

test('a log that runs backwards is read from its end', async () => {
  expect(await story('time,video\n9,c\n5,b\n5,a\n')).toEqual(['5 a', '5 b', '9 c']);
});

test('watched, from and buffered tell a viewer’s story, in order or not', async () => {
  const rows = ['0,a,30,10,yes', '1,a,1min,,FALSE', '2,a,0,,', '3,a,,40,1', '4,a,500,,'];
  for (const order of [rows, [rows[3], ...rows.slice(0, 3), rows[4]]]) {
    const workload = await replay(`time,video,watched,from,buffered\n${order.join('\n')}`);
    const stories = (await requestsOf(workload)).map(({ from, to, buffered }) => [from, to, buffered]);
    expect(stories).toEqual([
      [10, 40, true],
      [0, 60, false],
      [40, 100, true],
      [0, 100, false],
    ]);
    expect(workload.notes.join()).toMatch(/4 requests.*Skipped 1 row .*nothing was watched/);
    expect(workload.warnings).toEqual([expect.stringContaining('cut off at its end')]);
  }
});

test('the scenario decides what a log leaves open, and the run ends with the last viewer', async () => {
  const workload = await replay(
    'time,video,watched\n0,a,\n0,b,1\n',
    {},
    { viewers: { stop: 1, buffered: 1 }, weights: [0, 1, 0] },
  );
  const [first, second] = await requestsOf(workload);
  expect([first.node, first.buffered, second.to]).toEqual([1, true, 1]);
  expect(first.to).toBeLessThan(100);
  expect(workload.end).toBe(Math.max(first.to, 1));
});

const WEB_LOG = `::1 - - [13/Mar/2024:10:00:00 +0000] "GET /a.mp4?v=1 HTTP/1.1" 200 5 "-" "player"
h - - [13/Mar/2024:10:00:01 +0000] "GET /a.mp4?v=1 HTTP/1.1" 304 0
h - - [13/Mar/2024:10:00:02 +0000] "POST /a.mp4 HTTP/1.1" 200 5
h - - [13/Mar/2024:10:00:0
h - ann [13/Mar/2024:11:00:03 +0100] "GET /b" 206 -
`;

test('in a web log a request is a GET answered 200 or 206, and the rest is counted', async () => {
  const { notes, warnings } = await replay(WEB_LOG);
  expect(await story(WEB_LOG)).toEqual(['0 /a.mp4?v=1', '3 /b']);
  expect(notes.join()).toMatch(/2 viewings.*3 rows skipped.*line 2\): not answered.*line 3\): not a GET/);
  expect(warnings).toContainEqual(expect.stringContaining('line 4): not in Common Log Format'));
});

test('a catalogue picks the videos out of a web log, but must list all of a table’s', async () => {
  const videos = { file: save('video,length\n/b,10s\n/c,20s\n') };
  expect(await story(WEB_LOG, {}, { videos })).toEqual(['0 /b']);
  await expect(story('time,video\n0,/bb\n', {}, { videos })).rejects.toThrow(
    /:2: .*not in the catalogue.*"\/b"/,
  );
});

test('hostile names stay names', async () => {
  const names = ['__proto__', 'constructor', '<script>', '=1+1', '\u001b[2J', '#1'];
  const expected = names.map((name, i) => `${i} ${name}`);
  expect(await story(`time,video\n${names.map((name, i) => `${i},${name}`).join('\n')}`)).toEqual(expected);
  expect(await story(names.join('\n'))).toEqual(expected);
  const { notes } = await replay('time,video,\u001b[2J\n0,a,b\n');
  expect(notes.join()).toContain('\\u001b[2J');
});

test.each([
  ['wann,was\n0,a\n', {}, /:1: no column was recognised as time.*requests.columns/],
  ['time,what\n0,a\n', {}, /:1: no column was recognised as video/],
  ['0 a 4096\n1 a 512\n', {}, /:1: no column was recognised as time/],
  ['time,video\n0,a\n', { columns: { node: 'site' } }, /:1: there is no column "site"/],
  ['time,video\n2024-02-30 10:00,a\n', {}, /:2: .*is not a time/],
  ['time,video\n13/04/2024,a\n04/14/2024,a\n', {}, /:3: .*requests.dateOrder/],
  ['time,video\n2024-03-04 10:00Z,a\n2024-03-04 11:00,a\n', {}, /:3: .*requests.timeZone/],
  ['time,video\n2024-03-04 10:00,a\n', { timeZone: 'Mars' }, /^requests.timeZone/],
  ['time,video\n45355.416667,a\n', {}, /:2: .*ambiguous.*requests.timeUnit/],
  ['time,video\n12:30,a\n', {}, /:2: "12:30" is ambiguous/],
  ['time,video\n2024-03-04,a\n1970-01-01,a\n', {}, /:2: .*five years after the first, on line 3/],
  ['time,video,from\n0,a,100\n', {}, /:2: the viewer begins at 100 s/],
  ['time,video,buffered\n0,a,maybe\n', {}, /:2: "maybe"/],
  ['{\n"time":0,\n"video":"a"\n}\n', {}, /:1: this is JSON/],
  ['a\nb\n', { rate: 0 }, /^requests.rate is 0/],
  ['a\nb\n', { daily: [] }, /^requests.daily/],
  ['', {}, /holds no request/],
])('%j is refused, with its cause', async (text, requests, message) => {
  await expect(replay(text, requests)).rejects.toThrow(message);
});

test('a log that is too long to hold may grow during its replay, but not change', async () => {
  const rows = `time,video\n${'0,a\n'.repeat(1_000_001)}`;
  const workload = await workloadOf({ requests: { log: save(rows, 'live.csv') } });
  save(`${rows}2,b\n`, 'live.csv');
  let count = 0;
  for await (const batch of workload.audience()) count += batch.length;
  expect(count).toBe(1_000_001);
  save('time,video\n0,a\n', 'live.csv');
  await expect(requestsOf(workload)).rejects.toThrow(/changed while it was replayed/);
});

test('rows at a node that was dropped from the topology are skipped, with a warning', async () => {
  const log = 'time,video,node\n0,a,Hawaii\n1,b,Chicago\n2,c,Hawaii\n';
  expect(await story(log)).toEqual(['1 b']);
  expect((await replay(log)).warnings.join()).toMatch(
    /Skipped 2 rows \(the first on line 2\): its node has no path/,
  );
});
