import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { type RunControl, RunError } from '#vodlab/core';
import { unlessAborted } from '../jobs/abort.ts';
import { thisBuild } from '../jobs/build.ts';
import { type Inputs, rooted } from '../jobs/inputs.ts';
import type { PlannedRun } from '../jobs/plan-runs.ts';
import type { Reply, Runner } from '../jobs/runner.ts';
import { withoutPassword } from './address.ts';
import { connect } from './connection.ts';
import { upload } from './files.ts';
import { KEEP_SECONDS, keys, type Order, QUEUE } from './messages.ts';

const BEAT_MS = 2000;
/** How long Redis may be silent, and how long workers go on for a sweep that is. */
const PATIENCE_SECONDS = 20;
const TIDY_MS = 1000;

interface Pending {
  onProgress?: (share: number) => void;
  /** With BullMQ's reason, if the job failed. */
  end(failure?: string): void;
}

/** Hands runs to `vodlab worker`s, through a BullMQ queue. */
export class QueueRunner implements Runner {
  /** Enough to keep any likely fleet busy, without putting a whole large sweep in Redis. */
  readonly lanes = 1024;
  private readonly id = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly uploads = new Map<string, Promise<void>>();
  private readonly broken = new AbortController();
  private timer?: NodeJS.Timeout;
  private hadWorkers = true;

  private constructor(
    private readonly where: string,
    private readonly redis: Redis,
    private readonly queue: Queue<Order>,
    private readonly events: QueueEvents,
    private readonly onNote?: (note: string) => void,
  ) {
    queue.on('error', () => {});
    events.on('error', () => {});
    events.on('progress', ({ jobId, data }) => this.pending.get(jobId)?.onProgress?.(Number(data)));
    events.on('completed', ({ jobId }) => this.pending.get(jobId)?.end());
    events.on('failed', ({ jobId, failedReason }) => this.pending.get(jobId)?.end(failedReason));
  }

  static async open(url: string, onNote?: (note: string) => void): Promise<QueueRunner> {
    const { bullmq, redis } = await connect(url);
    const queue = new bullmq.Queue<Order>(QUEUE, { connection: redis });
    // Listening from the log's start, not from "now", leaves no moment in which an ending could be missed.
    const events = new bullmq.QueueEvents(QUEUE, { connection: redis, lastEventId: '0' });
    const runner = new QueueRunner(withoutPassword(url), redis, queue, events, onNote);
    try {
      await runner.guarded(redis.set(keys.sweep(runner.id), '', 'EX', PATIENCE_SECONDS));
    } catch (error) {
      await runner.close();
      throw error;
    }
    runner.scheduleBeat();
    return runner;
  }

  run(run: PlannedRun, { onProgress, signal }: RunControl): Promise<Reply> {
    return unlessAborted(this.guarded(this.order(run, onProgress)), signal);
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.broken.abort();
    const tidying = [
      this.redis.del(keys.sweep(this.id)),
      ...[...this.pending.keys()].map((id) => this.queue.remove(id)),
    ];
    const closing = Promise.allSettled([...tidying, this.events.close()]).then(() => this.queue.close());
    await unlessAborted(closing, AbortSignal.timeout(TIDY_MS)).catch(() => {});
    this.redis.disconnect();
  }

  private async order(run: PlannedRun, onProgress: Pending['onProgress']): Promise<Reply> {
    const { scenario, label, inputs, engine, bound } = run;
    await this.share(inputs);
    const jobId = randomUUID();
    const ended = new Promise<string | undefined>((end) => this.pending.set(jobId, { onProgress, end }));
    const order: Order = {
      build: thisBuild(),
      sweep: this.id,
      label,
      scenario,
      files: inputs.files,
      engine,
      bound,
    };
    await this.queue.add('run', order, { jobId, removeOnComplete: true, removeOnFail: true });
    const failure = await ended;
    this.pending.delete(jobId);
    if (failure?.includes('stalled')) return { fault: 'Every worker that took it died.' };
    if (failure !== undefined) throw new RunError(failure);
    const text = await this.redis.get(keys.reply(jobId));
    if (text === null) throw this.forgotten();
    await this.redis.del(keys.reply(jobId));
    const reply: Reply = JSON.parse(text);
    if ('result' in reply) reply.result.scenario = rooted(reply.result.scenario, inputs.root);
    return reply;
  }

  private async share({ root, files }: Inputs): Promise<void> {
    for (const { name, hash } of files) {
      if (!this.uploads.has(hash)) this.uploads.set(hash, upload(this.redis, join(root, name), hash));
      await this.uploads.get(hash);
    }
  }

  /** Gives up on the work once Redis is lost, and puts Redis's own refusals, such as a full memory, in words. */
  private guarded<Value>(work: Promise<Value>): Promise<Value> {
    return unlessAborted(work, this.broken.signal).catch((error) => {
      throw error.name === 'ReplyError'
        ? new RunError(`Redis at ${this.where} says: ${error.message}`)
        : error;
    });
  }

  private scheduleBeat(): void {
    if (this.broken.signal.aborted) return;
    const silence = new RunError(`Redis at ${this.where} has stopped answering.`);
    this.timer = setTimeout(() => {
      unlessAborted(this.beat(), AbortSignal.timeout(PATIENCE_SECONDS * 1000)).then(
        () => this.scheduleBeat(),
        (error) => this.broken.abort(error instanceof RunError ? error : silence),
      );
    }, BEAT_MS);
  }

  private async beat(): Promise<void> {
    if (!(await this.redis.expire(keys.sweep(this.id), PATIENCE_SECONDS))) throw this.forgotten();
    await Promise.all(
      [...this.uploads.keys()].map((hash) => this.redis.expire(keys.file(hash), KEEP_SECONDS)),
    );
    // Some hosted servers do not list their clients.
    const hasWorkers = (await this.queue.getWorkersCount().catch(() => 1)) > 0;
    if (this.hadWorkers && !hasWorkers)
      this.onNote?.(`Waiting for a worker. Start one with: vodlab worker --redis ${this.where}`);
    this.hadWorkers = hasWorkers;
  }

  private forgotten(): RunError {
    return new RunError(
      `Redis at ${this.where} has forgotten this sweep: it restarted, or the sweep was paused.`,
    );
  }
}
