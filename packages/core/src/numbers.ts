/** The same in every locale: 1,480.2, 12.35, 0.0123. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size < 1) return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
  return value.toLocaleString('en-US', { maximumFractionDigits: size < 100 ? 2 : 1 });
}

/** A share that is not zero never prints as zero. */
export function formatPercent(share: number): string {
  const percent = share * 100;
  return `${percent !== 0 && Math.abs(percent) < 0.1 ? percent.toPrecision(1) : percent.toFixed(1)}%`;
}

/** A whole number for people to read, the same in every locale. */
export function formatCount(count: number): string {
  return count < 1e21 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : String(count);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function sum(values: Iterable<number>): number;
export function sum<Item>(items: Iterable<Item>, read: (item: Item) => number): number;
export function sum<Item>(items: Iterable<Item>, read: (item: Item) => number = Number): number {
  let total = 0;
  for (const item of items) total += read(item);
  return total;
}

export type Numbers = Float64Array | Int32Array | Uint8Array;

/** A copy with zeros after it, by default as many again. */
export function enlarged<Some extends Numbers>(numbers: Some, length = 2 * numbers.length): Some {
  const larger = new (numbers.constructor as new (length: number) => Some)(length);
  larger.set(numbers);
  return larger;
}
