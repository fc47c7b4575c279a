import { splitSheet } from '#vodlab/input';
import { isPlugIn } from '#vodlab/registry';
import { isBuiltInTopology } from '#vodlab/topology';
import type { Path } from './keys.ts';
import type { LogItem } from './request-keys.ts';
import type { Scenario } from './schema.ts';

/** The scenario with the name of each of its files changed. */
export function mapPaths(scenario: Scenario, changePath: (file: string, key: Path) => string): Scenario {
  // A workbook's sheet is no part of its path.
  const change = (file: string, key: Path) => {
    const { path, sheet } = splitSheet(file);
    return changePath(path, key) + (sheet === undefined ? '' : `#${sheet}`);
  };
  const copy = structuredClone(scenario);
  const { topology, strategy, videos, requests } = copy;
  if (!isBuiltInTopology(topology)) copy.topology = change(topology, ['topology']);
  if (isPlugIn(strategy.name)) strategy.name = change(strategy.name, ['strategy', 'name']);
  if (videos.file) videos.file = change(videos.file, ['videos', 'file']);
  for (const [item, trace] of (videos.traces ?? []).entries()) {
    trace.file = change(trace.file, ['videos', 'traces', String(item), 'file']);
  }
  const changeLog = (file: string) => change(file, ['requests', 'log']);
  const changeItem = (item: LogItem) =>
    typeof item === 'string' ? changeLog(item) : { ...item, file: changeLog(item.file) };
  const { log } = requests;
  if (log) requests.log = Array.isArray(log) ? log.map(changeItem) : changeLog(log);
  return copy;
}
