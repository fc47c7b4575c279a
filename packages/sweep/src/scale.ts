import { InputError, parseBitrate, parseBytes, parseDuration, parseRate } from '#vodlab/core';

/** Values as numbers of one unit, which is empty for bare numbers. */
interface Scale {
  unit: string;
  amounts: number[];
}

const AMOUNT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z/%]*)$/i;

export const isAmount = (text: string): boolean => AMOUNT.test(text.trim());

/** The size of each unit, if all measure the same thing. */
function sizesOf(units: string[]): number[] | undefined {
  if (units.every((unit) => unit === units[0])) return units.map(() => 1);
  for (const parse of [parseDuration, parseBytes, parseBitrate, parseRate]) {
    try {
      return units.map((unit) => parse(`1${unit}`));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** Puts `30min` and `2h` on one scale, that of the smallest unit. Names, and unlike units, have none. */
export function scaleOf(values: readonly unknown[]): Scale | undefined {
  const parts: { amount: number; unit: string }[] = [];
  for (const value of values) {
    const match = typeof value === 'object' ? null : AMOUNT.exec(String(value).trim());
    if (!match || !Number.isFinite(Number(match[1]))) return undefined;
    parts.push({ amount: Number(match[1]), unit: match[2] });
  }
  // A bare zero is zero in any unit.
  const units = [
    ...new Set(parts.filter(({ amount, unit }) => amount !== 0 || unit).map(({ unit }) => unit)),
  ];
  const sizes = sizesOf(units);
  if (!sizes) return undefined;
  const least = Math.min(...sizes);
  const convert = ({ amount, unit }: (typeof parts)[number]) =>
    amount === 0 ? 0 : Number((amount * (sizes[units.indexOf(unit)] / least)).toPrecision(15));
  return { unit: units[sizes.indexOf(least)] ?? '', amounts: parts.map(convert) };
}

/** One unit for a column or an axis of bit rates, and its size in bits a second. */
export function bitrateUnitOf(bitrates: readonly number[]): { unit: string; size: number } {
  const most = bitrates.reduce((highest, bitrate) => Math.max(highest, Math.abs(bitrate)), 0);
  return most >= 1e9 ? { unit: 'Gbps', size: 1e9 } : { unit: 'Mbps', size: 1e6 };
}
