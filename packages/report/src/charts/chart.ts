/** A null `mean` leaves a gap in the curve. */
export interface Datum {
  x: number | string;
  mean: number | null;
  low?: number | null;
  high?: number | null;
  /** Written beside its mark. */
  note?: string;
}

export interface Curve {
  label: string;
  points: Datum[];
  /** Which colour, dash and mark it has. By default, its place among the curves. */
  look?: number;
  /** Something to compare with, such as a bound: thin, dotted, and black unless it has a `look`. */
  reference?: boolean;
}

/** Curves if every `x` is a number, and else bars. All text may be users' own. */
export interface Chart {
  title: string;
  subtitle?: string;
  xTitle: string;
  yTitle: string;
  /** The values are shares, to be shown as percentages. */
  percent?: boolean;
  /** `x` was measured too. Points are joined in their own order, and a lone one has no line in the legend. */
  isScatter?: boolean;
  curves: Curve[];
}

export const isKnown = (datum: Datum): datum is Datum & { mean: number } => Number.isFinite(datum.mean);

/** At most `most` of the items, evenly spread, with the first and the last. */
export function thinned<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  const step = (items.length - 1) / Math.max(1, most - 1);
  return Array.from({ length: most }, (_, at) => items[Math.round(at * step)]);
}
