// The runs that a comparison makes of one scenario.
import type { RunControl } from '#vodlab/core';
import {
  checkScenario,
  type Draft,
  prepareScenario,
  type Scenario,
  withSetting,
  writtenAt,
} from '#vodlab/scenario';
import { builtInStrategies } from '#vodlab/strategies';
import { type Case, textOf } from '#vodlab/sweep';
import { fittingSegment } from './fitting-segment.ts';

export interface NamedScenario {
  name: string;
  draft: Draft;
}

type Upstream = Scenario['upstream'];

export interface Field {
  cases: Case[];
  /** The name of the subject's case: under the scenario's own `upstream`, if it is a cache. */
  subject: string;
  /** What the segment caches were given in place of their default. */
  segment?: string;
}

const RIVALS = builtInStrategies.filter(({ readsFuture }) => !readsFuture).map(({ name }) => name);

/** `lru` alone, `lru+parent` and `lru+hash`. */
const nameUnder = (strategy: string, upstream: Upstream) =>
  upstream === 'origin' ? strategy : `${strategy}+${upstream}`;
export const strategyIn = (name: string): string => name.replace(/\+(parent|hash)$/, '');

/** Any options that the scenario gave its own strategy are dropped. */
const withStrategy = (draft: Draft, strategy: string) =>
  withSetting(withSetting(draft, 'strategy', 'unicast'), 'strategy', strategy, '--strategy');

/** Parents that the scenario names belong to `upstream: parent` alone. */
function withUpstream(draft: Draft, { nodes = {} }: Scenario, upstream: Upstream): Draft {
  const changed = withSetting(draft, 'upstream', upstream);
  if (upstream === 'parent' || Object.values(nodes).every(({ parent }) => parent === undefined))
    return changed;
  const orphans = Object.entries(nodes).map(([label, { parent: _, ...own }]) => [label, own]);
  return withSetting(changed, 'nodes', Object.fromEntries(orphans));
}

/** The scenario's own strategy, unless that is a built-in one with its default options. */
async function ownStrategyOf(draft: Draft, { strategy }: Scenario): Promise<string | undefined> {
  const usual =
    RIVALS.includes(strategy.name) && (await checkScenario(withStrategy(draft, strategy.name))).strategy;
  return usual && textOf(usual) === textOf(strategy) ? undefined : textOf(strategy);
}

export async function fieldOf(
  { name, draft }: NamedScenario,
  { subject, withOwn, ...control }: RunControl & { subject: string; withOwn: boolean },
): Promise<Field> {
  const prepared = await prepareScenario(withStrategy(draft, subject));
  const { scenario, setup } = prepared;
  const segment = await fittingSegment(prepared, control);
  const contenders = new Map(
    [subject, ...RIVALS].map((strategy) => [strategy, withStrategy(draft, strategy)]),
  );
  const own = withOwn && (await ownStrategyOf(draft, await checkScenario(draft)));
  if (own) contenders.set(own, draft);

  const upstreamsFor = (scope: string): Upstream[] =>
    scope === 'proxy' && setup.buffers.length > 1 ? ['origin', 'parent', 'hash'] : ['origin'];
  const cases: Case[] = [];
  for (const [strategy, written] of contenders) {
    const { name: path, ...options } = (await checkScenario(written)).strategy;
    const builtIn = builtInStrategies.find((each) => each.name === path);
    const isFitted =
      segment &&
      builtIn &&
      'segment' in options &&
      strategy !== own &&
      !writtenAt(written, ['strategy', 'segment']);
    const fitted = isFitted ? withSetting(written, 'strategy.segment', segment) : written;
    for (const upstream of upstreamsFor((builtIn ?? (await prepareScenario(written)).strategy).scope)) {
      const values = { scenario: name, strategy: nameUnder(strategy, upstream) };
      cases.push({ values, draft: withUpstream(fitted, scenario, upstream) });
    }
  }
  const upstream = upstreamsFor(prepared.strategy.scope).includes(scenario.upstream)
    ? scenario.upstream
    : 'origin';
  return { cases, subject: nameUnder(subject, upstream), segment };
}
