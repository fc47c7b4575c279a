// Adaptive hybrid interval caching (Li, Yang and Xi). Many viewers stop within minutes, so a video's head
// is worth more than the rest. The buffer holds windows, and prefixes of the most requested videos; each
// period it is divided anew, by how much the short gaps are expected to need.
import {
  type Context,
  defineStrategy,
  type Handlers,
  type OptionValues,
  option,
  sum,
  type Video,
} from '#vodlab/core';
import { Prefixes } from './ahic-prefixes.ts';
import { Chain } from './chain.ts';
import { Ranking } from './displacement.ts';
import type { Member } from './lineup.ts';
import { offeringLostPins } from './lost-pins.ts';

const options = {
  period: option.duration('10min', 'How often the threshold and the prefixes are set anew'),
  top: option.number(20, 'How many of the most requested videos get a prefix', { min: 0, whole: true }),
  ranking: option.choice(
    ['period', 'total'],
    'period',
    'Rank videos by their requests in the period just ended, or by all so far',
  ),
  smoothing: option.number(0.5, "The last estimate's weight in the space expected for windows", {
    min: 0,
    max: 1,
  }),
};

export const ahic = defineStrategy({
  name: 'ahic',
  scope: 'proxy',
  summary: 'Divides the buffer between windows and the prefixes of the most requested videos',
  source: 'Li, Yang and Xi: adaptive hybrid interval caching',
  options,
  create,
});

function create(context: Context<OptionValues<typeof options>>): Handlers {
  const { view, act } = context;
  const { period, smoothing } = context.options;
  const capacity = view.capacity(view.nodes[0]);
  const windows = new Ranking(view);
  const prefixes = new Prefixes(act);
  const popularity = new Popularity(context.options.top, context.options.ranking);
  const chain = new Chain(context, {
    ...windows.tracking,
    offer,
    // A window records only from the end of the cached prefix.
    feedFromPins: ({ stream }) => prefixes.serve(stream),
  });
  let threshold = period;
  let expected: number | undefined;

  function endPeriod(): void {
    const { top, requests } = popularity.endPeriod();
    if (requests.length > 0) {
      threshold = sum(requests, (count) => period / count) / requests.length;
    }
    let measured = 0;
    for (const { gap, viewer } of chain.members())
      if (gap < threshold) measured += viewer.video.peakBytes(gap);
    expected = smoothing * (expected ?? measured) + (1 - smoothing) * measured;
    const rest = Math.max(0, capacity - expected);
    prefixes.retarget(top, Math.floor(rest / top.length));
    startPeriod(top.length > 0 && rest > 0 ? rest / capacity : 0);
  }

  function startPeriod(prefixShare: number): void {
    act.gauge('thresholdSeconds', threshold);
    act.gauge('prefixTargetShare', prefixShare);
    act.at(view.now + period, endPeriod);
  }

  function offer(member: Member): void {
    if (chain.shortfall(member) > 0 && member.gap < threshold) makeRoom(member);
    if (chain.shortfall(member) <= 0) chain.serve(member);
  }

  /** Windows longer than the threshold go first, and prefixes give the rest. */
  function makeRoom(member: Member): void {
    const shortfall = chain.shortfall(member);
    const fromWindows = windows.bytesOver(threshold, shortfall);
    const spare = prefixes.reserved;
    if (fromWindows + spare < shortfall) return;
    windows.displace(fromWindows, threshold, () => true);
    if (chain.shortfall(member) > spare) return;
    prefixes.shorten(chain.shortfall(member));
    member.pinnedTo = Math.min(member.pinnedTo, prefixes.endOf(member.viewer.video));
  }

  /** A prefix fills from the hindmost viewer, so that all who come later can read it as it fills. */
  function grow(video: Video): void {
    const stream = chain.last(video)?.viewer.stream;
    if (stream && chain.room > 0 && view.isFed(stream)) prefixes.grow(stream, chain.room);
  }

  startPeriod(0);
  return {
    ...chain.handlers,
    orphaned: offeringLostPins(chain, offer),
    arrive(viewer) {
      if (!viewer.resumed) popularity.count(viewer.video);
      chain.handlers.arrive(viewer);
      grow(viewer.video);
    },
    leave(viewer, why) {
      chain.handlers.leave(viewer, why);
      if (why !== 'rejected') for (const video of prefixes.videos) grow(video);
    },
  };
}

/** Requests for each video since the proxy started, and in this period. */
class Popularity {
  private readonly total = new Map<Video, number>();
  private readonly recent = new Map<Video, number>();
  private top: Video[] = [];

  constructor(
    private readonly size: number,
    private readonly ranking: 'period' | 'total',
  ) {}

  count(video: Video): void {
    if (this.ranking === 'total') this.total.set(video, (this.total.get(video) ?? 0) + 1);
    this.recent.set(video, (this.recent.get(video) ?? 0) + 1);
  }

  /** The top videos, and the period's requests for those of them that had any. */
  endPeriod(): { top: Video[]; requests: number[] } {
    const { recent } = this;
    const counts = this.ranking === 'total' ? this.total : recent;
    // Only a video that was requested can have risen. The sort is stable, so a tie displaces nobody.
    const contenders = [...new Set([...this.top, ...recent.keys()])].filter((video) => counts.has(video));
    this.top = contenders.sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0)).slice(0, this.size);
    const requests = this.top.flatMap((video) => recent.get(video) ?? []);
    recent.clear();
    return { top: this.top, requests };
  }
}
