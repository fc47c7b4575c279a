import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Build } from '../earlier.ts';
import { figureOf, node, program } from '../processes.ts';
import { childMegabytes, IDLE_SECONDS } from '../resident.ts';
import { againstEarlier, type Row } from '../row.ts';

async function idleNodeMegabytes(): Promise<number> {
  const child = fork(program('idle-node'));
  await once(child, 'message');
  await sleep(1000 * IDLE_SECONDS);
  const megabytes = childMegabytes('idle-node');
  child.disconnect();
  return megabytes;
}

export const emulatorRows = (earlier: Build | undefined): Row[] => [
  ...againstEarlier(
    earlier,
    { name: 'emulate', work: 'vodlab emulate --warmup 2h', unit: 's', reach: { atMost: 0.588 } },
    async (vodlab) => (await node(vodlab, 'emulate', '--warmup', '2h')).seconds,
  ),
  {
    name: 'window',
    work: "Bytes through a proxy's window",
    unit: 'MB/s',
    measure: async () => (await figureOf('window')) / 1e6,
    yardstick: { name: 'a ws relay', measure: async () => (await figureOf('ws-relay')) / 1e6 },
    reach: { atLeast: 0.5 },
  },
  {
    name: 'idle-proxy',
    work: "An idle proxy's memory",
    unit: 'MB',
    measure: () => figureOf('idle-proxy'),
    yardstick: { name: 'ws and msgpackr', measure: idleNodeMegabytes },
    reach: { atMost: 1.3 },
  },
];
