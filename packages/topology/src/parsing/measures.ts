import { InputError, quote } from '#vodlab/core';

/** A node's or a link's fields, under the names that the file gives them. */
export type Fields = ReadonlyMap<string, string>;

export type Measure = 'latency' | 'capacity';

/** In seconds or bits a second; or a bare number, whose unit is settled once the whole file is read. */
export type Amount = number | { bare: number };

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const JUST_A_NUMBER = new RegExp(`^${NUMBER}$`);
const NUMBER_AND_UNIT = new RegExp(`^(${NUMBER})\\s*(\\D*)$`);
const NO_VALUE = /^(?:|-|n\/?a|nan|none|null|unknown|\+?inf(?:inity)?)$/i;

/** Stricter than `Number`, which takes an empty text for 0. */
export function toNumber(text: string | undefined): number | undefined {
  const value = text !== undefined && JUST_A_NUMBER.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export const isBlank = (text: string): boolean => NO_VALUE.test(text.trim());

const PARTS_OF_A_SECOND: [RegExp, number][] = [
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:ms|msecs?|millis|milliseconds?)$/i, 1e3],
  [/^(?:[uµμ]s|usecs?|micros|microseconds?)$/i, 1e6],
  [/^(?:ns|nsecs?|nanoseconds?)$/i, 1e9],
];

function inSeconds(value: number, unit: string): number | undefined {
  const parts = PARTS_OF_A_SECOND.find(([spelling]) => spelling.test(unit))?.[1];
  return parts && value / parts;
}

function inBitsASecond(value: number, unit: string): number | undefined {
  const match = /^(?:([kmgt])(i?))?(b|bits?|bytes?)?(?:ps|\/s|\/sec)?$/i.exec(unit);
  if (!match || !(match[1] || match[3])) return undefined;
  const [, prefix, binary, base = 'b'] = match;
  const power = prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0;
  // "MBPS" is a header in capitals; "MB/s" and "MBps" are bytes.
  const isBytes = /^byte/i.test(base) || (base === 'B' && !unit.endsWith('PS'));
  return value * (binary ? 1024 : 1000) ** power * (isBytes ? 8 : 1);
}

/** To seconds or bits a second. Undefined if the unit is not one of this measure. */
export const convert = (measure: Measure, value: number, unit: string): number | undefined =>
  measure === 'latency' ? inSeconds(value, unit) : inBitsASecond(value, unit);

export interface MeasuredField {
  measure: Measure;
  unit?: string;
}

/** What a link's field measures, going by its name: `delay`, `latency_ms`, `Bandwidth (Mbps)`. */
export function measuredBy(name: string): MeasuredField | undefined {
  if (/^LinkSpeedRaw$/i.test(name)) return { measure: 'capacity', unit: 'bps' };
  const pattern =
    /^(?:(?:link|propagation)[ _-]?)?(?:(latency|delay)|capacity|bandwidth|bw|(speed))[ _.([-]*(?:in[ _])?([^)\]]*)[)\]]?$/i;
  const match = name.length < 50 && pattern.exec(name.normalize('NFKC').trim());
  if (!match) return undefined;
  const [, latency, speed, unit] = match;
  const measure = latency ? 'latency' : 'capacity';
  // A bare "speed" may be anything; the Topology Zoo's has its unit in another field.
  if (!unit) return speed ? undefined : { measure };
  return convert(measure, 1, unit) === undefined ? undefined : { measure, unit };
}

/** What a value such as `5ms` or `1,5 Gbps` measures, going by its unit. */
export function measureOfValue(text: string): Measure | undefined {
  const unit = /^\d[\d.,]*(?:e[+-]?\d+)? ?(\D+)$/.exec(text)?.[1];
  return (['latency', 'capacity'] as const).find((measure) => unit && convert(measure, 1, unit));
}

/** A unit in the value wins over the field's own. */
export function readAmount(text: string, field: MeasuredField, line?: number): Amount | undefined {
  if (isBlank(text)) return undefined;
  const { measure } = field;
  const match = NUMBER_AND_UNIT.exec(text.trim());
  const value = Number(match?.[1]);
  const unit = match?.[2] || field.unit;
  const amount = unit ? convert(measure, value, unit) : value;
  if (amount === undefined || !Number.isFinite(amount) || amount < 0) {
    const example = measure === 'latency' ? '5ms' : '100Mbps';
    throw new InputError(`${quote(text)} is not a ${measure}`, `Write it like ${example}.`, { line });
  }
  return unit ? amount : { bare: amount };
}
