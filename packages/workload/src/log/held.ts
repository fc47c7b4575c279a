import { formatCount, InputError } from '#vodlab/core';
import type { Account } from '../account.ts';
import { detached, nameKeeper } from '../cells/names.ts';
import type { LogRow, LogSource } from './source.ts';

export const MOST_HELD_ROWS = 20_000_000;
const PAGE_BITS = 12;
const PAGE = 1 << PAGE_BITS;

/** One field of every row, at eight bytes a row, and at none where the log lacks it. */
class Field {
  private readonly pages: Float64Array[] = [];

  set(row: number, value: number | undefined): void {
    if (value === undefined) return;
    this.pages[row >> PAGE_BITS] ??= new Float64Array(PAGE).fill(Number.NaN);
    this.pages[row >> PAGE_BITS][row % PAGE] = value;
  }

  get(row: number): number {
    return this.pages[row >> PAGE_BITS][row % PAGE];
  }

  optional(row: number): number | undefined {
    const value = this.pages[row >> PAGE_BITS]?.[row % PAGE];
    return Number.isNaN(value) ? undefined : value;
  }
}

/** Numbers texts, in the order that they first come. */
export class Names {
  readonly all: string[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(private readonly keep: (name: string, line: number) => string = detached) {}

  indexOf(name: string, line = 0): number {
    const known = this.indexes.get(name);
    if (known !== undefined) return known;
    const kept = this.keep(name, line);
    this.indexes.set(kept, this.all.length);
    return this.all.push(kept) - 1;
  }
}

/** A log's rows, held in memory. The rows of one viewing are known by the first of them. */
export class HeldRows {
  count = 0;
  readonly times = new Field();
  private readonly lines = new Field();
  private readonly parts = new Field();
  private readonly videos = new Field();
  private readonly sites = new Field();
  private readonly watched = new Field();
  private readonly froms = new Field();
  private readonly buffered = new Field();
  private readonly renditions = new Field();
  readonly viewings = new Field();
  private readonly words = new Names();
  private readonly names: Names;
  /** By video, then rendition: what its first row told of it. */
  private readonly forms = new Map<number, LogRow['form']>();
  private readonly firstRows = new Map<string, number>();

  constructor(private readonly account: Account) {
    this.names = new Names(nameKeeper(account.file));
  }

  /** `viewing` is the first row of the viewing that it belongs to, where the caller knows that. */
  add(row: LogRow, viewing = this.viewingOf(row)): void {
    const { count, words } = this;
    if (count === MOST_HELD_ROWS) {
      throw new InputError(
        `over ${formatCount(MOST_HELD_ROWS)} viewings are too many to sort or multiply`,
        'Use a shorter log. One file of viewings in time order may be any length, with requests.load at 1.',
        this.account.placeOf(row),
      );
    }
    const video = this.names.indexOf(row.video, row.line);
    const rendition = row.rendition === undefined ? undefined : words.indexOf(row.rendition);
    this.lines.set(count, row.line);
    this.parts.set(count, row.part || undefined);
    this.times.set(count, row.time);
    this.videos.set(count, video);
    this.renditions.set(count, rendition);
    this.sites.set(count, row.site === undefined ? undefined : words.indexOf(row.site));
    this.watched.set(count, row.watched);
    this.froms.set(count, row.from);
    this.buffered.set(count, row.buffered === undefined ? undefined : Number(row.buffered));
    this.viewings.set(count, viewing);
    this.count++;
    if (!row.form) return;
    const form = this.forms.get(formKey(video, rendition));
    if (!form) this.forms.set(formKey(video, rendition), row.form);
    else if (form.bytes !== row.form.bytes) this.account.warn(SIZES_DIFFER);
  }

  private viewingOf({ viewing }: LogRow): number | undefined {
    if (viewing === undefined) return undefined;
    if (!this.firstRows.has(viewing)) this.firstRows.set(detached(viewing), this.count);
    return this.firstRows.get(viewing);
  }

  rowAt(row: number): LogRow {
    const [video, rendition, site] = [
      this.videos.get(row),
      this.renditions.optional(row),
      this.sites.optional(row),
    ];
    return {
      line: this.lines.get(row),
      part: this.parts.optional(row),
      time: this.times.get(row),
      video: this.names.all[video],
      site: site === undefined ? undefined : this.words.all[site],
      watched: this.watched.optional(row),
      from: this.froms.optional(row),
      buffered: this.buffered.optional(row) === undefined ? undefined : this.buffered.get(row) === 1,
      viewing: this.viewings.optional(row)?.toString(),
      rendition: rendition === undefined ? undefined : this.words.all[rendition],
      form: this.forms.get(formKey(video, rendition)),
    };
  }

  /** The rows in time order. Rows of one instant keep their order, unless all run backwards. */
  order(): { order: Uint32Array; moved: boolean } {
    const { times, count } = this;
    const order = new Uint32Array(count).map((_, row) => row);
    const runs = (sign: number) =>
      order.every((row) => row === 0 || sign * (times.get(row) - times.get(row - 1)) >= 0);
    if (runs(1)) return { order, moved: false };
    if (runs(-1)) order.reverse();
    else order.sort((a, b) => times.get(a) - times.get(b) || a - b);
    return { order, moved: true };
  }
}

export const SIZES_DIFFER = 'Some objects have several sizes in the log. Each keeps the first.';

const formKey = (video: number, rendition = -1) => video * 2 ** 26 + rendition + 1;

/** A log that is held in memory, in time order. */
export interface HeldLog extends LogSource {
  held: HeldRows;
  order: Uint32Array;
}

export function* inBatches(count: number, rowAt: (place: number) => LogRow): Generator<LogRow[]> {
  for (let first = 0; first < count; first += PAGE)
    yield Array.from({ length: Math.min(PAGE, count - first) }, (_, place) => rowAt(first + place));
}

export function heldLog(source: Omit<LogSource, 'rows'>, held: HeldRows, order: Uint32Array): HeldLog {
  return { ...source, held, order, rows: () => inBatches(order.length, (place) => held.rowAt(order[place])) };
}

/** Reads a log into memory. Undefined if it has more than `most` rows, and these are in time order. */
export async function hold(
  source: LogSource,
  account: Account,
  most = Infinity,
): Promise<HeldLog | undefined> {
  const held = new HeldRows(account);
  let [latest, inOrder] = [-Infinity, true];
  for await (const rows of source.rows(account)) {
    for (const row of rows) {
      inOrder &&= row.time >= latest;
      latest = row.time;
      held.add(row);
    }
    if (inOrder && held.count > most) return undefined;
  }
  const { order, moved } = held.order();
  if (moved && account.files.length === 1) account.note('The rows were out of time order, and were sorted.');
  return heldLog(source, held, order);
}
