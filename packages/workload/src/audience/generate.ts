import {
  type Audience,
  type Demand,
  formatCount,
  InputError,
  MOST_VIEWERS_AT_ONCE,
  quote,
  type Request,
  snap,
  suggest,
  sum,
  type VideoSpec,
} from '#vodlab/core';
import { tooManyViewers } from '../limits.ts';
import { choiceOf, randomStream, sharesOf } from '../random.ts';
import type { Surge, WorkloadSpec } from '../spec.ts';
import { type Arrivals, burst, poisson, withDailyRhythm } from './arrivals.ts';
import { behaviourOf, meanStay } from './behaviour.ts';
import { driftingRanks, zipfShares } from './popularity.ts';

const BATCH = 1024;

/** The steady audience, or one surge. Each has its own random streams, so that none moves another. */
interface Crowd {
  nextTime: number;
  take(id: number): Request;
}

function* merged(crowds: readonly Crowd[], end: number): Generator<Request[]> {
  let batch: Request[] = [];
  for (let id = 0; ; id++) {
    let next = crowds[0];
    for (let i = 1; i < crowds.length; i++) if (crowds[i].nextTime < next.nextTime) next = crowds[i];
    if (next.nextTime >= end) break;
    if (batch.push(next.take(id)) < BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

function surgeVideo({ video }: Surge, videos: readonly VideoSpec[]): number {
  const named = videos.findIndex(({ name }) => name === String(video));
  if (named >= 0) return named;
  const rank = Number(video);
  if (Number.isInteger(rank) && rank >= 1 && rank <= videos.length) return rank - 1;
  const names = videos.slice(0, 5000).map(({ name }) => name);
  throw new InputError(
    `requests.surges names the video ${quote(String(video))}, which is not in the catalogue`,
    Number.isNaN(rank) ? suggest(String(video), names) : `Give a name, or a rank from 1 to ${videos.length}.`,
    { key: ['requests', 'surges'] },
  );
}

/** Little's law, before any work is done. The engines also count the viewers exactly. */
function refuseTooMany(
  { requests, viewers }: WorkloadSpec,
  videos: readonly VideoSpec[],
  shares: number[],
  end: number,
): void {
  const stays = videos.map(({ length }) => Math.min(meanStay(length, viewers), end));
  const stay = sum(stays.map((seconds, video) => seconds * shares[video]));
  const busiestHour = requests.daily ? 24 * Math.max(...sharesOf(requests.daily)) : 1;
  const steady = requests.rate * Math.max(stay, end >= 86_400 ? busiestHour * Math.min(stay, 3600) : 0);
  const refuse = (key: string, atOnce: number) => {
    if (atOnce <= MOST_VIEWERS_AT_ONCE) return;
    throw tooManyViewers(
      `${key} would bring about ${formatCount(atOnce)}`,
      'Lower the rate, or shorten the videos.',
    );
  };
  refuse('requests.rate', steady);
  for (const surge of requests.surges ?? []) {
    refuse(
      'requests.surges',
      steady + surge.rate * Math.min(surge.for, stays[surgeVideo(surge, videos)], end - surge.at),
    );
  }
}

/** Poisson arrivals until `end`. The videos are in order of rank, and their shares are Zipf's unless `views` are given. */
export function generateAudience(
  spec: WorkloadSpec,
  videos: readonly VideoSpec[],
  nodeShares: number[],
  end: number,
  views?: readonly number[],
): { audience: Audience; demand: Demand } {
  const { viewers, seed } = spec;
  const { rate, alpha, daily, drift, surges = [] } = spec.requests;
  if (daily && (daily.length !== 24 || sum(daily) === 0)) {
    throw new InputError(
      'requests.daily needs 24 rates that are not all 0',
      'Give one for each hour from midnight.',
      { key: ['requests', 'daily'] },
    );
  }
  const videoShares = views ? sharesOf(views) : zipfShares(videos.length, alpha);
  refuseTooMany(spec, videos, videoShares, end);
  // Far smaller than the videos themselves, so a large catalogue misses the processor's cache less.
  const lengths = Float64Array.from(videos, ({ length }) => length);
  const [pickRank, pickNode] = [choiceOf(videoShares), choiceOf(nodeShares)];

  function crowd(name: string, arrivals: Arrivals, nextVideo: () => number): Crowd {
    const forNodes = randomStream(seed, `${name}nodes`);
    const behave = behaviourOf(viewers, seed, name);
    return {
      nextTime: snap(arrivals()),
      take(id) {
        const time = this.nextTime;
        const video = nextVideo();
        this.nextTime = snap(arrivals());
        return behave({
          id,
          time,
          node: pickNode(forNodes),
          video,
          buffered: false,
          from: 0,
          to: lengths[video],
        });
      },
    };
  }

  function steadyCrowd(): Crowd {
    const arrivals = poisson(rate, randomStream(seed, 'arrivals'));
    const forVideos = randomStream(seed, 'videos');
    const videoAt = drift
      ? driftingRanks(videos.length, drift, randomStream(seed, 'drift'))
      : (rank: number) => rank;
    return crowd('', daily ? withDailyRhythm(arrivals, daily) : arrivals, () => videoAt(pickRank(forVideos)));
  }

  function surgeCrowd(surge: Surge, index: number): Crowd {
    const [name, video] = [`surge ${index} `, surgeVideo(surge, videos)];
    return crowd(name, burst(surge, randomStream(seed, `${name}arrivals`)), () => video);
  }

  return {
    audience: () => merged([steadyCrowd(), ...surges.map(surgeCrowd)], end),
    demand: { rate, videoShares, nodeShares, buffered: viewers.buffered },
  };
}
