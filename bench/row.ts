import type { Build } from './earlier.ts';
import { command } from './processes.ts';

/** One line of the benchmark: a piece of work, measured beside its yardstick. */
export interface Row {
  /** `npm run bench -- NAME` runs the rows of this name, and those whose names begin with `NAME/`. */
  name: string;
  work: string;
  unit: 's' | 'MB' | 'MB/s';
  measure(): Promise<number>;
  /** Without one, the reach is in the row's own unit. */
  yardstick?: { name: string; measure(): Promise<number> };
  reach: { atLeast: number } | { atMost: number };
}

/** The same work, on this build and on an earlier one. There is no such row unless one was named. */
export function againstEarlier(
  earlier: Build | undefined,
  row: Omit<Row, 'measure' | 'yardstick'>,
  measure: (vodlab: string) => Promise<number>,
): Row[] {
  if (!earlier) return [];
  const yardstick = { name: earlier.name, measure: () => measure(earlier.command()) };
  return [{ ...row, measure: () => measure(command), yardstick }];
}

/** Rows that share a yardstick measure it once. */
export function once<Value>(measure: () => Promise<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined;
  return () => (value ??= measure());
}

const middleOf = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

export async function median(times: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < times) values.push(await measure());
  return middleOf(values);
}

/** The medians of some work and of its yardstick. They take turns, so that a slow spell of the machine falls on both. */
export function inTurn(
  times: number,
  measure: () => Promise<number>,
  yardstick: NonNullable<Row['yardstick']>,
): Pick<Row, 'measure' | 'yardstick'> {
  const against: number[] = [];
  const measured = once(() =>
    median(times, async () => {
      against.push(await yardstick.measure());
      return measure();
    }),
  );
  return {
    measure: measured,
    yardstick: { name: yardstick.name, measure: () => measured().then(() => middleOf(against)) },
  };
}
