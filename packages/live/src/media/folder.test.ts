import { createHash } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { videosOf } from '#vodlab/core';
import { folderWith } from '../../../../test/support/command.ts';
import { readMediaFolder } from './folder.ts';

const list = (...lines) => ['#EXTM3U', ...lines, '#EXT-X-ENDLIST', ''].join('\n');
const one = (uri = 'a.ts') => list('#EXTINF:2,', uri);
const bytes = (count) => 'x'.repeat(count);
const read = (files) => readMediaFolder(folderWith(files));
const masterAt = ({ titles }, path) => new Map(titles[0].masters).get(path).join('');

const LADDER = {
  'film/main.m3u8': [
    '#EXTM3U',
    '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Deutsch",LANGUAGE="de",URI="de.m3u8"',
    '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English",LANGUAGE="en",DEFAULT=YES,URI="en.m3u8"',
    '#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="English",URI="words.m3u8"',
    '#EXT-X-STREAM-INF:BANDWIDTH=1,RESOLUTION=640x360,CODECS="avc1.64001e,mp4a.40.2",AUDIO="a",SUBTITLES="s"',
    'low/a%20list.m3u8?v=1',
    '#EXT-X-STREAM-INF:BANDWIDTH=900000,AUDIO="a"',
    'high.m3u8',
  ].join('\r\n'),
  'film/low/a list.m3u8': list('#EXTINF:4,', '0.ts', '#EXTINF:4,', '1.ts', '#EXTINF:1,', '2.ts'),
  'film/low/0.ts': bytes(400),
  'film/low/1.ts': bytes(800),
  'film/low/2.ts': bytes(600),
  'film/high.m3u8': one(),
  'film/a.ts': bytes(2000),
  'film/de.m3u8': one('de.aac'),
  'film/de.aac': bytes(100),
  'film/en.m3u8': one('en.aac'),
  'film/en.aac': bytes(50),
  'film/words.m3u8': one('words.vtt'),
};

test('each rendition and audio track of a master is a video, and a rendition goes with the default audio', async () => {
  const { videos, choices, warnings } = await read(LADDER);
  expect(videos.map(({ name, title, companion }) => [name, title, companion])).toEqual([
    ['film/audio-de', 'film', true],
    ['film/audio-en', 'film', true],
    ['film/360p', 'film', false],
    ['film/900kbps', 'film', false],
  ]);
  expect(choices).toEqual([
    [
      { video: 2, audio: 1 },
      { video: 3, audio: 1 },
    ],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/main\.m3u8: its subtitles are not served/)]);
});

test('BANDWIDTH is the peak of RFC 8216, with the largest audio track', async () => {
  const media = await read(LADDER);
  // The last second alone is too short to count: 8 × 1400 / 5 = 2240. The mean is 8 × 1800 / 9, and the audio 400.
  const low =
    'BANDWIDTH=2640,AVERAGE-BANDWIDTH=2000,RESOLUTION=640x360,CODECS="avc1.64001e,mp4a.40.2",AUDIO="a"\n';
  expect(masterAt(media, 'index.m3u8')).toContain(low);
  expect(masterAt(media, 'index.m3u8')).toContain('BANDWIDTH=8400,');
  expect(masterAt(media, 'main.m3u8')).toBe(masterAt(media, 'index.m3u8'));
  expect(masterAt(media, 'low/a list.m3u8').match(/STREAM-INF.*\n/g)).toEqual([`STREAM-INF:${low}`]);
});

test.each([
  ['my%20seg.ts', 'my seg.ts'],
  ['a.ts?v=1.2', 'a.ts'],
  ['./sub/../%C3%A9.ts#x', 'é.ts'],
  ['100% #1.ts', '100% #1.ts'],
])('the URI %s names the file %s', async (uri, name) => {
  const { files, media } = await read({ 'film/any.M3U8': one(uri), [`film/${name}`]: 'x' });
  expect(files[0][0].path.endsWith(name)).toBe(true);
  expect(media[0][0].extension).toBe('.ts');
});

