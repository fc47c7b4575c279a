import type { Estimate, Result } from '#vodlab/run';

/** A run's main figures under their own names, each over the repeats. Bit rates are in bits a second. */
export interface Estimates {
  /** Of the mean. */
  serverStreams: Estimate;
  byteHitRatio: Estimate;
  serverBitrate: { mean: Estimate; peak: Estimate; p95: Estimate };
  backbone: { meanStreams: Estimate; meanBitrate: Estimate };
  /** Null without prices. */
  cost: Estimate | null;
}

/** `over` turns one figure of each run into an estimate. */
export function estimatesOf(over: (read: (run: Result) => number) => Estimate, hasCost: boolean): Estimates {
  return {
    serverStreams: over((run) => run.serverStreams.mean),
    byteHitRatio: over((run) => run.byteHitRatio),
    serverBitrate: {
      mean: over((run) => run.serverBitrate.mean),
      peak: over((run) => run.serverBitrate.peak),
      p95: over((run) => run.serverBitrate.p95),
    },
    backbone: {
      meanStreams: over((run) => run.backbone.meanStreams),
      meanBitrate: over((run) => run.backbone.meanBitrate),
    },
    cost: hasCost ? over((run) => run.cost ?? 0) : null,
  };
}
