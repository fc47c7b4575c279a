// A synthetic audience over real videos. It is drawn for stand-ins, one a title, and then moved onto the real ones.
import {
  type Audience,
  clamp,
  type Demand,
  formatDuration,
  type Request,
  snap,
  sum,
  TICK,
} from '#vodlab/core';
import { FIRST_PART_ID } from '#vodlab/protocol';
import type { Prepared } from '#vodlab/scenario';
import { randomStream } from '#vodlab/workload';
import type { Media } from './folder.ts';

/** A catalogue of the same size and mean bit rate, so that a buffer given as time or as a share comes out right. */
export function standInsFor({ videos, titles }: Media) {
  const seconds = sum(videos, ({ length }) => length);
  const bits = sum(videos, ({ length, bitrate }) => length * bitrate);
  const length = formatDuration(seconds / titles.length);
  return { count: titles.length, length, bitrate: `${Math.round(bits / seconds)}bps` };
}

/** The part of a request's story that lies within a video of this length, with its positions scaled. */
function fitted({ skip, ...request }: Request, scale: number, length: number): Request | undefined {
  const move = (position: number) => Math.min(snap(position * scale), length);
  const from = move(request.from);
  const to = clamp(move(request.to), from + TICK, length);
  const moved = skip && { from: move(skip.from), to: move(skip.to) };
  if (from >= length) return undefined;
  if (!moved || moved.from <= from || moved.from >= moved.to) return { ...request, from, to };
  return moved.to < to ? { ...request, from, to, skip: moved } : { ...request, from, to: moved.from };
}

/** Each viewer takes any of its title's renditions with the same chance, and that rendition's audio. */
export function audienceOver({ videos, choices }: Media, { audience, setup, scenario }: Prepared): Audience {
  const stopsByTime = scenario.viewers.watch !== undefined;
  return async function* () {
    const random = randomStream(setup.seed, 'renditions');
    let nextId = FIRST_PART_ID;
    for await (const batch of audience()) {
      yield batch.flatMap((drawn) => {
        const { video, audio } = choices[drawn.video][Math.floor(random() * choices[drawn.video].length)];
        const { length } = videos[video];
        const whole = snap(setup.videos[drawn.video].length);
        const scale = stopsByTime && drawn.to < whole ? Math.min(1, length / drawn.to) : length / whole;
        const picture = fitted({ ...drawn, video }, scale, length) as Request;
        if (audio === undefined) return picture;
        picture.viewing = picture.id;
        const to = picture.to === length ? Infinity : picture.to;
        const sound = fitted({ ...picture, id: nextId++, video: audio, to }, 1, videos[audio].length);
        return sound ? [picture, sound] : picture;
      });
    }
  };
}

/** The demand for titles as demand for their tracks. To a strategy, the audio is one more request. */
export function demandOver({ videos, choices }: Media, demand: Demand): Demand {
  const shares = videos.map(() => 0);
  for (const [title, ways] of choices.entries()) {
    for (const track of ways.flatMap(({ video, audio }) => (audio === undefined ? video : [video, audio]))) {
      shares[track] += demand.videoShares[title] / ways.length;
    }
  }
  const requests = sum(shares);
  return { ...demand, rate: demand.rate * requests, videoShares: shares.map((share) => share / requests) };
}
