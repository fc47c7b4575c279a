import { type Curve, isKnown } from './chart.ts';

export const INK = '#1c2733';
export const FAINT_INK = '#55626f';

/** From the palettes of Okabe and Ito and of Tol, which the colour-blind tell apart, less those too pale for a line. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#332288', '#e69f00', '#cc79a7', '#56b4e9', '#882255'];
const DASHES = [
  [1, 0],
  [8, 4],
  [10, 3, 2, 3],
  [4, 2.5],
  [16, 4],
];
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'triangle-down', 'cross', 'triangle-right'];

const MARK_SIZES = [60, 190, 330];
/** As a share of the value axis: about the width of a mark. */
const CLOSE = 0.03;

export interface Look {
  colour: string;
  dash: number[];
  shape?: string;
  strokeWidth: number;
  /** The area of a mark. */
  size: number;
  /** Wide and pale, and drawn under the others. */
  isBand: boolean;
}

/** Five dashes and seven marks make 35 pairs, so that as many curves differ without their colour. */
export function lookOf({ look, reference }: Curve, place: number): Look {
  const at = look ?? place;
  const colour = COLOURS[at % COLOURS.length];
  const own = {
    colour,
    dash: DASHES[at % DASHES.length],
    shape: SHAPES[at % SHAPES.length],
    strokeWidth: 2,
    size: MARK_SIZES[0],
    isBand: false,
  };
  if (!reference) return own;
  const dotted = { ...own, dash: [1.5, 2.5], strokeWidth: 1.4 };
  return look === undefined ? { ...dotted, colour: '#000', shape: undefined } : dotted;
}

/** Whether two curves run so close, for at least half their common length, that one would hide the other. */
export function overlapTest(curves: readonly Curve[]): (a: Curve, b: Curve) => boolean {
  const known = new Map(
    curves.map((curve) => [curve, new Map(curve.points.filter(isKnown).map(({ x, mean }) => [x, mean]))]),
  );
  const means = [...known.values()].flatMap((points) => [...points.values()]);
  const span = means.reduce((a, b) => Math.max(a, b), 0) - means.reduce((a, b) => Math.min(a, b), 0);
  return (a, b) => {
    const gaps = [...(known.get(a) ?? [])].flatMap(([x, mean]) => {
      const other = known.get(b)?.get(x);
      return other === undefined ? [] : [Math.abs(mean - other)];
    });
    return gaps.length > 0 && 2 * gaps.filter((gap) => gap <= CLOSE * span).length >= gaps.length;
  };
}

/** Where curves overlap, their marks nest, and a reference becomes a band that shows on both sides of them. */
export function looksOf(curves: readonly Curve[]): Look[] {
  const overlap = overlapTest(curves);
  return curves.map((curve, at) => {
    const look = lookOf(curve, at);
    const covers = (other: Curve) => !other.reference && overlap(curve, other);
    if (!curve.reference) {
      const under = curves.slice(0, at).filter(covers).length;
      const over = curves.slice(at + 1).filter(covers).length;
      if (under + over === 0) return look;
      // Each is thinner than the one it lies on, so that both colours show.
      return {
        ...look,
        size: MARK_SIZES[Math.min(over, MARK_SIZES.length - 1)],
        strokeWidth: under > 0 ? 1.6 : 3.2,
      };
    }
    const isHidden = curve.look === undefined && curve.points.length > 1 && curves.some(covers);
    return isHidden ? { ...look, colour: '#c3c8ce', dash: DASHES[0], strokeWidth: 9, isBand: true } : look;
  });
}