test('byte ranges are read from past 4 GB in a file', async () => {
  const offset = 2 ** 32 + 5;
  const ranges = [
    '#EXTINF:1,',
    `#EXT-X-BYTERANGE:3@${offset}`,
    'all.ts',
    '#EXTINF:1,',
    '#EXT-X-BYTERANGE:2',
    'all.ts',
  ];
  const folder = folderWith({ 'film/index.m3u8': list(...ranges) });
  const sparse = openSync(join(folder, 'film/all.ts'), 'w');
  writeSync(sparse, 'abcde', offset);
  closeSync(sparse);
  const { media, files } = await readMediaFolder(folder);
  const sha256 = (text) => createHash('sha256').update(text).digest('hex');
  expect(media[0]).toMatchObject([{ sha256: sha256('abc') }, { sha256: sha256('de') }]);
  expect(files[0]).toMatchObject([{ offset }, { offset: offset + 3 }]);
});

test('a fast video with a short last second has exactly the bytes of its segments', async () => {
  const { videos } = await read({
    'film/index.m3u8': list('#EXTINF:1.001,', 'a.ts'),
    'film/a.ts': bytes(9_000_001),
  });
  expect(videosOf(videos)[0].bytes).toBe(9_000_001);
});

test.each([
  '#EXT-X-KEY:METHOD=AES-128,URI="k"',
  '#EXT-X-KEY:METHOD=SAMPLE-AES',
  '#EXT-X-KEY:METHOD=SAMPLE-AES,URI="skd://k",KEYFORMAT="com.apple.streamingkeydelivery"',
  '#EXT-X-KEY:KEYFORMAT="com.microsoft.playready",METHOD=SAMPLE-AES-CTR,URI="data:,k"',
  '#EXT-X-KEY:METHOD=SAMPLE-AES-CTR,URI="data:text/plain;base64,AA==",KEYFORMAT="urn:uuid:edef8ba9-79d6-4ace-a3c8-27dcd51d21ed"',
  '#EXT-X-MAP:URI="cenc.mp4"',
])('%s is refused as encryption', async (tag) => {
  const files = { 'film/index.m3u8': list(tag, '#EXTINF:2,', 'a.ts'), 'film/a.ts': 'x' };
  await expect(read({ ...files, 'film/cenc.mp4': '\0\0\0Psinf\0\0\0\ffrmaavc1' })).rejects.toThrow(
    /index\.m3u8:2: encrypted/,
  );
});

test.each([
  ['#EXT-X-SESSION-KEY:METHOD=AES-128,URI="k"\n#EXT-X-STREAM-INF:BANDWIDTH=1\nb.m3u8', /:2: encrypted/],
  ['#EXT-X-STREAM-INF:BANDWIDTH=1\ngone.m3u8', /:3: the playlist "gone.m3u8" is not there/],
  ['#EXT-X-STREAM-INF:BANDWIDTH=1\nindex.m3u8', /:3: a master playlist names another master/],
  ['#EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"\nb.m3u8', /:3: the audio group .* is not there/],
  ['#EXT-X-MEDIA:TYPE=SMELL,GROUP-ID="a",NAME="b"', /:2: this tag cannot be read/],
  ['#EXTINF:2,\nhttps://example.test/a.ts', /:3: the segment .* is on another server/],
  ['#EXTINF:2,\n#EXT-X-BYTERANGE:2@0\na.ts', /:4: the segment "a.ts" is empty or cut/],
  ['#EXT-X-TARGETDURATION:2\n#EXTINF:2,\na.ts\na.ts', /:5: the segment "a.ts" has no usable duration/],
  ['', /it lists no segments/],
])('%j is refused at its line', async (text, message) => {
  await expect(
    read({ 'film/index.m3u8': list(text), 'film/b.m3u8': one(), 'film/a.ts': 'x' }),
  ).rejects.toThrow(message);
});

test('whatever is passed over gets a warning, and so does a playlist with no end', async () => {
  const { videos, warnings } = await read({
    'empty/notes.txt': '',
    'film/index.m3u8': '#EXTM3U\n#EXT-X-KEY:METHOD=NONE\n#EXTINF:2,\na.ts',
    'film/old.m3u8': one('gone.ts'),
    'film/a.ts': 'x',
    'loose.m3u8': one(),
    'two/a.m3u8': one(),
    'two/b.m3u8': one(),
  });
  expect(videos.map(({ name }) => name)).toEqual(['film']);
  expect(warnings).toEqual(
    [
      /empty is passed over: it holds no playlist/,
      /old\.m3u8 is passed over/,
      /index\.m3u8 has no #EXT-X-ENDLIST/,
      /loose\.m3u8 is passed over: .* the folder above/,
      /two is passed over: it holds several playlists/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
