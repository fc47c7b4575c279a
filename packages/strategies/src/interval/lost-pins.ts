import type { Handlers } from '#vodlab/core';
import type { Chain } from './chain.ts';
import type { Member } from './lineup.ts';

/** The chain's `orphaned`, for a strategy under which viewers who lose a pin have gaps like any others. */
export function offeringLostPins(chain: Chain, offer: (member: Member) => void): Handlers['orphaned'] {
  return (viewer, position) => {
    const member = viewer.memo as Member;
    const lostPin = position < member.pinnedTo;
    chain.handlers.orphaned(viewer, position);
    if (lostPin && chain.wants(member)) offer(member);
  };
}
