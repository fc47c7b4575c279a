// Turns a workload of titles into one of renditions.
import { formatCount, InputError, sum, type VideoSpec } from '#vodlab/core';
import type { Findings } from '../account.ts';
import type { Catalogue } from '../catalogue/open.ts';
import { MOST_VIDEOS } from '../limits.ts';
import type { Rung, Title, Workload, WorkloadSpec } from '../spec.ts';
import { rungName } from './renditions.ts';
import { type Ladders, spreadOverLadders } from './spread.ts';

type Bare = Omit<Workload, keyof Findings>;

export function withLadders<Made extends Bare>(
  workload: Made,
  { rungsOf, renditionsOf }: Catalogue,
  spec: WorkloadSpec,
  findings: Findings,
): Made {
  const { audience, demand, end } = workload;
  const titles: readonly Title[] = workload.videos;
  const { ladder } = spec.videos;
  const switches = spec.viewers.switch !== undefined;
  if (titles.some(({ rendition }) => rendition !== undefined)) {
    for (const key of [ladder && 'videos.ladder', switches && 'viewers.switch'].filter(Boolean))
      findings.warnings.push(`${key} plays no part, since the log names each viewer's renditions.`);
    return workload;
  }
  const rungs = rungsOf && titles.map(({ name }) => rungsOf(name) ?? []);
  if (switches && !rungs?.some(hasChoice))
    findings.warnings.push(
      'viewers.switch does nothing while no title is watched in more than one rendition.',
    );
  if (!rungs) return workload;

  if (sum(rungs, ({ length }) => length) > MOST_VIDEOS) {
    throw new InputError(
      `videos.ladder makes more than the limit of ${formatCount(MOST_VIDEOS)} videos, each rendition being one`,
      'Use fewer titles or renditions.',
      { key: ['videos', 'ladder'] },
    );
  }
  const videos: VideoSpec[] = [];
  const ladders: Ladders = { rungs, firstVideos: [] };
  for (const [at, title] of titles.entries()) {
    ladders.firstVideos.push(videos.length);
    for (const video of title.renditions ?? renditionsOf(title, rungs[at])) videos.push(video);
  }
  account(titles, videos, spec, findings);
  return {
    ...workload,
    videos,
    audience: () =>
      spreadOverLadders(audience(), ladders, { every: spec.viewers.switch, seed: spec.seed, end }),
    // Switching keeps the shares, so at any position these are the rates at which viewers pass.
    demand: demand && {
      ...demand,
      videoShares: rungs.flatMap((own, title) => own.map(({ share }) => share * demand.videoShares[title])),
    },
  };
}

const hasChoice = (rungs: readonly Rung[]) =>
  rungs.filter(({ share, companion }) => share > 0 && !companion).length > 1;

function account(
  titles: readonly Title[],
  videos: readonly VideoSpec[],
  spec: WorkloadSpec,
  findings: Findings,
): void {
  const { ladder, bitrate, traces } = spec.videos;
  if (ladder && spec.chosen?.bitrate)
    findings.warnings.push('videos.bitrate plays no part beside videos.ladder.');
  if (ladder && !traces?.length && titles.some((title) => title.bitrate !== bitrate))
    findings.warnings.push('videos.ladder replaces the bit rates that the catalogue or the log gives.');
  const mean = sum(videos, (video) => video.bitrate * video.length) / sum(videos, (video) => video.length);
  findings.notes.push(
    `Each rendition is cached apart. A buffer given as time counts at their mean of ${rungName(Number(mean.toPrecision(3)))}, and one given as a share counts them all.`,
  );
}
