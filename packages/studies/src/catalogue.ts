import { InputError, quote, suggest } from '#vodlab/core';
import { ahic } from './papers/ahic.ts';
import { baodm } from './papers/baodm.ts';
import { cacheMulticast } from './papers/cache-multicast.ts';
import { hybrid } from './papers/hybrid.ts';
import { roc } from './papers/roc.ts';
import { twoLayer } from './papers/two-layer.ts';
import type { Study } from './study.ts';

export const studies: readonly Study[] = [baodm, hybrid, twoLayer, cacheMulticast, roc, ahic];

/** Each study named, once; or all, if none is. */
export function studiesNamed(names: readonly string[]): Study[] {
  if (names.length === 0) return [...studies];
  return [...new Set(names)].map((name) => {
    const study = studies.find((each) => each.name === name);
    if (study) return study;
    const known = studies.map((each) => each.name);
    throw new InputError(`there is no study ${quote(name)}`, suggest(name, known));
  });
}
