import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { findTool } from '../../../test/support/tools.ts';
import { scratchFiles } from '../../../test/support/workloads.ts';
import { readHead } from './rows.ts';
import { readText } from './text.ts';

const zstd = findTool('zstd');
const save = scratchFiles();
const pack = (input, ...flags) => execFileSync(zstd, ['-c', ...flags], { input, maxBuffer: 1e8 });
const read = async (content) => (await readText(save(content), { maxBytes: 4e6 })).text;

const hash = (i) => createHash('md5').update(String(i)).digest('hex');
const TEXT = Array.from({ length: 20_000 }, (_, i) => `${i},${hash(i % 9000)}\n`).join('');

describe.skipIf(!zstd)('zstd', () => {
  test.each(['-1', '-19', '--long', '--no-check'])('a text packed with %s is read back', async (flag) => {
    expect((await read(pack(TEXT, flag))) === TEXT).toBe(true);
  });

  test('frames follow one another, among empty and skippable ones', async () => {
    const skippable = Buffer.from('502a4d180400000001020304', 'hex');
    const round = Buffer.concat([skippable, pack(''), pack('a,b\n')]);
    expect(await read(Buffer.concat(Array(20_000).fill(round)))).toBe('a,b\n'.repeat(20_000));
  });

  test('a file that is cut anywhere is refused', async () => {
    const whole = pack(TEXT);
    for (const length of [5, 100, 70_000, whole.length - 4, whole.length - 1]) {
      await expect(read(whole.subarray(0, length))).rejects.toThrow(/cut off/);
    }
  });

  test('a changed byte, or rubbish at the end, is refused', async () => {
    const whole = pack(TEXT);
    for (const at of [20, 5000, 100_000, whole.length - 1]) {
      await expect(read(whole.map((byte, i) => (i === at ? byte ^ 4 : byte)))).rejects.toThrow(/zstd data/);
    }
    await expect(read(Buffer.concat([whole, Buffer.from('and some rubbish')]))).rejects.toThrow(/damaged/);
  });

  test('a bomb is unpacked no further than it is read', async () => {
    const bomb = Buffer.concat(Array(10_000).fill(pack('1,a\n'.repeat(5e6))));
    await expect(read(bomb)).rejects.toThrow(/limit of 4MB/);
    expect((await readHead({ file: save(bomb) }))[0]).toBe('1,a');
  });

  test('a window that would fill the memory is refused', async () => {
    await expect(read(pack(TEXT, '--long=30'))).rejects.toThrow(/window/);
  });
});
