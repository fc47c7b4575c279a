import type { Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { quote, type RunControl, RunError } from '#vodlab/core';
import { draftOf, mapPaths } from '#vodlab/scenario';
import { unlessAborted } from '../jobs/abort.ts';
import { portable, rooted } from '../jobs/inputs.ts';
import { LocalRunner } from '../jobs/pool.ts';
import type { Reply } from '../jobs/runner.ts';
import { FileCache, LostInput } from './files.ts';
import { KEEP_SECONDS, keys, type Order } from './messages.ts';

const REPORT_MS = 1000;

/** A job may read the files that came with it, and none of the worker's own. */
function checkSelfContained({ scenario, files }: Order): void {
  mapPaths(scenario, (path) => {
    if (files.some(({ name }) => path === `./${name}`)) return path;
    throw new RunError(`The job reads ${quote(path)}, which did not come with it.`);
  });
}

/** Where a worker does its jobs: its processes, and its copies of input files. */
export class JobHost {
  private readonly runner: LocalRunner;
  private readonly cache: FileCache;
  private emulations: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly redis: Redis,
    folder: string,
    private readonly limits: { jobs: number; oneEmulation: boolean },
  ) {
    this.runner = new LocalRunner(limits.jobs);
    this.cache = new FileCache(redis, folder);
  }

  /** Does a job, leaves its reply in Redis, and says in a few words how it went. */
  async attend(job: Job<Order>, signal: AbortSignal): Promise<string> {
    const dropped = 'dropped, as its sweep has ended';
    const isWanted = () => this.redis.exists(keys.sweep(job.data.sweep));
    if (!(await isWanted())) return dropped;

    const unwanted = new AbortController();
    const cancel = () => unwanted.abort();
    let share = 0;
    const onProgress = (done: number) => {
      share = done;
    };
    // While Redis is away the run goes on, and a report that fails is no loss.
    const report = async () => ((await isWanted()) ? job.updateProgress(share) : cancel());
    const timer = setInterval(() => report().catch(() => {}), REPORT_MS);
    try {
      const reply = await unlessAborted(
        this.inTurn(job.data, { onProgress, signal: unwanted.signal }),
        signal,
      );
      await this.redis.set(keys.reply(String(job.id)), JSON.stringify(reply), 'EX', KEEP_SECONDS);
      return 'fault' in reply
        ? `failed: ${reply.fault}`
        : `done in ${reply.result.run.wallSeconds.toFixed(1)} s`;
    } catch (error) {
      if (unwanted.signal.aborted) return dropped;
      if (error instanceof LostInput) return `dropped, as ${error.message}`;
      throw error;
    } finally {
      clearInterval(timer);
      cancel();
    }
  }

  close(): Promise<void> {
    return this.runner.close();
  }

  private inTurn(order: Order, control: RunControl): Promise<Reply> {
    if (order.engine !== 'emulate' || !this.limits.oneEmulation) return this.run(order, control);
    const reply = this.emulations.then(() => this.run(order, control));
    this.emulations = reply.catch(() => {});
    return reply;
  }

  private async run(order: Order, control: RunControl): Promise<Reply> {
    const { scenario, files, engine, bound } = order;
    checkSelfContained(order);
    const root = await this.cache.rootFor(files);
    const reply = await this.runner.run({ draft: draftOf(rooted(scenario, root)), engine, bound }, control);
    if ('fault' in reply) {
      // A run that fails on a full disk may well succeed on another machine.
      await this.cache.checkRoom();
      return { fault: reply.fault.replaceAll(root, '.') };
    }
    return { result: { ...reply.result, scenario: portable(reply.result.scenario, root) } };
  }
}
