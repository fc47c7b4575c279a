import type { Draft, DraftLink } from './draft.ts';

/** Takes the unit of a file's meta section, such as MBITPERSEC. */
export function setSndlibUnit(draft: Draft, unit: string): void {
  const prefix = /^([KMGT]?)BITPERSEC$/i.exec(unit.trim())?.[1];
  if (prefix !== undefined) draft.units.capacity = `${prefix.toUpperCase()}bps`;
}

/** Only installed capacity counts: the other modules are what a planner could buy. */
export function addSndlibLink(draft: Draft, link: DraftLink, installed = '0'): void {
  draft.usualUnits.capacity = 'Mbps';
  const isInstalled = Number(installed) !== 0;
  if (!isInstalled)
    draft.notes.add('Links with no pre-installed capacity were given none; modules on offer are ignored.');
  draft.addLink(link, isInstalled ? new Map([['capacity', installed]]) : undefined);
}
