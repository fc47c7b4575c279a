// Which columns of an edge list hold the two ends of its links.
import { columnKey, parseNumber } from '#vodlab/input';
import { measuredBy } from '../parsing/measures.ts';

export interface Ends {
  source: number;
  target: number;
  /** Each row is what one device sees of a neighbour, so a link may be listed from both of its ends. */
  fromEachEnd?: boolean;
}

const THING = '(?:node|site|city|router|host|vertex|pop|switch|end|endpoint|device|system|location|asn?)';
const NAME = '(?:id|name|label)?';
const SOME = `${THING}?(?:object)?${NAME}`;

/** `Device A`, `A-end device`, `side_a_device`. */
const side = (marks: string) =>
  `${THING}${NAME}(?:${marks})${NAME}|(?:side(?:${marks})|(?:${marks})(?:end|side))(?:${THING}${NAME})?|(?:${marks})${THING}${NAME}`;

const SOURCE = new RegExp(`^(?:(?:source|src|from|start|origin|tail)${SOME}|${side('from|1|a')}|id1|u)$`);
const TARGET = new RegExp(
  `^(?:(?:target|tgt|dst|dest|destination|to|end|head)${SOME}|${side('to|2|b|z')}|id2|v)$`,
);
const LOCAL = new RegExp(`^(?:local${SOME}|${THING}(?:object)?${NAME})$`);
const REMOTE = new RegExp(`^(?:remote|neighbou?r|peer)${SOME}$`);

/** The pairs of columns whose headers say that they are a link's ends, from the left. */
export function namedEnds(header: readonly string[]): Ends[] {
  const keys = header.map((cell) => columnKey(cell.slice(0, 100)));
  if (keys.includes('source') && keys.includes('target'))
    return [{ source: keys.indexOf('source'), target: keys.indexOf('target') }];
  const pairs = (one: RegExp, other: RegExp) => {
    const [sources, targets] = [one, other].map((pattern) =>
      [...keys.keys()].filter((at) => pattern.test(keys[at])),
    );
    // In "Local site, Local device, Remote device" the devices go together.
    const thingAt = (at: number) => new RegExp(THING).exec(keys[at].replace(/end(?!point)/, ''))?.[0];
    const alike = sources.flatMap((source) => {
      const target = targets.find((at) => thingAt(at) === thingAt(source));
      if (target === undefined) return [];
      targets.splice(targets.indexOf(target), 1);
      return [{ source, target }];
    });
    return alike.length > 0 || sources.length * targets.length === 0
      ? alike
      : [{ source: sources[0], target: targets[0] }];
  };
  const ends = pairs(SOURCE, TARGET);
  return ends.length > 0 ? ends : pairs(LOCAL, REMOTE).map((pair) => ({ ...pair, fromEachEnd: true }));
}

const namesIn = (rows: readonly string[][], column: number) =>
  new Set(rows.map((cells) => cells[column]).filter(Boolean));

export const nodeCount = (rows: readonly string[][], { source, target }: Ends): number =>
  new Set([...namesIn(rows, source), ...namesIn(rows, target)]).size;

/** Headings of other tables' first columns: a log's, a catalogue's, or a list of nodes or of numbered links. */
const NO_END =
  /^(?:time(?:stamp)?|date(?:time)?|video(?:id)?|title|length|duration|lat(?:itude)?|lon(?:gitude)?|lng|(?:link|edge|circuit|cable)(?:id|no|name)?|id|index|(?:local)?(?:port|interface))$/;
/** A date, a time of day, a duration or a fraction. */
const NO_NAME = /^(?:\d{4}-\d\d-\d\d.*|\d+\/\d+\/\d{4}.*|\d\d?:\d\d(?::\d\d)?|[\d.]+ ?(?:s|min|h))$/;
const isNumber = (cell: string) => parseNumber(cell) !== undefined;

/** Why the first two columns cannot be taken for the links' ends, where no header says that they are. */
export function doubtAboutFirstColumns(
  rows: readonly string[][],
  header?: readonly string[],
): string | undefined {
  if (header?.slice(0, 2).some((cell) => measuredBy(cell) || NO_END.test(columnKey(cell))))
    return 'the header does not name two columns of nodes';
  const columns = Array.from({ length: Math.min(20, Math.max(2, rows[0]?.length ?? 0)) }, (_, at) => [
    ...namesIn(rows, at),
  ]);
  const [first, second] = columns;
  if ([first, second].some((names) => names.length > 0 && names.every((name) => NO_NAME.test(name))))
    return 'one of the first two columns holds times, not nodes';

  // In most networks some node is at the near end of one link and the far end of another.
  const overlap = (a: string[], b: string[]) => new Set([...a, ...b]).size < a.length + b.length;
  if (rows.length < 2 || overlap(first, second)) return undefined;
  const named = columns.filter((names) => names.length > 1 && !names.some(isNumber));
  if (named.some((a, i) => named.slice(i + 1).some((b) => overlap(a, b))))
    return 'the first two columns share no name, and other columns do';
  if (first.length === 1 || second.length === 1) return undefined;
  if (first.every(isNumber) !== second.every(isNumber))
    return 'one of the first two columns holds names and the other numbers';
  if (rows.length > 2 && first.length + second.length === 2 * rows.length)
    return 'no name in the first two columns comes twice, so no two links would meet';
  return undefined;
}

/** Whether the first row touches no other, though they touch each other, as a header of unknown words would. */
export function firstRowStandsApart([first, ...rest]: readonly string[][]): boolean {
  const others = new Set(rest.flatMap((cells) => cells.slice(0, 2)));
  const isWord = (cell: string) => !others.has(cell) && !isNumber(cell);
  return rest.length > 1 && others.size < 2 * rest.length && first.every(isWord);
}
