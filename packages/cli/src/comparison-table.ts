import { printable } from '#vodlab/core';
import { type Comparison, type Standing, scoreOf, strategyIn } from '#vodlab/studies';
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

const score = (entry: Entry | undefined) => streams(entry && scoreOf(entry));

function distance({ bound, by }: Standing, entry: Entry): string {
  if (entry.turnedAway > 0) return `${formatPercent(entry.turnedAway)} away`;
  if (by === 'cost') return `(${streams(entry.serverStreams)})`;
  if (!bound) return '';
  const above = 100 * (entry.serverStreams / bound - 1);
  // A strategy that meets the bound can come out a rounding error under it.
  return `${above <= -0.05 ? '-' : '+'}${figure(Math.abs(above), above < 10 ? 1 : 0)}%`;
}

/** Strategies by their mean place, each with its streams and its distance from the bound, or its cost and its streams. */
function strategyTable(scenarios: readonly Standing[]): string {
  const names = [...new Set(scenarios.flatMap(({ entries }) => entries.map(({ strategy }) => strategy)))];
  const places = (name: string) =>
    scenarios.reduce((total, standing) => {
      // Where it did not run under an upstream, as on one node, it counts as it did alone.
      const own = entryOf(standing, name) ?? entryOf(standing, strategyIn(name));
      const ahead = (other: Entry) =>
        !own || (other.turnedAway - own.turnedAway || scoreOf(other) - scoreOf(own)) < 0;
      return total + standing.entries.filter(ahead).length;
    }, 0);
  const rows = [
    ['', ...scenarios.flatMap(({ scenario }) => [scenario, ''])],
    [
      'bound',
      ...scenarios.flatMap(({ bound, by }) =>
        by === 'cost' ? ['', bound === null ? '' : `(${streams(bound)})`] : [streams(bound) || 'none', ''],
      ),
    ],
    ...names
      .toSorted((a, b) => places(a) - places(b))
      .map((name) => [
        name,
        ...scenarios.flatMap((standing) => {
          const entry = entryOf(standing, name);
          if (entry) return [score(entry), distance(standing, entry)];
          const hasTiers = standing.entries.some(({ strategy }) => strategy !== strategyIn(strategy));
          return [hasTiers || name === strategyIn(name) ? 'failed' : '', ''];
        }),
      ]),
  ];
  return formatTable(rows, { right: scenarios.flatMap((_, at) => [2 * at + 1, 2 * at + 2]) });
}

function subjectTable({ subject, scenarios }: Comparison): string {
  const rows = scenarios.map((standing) => [
    standing.scenario,
    score(entryOf(standing, standing.subject)),
    standing.rival ?? '',
    score(entryOf(standing, standing.rival)),
    standing.by === 'cost' ? '' : streams(standing.bound),
    percent(standing.gain),
    percent(standing.closed),
  ]);
  const subjects = new Set(scenarios.map((standing) => standing.subject));
  const header = [
    'scenario',
    subjects.size === 1 ? scenarios[0].subject : subject,
    'best other',
    '',
    'bound',
    'gain',
    'distance closed',
  ];
  return formatTable([header, ...rows], { right: [1, 3, 4, 5, 6] });
}

function segmentNote(scenarios: readonly Standing[]): string {
  const fitted = scenarios.flatMap(({ scenario, segment }) =>
    segment ? [scenarios.length > 1 ? `${segment} in ${printable(scenario)}` : segment] : [],
  );
  if (fitted.length === 0) return '';
  return `Segments of 1min would crowd the buffers, so the segment caches have shorter ones: ${fitted.join(', ')}.`;
}

export function comparisonTable(comparison: Comparison): string {
  const { scenarios, repeats } = comparison;
  const sideBySide = scenarios.length <= MOST_COLUMNS;
  const over = repeats > 1 ? ` over ${repeats} seeds` : '';
  const notes = [
    scenarios.some(({ by }) => by !== 'cost') &&
      `Mean server streams${over}${sideBySide ? ', and how far above the bound' : ''}.`,
    scenarios.some(({ by }) => by === 'cost') &&
      `Mean cost${over} at the scenario's prices${sideBySide ? ', with server streams in brackets' : ''}.`,
    scenarios.some(({ entries }) => entries.some(({ strategy }) => strategy !== strategyIn(strategy))) &&
      'A cache runs alone, asking its parent (+parent), and with each video hashed to one home (+hash).',
    segmentNote(scenarios),
    scenarios.some(({ entries }) => entries.some(({ turnedAway }) => turnedAway > 0)) &&
      'Viewers turned away cost no stream, so a gain is given only between strategies that turn as many away.',
  ];
  return [sideBySide && strategyTable(scenarios), subjectTable(comparison), notes.filter(Boolean).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}
