// Finds a key that plays no part in a run. A sweep over it would draw a flat line, which looks like a finding.
import { InputError } from '#vodlab/core';
import { loadStrategy } from '#vodlab/registry';
import { type LogFacts, LoggedSites, prepareWorkload } from '#vodlab/workload';
import { checkScenario } from './check.ts';
import { type Draft, writtenAt } from './draft.ts';
import { workloadSpecOf } from './workload-spec.ts';

export interface Idle {
  /** Completes "… plays no part: ". */
  why: string;
  cure: string;
}

const USE_LOAD = "Vary requests.load, which multiplies the log's audience.";
const OF_A_LOG = /^requests\.(?:load|rows|segment|pattern|columns|dateOrder|timeZone|timeUnit|watchUnit)\b/;

/** What the keys alone show. `key` is a dotted path. */
function idleAsWritten(draft: Draft, key: string): Idle | undefined {
  const at = (path: string) => writtenAt(draft, path.split('.'));
  const isZero = (path: string) => Number(at(path) ?? 0) === 0;
  const hasLog = at('requests.log') !== undefined;
  const hasLimit = String(at('links.capacity') ?? 'none') !== 'none' || at('links.between') !== undefined;
  const rules: [applies: boolean, why: string, cure: string][] = [
    [
      !hasLog && key === 'requests.load',
      'no log is replayed',
      'Vary requests.rate, or name a log with --requests.',
    ],
    [!hasLog && OF_A_LOG.test(key), 'no log is replayed', 'Name one with --requests.'],
    [
      hasLog && /^(?:requests\.(?:alpha|skew)|videos\.count)$/.test(key),
      'the log names the videos',
      `${USE_LOAD} "vodlab audience --out" fits a scenario in which popularity can be varied.`,
    ],
    [
      key === 'videos.count' && at('videos.file') !== undefined,
      'videos.file lists the videos',
      'Vary videos.file, or leave it out.',
    ],
    [
      key === 'videos.bitrate' && at('videos.ladder') !== undefined,
      'videos.ladder gives the bit rates',
      'Vary videos.ladder.',
    ],
    [
      key === 'videos.bitrate' &&
        at('videos.traces') !== undefined &&
        !/^(true|yes)$/i.test(String(at('videos.scaleTraces'))),
      'the traces keep their own bit rates',
      'Set videos.scaleTraces to true.',
    ],
    [
      key === 'videos.scaleTraces' && at('videos.traces') === undefined,
      'there are no traces',
      'Set videos.traces.',
    ],
    [
      key === 'videos.lengthUnit' && at('videos.file') === undefined,
      'there is no catalogue',
      'Vary videos.length.',
    ],
    [key === 'viewers.watch' && isZero('viewers.stop'), 'no viewer stops early', 'Set or vary viewers.stop.'],
    [
      key === 'viewers.switch' && at('videos.ladder') === undefined && at('videos.file') === undefined,
      'there are no renditions to switch between',
      'Set videos.ladder.',
    ],
    [key === 'links.duplex' && !hasLimit, 'no link has a limit', 'Set or vary links.capacity.'],
    [
      /^nodes\..*\.parent$/.test(key) && String(at('upstream')).toLowerCase() !== 'parent',
      'no node asks a parent',
      'Set upstream to parent.',
    ],
    [
      key === 'emulator.speed' && String(at('emulator.clock')).toLowerCase() !== 'realtime',
      'the lockstep clock has no speed',
      'Add --engine emulate --clock realtime.',
    ],
  ];
  const [, why, cure] = rules.find(([applies]) => applies) ?? [];
  return why && cure ? { why, cure } : undefined;
}

/** Keys that a file may replace, by what it holds. */
const OF_THE_AUDIENCE =
  /^(?:requests\.(?:rate|alpha|skew|segment)|videos\.(?:length|bitrate|ladder)\b.*|viewers\.\w+)$/;

async function replacedByFiles(draft: Draft, key: string): Promise<Idle | undefined> {
  const scenario = await checkScenario(draft);
  const { requests, videos } = scenario;
  if (requests.log === undefined && videos.file === undefined) return undefined;
  const spec = workloadSpecOf({ ...scenario, warmup: undefined, duration: undefined });
  const nodes = new LoggedSites();
  const workload = await prepareWorkload(spec, nodes);
  const { log } = workload as { log?: LogFacts };
  const replaced = log?.replaced.find((each) => key === each.key || key.startsWith(`${each.key}.`));
  if (replaced) {
    const { why, instead } = replaced;
    const fitted = '"vodlab audience --out" fits a scenario in which it can be varied.';
    return { why, cure: instead === 'requests.load' ? USE_LOAD : instead ? `Vary ${instead}.` : fitted };
  }
  if (videos.file === undefined || !/^(?:videos\.(?:length|bitrate)|requests\.(?:alpha|skew))$/.test(key))
    return undefined;
  // A catalogue may leave some lengths, bit rates or shares to the scenario. It does if another value changes them.
  const { length, bitrate } = spec.videos;
  const other = await prepareWorkload(
    {
      ...spec,
      videos: {
        ...spec.videos,
        ...(key === 'videos.length' && { length: { min: 2 * length.min, max: 2 * length.max } }),
        ...(key === 'videos.bitrate' && { bitrate: 2 * bitrate }),
      },
      requests: { ...spec.requests, alpha: spec.requests.alpha + (key.startsWith('requests.') ? 1 : 0) },
    },
    nodes,
  );
  const isSame = workload.videos.every(
    (video, at) =>
      video.length === other.videos[at].length &&
      video.bitrate === other.videos[at].bitrate &&
      workload.demand?.videoShares[at] === other.demand?.videoShares[at],
  );
  const cure = key.startsWith('requests.')
    ? 'Take the views out of it, or vary videos.file.'
    : 'Vary videos.file, or take that column out of it.';
  return isSame ? { why: 'the catalogue gives it for every video', cure } : undefined;
}

/** What the engine, the strategy and the files show as well. Bad input is left for the run's own checks to name. */
export async function idleInRun(
  draft: Draft,
  key: string,
  engine: 'simulate' | 'emulate',
): Promise<Idle | undefined> {
  if (key.startsWith('emulator.') && engine === 'simulate')
    return { why: 'the simulator has no use for it', cure: 'Add --engine emulate.' };
  const written = idleAsWritten(draft, key);
  try {
    if (written || key !== 'upstream')
      return written ?? (OF_THE_AUDIENCE.test(key) ? await replacedByFiles(draft, key) : undefined);
    const { scope, name } = await loadStrategy((await checkScenario(draft)).strategy.name);
    if (scope !== 'overlay') return undefined;
    return {
      why: `${name} plans for all nodes at once`,
      cure: 'Use a cache such as lru, or vary strategy too.',
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
