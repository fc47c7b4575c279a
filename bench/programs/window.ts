// Prints the bytes a second that go from the origin, through a window in one proxy, to a viewer at the next.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { emulate } from '#vodlab/run';

const [LENGTH, GAP, BYTE_RATE] = [1800, 10, 1e6];

const folder = mkdtempSync(join(tmpdir(), 'vodlab-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const log = join(folder, 'requests.csv');
writeFileSync(log, `time,video,node\n0,film,0\n${GAP},film,1\n`);

const steps: { share: number; seconds: number }[] = [];
const { seconds } = await emulate(
  {
    topology: 'line:2',
    origin: '0',
    nodes: { 1: { buffer: '0s' } },
    videos: { length: `${LENGTH}s`, bitrate: `${8 * BYTE_RATE}bps` },
    requests: { log },
    emulator: { scale: 'full' },
  },
  { bound: false, onProgress: (share) => steps.push({ share, seconds: performance.now() / 1000 }) },
);
if (seconds.origin > LENGTH + GAP + 1) throw new Error('The second viewer did not play from a window.');

// From the end of the first step, by when the processes have started and the patch is over.
const [first, last] = [steps[0], steps[steps.length - 1]];
console.log(((last.share - first.share) * (LENGTH + GAP) * BYTE_RATE) / (last.seconds - first.seconds));
