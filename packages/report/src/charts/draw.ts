import type { TopLevelSpec } from 'vega-lite';
import { escapeXml } from '#vodlab/topology';
import { FONT, wrap } from '../text.ts';
import { drawBars } from './bars.ts';
import type { Chart } from './chart.ts';
import { type Frame, USUAL_FRAME } from './frame.ts';
import { FONT_SIZE, LINE_HEIGHT, MARGIN, SMALL_SIZE, wordsLayer } from './layers.ts';
import { drawLines } from './lines.ts';
import { FAINT_INK, INK } from './look.ts';

const TITLE_SIZE = 16;

const CONFIG: TopLevelSpec['config'] = {
  font: FONT,
  // Vega would describe every mark in words, which triples the file.
  aria: false,
  view: { stroke: null },
  axis: {
    labelFontSize: SMALL_SIZE,
    labelColor: INK,
    titleFontSize: FONT_SIZE,
    titleFontWeight: 'normal',
    titleColor: INK,
    titleLineHeight: LINE_HEIGHT,
    gridColor: '#e3e6ea',
    domainColor: FAINT_INK,
    tickColor: FAINT_INK,
  },
  // Without a canvas Vega only guesses at the width of labels, so the title has a fixed place.
  axisY: { titleX: -57 },
  axisX: { titlePadding: 8 },
};

function specOf(chart: Chart, { width, height: whole, hasTitle }: Frame): TopLevelSpec {
  const title = hasTitle ? wrap(chart.title, width - 2 * MARGIN, TITLE_SIZE, 2) : [];
  const subtitle = hasTitle && chart.subtitle ? wrap(chart.subtitle, width - 2 * MARGIN, SMALL_SIZE) : [];
  const titleHeight = title.length * (TITLE_SIZE + 3);
  const top = hasTitle ? 2 * MARGIN + titleHeight + subtitle.length * LINE_HEIGHT + 4 : MARGIN;
  const hasNames = chart.curves.some(({ points }) => points.some(({ x }) => typeof x === 'string'));
  const room = { width, height: whole && whole - top };
  const { layer, height, left, right, bottom } = (hasNames ? drawBars : drawLines)(chart, room);
  const at = (down: number, lines: string[]) => [
    { left: MARGIN - left, top: MARGIN + 8 + down - top, lines },
  ];
  const headings = [
    wordsLayer(hasTitle ? at(0, title) : [], { fontSize: TITLE_SIZE, lineHeight: TITLE_SIZE + 3 }),
    wordsLayer(subtitle.length > 0 ? at(titleHeight + 1, subtitle) : [], { color: FAINT_INK }),
  ];
  const isUsed = ({ data }: (typeof layer)[number]) => Object(data).values.length > 0;
  return {
    width: width - Math.ceil(left) - Math.ceil(right),
    height,
    padding: { top, bottom, left: Math.ceil(left), right: Math.ceil(right) },
    autosize: { type: 'none' },
    background: '#fff',
    config: CONFIG,
    layer: [...headings, ...layer].filter(isUsed),
  };
}

/** A chart as a self-contained SVG picture. */
export async function drawChart(chart: Chart, frame = USUAL_FRAME): Promise<string> {
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  // Left to itself, Vega logs an error and returns half a picture.
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => {
    throw error instanceof Error ? error : new Error(String(error));
  });
  const view = new vega.View(vega.parse(compile(specOf(chart, frame), { logger }).spec), {
    renderer: 'none',
    logger,
  });
  try {
    const name = escapeXml([chart.title, chart.subtitle].filter(Boolean).join('. '));
    return (await view.toSVG()).replace('>', () => ` role="img"><title>${name}</title>`);
  } finally {
    view.finalize();
  }
}
