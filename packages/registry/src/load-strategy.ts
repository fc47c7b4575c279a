import { InputError, quote, type Strategy, suggest } from '#vodlab/core';
import { builtInStrategies } from '#vodlab/strategies';
import { isPlugIn } from './is-plug-in.ts';

/** Finds the strategy that a setup names. Both engines, and every proxy, come through here. */
export async function loadStrategy(name: string): Promise<Strategy> {
  if (isPlugIn(name)) return (await import('./plug-in.ts')).loadPlugIn(name);
  const strategy = builtInStrategies.find((candidate) => candidate.name === name);
  if (strategy) return strategy;
  const names = builtInStrategies.map((candidate) => candidate.name);
  throw new InputError(`there is no strategy ${quote(name)}`, suggest(name, names), {
    key: ['strategy', 'name'],
  });
}
