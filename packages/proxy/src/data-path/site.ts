import { type Law, LawBreach, type Setup, type Tally, type Video } from '#vodlab/core';
import { ORIGIN, type PlayOrder, type Scale } from '#vodlab/protocol';

/** Where bytes can be read. */
export interface Supply {
  /** It has the offsets from `head` up to `end`. */
  readonly head: number;
  readonly end: number;
  hasHoleWithin?(from: number, to: number): boolean;
  /** Some bytes from `from` on, and none from `to` on. */
  read(from: number, to: number): Uint8Array;
}

/** Takes a viewer's bytes, in order. */
export interface Screen {
  show(offset: number, bytes: Uint8Array): void;
  /** No more will come. */
  end(): void;
}

/** What the data paths of one process share. */
export interface Site {
  readonly setup: Setup;
  readonly videos: readonly Video[];
  readonly scale: Scale;
  readonly tally: Tally;
  /** Seconds of video a wall second. Undefined on the lockstep clock. */
  readonly speed: number | undefined;
  /** Only the origin's process has the videos themselves. */
  readonly library?: (video: Video) => Supply;
  /** Only a proxy's process has viewers. */
  readonly screenFor?: (node: number, order: PlayOrder) => Screen;
}

export function stationName({ network }: Setup, station: number): string {
  return station === ORIGIN ? 'the origin' : network.nodes[station].label;
}

export function breachAt(site: Site, station: number, law: Law, time: number, detail: string): LawBreach {
  const node = stationName(site.setup, station);
  return new LawBreach({ law, strategy: site.setup.strategy.name, node, time, detail });
}
