// The network, with links coloured by the streams that they carry and nodes shaded by their buffer in use.
// A link that was over its capacity is cased in red.
import { formatNumber, formatPercent } from '#vodlab/core';
import { formatBitrate, type Result } from '#vodlab/run';
import { escapeXml } from '#vodlab/topology';
import { type Frame, USUAL_FRAME } from '../charts/frame.ts';
import { MARGIN, SMALL_SIZE, WIDTH } from '../charts/layers.ts';
import { FAINT_INK, INK } from '../charts/look.ts';
import { LABEL_SIZE } from '../map/labels.ts';
import { layOutMap, type MapLayout, type Mappable } from '../map/layout.ts';
import { FONT, widthOf, wrap } from '../text.ts';
import type { CloseUp, Figure, Section } from './outline.ts';

type Network = Pick<Result, 'nodes' | 'links'>;

/** From Viridis, which darkens evenly and so reads in grey too. */
const COLOURS = ['#d8d21c', '#7ad151', '#22a884', '#2a788e', '#414487', '#440154'];
const IDLE = 'stroke="#9aa3ad" stroke-width="0.8" stroke-dasharray="2 2"';
const OVERLOADED = '#e3001b';
const HEIGHT = 350;
const KEY_HEIGHT = 96;
const KEY_ROW = 26;
/** Nodes and links, over all the maps of a page. The first map is drawn whatever its size. */
const MOST_ELEMENTS = 25_000;
/** A network with more nodes and links has no tooltips, and labels only along its busiest links. */
const CROWD = 1000;
const BUSIEST_LINKS = 12;

/** The lower edge of each colour: 0, then steps of 1, 2, 5 that end just under the highest load. */
function edgesUnder(most: number): number[] {
  const power = Math.floor(Math.log10(most || 1));
  const steps = [-2, -1, 0].flatMap((shift) => [1, 2, 5].map((digit) => Number(`${digit}e${power + shift}`)));
  return [0, ...steps.filter((step) => step < (most || 1)).slice(1 - COLOURS.length)];
}

const strokeOf = (level: number, thinness = 1) =>
  level < 0
    ? IDLE
    : `stroke="${COLOURS[level]}" stroke-width="${((1.4 + 0.8 * level) * thinness).toFixed(1)}"`;

function shadeOf(share: number): string {
  const grey = Math.round(255 - 215 * Math.min(1, Math.max(0, share)));
  return `rgb(${grey},${grey},${grey})`;
}

function mappable({ nodes, links }: Network): Mappable {
  const places = new Map(nodes.map(({ label }, at) => [label, at]));
  return {
    nodes: nodes.map(({ label, latitude, longitude }) => ({ label, latitude, longitude })),
    links: links.map(({ source, target }) => ({ a: places.get(source) ?? 0, b: places.get(target) ?? 0 })),
    origin: nodes.findIndex(({ isOrigin }) => isOrigin),
  };
}

const text = (x: number, y: number, words: string, more = '') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}"${more}>${escapeXml(words)}</text>`;
const ring = (x: number, y: number, radius: number) =>
  `<circle cx="${x}" cy="${y}" r="${radius.toFixed(1)}" fill="none" stroke="#d55e00" stroke-width="2"/>`;

const casing = (path: string, thinness = 1) =>
  `<path d="${path}" stroke="${OVERLOADED}" stroke-opacity="0.6" stroke-width="${Math.max(5, 12 * thinness).toFixed(1)}"/>`;

function plate(x: number, y: number, words: string): string {
  const width = widthOf(words, LABEL_SIZE) + 6;
  return (
    `<rect x="${(x - width / 2).toFixed(1)}" y="${(y - 8).toFixed(1)}" width="${width.toFixed(1)}" height="16" rx="4" fill="#fff" stroke="${OVERLOADED}"/>` +
    text(x, y + 4, words, ` text-anchor="middle" font-size="${LABEL_SIZE}" fill="${OVERLOADED}"`)
  );
}

const isOverloaded = ({ utilisation }: Network['links'][number]) => Boolean(utilisation?.overSeconds);

