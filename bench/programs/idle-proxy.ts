// Prints the resident megabytes of the largest proxy in a cluster that runs in real time, with no viewer.
import { emulate } from '#vodlab/run';
import { childMegabytes, IDLE_SECONDS } from '../resident.ts';

let megabytes: number | undefined;
await emulate(
  {
    topology: 'line:3',
    requests: { rate: '0.001/d' },
    warmup: '0s',
    duration: `${2 * IDLE_SECONDS}s`,
    emulator: { clock: 'realtime' },
  },
  {
    onProgress(share) {
      if (share >= 0.5) megabytes ??= childMegabytes('proxy.js');
    },
  },
);
console.log(megabytes);
