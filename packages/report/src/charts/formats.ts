// A picture as the files that people put in papers and slides.
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import type { Content } from '#vodlab/input';
import { toPng } from '../map/png.ts';
import { type Frame, PAPER_SCALE } from './frame.ts';

export const FORMATS = ['svg', 'png', 'pdf'] as const;

const POINTS_A_PIXEL = 0.75;
const PRINT_DPI = 400;
/** `toPng` draws at twice the size. */
const PNG_ZOOM = 2;

const ROOT_SIZE = / width="([\d.]+)" height="([\d.]+)"/;

export const sizeOf = (svg: string): number[] => (ROOT_SIZE.exec(svg) ?? []).slice(1).map(Number);

/** Its `viewBox` stays, so the picture is scaled and not cut. */
const resized = (svg: string, width: number | string, height: number | string) =>
  svg.replace(ROOT_SIZE, ` width="${width}" height="${height}"`);

const pdfFont = () => createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');

/** The characters in these pictures that a PDF would show as empty boxes. */
export async function missingFromPdf(pictures: readonly string[]): Promise<string[]> {
  const texts = pictures.flatMap((svg) => svg.match(/<text[ >].*?<\/text>/gs) ?? []);
  const unusual = new Set(texts.join('').match(/[^ -~\s\p{Cf}]/gu));
  if (unusual.size === 0) return [];
  const { default: Document } = await import('pdfkit');
  // pdfkit has no public way to ask, but keeps the font as fontkit parsed it.
  const { font } = Object(new Document({ font: pdfFont() }))._font;
  return [...unusual].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0)));
}

/** Lines stay lines and text stays text. The font is embedded, as publishers require. */
async function toPdf(svg: string, width: number, height: number): Promise<Uint8Array> {
  const [{ default: Document }, { default: addSvg }] = await Promise.all([
    import('pdfkit'),
    import('svg-to-pdfkit'),
  ]);
  const font = pdfFont();
  // With no date of its own, the same chart gives the same file.
  const info = { Creator: 'vodlab', CreationDate: new Date(0) };
  const document = new Document({ size: [width, height], margin: 0, font, info });
  // svg-to-pdfkit knows no paint-order, and would draw a label's halo over its letters.
  const plain = svg.replace(
    /<g ([^>]*) paint-order="stroke">(.*?)<\/g>/gs,
    '<g $1>$2<g stroke="none">$2</g></g>',
  );
  // Vega spells a solid line as dashes with no gap, which a PDF may not have.
  const solid = plain.replaceAll(' stroke-dasharray="1,0"', '');
  addSvg(document, resized(solid, width, height), 0, 0, {
    width,
    height,
    assumePt: true,
    // Under any other name, pdfkit would parse the font anew for each label.
    fontCallback: () => font,
    warningCallback() {},
  });
  document.end();
  return buffer(document);
}

/** `stem.svg`, `stem.png` and `stem.pdf`, each at the frame's size. */
export async function filesOf(svg: string, stem: string, { medium }: Frame): Promise<[string, Content][]> {
  const [width, height] = sizeOf(svg);
  const scaled = (factor: number) => [width * factor, height * factor] as const;
  const points = scaled(medium === 'paper' ? PAPER_SCALE : POINTS_A_PIXEL);
  const pixels = { paper: (PAPER_SCALE * PRINT_DPI) / 72, screen: 1, usual: PNG_ZOOM }[medium ?? 'usual'];
  const [across, down] = points.map((length) => `${length.toFixed(2)}pt`);
  return [
    [`${stem}.svg`, medium === 'paper' ? resized(svg, across, down) : svg],
    [`${stem}.png`, await toPng(resized(svg, ...scaled(pixels / PNG_ZOOM)))],
    [`${stem}.pdf`, await toPdf(svg, ...points)],
  ];
}