function tipOf({ source, target, meanStreams, meanBitrate, utilisation }: Network['links'][number]): string {
  const load = `${source} – ${target}: ${formatNumber(meanStreams)} streams, ${formatBitrate(meanBitrate ?? 0)}`;
  if (!utilisation) return load;
  const { peak, of, overSeconds } = utilisation;
  const over = overSeconds > 0 ? `, and is over that for ${formatNumber(overSeconds / 60)} min` : '';
  return `${load}. It peaks at ${formatPercent(peak)} of its ${formatBitrate(of)}${over}`;
}

function keyOf(edges: number[], hasOverload: boolean): string[] {
  const step = (WIDTH - 2 * MARGIN) / (edges.length + 1);
  const names = [
    'none',
    ...edges.map((edge, at) => (at === 0 ? `< ${formatNumber(edges[1])}` : `≥ ${formatNumber(edge)}`)),
  ];
  return [
    text(MARGIN, 18, 'Mean streams on a link', ` fill="${FAINT_INK}"`),
    ...names.flatMap((name, at) => [
      `<path d="M${(MARGIN + at * step).toFixed(1)} 30h${(step - 14).toFixed(1)}" ${strokeOf(at - 1)}/>`,
      text(MARGIN + at * step, 49, name),
    ]),
    text(MARGIN, 78, "Node's buffer in use, by byte", ` fill="${FAINT_INK}"`),
    ...[0, 0.5, 1].flatMap((share, at) => [
      `<circle cx="${230 + at * 68}" cy="73" r="5" fill="${shadeOf(share)}" stroke="${INK}"/>`,
      text(240 + at * 68, 78, `${share * 100}%`),
    ]),
    ring(455, 73, 7),
    text(468, 78, 'origin'),
    ...(hasOverload
      ? [
          casing(`M${MARGIN} ${73 + KEY_ROW}h36`),
          `<path d="M${MARGIN} ${73 + KEY_ROW}h36" ${strokeOf(2)}/>`,
          text(MARGIN + 46, 78 + KEY_ROW, 'Over its capacity, with its peak as a share of that'),
        ]
      : []),
  ];
}

function networkOn({ nodes, links }: Network, layout: MapLayout, edges: number[]): string[] {
  const { points, radius, labels, land, borders } = layout;
  const isCrowded = nodes.length + links.length > CROWD;
  const ends = mappable({ nodes, links }).links;
  const placed = links.map((link, at) => ({ ...link, from: points[ends[at].a], to: points[ends[at].b] }));
  const overloaded = placed
    .filter(isOverloaded)
    .sort((a, b) => (b.utilisation?.peak ?? 0) - (a.utilisation?.peak ?? 0));
  const worst = overloaded.slice(0, BUSIEST_LINKS);
  const busiest = links.toSorted((a, b) => b.meanStreams - a.meanStreams).slice(0, BUSIEST_LINKS);
  const named = new Set([...busiest, ...worst].flatMap(({ source, target }) => [source, target]));
  const shown = labels.filter((_, at) => !isCrowded || nodes[at].isOrigin || named.has(nodes[at].label));
  const tip = (words: string) => (isCrowded ? '' : `<title>${escapeXml(words)}</title>`);
  const lines = placed
    .sort((a, b) => Number(isOverloaded(a)) - Number(isOverloaded(b)) || a.meanStreams - b.meanStreams)
    .map((link) => {
      const { meanStreams, from, to } = link;
      const path = `M${from.x} ${from.y}L${to.x} ${to.y}`;
      const stroke = strokeOf(
        meanStreams > 0 ? edges.findLastIndex((edge) => edge <= meanStreams) : -1,
        radius / 5,
      );
      return `${isOverloaded(link) ? casing(path, radius / 5) : ''}<path d="${path}" ${stroke}>${tip(tipOf(link))}</path>`;
    });
  const dots = nodes.map(({ label, buffer, isOrigin }, at) => {
    const { x, y } = points[at];
    const words = `${label}: ${formatPercent(buffer.meanUtilisation)} of its buffer in use`;
    const dot = `<circle cx="${x}" cy="${y}" r="${radius.toFixed(1)}" fill="${shadeOf(buffer.meanUtilisation)}">${tip(words)}</circle>`;
    return isOrigin ? dot + ring(x, y, radius + 2.5) : dot;
  });
  return [
    `<rect width="${layout.width}" height="${layout.height}" fill="${land === undefined ? '#fafafa' : '#e9f1f8'}"/>`,
    land ? `<path d="${land}" fill="#fdfdfb" stroke="#bccad6" stroke-width="0.6"/>` : '',
    borders ? `<path d="${borders}" fill="none" stroke="#d5d2c8" stroke-width="0.6"/>` : '',
    `<g stroke-linecap="round">${lines.join('')}</g>`,
    `<g stroke="${INK}" stroke-width="${(radius / 5).toFixed(1)}">${dots.join('')}</g>`,
    `<g font-size="${LABEL_SIZE}" stroke="#fff" stroke-width="${worst.length > 0 ? 5 : 3}" stroke-opacity="0.85" stroke-linejoin="round" paint-order="stroke">`,
    ...shown.map((label) =>
      label ? text(label.x, label.y, label.text, ` text-anchor="${label.anchor}"`) : '',
    ),
    '</g>',
    ...worst.map(({ from, to, utilisation }) =>
      plate((from.x + to.x) / 2, (from.y + to.y) / 2, formatPercent(utilisation?.peak ?? 0)),
    ),
  ];
}

