/**
 * Times and positions are whole numbers of ticks, each about a microsecond. This is a power of
 * two, so sums and differences are exact and the laws need no tolerance.
 */
const TICKS_A_SECOND = 1_048_576;
export const TICK = 1 / TICKS_A_SECOND;

export function snap(seconds: number): number {
  return Math.round(seconds * TICKS_A_SECOND) / TICKS_A_SECOND;
}

export function snapDown(seconds: number): number {
  return Math.floor(seconds * TICKS_A_SECOND) / TICKS_A_SECOND;
}

export function clamp(value: number, low: number, high: number): number {
  // Math.min is slower, as it must look out for NaN and -0.
  if (value < low) return low;
  if (value > high) return high;
  return value;
}
