import { type Delimiter, isTotalsRow, mapRows, sampleRows, type Table } from '#vodlab/input';
import type { Account } from '../../account.ts';

/** A log whose rows have named or numbered fields, whatever its syntax. */
export interface Records {
  file: string;
  format: string;
  header?: readonly string[];
  /** Its first rows. */
  sample: string[][];
  delimiter: Delimiter;
  /** Whether a program wrote it as it ran, so that a broken row is no sign of a wrong reading. */
  written?: boolean;
  /** Gives what `read` makes of each row. Only the cells at `wanted` need be there. */
  map<T>(
    account: Account,
    wanted: readonly number[],
    read: (cells: string[], line: number) => T | undefined,
  ): AsyncIterable<T[]>;
}

export function tableRecords(table: Table, head: readonly string[]): Records {
  return {
    file: table.file,
    format: 'a table',
    header: table.header,
    sample: sampleRows(head, table).filter((cells) => !isTotalsRow(cells)),
    delimiter: table.delimiter,
    map: (account, _, read) => mapRows(table, account, read),
  };
}
