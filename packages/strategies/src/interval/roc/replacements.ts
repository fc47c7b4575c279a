// The replacement rules that ROC is measured against.
import { clamp, type View } from '#vodlab/core';
import { IndexedHeap } from '../../shared/indexed-heap.ts';
import type { Window } from '../window.ts';
import type { Replacement } from './rules.ts';

/** Drops the window whose peak size is largest, if it is larger than the new one's. */
export function largest(): Replacement {
  const { windows, ...tracker } = rankedBy('bytes');
  return {
    ...tracker,
    victimFor({ viewer, gap }) {
      const { first } = windows;
      return first && first.bytes > viewer.video.peakBytes(gap) ? first : undefined;
    },
  };
}

/**
 * After Lee, Kwon and Yeom: drops the window that will hold the most byte-seconds for each byte that it
 * will serve. Every byte of a new window waits one whole gap, so that is the figure to beat.
 */
export function spaceTimeProduct(view: View): Replacement {
  const { windows, ...tracker } = rankedBy('length');
  return {
    ...tracker,
    victimFor({ gap }) {
      let most = gap;
      let victim: Window | undefined;
      windows.search((window) => {
        // No byte waits longer than its window is long.
        if (window.length <= most) return false;
        const cost = Math.min(window.length, byteSecondsPerByte(window, view.now));
        if (cost > most) {
          most = cost;
          victim = window;
        }
        return true;
      });
      return victim;
    },
  };
}

function byteSecondsPerByte({ video, parts, readers }: Window, now: number): number {
  let byteSeconds = 0;
  let end = 0;
  for (const piece of parts) {
    if (piece.kind === 'stream' || !piece.open) continue;
    const { start, length, from, position, to } = piece;
    const leaving = now - start - length;
    const tail = clamp(leaving, from, to);
    byteSeconds += video.bytesBetween(tail, position) * (video.centreOf(tail, position) - leaving);
    byteSeconds += video.bytesBetween(position, to) * length;
    end = Math.max(end, to);
  }
  let served = 0;
  for (const { viewer, from } of readers)
    served += video.bytesBetween(clamp(viewer.position, from, end), end);
  return served > 0 ? byteSeconds / served : Infinity;
}

function rankedBy(key: 'bytes' | 'length') {
  const windows = new IndexedHeap<Window>(
    (window) => -window[key],
    ({ serial }) => -serial,
  );
  return {
    windows,
    add: (window: Window) => windows.put(window),
    remove: (window: Window) => windows.remove(window),
  };
}
