import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { scratchFiles } from '../../../test/support/workloads.ts';
import { readLines, readText } from './text.ts';

const save = scratchFiles();
const read = async (content, options = {}) =>
  (await readText(save(content), { maxBytes: 4e6, ...options })).text;

async function linesOf(content) {
  const all = [];
  for await (const lines of readLines(save(content), [])) all.push(...lines);
  return all;
}

const TEXT = 'node,weight\nZürich,1\n\nSão Paulo,2\n';

test.each([
  ['UTF-8 with a mark', iconv.encode(TEXT, 'utf8', { addBOM: true })],
  ...['utf16le', 'utf16be'].flatMap((name) => [
    [name, iconv.encode(TEXT, name)],
    [`${name} with a mark`, iconv.encode(TEXT, name, { addBOM: true })],
  ]),
  ['UTF-32', iconv.encode(TEXT, 'utf32le', { addBOM: true })],
  ['windows-1252', iconv.encode(TEXT, 'windows-1252')],
  [
    'lines in two encodings',
    Buffer.concat([Buffer.from(TEXT.slice(0, 22)), Buffer.from(TEXT.slice(22), 'latin1')]),
  ],
  ...['\r\n', '\r', '\r\r\n'].map((end) => [
    `the line end ${JSON.stringify(end)}`,
    TEXT.replaceAll('\n', end),
  ]),
  ['gzipped UTF-16', gzipSync(iconv.encode(TEXT, 'utf16le', { addBOM: true }))],
])('a text is the same in %s', async (_, content) => {
  expect(await read(content)).toBe(TEXT);
});

test.each([
  ['windows-1251', 'Москва,Новосибирск\nЕкатеринбург,Нижний Новгород\n'],
  ['shift_jis', 'となりのトトロ,東京\n千と千尋の神隠し,大阪\n'],
])('%s is recognised', async (encoding, text) => {
  expect(await read(iconv.encode(text, encoding))).toBe(text);
});

test('a stray byte spoils no other letter of its line', async () => {
  expect(await read(Buffer.concat([Buffer.from('Nîré '), Buffer.from([0xe9])]))).toBe('Nîré é');
});

test('a code page that is declared or given is used', async () => {
  const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>';
  expect(await read(iconv.encode(xml, 'iso-8859-2'))).toBe(xml);
  expect(await read(iconv.encode('Łódź', 'windows-1250'), { encoding: 'windows-1250' })).toBe('Łódź');
});

test.each(['utf8', 'utf16le', 'windows-1252'])(
  'no character or line end of %s is split between chunks',
  async (name) => {
    const lines = Array.from({ length: 60_000 }, (_, i) => `é${'x'.repeat(i % 3)}`);
    const read = await linesOf(iconv.encode(lines.join('\r\n'), name, { addBOM: true }));
    expect(read.join('\n') === lines.join('\n')).toBe(true);
  },
);

test('a long line is refused only where lines are limited', async () => {
  const text = `a\n${'é'.repeat(1_000_001)}\n`;
  expect((await read(text)) === text).toBe(true);
  await expect(read(text, { limitLines: true })).rejects.toThrow(/:2: .*1 MB/);
  await expect(linesOf(text)).rejects.toThrow(/:2: .*1 MB/);
});

test.each([
  ['a file that unpacks past the limit', gzipSync(Buffer.alloc(5e6, 'a')), /limit of 4MB/],
  ['cut-off gzip', gzipSync(TEXT).subarray(0, 20), /cut off/],
  ['binary data', Buffer.from('a line\nand another\n\0\x01\x02'), /:3: this is binary/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Save the sheet as CSV/],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:abc\n', /git lfs pull/],
])('%s is refused', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a missing file and a folder are bad input', async () => {
  const file = save('');
  await expect(readText(`${file}.gone`, { maxBytes: 1 })).rejects.toMatchObject({
    problem: 'there is no such file',
  });
  await expect(readText(dirname(file), { maxBytes: 1 })).rejects.toThrow(/folder/);
});
