export type LogColumn =
  | (
      | 'time'
      | 'video'
      | 'node'
      | 'watched'
      | 'from'
      | 'buffered'
      | 'viewing'
      | 'rendition'
      | 'length'
      | 'size'
    )
  | ('client' | 'agent' | 'method' | 'status' | 'bytes' | 'range');

/** One file, or several that are merged by time. With `node`, all of a file's viewers are there. */
export type LogFiles = string | readonly (string | { file: string; node?: string })[];

export interface RequestsSpec {
  /** Requests a second. */
  rate: number;
  alpha: number;
  log?: LogFiles;
  /** Whether a row of the log is a viewer, or a request that is gathered with others. Absent: told from the URLs. */
  rows?: 'auto' | 'viewings' | 'segments';
  /** A segment's playing time, in seconds. Absent: told from the clients' pace. */
  segment?: number;
  /** Finds video, rendition and segment in a URL: a template, or a regular expression with groups of those names. */
  pattern?: string;
  /** Multiplies the log's audience. Absent: 1. */
  load?: number;
  /** The unit of the log's watch times, positions and lengths that are plain numbers. */
  watchUnit?: 's' | 'ms' | 'us' | 'ns' | 'min' | 'h';
  /** What some keys are when nobody sets them. Any other value was chosen, and a log that replaces it says so. */
  defaults?: { rate: number; alpha: number; count: number; length: number; bitrate: number };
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
