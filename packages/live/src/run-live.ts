import type { Placement } from '#vodlab/coordinator';
import { formatDuration, type Outcome, parseRate, sum } from '#vodlab/core';
import { prepareRun, type Result, resultOf } from '#vodlab/run';
import { type Draft, type Prepared, type Reading, writtenAt } from '#vodlab/scenario';
import { longestOf } from './catalogue.ts';
import type { LivePlan } from './live-cluster.ts';
import { liveDraft, withSettings } from './live-draft.ts';
import { audienceOver, demandOver } from './media/audience.ts';
import { readMediaFolder } from './media/folder.ts';
import { livePage } from './page-files.ts';
import { type Ready, serveCluster } from './serve.ts';

interface LiveOptions extends Placement {
  /** A folder of HLS videos, which become the catalogue. */
  media?: string;
  /** Ends the run, which then resolves to its result. */
  signal: AbortSignal;
  onRead(reading: Reading): void;
  onReady(ready: Ready): void;
}

/** A cluster that stays up. */
export async function runLive(written: Draft, options: LiveOptions): Promise<Result> {
  const { listen, remote, signal, onReady } = options;
  const media = options.media === undefined ? undefined : await readMediaFolder(options.media);
  const { draft, warnings } = liveDraft(written, media);
  const prepared = await prepareRun(draft, 'emulate');
  options.onRead({ ...prepared, warnings: [...(media?.warnings ?? []), ...warnings, ...prepared.warnings] });

  // An audience must be drawn even at rate 0, since the page can raise the rate.
  const redrawn = {
    ...(prepared.setup.demand?.rate === 0 && { 'requests.rate': '1/min' }),
    // No viewer may run out of stand-in before its real video ends.
    ...(media && { 'videos.length': formatDuration(longestOf(media.videos)) }),
  };
  const drawn =
    Object.keys(redrawn).length > 0 ? await prepareRun(withSettings(draft, redrawn), 'emulate') : prepared;
  const demandOf = ({ setup: { demand } }: Prepared) =>
    media && demand ? demandOver(media, demand) : demand;
  const rateOf = ({ scenario }: Prepared) => parseRate(scenario.requests.rate);
  const demand = demandOf(drawn);
  const plan: LivePlan = {
    setup: {
      ...prepared.setup,
      demand: demandOf(prepared),
      ...(writtenAt(written, ['duration']) === undefined && { end: Infinity }),
      ...(media && { videos: media.videos }),
    },
    strategy: prepared.strategy,
    settings: prepared.emulator,
    audience: media ? audienceOver(media, drawn) : drawn.audience,
    drawn: demand && { demand, rate: rateOf(drawn), tempo: rateOf(prepared) / rateOf(drawn) },
    media,
    listen,
    remote,
  };
  return serveCluster(plan, {
    files: await livePage(plan.setup.network),
    signal,
    onReady,
    resultOf: (outcome) => resultSoFar(prepared, outcome),
  });
}

function resultSoFar({ scenario }: Prepared, outcome: Outcome): Result {
  const seconds = sum(outcome.figures.series, (sample) => sample.seconds);
  const duration = formatDuration(Math.max(0.001, Number(seconds.toFixed(3))));
  return resultOf('emulate', { ...scenario, duration }, outcome, null);
}