function pictureOf(
  title: string,
  subtitle: string,
  body: string[],
  layout: MapLayout,
  key: { edges: number[]; hasOverload: boolean },
  frame: Frame,
): string {
  const titles = wrap(title, WIDTH - 2 * MARGIN, 16, 2);
  const headings = frame.hasTitle ? [...titles, ...wrap(subtitle, WIDTH - 2 * MARGIN, SMALL_SIZE)] : [];
  const top = frame.hasTitle ? MARGIN + 8 + 19 * headings.length : 0;
  const height = top + HEIGHT + KEY_HEIGHT + (key.hasOverload ? KEY_ROW : 0);
  // A map keeps its shape, and is scaled to fit a chosen size.
  const zoom = (frame.medium ? frame.width : layout.width) / WIDTH;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH * zoom}" height="${frame.height ?? height * zoom}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="${FONT}" font-size="${SMALL_SIZE}" fill="${INK}">`,
    `<title>${escapeXml(`${title}. ${subtitle}`)}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...headings.map((line, at) =>
      text(MARGIN, 25 + 19 * at, line, at < titles.length ? ' font-size="16"' : ` fill="${FAINT_INK}"`),
    ),
    `<svg y="${top}" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${layout.width} ${layout.height}">`,
    ...body,
    `</svg><g transform="translate(0 ${top + HEIGHT})">`,
    ...keyOf(key.edges, key.hasOverload),
    '</g></svg>\n',
  ].join('\n');
}

export function loadMaps({ runs, setting }: CloseUp): Section {
  const finished = runs.flatMap(({ label, result }) => (result ? [{ label, result }] : []));
  const shown: (Network & { label: string })[] = [];
  let elements = 0;
  for (const { label, result } of finished) {
    const { nodes, links } = result;
    elements += nodes.length + links.length;
    if (shown.length > 0 && elements > MOST_ELEMENTS) break;
    shown.push({ label, nodes, links });
  }
  const loads = shown.flatMap(({ links }) => links.map(({ meanStreams }) => meanStreams));
  const edges = edgesUnder(loads.reduce((a, b) => Math.max(a, b), 0));
  const layouts = new Map<string, MapLayout>();
  const figures = shown.map(
    (network, at): Figure => ({
      name: shown.length > 1 ? `network-${at + 1}` : 'network',
      async draw(frame = USUAL_FRAME) {
        const shape = mappable(network);
        const zoom = Math.min(4, Math.ceil(Math.sqrt(shape.nodes.length / 60)));
        const key = JSON.stringify(shape);
        const layout =
          layouts.get(key) ?? (await layOutMap(shape, { width: WIDTH * zoom, height: HEIGHT * zoom }));
        layouts.set(key, layout);
        return pictureOf(
          `Network load: ${network.label}`,
          setting,
          networkOn(network, layout, edges),
          layout,
          { edges, hasOverload: network.links.some(isOverloaded) },
          frame,
        );
      },
    }),
  );
  const rest = finished.length - shown.length;
  const notes = rest > 0 ? [`Maps left out for their size: ${rest}.`] : [];
  return { title: 'Network', figures, notes };
}
