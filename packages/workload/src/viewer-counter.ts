import { leavingTime, type Request } from '#vodlab/core';

/**
 * Counts the viewers who are playing as each request arrives, in time order. It keeps only the minute in which each
 * leaves, so those who leave in the present minute are left out of `at least`, and are part of `at most`.
 */
export function viewerCounter(count: 'at least' | 'at most'): (request: Request) => number {
  const goneBy = new Map<number, number>();
  const grace = count === 'at most' ? 1 : 0;
  let [minute, playing] = [0, 0];
  return (request) => {
    for (; minute <= request.time / 60; minute++) {
      playing -= goneBy.get(minute) ?? 0;
      goneBy.delete(minute);
    }
    const gone = Math.floor(leavingTime(request) / 60) + grace;
    if (gone < minute) return playing;
    goneBy.set(gone, (goneBy.get(gone) ?? 0) + 1);
    return ++playing;
  };
}
