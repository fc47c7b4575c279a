import { formatCount, InputError, quote } from '#vodlab/core';
import { isAmount, scaleOf } from './scale.ts';

export const MOST_RUNS = 100_000;

/** What a scenario file could hold at a key. */
export type Value = string | number | boolean | null | readonly Value[] | { readonly [key: string]: Value };

/** One varied key, as the user named it, and its values in order. */
export interface Axis {
  key: string;
  values: Value[];
}

/** `{ rate: [0.2, 1] }`, `{ rate: '0.2:2:0.2' }`, `'rate=0.2,1'`, or a list of such strings. */
export type Vary = string | readonly string[] | { readonly [key: string]: Value };

const EXAMPLE = 'Write it like strategy=baodm,unicast or rate=0.2:2:0.2.';

const refuse = (problem: string, cure: string) => new InputError(problem, cure, { file: '--vary' });

export function axesOf(vary: Vary = []): Axis[] {
  if (typeof vary === 'string') return axesOf([vary]);
  if (typeof vary !== 'object' || vary === null) throw refuse(`${quote(String(vary))} names no key`, EXAMPLE);
  const axes = Array.isArray(vary)
    ? vary.map(axisOfFlag)
    : Object.entries(vary).map(([key, values]) => ({ key, values: valuesOf(values) }));
  for (const axis of axes) check(axis);
  return axes;
}

function axisOfFlag(text: unknown): Axis {
  const match = typeof text === 'string' ? /^([^=]+)=(.*)$/s.exec(text) : null;
  if (!match) throw refuse(`${quote(textOf(text))} is not KEY=VALUES`, EXAMPLE);
  return { key: match[1].trim(), values: valuesOf(match[2]) };
}

function valuesOf(given: Value): Value[] {
  if (Array.isArray(given)) return [...given];
  if (typeof given !== 'string') return [given];
  return splitList(given).flatMap((item) => (isRange(item) ? expand(item) : [numberOrText(item)]));
}

function check({ key, values }: Axis): void {
  if (values.length === 0 || values.some((value) => value === '' || value === undefined))
    throw refuse(`a value of ${quote(key)} is missing`, EXAMPLE);
  const seen = new Set<string>();
  for (const text of values.map(textOf)) {
    if (seen.has(text))
      throw refuse(
        `${quote(key)} has the value ${quote(text)} twice`,
        'Give it once; --repeats runs it again.',
      );
    seen.add(text);
  }
}

/** A value as one line of text. A strategy with options reads as it would in a flag. */
export function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (!('name' in value) || typeof value.name !== 'string') return JSON.stringify(value);
  const options = Object.entries(value).filter(([key]) => key !== 'name');
  const written = options.map(([key, option]) => `${key}=${textOf(option)}`).join(',');
  return written ? `${value.name}:${written}` : value.name;
}

/** Splits at commas, but not inside brackets, nor between the options of `hybrid:batch=5min,use=prefix`. */
function splitList(text: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const character of text) {
    if ('[{'.includes(character)) depth++;
    else if (']}'.includes(character)) depth--;
    if (character === ',' && depth <= 0) pieces.push('');
    else pieces[pieces.length - 1] += character;
  }
  const items: string[] = [];
  for (const piece of pieces.map((each) => each.trim())) {
    const isFurtherOption = /^[\w-]+=/.test(piece) && /:[\w-]+=/.test(items.at(-1) ?? '');
    items.push(isFurtherOption ? `${items.pop()},${piece}` : piece);
  }
  return items;
}

/** `007` may be the label of a node, and stays text. */
function numberOrText(text: string): Value {
  return /^-?(?:(?:0|[1-9]\d{0,14})(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,2})?$/i.test(text) ? Number(text) : text;
}

function isRange(item: string): boolean {
  return item.includes(':') && isAmount(item.slice(0, item.indexOf(':')));
}

function decimalsOf(amount: number): number {
  const [digits, exponent] = amount.toExponential().split('e');
  return Math.min(100, Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent)));
}

function expand(range: string): Value[] {
  const parts = range.split(':');
  const cure = 'Write FROM:TO:STEP, like 0.2:2:0.2 or 10min:100min:10min.';
  if (parts.length !== 3 || !parts.every(isAmount)) throw refuse(`${quote(range)} is not a range`, cure);
  const scale = scaleOf(parts);
  const isBare = (part: string) => Number(part) !== 0 && !Number.isNaN(Number(part));
  // In `3:12:3/min` the bare numbers would count by the second, which is hardly what was meant.
  if (!scale || (scale.unit && parts.some(isBare)))
    throw refuse(`the units in ${quote(range)} do not match`, 'Give all three parts the same kind of unit.');
  const [from, to, step] = scale.amounts;
  if (step === 0 || (to - from) * step < 0)
    throw refuse(`the range ${quote(range)} never reaches its end`, cure);
  const count = Math.floor(Number(((to - from) / step).toPrecision(12)) + 1e-9) + 1;
  if (count > MOST_RUNS) throw tooManyRuns(count).at({ file: '--vary' });
  const decimals = Math.max(decimalsOf(from), decimalsOf(step));
  return Array.from({ length: count }, (_, index) => {
    const amount = Number((from + index * step).toFixed(decimals)) + 0;
    return scale.unit ? `${amount}${scale.unit}` : amount;
  });
}

export function tooManyRuns(count: number): InputError {
  const [asked, most] = [count, MOST_RUNS].map(formatCount);
  return new InputError(
    `this sweep needs ${asked} runs, and the most is ${most}`,
    'Use fewer values, a larger step or fewer repeats.',
  );
}
