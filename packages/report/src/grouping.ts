// How the points of a sweep fall into curves and charts.
import { nameOf, scaleOf, textOf, type Values } from '#vodlab/sweep';

export interface Group<Item> {
  values: Values;
  points: Item[];
}

export function groupBy<Item extends { values: Values }>(
  points: readonly Item[],
  keys: readonly string[],
): Group<Item>[] {
  const groups = new Map<string, Group<Item>>();
  for (const point of points) {
    const values = Object.fromEntries(keys.map((key) => [key, point.values[key]]));
    const group = groups.get(nameOf(values)) ?? { values, points: [] };
    groups.set(nameOf(values), group);
    group.points.push(point);
  }
  return [...groups.values()];
}

export const namesStrategy = (key: string): boolean => key === 'strategy' || key === 'strategy.name';
/** The strategy, or one of its options. */
export const isStrategyKey = (key: string): boolean => /^strategy(\.|$)/.test(key);

/** A strategy's name speaks for itself; other values need their key. */
export function labelOf(values: Values): string {
  return Object.entries(values)
    .map(([key, value]) => (namesStrategy(key) ? textOf(value) : nameOf({ [key]: value })))
    .join(' ');
}

interface NumberAxis {
  key: string;
  title: string;
  /** By the text of each value. */
  places: Map<string, number>;
}

/** Undefined unless the values are amounts of one kind. A node's id is a name, though it may look like a number. */
export function numberAxisOf(key: string, values: readonly unknown[]): NumberAxis | undefined {
  const isRate = /^(requests\.)?rate$/.test(key);
  const scale = scaleOf(values);
  if (!scale || key === 'origin') return undefined;
  const unit = scale.unit || (isRate ? '/s' : '');
  return {
    key,
    title: unit ? `${key} (${unit.replace(/^\//, 'requests/')})` : key,
    places: new Map(values.map((value, at) => [textOf(value), scale.amounts[at]])),
  };
}

/** The numeric key with the most values, and the first of equals. */
export function xAxisOf(
  vary: readonly { key: string; values: readonly unknown[] }[],
): NumberAxis | undefined {
  return vary
    .filter(({ values }) => values.length > 1)
    .sort((a, b) => b.values.length - a.values.length)
    .map(({ key, values }) => numberAxisOf(key, values))
    .find((axis) => axis !== undefined);
}
