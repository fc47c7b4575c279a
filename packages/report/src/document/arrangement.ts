// Which key of a sweep goes along the axis, which tell the curves apart, and which get a chart for each value.
import { formatCount, InputError, quote } from '#vodlab/core';
import { goalIn, nameOf, type Sweep, textOf, type Values } from '#vodlab/sweep';
import { thinned } from '../charts/chart.ts';
import type { Place } from '../charts/curves.ts';
import { type Group, groupBy, isStrategyKey, numberAxisOf, xAxisOf } from '../grouping.ts';

/** What the user may choose. */
export interface Choices {
  /** The key along the axis. */
  over?: string;
  /** `KEY=VALUE`: only such points are drawn. Several values of one key are all kept. */
  at?: readonly string[];
}

export interface Arrangement {
  x?: string;
  by: string[];
  /** A chart each. Their `values` include those that `at` has fixed. */
  panels: Group<Place>[];
  /** The one point of each curve that is shown over time and on the map. */
  closeUp: Group<Place> & { by: string[] };
  /** What was left out for room. */
  notes: string[];
}

const MOST_PANELS = 8;
const MOST_CURVES = 35;
const MOST_PLACES = 120;
const MOST_BARS = 80;
const MOST_CLOSE_UPS_ALONG_AXIS = 6;

const valuesOf = (places: readonly Place[], key: string) =>
  groupBy(places, [key]).map(({ values }) => values[key]);

/** Every point in the order of the sweep, those that failed too. */
function placesOf(sweep: Sweep): Place[] {
  const { points, failures, vary } = sweep;
  const sought = goalIn(sweep)?.key;
  const own = (values: Values) =>
    Object.fromEntries(Object.entries(values).filter(([key]) => key !== sought));
  const places = new Map<string, Place>();
  for (const { values } of failures) places.set(nameOf(own(values)), { values: own(values) });
  for (const point of points) places.set(nameOf(own(point.values)), { ...point, values: own(point.values) });
  const ranks = vary.map(({ key, values }) => {
    const order = new Map(values.map((value, at) => [textOf(value), at]));
    return (place: Place) => order.get(textOf(place.values[key])) ?? 0;
  });
  return [...places.values()].sort((a, b) => ranks.reduce((order, rank) => order || rank(a) - rank(b), 0));
}

function checkKey(key: string, keys: string[], flag: string): void {
  if (keys.includes(key)) return;
  const cure = keys.length > 0 ? `Choose one of ${keys.join(', ')}.` : `Leave out ${flag}.`;
  throw new InputError(`${quote(key)} was not varied`, cure, { file: flag });
}

function narrowed(places: Place[], keys: string[], at: readonly string[]): Place[] {
  const wanted = new Map<string, string[]>();
  for (const choice of at) {
    const [key, ...rest] = choice.split('=');
    checkKey(key, keys, '--at');
    const [value, known] = [rest.join('='), valuesOf(places, key).map(textOf)];
    const match = known.find((text) => text === value || (value !== '' && Number(text) === Number(value)));
    if (match === undefined) {
      const cure = `Write ${key}= and a value that was swept, such as ${thinned(known, 8).join(', ')}.`;
      throw new InputError(`no point has ${quote(choice)}`, cure, { file: '--at' });
    }
    wanted.set(key, [...(wanted.get(key) ?? []), match]);
  }
  return places.filter(({ values }) =>
    [...wanted].every(([key, texts]) => texts.includes(textOf(values[key]))),
  );
}

/** The last of the groups in which the most points have runs. */
function fullest(groups: Group<Place>[]): Group<Place> {
  const size = ({ points }: Group<Place>) => points.filter(({ runs }) => runs).length;
  return groups.reduce((best, group) => (size(group) >= size(best) ? group : best));
}

/** Takes a sweep with one point or more. */
export function arrange(sweep: Sweep, { over, at = [] }: Choices = {}): Arrangement {
  const all = placesOf(sweep);
  const keys = [...new Set(all.flatMap(({ values }) => Object.keys(values)))];
  if (over !== undefined) checkKey(over, keys, '--over');
  let places = narrowed(all, keys, at);
  const axes = keys
    .map((key) => ({ key, values: valuesOf(places, key) }))
    .filter(({ values }) => values.length > 1);
  const x = over ?? xAxisOf(axes)?.key ?? axes.find(({ key }) => !isStrategyKey(key))?.key;
  const others = axes.map(({ key }) => key).filter((key) => key !== x);
  // A strategy that was named once still labels its curve, with its options.
  const strategies = keys.filter(
    (key) => key !== x && isStrategyKey(key) && (others.includes(key) || others.length === 0),
  );
  let by = strategies.length > 0 ? strategies : others.slice(-1);
  if (groupBy(places, by).length > MOST_CURVES) by = by.toSorted((a, b) => a.length - b.length).slice(0, 1);
  const apart = keys.filter((key) => key !== x && !by.includes(key));

  const notes: string[] = [];
  const limit = (limited: string[], most: number) => {
    const groups = groupBy(places, limited);
    if (groups.length <= most) return;
    const kept = new Set(thinned(groups, most).flatMap(({ points }) => points));
    places = places.filter((place) => kept.has(place));
    notes.push(
      `Of ${formatCount(groups.length)} values of ${limited.join(' and ')}, ${most} are drawn. "vodlab report --at KEY=VALUE" draws others.`,
    );
  };
  limit(apart, MOST_PANELS);
  limit(by, MOST_CURVES);
  if (x !== undefined) {
    const mostGroups = Math.max(4, Math.floor(MOST_BARS / groupBy(places, by).length));
    limit([x], numberAxisOf(x, valuesOf(places, x)) ? MOST_PLACES : mostGroups);
  }

  const isOneCurve = x !== undefined && groupBy(places, by).length === 1;
  const compared = isOneCurve ? [x] : by;
  const { values, points } = fullest(
    groupBy(
      places,
      keys.filter((key) => !compared.includes(key)),
    ),
  );
  const shown =
    isOneCurve && !isStrategyKey(x)
      ? thinned(points, MOST_CLOSE_UPS_ALONG_AXIS)
      : thinned(points, MOST_CURVES);
  return { x, by, panels: groupBy(places, apart), closeUp: { values, by: compared, points: shown }, notes };
}
