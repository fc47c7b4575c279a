import type { Comparison, Standing } from '#vodlab/studies';
import { formatPercent, formatTable } from './terminal.ts';

/** More scenarios than this do not fit side by side, and get a line each. */
const MOST_COLUMNS = 6;

type Entry = Standing['entries'][number];

const figure = (value: number, digits: number) =>
  value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const streams = (value: number | null | undefined) =>
  value == null ? '' : figure(value, value < 100 ? 2 : 1);
const percent = (share: number | null) => (share === null ? '' : formatPercent(share));
const entryOf = ({ entries }: Standing, name: string | null) =>
  entries.find(({ strategy }) => strategy === name);

function distance({ bound }: Standing, entry: Entry): string {
  if (entry.turnedAway > 0) return `${formatPercent(entry.turnedAway)} away`;
  if (!bound) return '';
  const above = 100 * (entry.serverStreams / bound - 1);
  // A strategy that meets the bound can come out a rounding error under it.
  return `${above <= -0.05 ? '-' : '+'}${figure(Math.abs(above), above < 10 ? 1 : 0)}%`;
}

/** Strategies by their mean place, each with its streams and its distance from the bound. */
function strategyTable(scenarios: readonly Standing[]): string {
  const names = [...new Set(scenarios.flatMap(({ entries }) => entries.map(({ strategy }) => strategy)))];
  const places = (name: string) =>
    scenarios.reduce((total, standing) => {
      const own = entryOf(standing, name);
      const ahead = (other: Entry) =>
        !own || (other.turnedAway - own.turnedAway || other.serverStreams - own.serverStreams) < 0;
      return total + standing.entries.filter(ahead).length;
    }, 0);
  const rows = [
    ['', ...scenarios.flatMap(({ scenario }) => [scenario, ''])],
    ['bound', ...scenarios.flatMap(({ bound }) => [streams(bound) || 'none', ''])],
    ...names
      .toSorted((a, b) => places(a) - places(b))
      .map((name) => [
        name,
        ...scenarios.flatMap((standing) => {
          const entry = entryOf(standing, name);
          return entry ? [streams(entry.serverStreams), distance(standing, entry)] : ['failed', ''];
        }),
      ]),
  ];
  return formatTable(rows, { right: scenarios.flatMap((_, at) => [2 * at + 1, 2 * at + 2]) });
}

function subjectTable({ subject, scenarios }: Comparison): string {
  const rows = scenarios.map((standing) => [
    standing.scenario,
    streams(entryOf(standing, subject)?.serverStreams),
    standing.rival ?? '',
    streams(entryOf(standing, standing.rival)?.serverStreams),
    streams(standing.bound),
    percent(standing.gain),
    percent(standing.closed),
  ]);
  const header = ['scenario', subject, 'best other', '', 'bound', 'gain', 'distance closed'];
  return formatTable([header, ...rows], { right: [1, 3, 4, 5, 6] });
}

export function comparisonTable(comparison: Comparison): string {
  const { scenarios, repeats } = comparison;
  const sideBySide = scenarios.length <= MOST_COLUMNS;
  const notes = [
    `Mean server streams${repeats > 1 ? ` over ${repeats} seeds` : ''}${sideBySide ? ', and how far above the bound' : ''}.`,
    scenarios.some(({ entries }) => entries.some(({ turnedAway }) => turnedAway > 0)) &&
      'Viewers turned away cost no stream, so a gain is given only between strategies that turn as many away.',
  ];
  return [sideBySide && strategyTable(scenarios), subjectTable(comparison), notes.filter(Boolean).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}
