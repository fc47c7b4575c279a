import type { Redis } from 'ioredis';
import { RunError } from '#vodlab/core';
import { unlessAborted } from '../jobs/abort.ts';
import { redisOptionsOf, withoutPassword } from './address.ts';

const CONNECT_MS = 4000;
const RECONNECT_MS = 1000;

async function optional<Library>(loading: Promise<Library>): Promise<Library> {
  try {
    return await loading;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new RunError(
      '--redis needs two optional packages that are not installed. Run: npm install bullmq ioredis',
    );
  }
}

/** In Redis's protocol, a refusal starts with its code. */
export function replyCodeOf(error: unknown): string | undefined {
  return error instanceof Error && error.name === 'ReplyError' ? error.message.split(' ')[0] : undefined;
}

/** The first attempt must succeed. After it, the client reconnects until it is told to disconnect. */
export async function connect(url: string): Promise<{ bullmq: typeof import('bullmq'); redis: Redis }> {
  const address = redisOptionsOf(url);
  const { Redis } = await optional(import('ioredis'));
  let connected = false;
  let cause: Error | undefined;
  const redis = new Redis({
    ...address,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
    retryStrategy: () => (connected ? RECONNECT_MS : null),
  });
  redis.on('error', (error) => {
    cause ??= error;
  });
  try {
    await unlessAborted(
      redis.connect().then(() => redis.ping()),
      AbortSignal.timeout(CONNECT_MS),
    );
    if (cause) throw cause;
  } catch (error) {
    redis.disconnect();
    const { name, message, code } = (cause ?? error) as NodeJS.ErrnoException;
    const [where, why] = [withoutPassword(url), name === 'TimeoutError' ? 'no answer' : (code ?? message)];
    throw new RunError(
      ['NOAUTH', 'WRONGPASS'].includes(replyCodeOf(cause ?? error) ?? '')
        ? `Redis at ${where} wants a password, or another one. Give it like redis://:PASSWORD@HOST:6379.`
        : `Cannot reach Redis at ${where} (${why}). Start redis-server there, or correct --redis.`,
    );
  }
  connected = true;
  // Loaded last, so that a wrong address is reported the sooner.
  const bullmq = await optional(import('bullmq')).catch((error) => {
    redis.disconnect();
    throw error;
  });
  return { bullmq, redis };
}
