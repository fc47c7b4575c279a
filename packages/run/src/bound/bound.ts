// The least that any strategy could need. A second of video that is played again after a gap can be
// spared the origin only by holding it for that gap. The buffers offer so many byte-seconds over the
// measured period: spend them on the cheapest seconds, and the origin must send the rest.
import { setImmediate } from 'node:timers/promises';
import {
  type Audience,
  hasSharedLimits,
  type RunControl,
  type Setup,
  sum,
  type VideoSpec,
} from '#vodlab/core';
import { buy, Prices, secondsOf } from './prices.ts';
import { constantProfile, type RateProfile, VariableProfile } from './rate-profile.ts';
import { type OnPlay, Replays } from './replays.ts';

const REQUESTS_A_BREATH = 100_000;
/** A wait that grows along a range is priced in slices, over each of which it grows by this share. */
const SLICE_GROWTH = 1 / 16;
const SHORTEST_SLICE = 1 / 8;

/**
 * A lower bound on the mean server streams for these requests. Null where a viewer may store video
 * itself, or may go unserved.
 */
export async function computeBound(
  setup: Setup,
  audience: Audience,
  { signal }: RunControl = {},
): Promise<number | null> {
  const mayGoUnserved = hasSharedLimits(setup) || setup.faults.some(({ time }) => time < setup.end);
  if (mayGoUnserved || setup.demand?.buffered) return null;

  const market = new Market(setup);
  const longest = setup.videos.reduce((most, { length }) => Math.max(most, Math.ceil(length)), 0);
  const replays = new Replays(setup, longest, market.offer);
  for await (const batch of audience()) {
    for (const request of batch) {
      if (request.buffered) return null;
      replays.add(request);
      if ((request.id + 1) % REQUESTS_A_BREATH > 0) continue;
      await setImmediate();
      signal?.throwIfAborted();
    }
  }
  replays.flush();
  const duration = setup.end - setup.warmup;
  return duration > 0 ? Number((market.unsavedSeconds() / duration).toFixed(9)) : 0;
}

/** The seconds played in the measured period, each at its price in byte-seconds of buffer. */
class Market {
  private played = 0;
  private readonly replayed = new Prices();
  /** First plays, which can be saved only by holding them since the warm-up; and the same by their bytes. */
  private readonly carried = new Prices();
  private readonly carriedBytes = new Prices();
  private readonly profiles = new Map<object, RateProfile>();

  constructor(private readonly setup: Setup) {}

  readonly offer: OnPlay = ({ video, start }, from, to, gap) => {
    const spec = this.setup.videos[video];
    this.played += to - from;
    if (gap < Infinity) this.profileOf(spec).price(this.replayed, from, to, gap);
    else if (this.setup.warmup > 0) this.carry(spec, start - this.setup.warmup, from, to);
  };

  unsavedSeconds(): number {
    const { buffers, warmup, end } = this.setup;
    const pool = sum(buffers);
    const mostCarried = secondsOf(buy(this.carriedBytes.lots(), pool));
    const lots = [...this.replayed.lots(), ...buy(this.carried.lots(), Number.MAX_VALUE, mostCarried)];
    return Math.max(0, this.played - secondsOf(buy(lots, pool * (end - warmup))));
  }

  /**
   * Position p waits `offset + p` inside the period. It does not matter whether anyone played it before:
   * what the origin sends in the warm-up is not counted, so a strategy may have fetched it unasked.
   */
  private carry(spec: VideoSpec, offset: number, from: number, to: number): void {
    const profile = this.profileOf(spec);
    profile.price(this.carriedBytes, from, to, 1);
    for (let head = from; head < to; ) {
      const tail = Math.min(to, head + Math.max(SHORTEST_SLICE, SLICE_GROWTH * (offset + head)));
      // Half of a slice at each end's wait costs what the slice costs, but only at a constant bit rate.
      const middle = spec.sizes ? tail : (head + tail) / 2;
      profile.price(this.carried, head, middle, offset + head);
      profile.price(this.carried, middle, tail, offset + tail);
      head = tail;
    }
  }

  /** Videos cut from the same trace share one. */
  private profileOf(spec: VideoSpec): RateProfile {
    const key = spec.sizes ?? spec;
    let profile = this.profiles.get(key);
    if (!profile) {
      profile = spec.sizes ? new VariableProfile(spec.sizes) : constantProfile(spec.bitrate / 8);
      this.profiles.set(key, profile);
    }
    return profile;
  }
}
