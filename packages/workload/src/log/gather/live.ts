// Tells a live stream from a video on demand: its viewers, whenever they come, are all at one position.
import { counted, quote } from '#vodlab/core';
import type { Account } from '../../account.ts';
import type { Track } from './tracks.ts';
import type { Viewing } from './viewings.ts';

const MOST_STARTS = 200;
/** In seconds. Players of a live stream are about this far apart at most. */
const LAG = 45;

export class LiveSigns {
  private readonly starts = new Map<number, { time: number; from: number }[]>();

  hear({ pieces: [{ track, time, from }] }: Viewing): void {
    if (track.kind !== 'segments') return;
    const starts = this.starts.get(track.group) ?? [];
    this.starts.set(track.group, starts);
    if (starts.length < MOST_STARTS) starts.push({ time, from });
  }

  /** Each later viewer begins as much further on as it came later. */
  private joinsLate(group: number): boolean {
    const starts = (this.starts.get(group) ?? []).sort((a, b) => a.time - b.time);
    const pairs = starts
      .slice(1)
      .map((start, at) => [start.time - starts[at >> 1].time, start.from - starts[at >> 1].from]);
    const telling = pairs.filter(([later]) => later >= 20);
    const alike = telling.filter(
      ([later, further]) => Math.abs(later - further) <= Math.min(LAG + later / 20, later / 2),
    );
    return telling.length >= 2 && alike.length >= 0.8 * telling.length;
  }

  /** Warns of the live titles, and returns their names. A playlist that is fetched as often as segments is a sign too. */
  report(titles: readonly Track[][], tracks: readonly Track[], account: Account): string[] {
    const polls = titles.map(() => 0);
    for (const { kind, group, fetches } of tracks) if (kind === 'playlist') polls[group] += fetches;
    const live = titles.filter((members, group) => {
      const fetches = members.reduce(
        (all, track) => all + (track.kind === 'segments' ? track.fetches : 0),
        0,
      );
      const viewings = this.starts.get(group)?.length ?? MOST_STARTS;
      const isPolled =
        viewings < MOST_STARTS &&
        polls[group] >= 8 * viewings &&
        polls[group] >= 0.4 * fetches &&
        fetches > 0;
      return isPolled || this.joinsLate(group);
    });
    const names = live.map(([{ title }]) => title);
    if (names.length > 0) {
      const which =
        names.length === 1
          ? `${quote(names[0])} is a live stream`
          : `${counted(names.length, 'title')}, such as ${quote(names[0])}, are live streams`;
      account.warn(
        `${which}: viewers join at the newest segment. Each is replayed as a video that viewers enter late, so its hits say nothing of video on demand.`,
      );
    }
    return names;
  }
}
