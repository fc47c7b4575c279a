import type { Command } from 'commander';

interface Entry {
  name: string;
  summary: string;
  /** Only the command that is asked for is loaded, which keeps the others' libraries out of its start. */
  load(): Promise<{ define(command: Command): void }>;
}

export const commands: Entry[] = [
  {
    name: 'emulate',
    summary: 'one run on a cluster of real processes',
    load: () => import('./commands/emulate.ts'),
  },
  { name: 'simulate', summary: 'the same run by arithmetic', load: () => import('./commands/simulate.ts') },
  {
    name: 'sweep',
    summary: 'many runs over lists or ranges of values: a table and a chart',
    load: () => import('./commands/sweep.ts'),
  },
  {
    name: 'cluster',
    summary: 'a cluster that stays up, with a live page',
    load: () => import('./commands/cluster.ts'),
  },
  {
    name: 'report',
    summary: 'charts and a page from saved results',
    load: () => import('./commands/report.ts'),
  },
  {
    name: 'worker',
    summary: 'takes sweep runs from a Redis queue',
    load: () => import('./commands/worker.ts'),
  },
  {
    name: 'compare',
    summary: 'every strategy on one scenario, or on the studies',
    load: () => import('./commands/compare.ts'),
  },
  {
    name: 'topology',
    summary: 'what was read from a network',
    load: () => import('./commands/topology.ts'),
  },
  {
    name: 'audience',
    summary: 'what a log holds, and a scenario fitted to it',
    load: () => import('./commands/audience.ts'),
  },
  {
    name: 'allocate',
    summary: 'the best prefix and interval for each video',
    load: () => import('./commands/allocate.ts'),
  },
  {
    name: 'strategies',
    summary: 'each strategy, its options and its source',
    load: () => import('./commands/strategies.ts'),
  },
  {
    name: 'reproduce',
    summary: 'the published studies, claim by claim',
    load: () => import('./commands/reproduce.ts'),
  },
  {
    name: 'test',
    summary: 'hold a strategy of your own to the five laws',
    load: () => import('./commands/test.ts'),
  },
  { name: 'init', summary: 'a commented scenario to start from', load: () => import('./commands/init.ts') },
  { name: 'node', summary: 'lends this machine to a cluster', load: () => import('./commands/node.ts') },
];
