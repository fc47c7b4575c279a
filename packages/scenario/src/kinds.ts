// The kinds of value that a key can take. Each reads what people write, and keeps it as written.
import { InputError, option, parseBitrate, parseBytes, parseDuration, parseRate, quote } from '#vodlab/core';

/** `Given` is what a typed caller may write. Files and flags may give any of it as text. */
export interface Kind<Given, Value = Given> {
  /** What may be written, for people. */
  accepts: string;
  /** The same for editors. */
  json: Record<string, unknown>;
  /** Whether it may be a list or a set of keys, which a flag then writes as YAML. */
  nested?: boolean;
  /** Throws an InputError that has no place yet. */
  read(given: Given): Value;
}

/** A quantity with its unit. Zero needs none. */
type Amount = string | 0;

const AMOUNT_JSON = { anyOf: [{ type: 'string' }, { const: 0 }] };

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function textOf(given: unknown, accepts: string): string {
  const cure = `Use ${accepts}.`;
  if (given === undefined) throw new InputError('it is missing', cure);
  if (given === null || given === '') throw new InputError('it has no value', cure);
  if (typeof given !== 'object') return String(given);
  throw new InputError(`${Array.isArray(given) ? 'a list' : 'a set of keys'} does not belong here`, cure);
}

/** Turns a decimal comma into a point. 1,500 could be either a decimal or a thousand and a half. */
function numericText(given: unknown, accepts: string): string {
  const text = textOf(given, accepts).trim().replace(/\s/g, ' ').replace(/^\+/, '');
  const unclear = /(?<![\d,.])([1-9]\d{0,2}),(\d{3})(?![\d,.])/.exec(text);
  if (!unclear) return text.replace(/(?<![\d,.])(\d+),(\d+)(?![\d,]|\.\d)/g, '$1.$2');
  const [, before, after] = unclear;
  throw new InputError(
    `the comma in ${quote(text)} is ambiguous`,
    `Write ${before}${after} or ${before}.${after}.`,
  );
}

/** `check` throws if the text will not do. A bare zero takes `zero`'s unit. */
function amount(accepts: string, zero: string, check: (text: string) => unknown): Kind<Amount, string> {
  const read = (given: Amount) => {
    const written = numericText(given, accepts);
    const text = written === '0' ? zero : written;
    check(text);
    return text;
  };
  return { accepts, json: AMOUNT_JSON, read };
}

/** Past 2^32 s, times would no longer add up exactly. */
const LONGEST_DAYS = 10_000;

function secondsIn(text: string, least: number): number {
  const seconds = parseDuration(text);
  if (seconds < least) throw new InputError(`${quote(text)} is too short`, 'Use 1ms or more.');
  if (seconds <= LONGEST_DAYS * 86_400) return seconds;
  throw new InputError(`${quote(text)} is too long`, `Use ${LONGEST_DAYS}d or less.`);
}

/** The shortest and the longest, in seconds. */
export function parseLengths(text: string): [number, number] {
  const ends = text.split('..');
  const cure = 'Write it like 30min..90min.';
  if (ends.length > 2) throw new InputError(`${quote(text)} is not a range`, cure);
  const [least, most = least] = ends.map((end) => secondsIn(end, 0.001));
  if (least > most) throw new InputError(`the range ${quote(text)} runs backwards`, cure);
  return [least, most];
}

type BufferSize = { seconds: number } | { bytes: number } | { share: number };

export function parseBuffer(text: string): BufferSize {
  const percent = /^(\d+(?:\.\d*)?|\.\d+) ?%$/.exec(text);
  if (percent) return { share: Number(percent[1]) / 100 };
  try {
    return /b$/i.test(text) ? { bytes: parseBytes(text) } : { seconds: parseDuration(text) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problem.replace(/a (time|size)/, 'a buffer size'),
      'Write it like 50min, 375MB or 10% (of the catalogue).',
    );
  }
}

export const time = amount('a time', '0s', (text) => secondsIn(text, 0));
export const span = amount('a time above zero', '0s', (text) => secondsIn(text, 0.001));
export const secondOrMore = amount('a time of 1s or more', '0s', (text) => {
  if (secondsIn(text, 0) < 1) throw new InputError(`${quote(text)} is too short`, 'Use 1s or more.');
});
export const lengths = amount('a time, or a range of times', '0s', parseLengths);
export const buffer = amount('a time, a size, or a share of the catalogue', '0s', parseBuffer);
export const capacity = amount('a bit rate', '0bps', parseBitrate);
export const bitrate = amount('a bit rate', '0bps', (text) => {
  if (parseBitrate(text) < 8) throw new InputError(`${quote(text)} is too low`, 'Use 8bps or more.');
});

