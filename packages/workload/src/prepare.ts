import { InputError, snap } from '#vodlab/core';
import type { Findings } from './account.ts';
import { generateAudience } from './audience/generate.ts';
import { numberedVideos } from './catalogue/catalogue.ts';
import { type Catalogue, openCatalogue } from './catalogue/open.ts';
import { withLadders } from './ladder/apply.ts';
import { replayLog } from './log/replay.ts';
import { sharesOf } from './random.ts';
import type { AudienceNodes, Workload, WorkloadSpec } from './spec.ts';

const DEFAULT_DURATION = 4 * 3600;

function refuseContradictions({ videos, requests }: WorkloadSpec, nodes: AudienceNodes): void {
  if (!nodes.weights.some((weight) => weight > 0)) {
    throw new InputError('nodes all have the weight 0', 'Give at least one node a weight above 0.', {
      key: ['nodes'],
    });
  }
  if (videos.vbr !== undefined && videos.traces?.length) {
    throw new InputError('videos.vbr and videos.traces both set the sizes of the videos', 'Leave one out.', {
      key: ['videos', 'vbr'],
    });
  }
  for (const [key, value] of Object.entries({
    drift: requests.drift,
    daily: requests.daily,
    surges: requests.surges?.[0],
  })) {
    if (requests.log !== undefined && value !== undefined) {
      throw new InputError(
        `requests.${key} shapes generated requests, but requests.log replaces them`,
        'Leave one out.',
        { key: ['requests', key] },
      );
    }
  }
}

function idleKeys({ videos, viewers }: WorkloadSpec): string[] {
  return [
    viewers.watch !== undefined &&
      viewers.stop === 0 &&
      'viewers.watch does nothing while viewers.stop is 0.',
    videos.lengthUnit && videos.file === undefined && 'videos.lengthUnit does nothing without videos.file.',
    videos.scaleTraces && !videos.traces?.length && 'videos.scaleTraces does nothing without videos.traces.',
  ].filter((warning) => typeof warning === 'string');
}

/** Reads the files that a workload names, and makes its videos and its audience. */
export async function prepareWorkload(spec: WorkloadSpec, nodes: AudienceNodes): Promise<Workload> {
  refuseContradictions(spec, nodes);
  const findings: Findings = { notes: [], warnings: idleKeys(spec), files: [] };
  const catalogue = await openCatalogue(spec, findings);
  const ofTitles =
    spec.requests.log === undefined
      ? generated(spec, catalogue, nodes, findings)
      : await replayLog(
          spec.requests.log,
          spec,
          () => catalogue.listed ?? catalogue.newMaker(),
          nodes,
          findings,
        );
  return { ...withLadders(ofTitles, catalogue, spec, findings), ...findings };
}

function generated(spec: WorkloadSpec, catalogue: Catalogue, nodes: AudienceNodes, findings: Findings) {
  const videos = catalogue.listed ?? numberedVideos(spec.videos.count, catalogue.newMaker());
  const warmup = snap(spec.warmup ?? videos.reduce((longest, { length }) => Math.max(longest, length), 0));
  const end = warmup + snap(spec.duration ?? DEFAULT_DURATION);
  for (const { at } of spec.requests.surges ?? []) {
    if (at >= end) findings.warnings.push(`The surge at ${at} s comes after the end of the run.`);
  }
  return {
    videos,
    ...generateAudience(spec, videos, sharesOf(nodes.weights), end, catalogue.views),
    warmup,
    end,
  };
}
