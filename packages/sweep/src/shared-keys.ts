import { isDeepStrictEqual } from 'node:util';
import type { Scenario, ScenarioInput } from '#vodlab/scenario';
import { type Goal, soughtNode } from './goal.ts';

const isSection = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function shared(a: unknown, b: unknown): unknown {
  if (!isSection(a) || !isSection(b)) return isDeepStrictEqual(a, b) ? a : undefined;
  // Options mean nothing without their strategy.
  if (typeof a.name === 'string' && a.name !== b.name) return undefined;
  const entries = Object.entries(a)
    .map(([key, value]) => [key, shared(value, b[key])])
    .filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The keys on which all the scenarios agree. */
export function sharedKeys(scenarios: readonly Scenario[]): ScenarioInput {
  return scenarios.reduce<unknown>(shared, scenarios[0]) as ScenarioInput;
}

/** The buffer that is sought differs from run to run. */
export function withoutSought(scenario: ScenarioInput, goal: Goal | undefined): ScenarioInput {
  if (!goal) return scenario;
  const [copy, node] = [structuredClone(scenario), soughtNode(goal)];
  const holder = node === undefined ? copy : copy.nodes?.[node];
  if (holder) delete holder.buffer;
  return copy;
}
