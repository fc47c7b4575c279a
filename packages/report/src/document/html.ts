import { formatCount } from '#vodlab/core';
import { escapeXml } from '#vodlab/topology';
import { FORMATS } from '../charts/formats.ts';
import type { Figure, Outline, Section, Table } from './outline.ts';

export const CHARTS_FOLDER = 'charts';
const MOST_ROWS = 1000;

const STYLE = `
body { margin: 0 auto; max-width: 1120px; padding: 16px 12px 48px; color: #1c2733; background: #fff;
  font: 16px/1.45 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin: 0.4em 0 0.2em; }
h2 { font-size: 1.2rem; margin: 1.8em 0 0.6em; border-bottom: 1px solid #d5dae0; break-after: avoid; }
p { margin: 0.4em 0; color: #46525e; }
a { color: #0063a0; }
nav { display: flex; flex-wrap: wrap; gap: 4px 18px; margin-top: 12px; }
.warning { border-left: 4px solid #d55e00; background: #fff6ef; margin-top: 20px; padding: 2px 12px 6px; }
.warning h2 { border: 0; margin: 0.4em 0; }
.figures { display: grid; gap: 20px 24px; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); }
figure { margin: 0; max-width: 640px; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
figcaption { font-size: 0.8rem; padding-left: 2.2%; }
.figures + .scroll { margin-top: 16px; }
.scroll { overflow: auto; max-height: 85vh; }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: 3px 8px; text-align: left; }
th { position: sticky; top: 0; background: #fff; box-shadow: 0 1px #55626f; vertical-align: bottom; }
td { white-space: nowrap; vertical-align: top; }
.wraps td { white-space: pre-wrap; }
tbody tr:nth-child(even) { background: #f4f6f8; }
.number { text-align: right; }
pre { background: #f4f6f8; padding: 12px; white-space: pre-wrap; font-size: 0.85rem; }
@media (max-width: 600px) { td:not(.number) { white-space: pre-wrap; } }
@media print { nav, figcaption { display: none; } .scroll { overflow: visible; max-height: none; } td { white-space: normal; } }
`;

const paragraphs = (texts: string[] = []) => texts.map((text) => `<p>${escapeXml(text)}</p>`);

function tableHtml({ header, rows, right, wraps, notes }: Table): string[] {
  const row = (cells: string[], tag: string) =>
    `<tr>${cells.map((cell, at) => `<${tag}${right.includes(at) ? ' class="number"' : ''}>${escapeXml(cell)}</${tag}>`).join('')}</tr>`;
  const cut =
    rows.length > MOST_ROWS
      ? [
          `These are the first ${formatCount(MOST_ROWS)} of ${formatCount(rows.length)} rows. All are in results.json.`,
        ]
      : [];
  return [
    `<div class="scroll" tabindex="0"><table${wraps ? ' class="wraps"' : ''}>`,
    header.length > 0 ? `<thead>${row(header, 'th')}</thead>` : '',
    '<tbody>',
    ...rows.slice(0, MOST_ROWS).map((cells) => row(cells, 'td')),
    '</tbody></table></div>',
    ...paragraphs([...cut, ...notes]),
  ];
}

const isEmpty = ({ notes, figures, table, listings }: Section) =>
  [notes, figures, table?.rows, listings].every((parts) => !parts?.length);

/** One file with no script, which loads nothing. `pictures` has the SVG of each figure, by its name. */
export function pageHtml(
  { title, summary, sections }: Outline,
  pictures: ReadonlyMap<string, string>,
): string {
  const figureHtml = ({ name }: Figure) => {
    const links = FORMATS.map(
      (type) => `<a href="${CHARTS_FOLDER}/${name}.${type}">${type.toUpperCase()}</a>`,
    );
    return `<figure id="${name}">${pictures.get(name)}<figcaption>${links.join(' · ')}</figcaption></figure>`;
  };
  const shown = sections.filter((section) => !isEmpty(section));
  const sectionHtml = ({ title, notes, figures, table, listings = [], isWarning }: Section, at: number) => [
    `<section id="part-${at + 1}"${isWarning ? ' class="warning"' : ''}><h2>${escapeXml(title)}</h2>`,
    ...paragraphs(notes),
    ...(figures?.length ? ['<div class="figures">', ...figures.map(figureHtml), '</div>'] : []),
    ...(table ? tableHtml(table) : []),
    ...listings.map((text) => `<pre>${text.trimEnd().split('\n').map(escapeXml).join('\n')}</pre>`),
    '</section>',
  ];
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeXml(title)} · vodlab</title><link rel="icon" href="data:,">`,
    `<style>${STYLE}</style></head><body>`,
    `<header><h1>${escapeXml(title)}</h1>${paragraphs([summary])}`,
    `<nav>${shown.map((section, at) => `<a href="#part-${at + 1}">${escapeXml(section.title)}</a>`).join('')}</nav></header><main>`,
    ...shown.flatMap(sectionHtml),
    '</main></body></html>\n',
  ].join('\n');
}
