import { availableParallelism } from 'node:os';
import type { Tinypool } from 'tinypool';
import type { RunControl } from '#vodlab/core';
import { installedPath } from '#vodlab/input';
import type { Engine } from '#vodlab/run';
import { unlessAborted } from './abort.ts';
import type { Reply, Runner, Task } from './runner.ts';

/** One emulation is already a process a node, and a second would only slow a real-time clock. */
export function defaultJobs(engine: Engine): number {
  return engine === 'emulate' ? 1 : availableParallelism();
}

/**
 * A viewer's objects outlive Node's usual young generation, and copying them takes up to a third of a run and
 * part of a second core. In a larger one, many die first.
 */
const YOUNG_GENERATION = '--max-semi-space-size=64';

/** The caller's heap sizes come last, and so prevail. Its other flags, such as --eval, would misdirect a worker. */
function workerFlags(): string[] {
  const given = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  return [YOUNG_GENERATION, ...(given.match(/--max[-_](old|semi)[-_]space[-_]size=\d+/g) ?? [])];
}

/**
 * Runs on this machine. Workers are processes, not threads, so that a strategy that exits or runs out of
 * memory takes only its own run with it. Each has a pool to itself, which is dropped if it dies.
 */
export class LocalRunner implements Runner {
  private readonly idle: Tinypool[] = [];
  /** Every pool that may still have a process, with the promise of its end once it is dropped. */
  private readonly pools = new Map<Tinypool, Promise<void> | undefined>();
  private closed = false;

  constructor(readonly lanes: number) {}

  async run({ draft, engine, bound }: Task, { onProgress, signal }: RunControl): Promise<Reply> {
    const { Tinypool } = await import('tinypool');
    signal?.throwIfAborted();
    if (this.closed) throw new Error('The runner is closed.');
    const pool = this.idle.pop() ?? this.start(Tinypool);
    let lastWords = 'Its process died: it was killed, ran out of memory, or the strategy ended it.';
    const channel = {
      postMessage(news: unknown) {
        if (typeof news === 'number') onProgress?.(news);
        else lastWords = Object(news).fault ?? lastWords;
      },
    };
    try {
      const reply: Reply = await unlessAborted(pool.run({ draft, engine, bound }, { channel }), signal);
      this.idle.push(pool);
      return reply;
    } catch (error) {
      await this.drop(pool);
      if (this.closed || signal?.aborted) throw error;
      return { fault: lastWords };
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.pools.keys()].map((pool) => this.drop(pool)));
  }

  private start(Pool: typeof Tinypool): Tinypool {
    const pool = new Pool({
      filename: installedPath('dist/sweep-job.js'),
      runtime: 'child_process',
      minThreads: 1,
      maxThreads: 1,
      env: process.env as Record<string, string>,
      execArgv: workerFlags(),
    });
    // A worker that dies between runs costs none of them.
    pool.on('error', () => this.drop(pool));
    this.pools.set(pool, undefined);
    return pool;
  }

  private async drop(pool: Tinypool): Promise<void> {
    if (this.idle.includes(pool)) this.idle.splice(this.idle.indexOf(pool), 1);
    if (!this.pools.has(pool)) return;
    const ending = this.pools.get(pool) ?? pool.destroy();
    this.pools.set(pool, ending);
    await ending;
    this.pools.delete(pool);
  }
}
