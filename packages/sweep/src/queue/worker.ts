import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Job } from 'bullmq';
import { RunError } from '#vodlab/core';
import { thisBuild } from '#vodlab/input';
import { unlessAborted } from '../jobs/abort.ts';
import { jobsOf } from '../options.ts';
import { withoutPassword } from './address.ts';
import { connect } from './connection.ts';
import { JobHost } from './job-host.ts';
import { MOST_STALLS, type Order, QUEUE } from './messages.ts';

interface WorkerOptions {
  redis: string;
  /** Runs at once. The default is one a core, of which one may be an emulation. */
  jobs?: number;
  onNote(note: string): void;
  /** Ends the worker, which hands its runs back to the queue. */
  signal: AbortSignal;
}

/** A killed worker's run goes to another in about ten seconds. Runs have their own processes, so cannot delay a lock. */
const RECOVERY = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: MOST_STALLS };
const TIDY_MS = 3000;

const isSystemError = (error: unknown): error is NodeJS.ErrnoException => 'syscall' in Object(error);

const noRoom = ({ code }: NodeJS.ErrnoException) =>
  new RunError(
    `This worker cannot keep files in ${tmpdir()} (${code}), and leaves the runs to others. Make room there, or set TMPDIR to another folder.`,
  );

async function makeFolder(): Promise<string> {
  try {
    return await mkdtemp(join(await realpath(tmpdir()), 'vodlab-worker-'));
  } catch (error) {
    throw isSystemError(error) ? noRoom(error) : error;
  }
}

/** Takes runs from the queue until the signal, or until this machine's disk fails it. */
export async function serveQueue(options: WorkerOptions): Promise<void> {
  const folder = await makeFolder();
  try {
    await serveFrom(folder, options);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function serveFrom(folder: string, { redis: url, jobs, onNote, signal: asked }: WorkerOptions) {
  const ending = new AbortController();
  const { signal } = ending;
  if (asked.aborted) return;
  asked.addEventListener('abort', () => ending.abort());
  const concurrency = jobsOf(jobs, 'simulate');
  const build = thisBuild();
  const { bullmq, redis } = await connect(url);
  const host = new JobHost(redis, folder, { jobs: concurrency, oneEmulation: jobs === undefined });

  async function take(job: Job<Order>, token?: string): Promise<void> {
    if (job.data.build !== build) {
      const refusal = `The worker on ${hostname()} is version ${build}, and refuses a run from version ${job.data.build}. Install the same version on every machine.`;
      onNote(refusal);
      throw new bullmq.UnrecoverableError(refusal);
    }
    try {
      onNote(`${job.data.label}: ${await host.attend(job, signal)}`);
    } catch (error) {
      if (isSystemError(error)) ending.abort(noRoom(error));
      if (!signal.aborted) throw new Error(`The worker on ${hostname()} failed: ${(error as Error).message}`);
      await job.moveToWait(token);
      throw new bullmq.WaitingError();
    }
  }

  const worker = new bullmq.Worker<Order>(QUEUE, take, { connection: redis, concurrency, ...RECOVERY });
  worker.on('error', () => {});
  const watchForLoss = () => redis.once('reconnecting', () => onNote('Redis is gone. Waiting for it.'));
  watchForLoss().on('ready', watchForLoss);
  try {
    await unlessAborted(worker.waitUntilReady(), signal);
    onNote(
      `Worker ready at ${withoutPassword(url)}: version ${build}, ${concurrency} at a time. Ctrl-C ends it.`,
    );
    await unlessAborted(new Promise(() => {}), signal);
  } catch (error) {
    if (!asked.aborted) throw error;
  } finally {
    await unlessAborted(worker.close(), AbortSignal.timeout(TIDY_MS)).catch(() => worker.disconnect());
    await host.close();
    redis.disconnect();
  }
}
