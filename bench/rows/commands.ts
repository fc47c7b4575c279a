import { command, node } from '../processes.ts';
import { median, type Row } from '../row.ts';

const secondsOf = (times: number, ...args: string[]) =>
  median(times, async () => (await node(...args)).seconds);

export const commandRows: Row[] = [
  {
    name: 'simulate',
    work: 'vodlab simulate',
    unit: 's',
    measure: () => secondsOf(3, command, 'simulate'),
    reach: { atMost: 4 },
  },
  {
    name: 'help',
    work: 'vodlab --help',
    unit: 's',
    measure: () => secondsOf(11, command, '--help'),
    yardstick: { name: 'node -e 0', measure: () => secondsOf(11, '-e', '0') },
    reach: { atMost: 4 },
  },
];
