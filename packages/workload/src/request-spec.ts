export type LogColumn = 'time' | 'video' | 'node' | 'watched' | 'from' | 'buffered';

export interface RequestsSpec {
  /** Requests a second. */
  rate: number;
  alpha: number;
  log?: string;
  /** The log's own header for each of our columns, or its place counted from 1. */
  columns?: Partial<Record<LogColumn, string | number>>;
  /** Settles a date such as 03/04/2024. */
  dateOrder?: 'day-first' | 'month-first' | 'year-first';
  /** The zone of dates that name none: `Europe/Paris` or `+02:00`. Absent: UTC. */
  timeZone?: string;
  /** The unit of times that are plain numbers. Absent: told from the header and the numbers' size. */
  timeUnit?: 's' | 'ms' | 'us' | 'ns' | 'min' | 'h' | 'd';
  /** Both are whole numbers, 1 or more. */
  drift?: { every: number; shift: number };
  /** 24 relative rates, not all zero. */
  daily?: readonly number[];
  surges?: readonly Surge[];
}

/** Requests on top of the others. `at` counts from the start of the warm-up. */
export interface Surge {
  at: number;
  for: number;
  /** A name, or a rank counted from 1. */
  video: string | number;
  rate: number;
}
