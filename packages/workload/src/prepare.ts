import { InputError, snap } from '#vodlab/core';
import type { Findings } from './account.ts';
import { generateAudience } from './audience/generate.ts';
import { numberedVideos, videoMaker } from './catalogue/catalogue.ts';
import { readCatalogue } from './catalogue/read-catalogue.ts';
import { replayLog } from './log/replay.ts';
import { sharesOf } from './random.ts';
import type { AudienceNodes, Workload, WorkloadSpec } from './spec.ts';
import { readTrace } from './traces/read-trace.ts';
import type { Trace } from './traces/trace.ts';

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
    videos.scaleTraces && !videos.traces?.length && 'videos.scaleTraces does nothing without videos.traces.',
  ].filter((warning) => typeof warning === 'string');
}

/** Reads the files that a workload names, and makes its videos and its audience. */
export async function prepareWorkload(spec: WorkloadSpec, nodes: AudienceNodes): Promise<Workload> {
  refuseContradictions(spec, nodes);
  const findings: Findings = { notes: [], warnings: idleKeys(spec), files: [] };
  const hints = spec.files ?? {};
  const traces: Trace[] = [];
  for (const trace of spec.videos.traces ?? []) traces.push(await readTrace(trace, hints, findings));
  if (traces.length > 0 && !spec.videos.scaleTraces) {
    findings.notes.push(
      'Videos keep the bit rates of their traces; videos.scaleTraces would scale them to their own.',
    );
  }
  const newMaker = () => videoMaker(spec.videos, traces, spec.seed);
  const listings =
    spec.videos.file === undefined ? undefined : await readCatalogue(spec.videos.file, hints, findings);
  const listed = listings?.map(newMaker());

  if (spec.requests.log !== undefined) {
    return {
      ...(await replayLog(spec.requests.log, spec, () => listed ?? newMaker(), nodes, findings)),
      ...findings,
    };
  }
  const videos = listed ?? numberedVideos(spec.videos.count, newMaker());
  const warmup = snap(spec.warmup ?? videos.reduce((longest, { length }) => Math.max(longest, length), 0));
  const end = warmup + snap(spec.duration ?? DEFAULT_DURATION);
  for (const { at } of spec.requests.surges ?? []) {
    if (at >= end) findings.warnings.push(`The surge at ${at} s comes after the end of the run.`);
  }
  return {
    videos,
    ...generateAudience(spec, videos, sharesOf(nodes.weights), end),
    warmup,
    end,
    ...findings,
  };
}
