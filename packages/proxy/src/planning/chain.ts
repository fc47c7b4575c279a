import type { Planner, SourceState, ViewerState } from '#vodlab/core';
import type { Chain } from '#vodlab/protocol';

/** Adds what a planner knows of one video. */
export function describeChain(planner: Planner, video: number, chain: Chain): void {
  for (const viewer of planner.viewers()) {
    if (viewer.video.id !== video || viewer.isSupplier) continue;
    chain.viewers.push({
      id: viewer.id,
      node: viewer.node,
      position: viewer.position,
      source: sourceOf(viewer),
    });
  }
  for (const holding of planner.holdings()) {
    if (holding.video.id !== video) continue;
    chain.holdings.push({ kind: holding.kind, node: holding.node, from: holding.tail, to: holding.position });
  }
}

/** Where its bytes last waited. */
function sourceOf({ stream }: ViewerState): Chain['viewers'][number]['source'] {
  let source: SourceState | undefined = stream;
  while (source?.kind === 'stream') source = source.source;
  if (!source) return 'origin';
  return source.inPlayer ? 'player' : source.kind;
}
