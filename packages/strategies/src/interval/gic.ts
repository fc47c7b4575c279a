// Generalised interval caching (Dan and Sitaram). The viewers of a short video seldom overlap, so plain
// interval caching has nothing to keep. Here the time between two requests counts as a gap even then, and
// the whole video is what serves it.
import { defineStrategy, type Source, type Video, type Viewer } from '#vodlab/core';
import { KeptRange } from '../shared/kept-range.ts';
import { Chain } from './chain.ts';
import { Ranking } from './displacement.ts';
import type { Member } from './lineup.ts';
import { offeringLostPins } from './lost-pins.ts';
import type { Tenant } from './window.ts';

/** A video that has been requested, and what is pinned of it. */
class WholeVideo implements Tenant {
  /** The time between its last two requests. */
  length = Infinity;
  serial = 0;
  slot = -1;
  requestedAt = -Infinity;
  readonly parts: readonly Source[] = [];
  /** Its viewers are not counted: `release` finds out whether they have room. */
  readonly playing = 0;

  constructor(readonly range: KeptRange) {}

  get bytes(): number {
    return this.range.reserved;
  }

  release(): boolean {
    return this.range.free();
  }
}

export const gic = defineStrategy({
  name: 'gic',
  scope: 'proxy',
  summary: 'Interval caching that also pins short videos whole',
  source: 'Dan and Sitaram: generalised interval caching',
  create(context) {
    const { view, act } = context;
    const tenants = new Ranking(view);
    const requested = new Map<Video, WholeVideo>();
    const offer = (member: Member) => tenants.admit(chain, member, member.gap);
    const chain: Chain = new Chain(context, {
      ...tenants.tracking,
      offer,
      feedFromPins: ({ video, stream }) => requested.get(video)?.range.serve(stream) ?? 0,
    });

    /** A pin ranks among the windows by the time since the video's previous request. */
    function rank({ video, stream }: Viewer): WholeVideo {
      const whole = requested.get(video) ?? new WholeVideo(new KeptRange(act, video));
      requested.set(video, whole);
      whole.length = view.now - whole.requestedAt;
      whole.requestedAt = view.now;
      whole.serial = stream.id;
      if (whole.slot >= 0) tenants.put(whole);
      return whole;
    }

    /** A request with no leader pins the video as it passes, or what an earlier one left unpinned. */
    function pin(whole: WholeVideo, { video, stream }: Viewer): void {
      const { range, length } = whole;
      if (length === Infinity || stream.position > range.to || !view.isFed(stream)) return;
      const shortfall = range.bytesToGrow(stream, video.length) - chain.room;
      if (!tenants.displace(shortfall, length, () => true)) return;
      range.grow(stream, video.length);
      tenants.put(whole);
    }

    return {
      ...chain.handlers,
      arrive(viewer) {
        const whole = viewer.resumed ? undefined : rank(viewer);
        chain.handlers.arrive(viewer);
        if (whole && !(viewer.memo as Member).leader) pin(whole, viewer);
      },
      orphaned: offeringLostPins(chain, offer),
    };
  },
});
