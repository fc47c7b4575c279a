import { type Doubt, doubtsAbout } from '#vodlab/run';
import { nameOf, type Point } from './results.ts';

export interface Measured {
  point: Point;
  longestVideo: number;
}

export const doubtsAboutPoints = (measured: readonly Measured[]): Doubt[] =>
  doubtsAbout(
    measured.map(({ point, longestVideo }) => ({
      name: nameOf(point.values),
      runs: point.runs,
      longestVideo,
    })),
  );
