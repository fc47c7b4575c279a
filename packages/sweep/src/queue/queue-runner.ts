import { randomUUID } from 'node:crypto';
import type { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { type RunControl, RunError } from '#vodlab/core';
import { thisBuild } from '#vodlab/input';
import { unlessAborted } from '../jobs/abort.ts';
import { type Inputs, rooted } from '../jobs/inputs.ts';
import type { PlannedRun } from '../jobs/plan-runs.ts';
import { pathIn } from '../jobs/roots.ts';
import type { Reply, Runner } from '../jobs/runner.ts';
import { withoutPassword } from './address.ts';
import { connect, replyCodeOf } from './connection.ts';
import { upload } from './files.ts';
import { KEEP_SECONDS, keys, MOST_STALLS, type Order, QUEUE } from './messages.ts';

const BEAT_MS = 2000;
/** How long Redis may be silent, and how long workers go on for a sweep that is. */
const PATIENCE_SECONDS = 20;
const TIDY_MS = 1000;
/** A Redis that loses one run this often is short of memory, and would go on losing it. */
const MOST_LOSSES = 5;

interface Pending {
  onProgress?: (share: number) => void;
  isQueued: boolean;
  /** The job has left the queue: it is done, has failed, or was lost. */
  end(): void;
}

/** Hands runs to `vodlab worker`s, through a BullMQ queue. */
export class QueueRunner implements Runner {
  /** Enough to keep any likely fleet busy, without putting a whole large sweep in Redis. */
  readonly lanes = 1024;
  private readonly id = randomUUID();
  private readonly pending = new Map<string, Pending>();
  /** By hash: each file that has been sent, with the promise of its sending while that lasts. */
  private readonly uploads = new Map<string, Promise<void> | undefined>();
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
    events.on('failed', ({ jobId }) => this.pending.get(jobId)?.end());
  }

  static async open(url: string, onNote?: (note: string) => void): Promise<QueueRunner> {
    const { bullmq, redis } = await connect(url);
    const queue = new bullmq.Queue<Order>(QUEUE, { connection: redis });
    // Listening from the log's start, not from "now", leaves no moment in which an ending could be missed.
    const events = new bullmq.QueueEvents(QUEUE, { connection: redis, lastEventId: '0' });
    const runner = new QueueRunner(withoutPassword(url), redis, queue, events, onNote);
    try {
      await runner.guarded(runner.renew());
    } catch (error) {
      await runner.close();
      throw error;
    }
    runner.startBeating();
    return runner;
  }

  run(run: PlannedRun, { onProgress, signal }: RunControl): Promise<Reply> {
    return unlessAborted(this.guarded(this.order(run, onProgress)), signal);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.broken.abort();
    const tidying = [
      this.redis.del(keys.sweep(this.id)),
      ...[...this.pending.keys()].map((id) => this.queue.remove(id)),
    ];
    const closing = Promise.allSettled([...tidying, this.events.close()]).then(() => this.queue.close());
    await unlessAborted(closing, AbortSignal.timeout(TIDY_MS)).catch(() => {});
    this.redis.disconnect();
  }

  /** A Redis that returns empty, or from a snapshot, has lost jobs. They are sent again. */
  private async order(run: PlannedRun, onProgress: Pending['onProgress']): Promise<Reply> {
    const { scenario, label, inputs, engine, bound } = run;
    const order = { build: thisBuild(), sweep: this.id, label, scenario, files: inputs.files, engine, bound };
    for (let losses = 0; losses < MOST_LOSSES; losses++) {
      await this.share(inputs);
      const reply = await this.replyTo(await this.submit(order, onProgress));
      if (!reply) continue;
      if ('result' in reply) reply.result.scenario = rooted(reply.result.scenario, inputs.root);
      return reply;
    }
    throw new RunError(`Redis at ${this.where} keeps losing runs or their files. Give it more memory.`);
  }

  /** Resolves to the job's id, once it has left the queue. */
  private async submit(order: Order, onProgress: Pending['onProgress']): Promise<string> {
    const jobId = randomUUID();
    const pending: Pending = { onProgress, isQueued: false, end() {} };
    const ended = new Promise<void>((end) => this.pending.set(jobId, Object.assign(pending, { end })));
    this.broken.signal.throwIfAborted();
    await this.renew();
    await this.queue.add('run', order, {
      jobId,
      removeOnComplete: true,
      removeOnFail: { age: KEEP_SECONDS },
    });
    pending.isQueued = true;
    await ended;
    this.pending.delete(jobId);
    return jobId;
  }

  /** Undefined if Redis has lost the job. */
  private async replyTo(jobId: string): Promise<Reply | undefined> {
    const text = await this.redis.getdel(keys.reply(jobId));
    if (text !== null) return JSON.parse(text);
    const job = await this.queue.getJob(jobId);
    if (!job?.failedReason) return undefined;
    await this.queue.remove(jobId);
    if (job.stalledCounter > MOST_STALLS) return { fault: 'Every worker that took it died.' };
    throw new RunError(job.failedReason);
  }

  private async share({ root, files }: Inputs): Promise<void> {
    for (const { name, hash } of files) {
      const sending =
        this.uploads.get(hash) ??
        upload(this.redis, pathIn(root, name), hash).finally(() => this.uploads.set(hash, undefined));
      this.uploads.set(hash, sending);
      await sending;
    }
  }

  private renew(): Promise<unknown> {
    return this.redis.set(keys.sweep(this.id), '', 'EX', PATIENCE_SECONDS);
  }

  /** Gives up on the work once Redis is lost, and puts Redis's own refusals, such as a full memory, in words. */
  private guarded<Value>(work: Promise<Value>): Promise<Value> {
    return unlessAborted(work, this.broken.signal).catch((error) => {
      throw replyCodeOf(error) ? new RunError(`Redis at ${this.where} says: ${error.message}`) : error;
    });
  }

  /** Beats are counted, and not wall time, so that a pause of this process is not taken for Redis's silence. */
  private startBeating(): void {
    const silence = new RunError(`Redis at ${this.where} has stopped answering.`);
    let unanswered = 0;
    this.timer = setInterval(() => {
      if (unanswered * BEAT_MS >= PATIENCE_SECONDS * 1000) this.broken.abort(silence);
      if (unanswered++ > 0) return;
      this.guarded(this.beat()).then(
        () => {
          unanswered = 0;
        },
        (error) => this.broken.abort(error instanceof RunError ? error : silence),
      );
    }, BEAT_MS);
  }

  private async beat(): Promise<void> {
    await this.renew();
    const queued = [...this.pending].filter(([, { isQueued }]) => isQueued);
    const held = new Set(await this.queue.getRanges(['waiting', 'active', 'delayed', 'prioritized'], 0, -1));
    for (const [jobId, { end }] of queued) if (!held.has(jobId)) end();
    await Promise.all(
      [...this.uploads.keys()].map((hash) => this.redis.expire(keys.file(hash), KEEP_SECONDS)),
    );
    // Some hosted servers do not list their clients.
    const hasWorkers = (await this.queue.getWorkersCount().catch(() => 1)) > 0;
    if (this.hadWorkers && !hasWorkers)
      this.onNote?.(`Waiting for a worker. Start one with: vodlab worker --redis ${this.where}`);
    this.hadWorkers = hasWorkers;
  }
}
