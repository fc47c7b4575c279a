// How large a picture is, and whether it has its title.
import { InputError, quote } from '#vodlab/core';
import { SMALL_SIZE, WIDTH } from './layers.ts';

/** Width and height are in the units that pictures are laid out in, which on a screen are pixels. */
export interface Frame {
  width: number;
  /** Without one, a picture is as high as it needs. */
  height?: number;
  hasTitle: boolean;
  /** What the size was given in, if one was. */
  medium?: 'paper' | 'screen';
}

export const USUAL_FRAME: Frame = { width: WIDTH, hasTitle: true };

/** Points to a unit on paper, which puts labels in the 8-point type that journals ask for. */
export const PAPER_SCALE = 8 / SMALL_SIZE;
const POINTS = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1 };
const SIZE = /^([\d.]+)\s*(mm|cm|in|pt|px)?(?:\s*[x×]\s*([\d.]+)\s*(mm|cm|in|pt|px)?)?$/;
const [NARROWEST, LARGEST] = [270, 4000];

const badSize = (problem: string, cure: string) => new InputError(problem, cure, { file: '--size' });

/** `size` is a width, or a width and a height: `85mm`, `85x60mm`, `3.5inx2.5in`, `800x600px`. */
export function frameOf({ size, title = true }: { size?: string; title?: boolean }): Frame {
  if (size === undefined) return { ...USUAL_FRAME, hasTitle: title };
  const [, across, first, down, second = first] = SIZE.exec(size.trim().toLowerCase()) ?? [];
  const units = [first ?? second, second];
  const [width, height] = [across, down].map((amount, at) => {
    const points = POINTS[units[at] as keyof typeof POINTS];
    return points ? (Number(amount) * points) / PAPER_SCALE : Number(amount);
  });
  const isOnScreen = units.map((unit) => unit === undefined || unit === 'px');
  // A bare 85 is more likely millimetres than pixels, and 800x600 the other way round.
  const isUnclear = (!down && !first) || isOnScreen[0] !== isOnScreen[1];
  if (!(width > 0) || (down && !(height > 0)) || isUnclear)
    throw badSize(`${quote(size)} is not a size`, 'Write it like 85mm, 85x60mm, 3.5in or 800x600px.');
  if (width < NARROWEST || width > LARGEST || height > LARGEST)
    throw badSize(
      `a chart cannot be drawn at ${quote(size)}`,
      'Give a width from 60mm to 850mm, or from 270px to 4000px.',
    );
  return {
    width,
    height: down ? height : undefined,
    hasTitle: title,
    medium: isOnScreen[0] ? 'screen' : 'paper',
  };
}
