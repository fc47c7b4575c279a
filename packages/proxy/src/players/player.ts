import type { Video } from '#vodlab/core';
import type { MediaSegment, PlayerReport } from '#vodlab/protocol';
import { entryPosition, Feed } from './feed.ts';
import { type Reader, Track } from './track.ts';

/** What the players at one node share. */
export interface Venue {
  node: number;
  videos: readonly Video[];
  media: readonly (readonly MediaSegment[])[];
  isCompanion(video: number): boolean;
  nextId(): number;
  report(report: PlayerReport): void;
}

/** One real player. To the model it is one viewing, with a request for each track, seek and return from a pause. */
export class Player {
  /** It was rejected or lost, and gets only what has already come. */
  isTurnedAway = false;
  private viewing: number | undefined;
  private readonly tracks = new Map<number, Track>();
  /** Those that the model has yet to admit, by request. */
  private readonly waiting = new Map<number, Feed>();

  constructor(private readonly venue: Venue) {}

  get hasArrived(): boolean {
    return this.viewing !== undefined;
  }

  get isIdle(): boolean {
    return [...this.tracks.values()].every((track) => track.isIdle);
  }

  /** Returns how to take the wish back. */
  read(video: number, index: number, reader: Reader): () => void {
    const track = this.tracks.get(video) ?? this.newTrack(video);
    if (!this.isTurnedAway || track.has(index)) return track.read(index, reader);
    reader.fail();
    return () => {};
  }

  /** The screen for a viewer that has just been admitted, if it is this player's. */
  admit(request: number): Feed | undefined {
    const feed = this.waiting.get(request);
    this.waiting.delete(request);
    feed?.admit();
    return feed;
  }

  tidy(now: number): void {
    const { isCompanion } = this.venue;
    for (const [video, track] of this.tracks) {
      track.tidy(now);
      for (const [rival, other] of this.tracks) {
        if (isCompanion(rival) === isCompanion(video) && track.wasLeftFor(other)) track.stop();
      }
    }
  }

  private newTrack(video: number): Track {
    const { node, videos, media, nextId, report } = this.venue;
    const track = new Track(media[video], (index, listener) => {
      const id = nextId();
      this.viewing ??= id;
      const feed = new Feed(media[video], index, {
        ...listener,
        failed: () => this.turnAway(),
        leave: () => report({ type: 'left', id }),
      });
      this.waiting.set(id, feed);
      const from = entryPosition(videos[video], media[video], index);
      report({ type: 'player', id, node, video, from, viewing: this.viewing });
      return feed;
    });
    this.tracks.set(video, track);
    return track;
  }

  private turnAway(): void {
    this.isTurnedAway = true;
    for (const track of this.tracks.values()) track.stop();
  }
}
