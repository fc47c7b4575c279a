import { meanOf } from '#vodlab/run';

/** The least-squares line through the points, and the share of y's variance that it explains. */
export function fitLine(xs: readonly number[], ys: readonly number[]): { slope: number; rSquared: number } {
  const [dx, dy] = [xs, ys].map((values) => {
    const mean = meanOf(values);
    return values.map((value) => value - mean);
  });
  const dot = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const slope = dot(dx, dy) / dot(dx, dx);
  return { slope, rSquared: (slope * dot(dx, dy)) / dot(dy, dy) };
}
