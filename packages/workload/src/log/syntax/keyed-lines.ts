// Logs in which each line names its own fields: JSON lines, LTSV and key=value pairs.
import { mapLines, type TextFile } from '#vodlab/input';
import type { Records } from './records.ts';

type Keyed = Record<string, unknown>;

const DEEPEST_KEY = 6;
const MOST_KEYS = 500;

const isKeyed = (value: unknown): value is Keyed =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A list with an object a line is read too, and so is an object after a syslog prefix. */
function jsonIn(line: string): Keyed | undefined {
  const [start, end] = [line.indexOf('{'), line.lastIndexOf('}')];
  if (start < 0 || (start > 0 && line.lastIndexOf('"', start) >= 0)) return undefined;
  const text = line.slice(start, end + 1);
  // Unless told otherwise, nginx escapes bytes in a way that JSON does not know.
  const valid = text.includes('\\x')
    ? text.replace(/\\(x|\\)/g, (all, kind) => (kind === 'x' ? '\\u00' : all))
    : text;
  try {
    return JSON.parse(valid);
  } catch {
    return undefined;
  }
}

function pairsIn(pair: RegExp): (line: string) => Keyed | undefined {
  return (line) => {
    const pairs = [...line.matchAll(pair)];
    if (pairs.length < 3 || pairs.reduce((length, [all]) => length + all.length, 0) < line.length / 2)
      return undefined;
    return Object.fromEntries(pairs.map(([, key, value, bare]) => [key, value ?? bare]));
  };
}

const SYNTAXES = [
  { format: 'JSON lines', parse: jsonIn },
  { format: 'LTSV', parse: pairsIn(/(?:^|\t)([a-z][\w.-]*):([^\t]*)/gi) },
  { format: 'key=value pairs', parse: pairsIn(/(?:^| )([a-z][\w.-]*)=(?:"((?:[^"\\]|\\.)*)"|(\S*))/gi) },
];

function addPaths(record: Keyed, above: readonly string[], paths: Map<string, string[]>): void {
  for (const [key, value] of Object.entries(record)) {
    const path = [...above, key];
    if (!isKeyed(value)) {
      if (paths.size < MOST_KEYS) paths.set(path.join('.'), path);
    } else if (path.length < DEEPEST_KEY) addPaths(value, path, paths);
  }
}

function cellAt(record: Keyed, path: readonly string[]): string {
  let value: unknown = record;
  for (const key of path) value = isKeyed(value) ? value[key] : undefined;
  // Caddy gives each header as a list.
  if (Array.isArray(value)) [value] = value;
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

/** The columns are the keys of the first lines. A nested key is named by its dotted path. */
export function keyedRecords(text: TextFile, head: readonly string[]): Records | undefined {
  const isBracket = (line: string) => /^\s*[[\]]?\s*$/.test(line);
  const lines = head.filter((line) => !isBracket(line));
  for (const { format, parse } of SYNTAXES) {
    const records = lines
      .map(parse)
      .filter((record): record is Keyed => Object.keys(record ?? {}).length > 0);
    if (records.length === 0 || records.length < lines.length / 2) continue;
    const found = new Map<string, string[]>();
    for (const record of records) addPaths(record, [], found);
    const paths = [...found.values()];
    return {
      file: text.file,
      format,
      header: [...found.keys()],
      sample: records.map((record) => paths.map((path) => cellAt(record, path))),
      delimiter: ',',
      written: true,
      map(account, wanted, read) {
        const cells = paths.map(() => '');
        return mapLines(text, 0, account, (row, line) => {
          const record = parse(row);
          if (!record) return isBracket(row) ? undefined : void account.skip(`not in ${format}`, line, true);
          for (const place of wanted) cells[place] = cellAt(record, paths[place]);
          return read(cells, line);
        });
      },
    };
  }
  return undefined;
}
