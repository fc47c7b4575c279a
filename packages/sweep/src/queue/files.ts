import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { appendFile, link, mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Redis } from 'ioredis';
import { quote, RunError } from '#vodlab/core';
import { changedInput, digestOf, type InputFile } from '../jobs/inputs.ts';
import { KEEP_SECONDS, keys } from './messages.ts';

/** A log may be larger than a Redis string, or than memory. */
const PIECE_BYTES = 4 * 2 ** 20;
const PROBE_BYTES = 2 ** 16;

/** Puts a file in Redis unless it is there. It appears whole or not at all. */
export async function upload(redis: Redis, path: string, hash: string): Promise<void> {
  if (await redis.expire(keys.file(hash), KEEP_SECONDS)) return;
  const partial = keys.file(`partial:${randomUUID()}`);
  const push = async (piece: Buffer) => {
    await redis.rpush(partial, piece);
    await redis.expire(partial, KEEP_SECONDS);
  };
  const digest = createHash('sha256');
  // Redis has no empty list, and a file may be empty.
  await push(Buffer.alloc(0));
  for await (const piece of createReadStream(path, { highWaterMark: PIECE_BYTES })) {
    digest.update(piece);
    await push(piece);
  }
  if (digest.digest('hex') !== hash) throw changedInput(path);
  await redis.rename(partial, keys.file(hash));
}

function isPlainName(name: string): boolean {
  const parts = name.split(process.platform === 'win32' ? /[/\\:]/ : '/');
  return parts.every((part) => !['', '.', '..'].includes(part));
}

/** The job is given up without a reply, and its sweep sends it again with its files. */
export class LostInput extends Error {}

/** A worker's copies of input files, all under one folder. Each is fetched once. */
export class FileCache {
  private readonly made = new Map<string, Promise<string>>();

  constructor(
    private readonly redis: Redis,
    private readonly folder: string,
  ) {}

  /** A folder with these files under their names, so that a strategy's relative imports work. */
  async rootFor(files: readonly InputFile[]): Promise<string> {
    const bad = files.find(({ name, hash }) => !isPlainName(name) || !/^[0-9a-f]{64}$/.test(hash));
    if (bad) throw new RunError(`The job's file ${quote(bad.name)} would lie outside the worker's folder.`);
    const id = digestOf(files);
    return this.once(join(this.folder, 'inputs', id), async (root) => {
      for (const { name, hash } of files) {
        const copy = await this.once(join(this.folder, 'files', hash), (path) =>
          this.download(path, name, hash),
        );
        await mkdir(dirname(join(root, name)), { recursive: true });
        await link(copy, join(root, name));
      }
    });
  }

  /** Throws the system's error if the folder can take no more. */
  async checkRoom(): Promise<void> {
    const probe = join(this.folder, randomUUID());
    await mkdir(this.folder, { recursive: true });
    await appendFile(probe, Buffer.alloc(PROBE_BYTES)).finally(() => rm(probe, { force: true }));
  }

  private once(path: string, make: (path: string) => Promise<void>): Promise<string> {
    const made =
      this.made.get(path) ??
      make(path).then(
        () => path,
        async (error) => {
          await rm(path, { recursive: true, force: true });
          this.made.delete(path);
          throw error;
        },
      );
    this.made.set(path, made);
    return made;
  }

  private async download(path: string, name: string, hash: string): Promise<void> {
    await mkdir(dirname(path), { recursive: true });
    const digest = createHash('sha256');
    for (let at = 0; ; at++) {
      const piece = await this.redis.lindexBuffer(keys.file(hash), at);
      if (piece === null) break;
      digest.update(piece);
      await appendFile(path, piece);
    }
    if (digest.digest('hex') === hash) return;
    // What is left of it would pass for the whole, and never be sent again.
    await this.redis.del(keys.file(hash));
    throw new LostInput(`Redis has lost or changed the input ${quote(name)}`);
  }
}
