// What charts of both kinds are made of. Users' text reaches Vega only as data and titles, never as a field
// or an expression.
import type { TopLevelSpec } from 'vega-lite';
import { type Chart, type Datum, isKnown } from './chart.ts';
import { INK } from './look.ts';

export type Layer = Extract<TopLevelSpec, { layer: unknown }>['layer'][number];

/** The plot, and the room around it. */
export interface Drawing {
  layer: Layer[];
  height: number;
  left: number;
  right: number;
  bottom: number;
}

/** What a plot may take, with its axes and legend. Without a height it chooses its own. */
export interface Room {
  width: number;
  height?: number;
}

/** With text of this size, a chart can be read at the width of a phone or of a journal's column. */
export const WIDTH = 540;
export const MARGIN = 12;
export const FONT_SIZE = 14;
export const SMALL_SIZE = 13;
export const LINE_HEIGHT = 16;

/** A field whose values are used as they are: pixels, colours, shapes. */
export const literal = (field: string) => ({ field, type: 'nominal', scale: null }) as const;
export const pixels = (field: string) => ({ field, type: 'quantitative', scale: null, axis: null }) as const;

export interface Words {
  left: number;
  /** The middle of the first line. */
  top: number;
  lines: string[];
}

export function wordsLayer(
  values: Words[],
  style: { align?: 'right'; color?: string; fontSize?: number; lineHeight?: number } = {},
): Layer {
  return {
    data: { values },
    mark: {
      type: 'text',
      align: 'left',
      color: INK,
      fontSize: SMALL_SIZE,
      lineHeight: LINE_HEIGHT,
      ...style,
    },
    encoding: { x: pixels('left'), y: pixels('top'), text: { field: 'lines' } },
  };
}

export const hasInterval = ({ low, high }: Datum): boolean => Number.isFinite(low) && Number.isFinite(high);

/** A d3 format that keeps an axis's labels within their room: 2,500, 250k, 2e-5. */
export const formatUpTo = (size: number): string =>
  size >= 90_000 ? '.7~s' : size > 0 && size < 0.002 ? '.3~e' : ',.8~r';

/** The scale and axis of the measured values. It holds zero, and has a length even if all values are zero. */
export function valueAxis({ curves, yTitle, percent }: Chart, title: string[] = [yTitle]) {
  const values = curves.flatMap(({ points }) =>
    points.filter(isKnown).flatMap(({ mean, low, high }) => [mean, low ?? mean, high ?? mean]),
  );
  const least = values.reduce((a, b) => Math.min(a, b), 0);
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  const domain = [least, least === most ? 1 : most];
  // Tiny shares would have labels wider than the margin.
  if (percent) domain[1] = Math.max(domain[1], 1e-4);
  const size = Math.max(domain[1], -least);
  const format = percent ? ',.6~p' : formatUpTo(size);
  return {
    type: 'quantitative' as const,
    scale: { domain, nice: true },
    axis: { title, format, tickCount: 5 },
  };
}
