// What makes the figures of a run, or of several, doubtful, or other than was meant.
import { counted, formatDuration, formatNumber, formatPercent, quote } from '#vodlab/core';
import { formatBitrate } from './bitrate.ts';
import { crowdedShare, roomySegment } from './crowding.ts';
import type { Result } from './run.ts';
import { driftOf, type Shortfall } from './statistics/drift.ts';

export interface Doubt {
  kind: 'unsettled' | 'no-requests' | 'fell-behind' | 'saved-nothing' | 'overloaded-link' | 'crowded';
  problem: string;
  cure?: string;
}

/** The runs of one scenario, which differ by seed alone. */
export interface Repeats {
  /** Tells them from others that are judged with them. Empty if there are no others. */
  name: string;
  runs: readonly Result[];
  longestVideo: number;
}

interface Sign {
  shows(run: Result): boolean;
  /** `where` names the scenarios that show it, and is empty for a lone one. `run` is the first that does. */
  doubt(where: string, run: Result): Doubt;
}

/** Fewer requests may well find nothing to share. */
const ENOUGH_REQUESTS = 100;

function ranAsUnicast(run: Result): boolean {
  const { scenario, requests, byteHitRatio, buffer } = run;
  if (scenario.strategy.name === 'unicast' || requests.arrived - requests.rejected < ENOUGH_REQUESTS)
    return false;
  return (
    byteHitRatio === 0 && buffer.peakUtilisation === 0 && run.nodes.some((node) => node.buffer.bytes > 0)
  );
}

function speedOf({ run, scenario }: Result): string {
  if (run.speed === undefined) return '';
  const [achieved, asked] = [run.speed, scenario.emulator.speed].map(formatNumber);
  // A run can fall behind at its busiest and still end on time.
  return ` Over the whole run its speed was ${achieved}, where ${asked} was asked.`;
}

const overloadedLinks = ({ links }: Result) => links.filter(({ utilisation }) => utilisation?.overSeconds);

function overloadDoubt(where: string, run: Result): Doubt {
  const [worst, ...others] = overloadedLinks(run)
    .flatMap(({ source, target, utilisation }) => (utilisation ? [{ source, target, ...utilisation }] : []))
    .sort((a, b) => b.peak - a.peak);
  const more =
    others.length > 0
      ? ` So ${others.length > 1 ? 'were' : 'was'} ${counted(others.length, 'other link')}.`
      : '';
  return {
    kind: 'overloaded-link',
    problem:
      `The link from ${quote(worst.source)} to ${quote(worst.target)} was over its ${formatBitrate(worst.of)} for ` +
      `${formatNumber(worst.overSeconds / 60)} min${where}, and peaked at ${formatPercent(worst.peak)} of that.${more}`,
    cure: 'A real network could not carry this. To hold the run to its capacities, set links.capacity to file.',
  };
}

const SIGNS: readonly Sign[] = [
  {
    shows: ({ requests }) => requests.arrived === 0,
    doubt: (where) => ({
      kind: 'no-requests',
      problem: `No request arrived in the measured period${where}.`,
    }),
  },
  {
    shows: ({ run }) => run.fellBehind,
    doubt: (where, run) => ({
      kind: 'fell-behind',
      problem: `The machine could not keep up with the clock${where}.${speedOf(run)}`,
      cure: where ? 'Lower the speed, the scale or --jobs.' : 'Lower the speed or the scale.',
    }),
  },
  { shows: (run) => overloadedLinks(run).length > 0, doubt: overloadDoubt },
  {
    shows: (run) => crowdedShare(run) > 0,
    doubt: (where, run) => ({
      kind: 'crowded',
      problem: `Segments in use filled the buffer at ${formatPercent(crowdedShare(run))} of the accesses${where}, so those misses went unstored and a real cache would do better.`,
      cure: `Use shorter segments, as in ${run.scenario.strategy.name}:segment=${roomySegment(run)}.`,
    }),
  },
  {
    shows: ranAsUnicast,
    doubt: (where) => ({
      kind: 'saved-nothing',
      problem: `The strategy saved nothing and used no buffer${where}.`,
      cure: 'Patching and merging need viewers.buffered above 0; a chunk, a segment or a gap must fit in the buffer.',
    }),
  },
];

/** ` at rate=1 strategy=lru and 3 more points` */
export function whereOf([first, ...others]: readonly string[]): string {
  const more = others.length > 0 ? ` and ${counted(others.length, 'more point')}` : '';
  return first ? ` at ${first}${more}` : '';
}

export const tooShortDoubt = ({ symptom, warmup }: Shortfall, where = ''): Doubt => ({
  kind: 'unsettled',
  problem: `${symptom} after the warm-up${where}, which biases the means.`,
  cure: `Use --warmup ${formatDuration(warmup)} or more.`,
});

/** It names the point that needs the longest warm-up. */
function unsettled(measured: readonly Repeats[]): Doubt[] {
  const drifts = measured
    .flatMap(({ name, runs, longestVideo }) => {
      const drift = driftOf(runs, longestVideo);
      return drift ? [{ name, ...drift }] : [];
    })
    .sort((a, b) => b.warmup - a.warmup);
  return drifts.slice(0, 1).map((drift) => tooShortDoubt(drift, whereOf(drifts.map(({ name }) => name))));
}

/** Each doubt comes once, however many points it concerns. */
export function doubtsAbout(measured: readonly Repeats[]): Doubt[] {
  const signs = SIGNS.flatMap(({ shows, doubt }) => {
    const points = measured.filter(({ runs }) => runs.some(shows));
    const first = points[0]?.runs.find(shows);
    return first ? [doubt(whereOf(points.map(({ name }) => name)), first)] : [];
  });
  return [...unsettled(measured), ...signs];
}

export const warningOf = ({ problem, cure }: Doubt): string => (cure ? `${problem} ${cure}` : problem);
