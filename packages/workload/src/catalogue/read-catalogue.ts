import { counted, InputError, quote, sum } from '#vodlab/core';
import {
  detectDelimiter,
  findHeader,
  holdsData,
  isEmptyRow,
  isTotalsRow,
  mapRows,
  readHead,
  sampleRows,
  type Table,
  type TextFile,
  tableUnder,
} from '#vodlab/input';
import { Account, type Findings } from '../account.ts';
import { nameKeeper } from '../cells/names.ts';
import type { FileHints, VideosSpec } from '../spec.ts';
import type { Listing } from './catalogue.ts';
import { catalogueRowReader, columnsOf, type Row } from './cells.ts';
import { listingsOf } from './listings.ts';

/** The columns of a file with no header. */
const COLUMNS = ['video', 'length', 'bitrate'];

function tableOf(head: readonly string[], text: TextFile, account: Account): Table {
  const { file } = text;
  const header = findHeader(head, (cells) => {
    const { video, length, views } = columnsOf(cells);
    return video >= 0 && Math.max(length, views) >= 0;
  });
  if (header && holdsData(head.slice(0, header.index), header.delimiter)) {
    throw new InputError(
      'the catalogue seems to begin here, but the lines above look like data, not like a title',
      'Keep one table to a file, and start any remarks above it with #.',
      { file, line: header.index + 1 },
    );
  }
  if (header) return tableUnder(header, text);
  const delimiter = detectDelimiter(head);
  const [first = []] = sampleRows(head, { above: 0, delimiter });
  if (first.length > COLUMNS.length || !/^(PT)?\d/.test(first[1] ?? '')) {
    const found = first.length > 0 ? `; its first row is ${first.slice(0, 20).map(quote).join(', ')}` : '';
    throw new InputError(
      `the catalogue has no columns video and length${found}`,
      'Begin it with a line that names its columns, such as video,length,bitrate.',
      {
        file,
        line:
          Math.max(
            0,
            head.findIndex((row) => !isEmptyRow(row)),
          ) + 1,
      },
    );
  }
  account.note('There is no header, so the columns were read as video, length and bitrate.');
  return { ...text, delimiter, above: 0, width: COLUMNS.length };
}

/** A film may be called Total. Such a row is left out only if it has no length, or sums those of other rows. */
function withoutTotals(rows: Row[], suspects: ReadonlySet<Row>, account: Account): Row[] {
  if (suspects.size === 0) return rows;
  const all = sum(rows, (row) => (suspects.has(row) ? 0 : (row.length ?? 0)));
  let sinceSubtotal = 0;
  return rows.filter((row) => {
    const { length, name, line } = row;
    if (!suspects.has(row)) {
      sinceSubtotal += length ?? 0;
      return true;
    }
    const isSum =
      length === undefined || [all, sinceSubtotal].some((total) => Math.abs(length - total) < 0.01 * total);
    sinceSubtotal = 0;
    if (isSum) account.skip('a row of totals', line);
    else account.warn(`${quote(name)} was read as a video, since its length is not the sum of the others.`);
    return !isSum;
  });
}

/** Reads a table with a row for each title, or for each rendition. */
export async function readCatalogue(
  file: string,
  videos: VideosSpec,
  hints: FileHints,
  findings: Findings,
): Promise<Listing[]> {
  const account = new Account(file);
  const text = { file, encoding: hints.encoding };
  const head = await readHead(text);
  const table = tableOf(head, text, account);
  const readRow = catalogueRowReader(
    table,
    table.header ?? COLUMNS,
    head,
    { ...hints, lengthUnit: videos.lengthUnit },
    account,
  );

  const keep = nameKeeper(file);
  const suspects = new Set<Row>();
  const rows: Row[] = [];
  const batches = mapRows(table, account, (cells, line) => {
    const mayBeTotals = isTotalsRow(cells);
    try {
      const row = readRow(cells, line);
      row.name = keep(row.name, line);
      if (mayBeTotals) suspects.add(row);
      return row;
    } catch (error) {
      if (!mayBeTotals || !(error instanceof InputError)) throw error;
      return void account.skip('a row of totals', line);
    }
  });
  for await (const batch of batches) for (const row of batch) rows.push(row);

  const listings = listingsOf(withoutTotals(rows, suspects, account), videos.bitrate, account);
  if (listings.length === 0)
    throw new InputError('the catalogue lists no video', 'Add a row for each.', { file });
  const renditions = sum(listings, ({ rungs }) => rungs?.length ?? 0);
  const contents =
    renditions > 0
      ? `${counted(listings.length, 'title')} in ${counted(renditions, 'rendition')}`
      : counted(listings.length, 'video');
  account.report(`a catalogue of ${contents}`, findings);
  return listings;
}