/** A bare number counts streams. */
export const streamsOrBitrate: Kind<number | string> = {
  accepts: 'a number of streams, or a bit rate',
  json: { type: ['integer', 'string'], minimum: 0 },
  read: (given) =>
    typeof given === 'string' && /[\d.]\s*[a-z][a-z/]+\s*$/i.test(given)
      ? capacity.read(given)
      : whole(0).read(given as number),
};

export const rate: Kind<string | number> = {
  accepts: 'a rate; a bare number is per second',
  json: { type: ['string', 'number'], minimum: 0 },
  read(given) {
    const text = numericText(given, 'a rate such as 0.5/s or 6/min');
    parseRate(text);
    return Number.isNaN(Number(text)) ? text : Number(text);
  },
};

export function number(range: { min?: number; max?: number; whole?: boolean }): Kind<number> {
  const { accepts, parse } = option.number(null, '', range);
  const json = { type: range.whole ? 'integer' : 'number', minimum: range.min, maximum: range.max };
  return { accepts, json, read: (given) => parse(numericText(given, accepts)) };
}

export const whole = (min: number, max?: number) => number({ min, max, whole: true });

const anyWeight = number({ min: 0, max: 1e15 });

/** A part of a whole, such as 0.3 or 30%. */
export const weight: Kind<number | string, number> = {
  accepts: 'a number, or a percentage',
  json: { type: ['number', 'string'], minimum: 0 },
  read(given) {
    const percent = typeof given === 'string' ? /^(.+)%$/.exec(given.trim()) : null;
    return percent ? anyWeight.read(percent[1] as never) / 100 : anyWeight.read(given as number);
  },
};

export function choice<const Name extends string>(...names: Name[]): Kind<Name> {
  const { accepts, parse } = option.choice(names, null, '');
  return {
    accepts,
    json: { enum: names },
    read: (given) => parse(textOf(given, accepts).trim().toLowerCase()),
  };
}

/** Node ids are often numbers. */
export function name(accepts: string): Kind<string | number, string> {
  return { accepts, json: { type: ['string', 'number'] }, read: (given) => textOf(given, accepts) };
}

const truth = choice('true', 'false', 'yes', 'no');

export const flag: Kind<boolean> = {
  accepts: 'true | false',
  json: { type: 'boolean' },
  read: (given) => ['true', 'yes'].includes(truth.read(given as never)),
};

/** A header, or a place counted from 1. */
export const column: Kind<string | number> = {
  accepts: 'a header, or a place counted from 1',
  json: { type: ['string', 'integer'], minimum: 1 },
  read(given) {
    const text = textOf(given, column.accepts);
    return /^\d+$/.test(text) ? whole(1).read(Number(text)) : text;
  },
};

/** A list of just so many. As text, spaces or commas part them. */
export function several<Given, Value>(
  count: number,
  kind: Kind<Given, Value>,
  accepts: string,
): Kind<readonly Given[], Value[]> {
  const read = (given: readonly Given[] | string) => {
    const items =
      typeof given === 'string' ? given.trim().split(given.includes(',') ? /\s*,\s*/ : /\s+/) : given;
    if (Array.isArray(items) && items.length === count) return items.map((item) => kind.read(item as Given));
    const problem = Array.isArray(items) ? `it lists ${items.length}, not ${count}` : 'it is not a list';
    throw new InputError(problem, `Use ${accepts}.`);
  };
  const json = { type: 'array', items: kind.json, minItems: count, maxItems: count };
  return { accepts, json, nested: true, read };
}

/** A kind, or one of some words that stand in for it. */
export function orWord<Given, Value, const Word extends string>(
  kind: Kind<Given, Value>,
  ...words: Word[]
): Kind<Given | Word, Value | Word> {
  return {
    accepts: `${kind.accepts}, or ${words.join(' or ')}`,
    json: { anyOf: [kind.json, { enum: words }] },
    read(given) {
      try {
        return words.find((word) => word === String(given).toLowerCase()) ?? kind.read(given as Given);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(error.problem, `${error.cure.slice(0, -1)}, or ${words.join(' or ')}.`);
      }
    },
  };
}
