import { InputError, quote } from '#vodlab/core';

/** Hours east of Greenwich. CST is Chicago's and BST is London's, as in mail and web logs. */
const NAMED_ZONES = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3 },
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
    ...{ HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
  }),
);

/** The seconds by which `Z`, `CET`, `+02:00` or `GMT-0400` is ahead of UTC. */
export function offsetOf(zone: string): number | undefined {
  const match = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?([0-5]\d))?(?::\d\d)?$/i.exec(zone);
  const hours = match
    ? (match[1] === '-' ? -1 : 1) * (Number(match[2]) + Number(match[3] ?? 0) / 60)
    : NAMED_ZONES.get(zone.toUpperCase());
  return hours === undefined || Math.abs(hours) > 18 ? undefined : Math.round(hours * 3600);
}

function offsetsIn(timeZone: string): (instant: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new InputError(
      `requests.timeZone is ${quote(timeZone)}, which is no known zone`,
      'Write it like Europe/Paris or +02:00.',
      { key: ['requests', 'timeZone'] },
    );
  }
  const known = new Map<number, number>();
  return (instant) => {
    // Clocks change only on a quarter of an hour.
    const quarter = Math.floor(instant / 900);
    const offset =
      known.get(quarter) ??
      offsetOf(
        format
          .format(quarter * 900_000)
          .split(' ')
          .at(-1) ?? '',
      ) ??
      0;
    known.set(quarter, offset);
    return offset;
  };
}

/** Turns a zone's wall-clock times into UTC. An hour that comes twice is read as the one nearer to the row before. */
export function wallClock(timeZone: string): (local: number) => number {
  const fixed = offsetOf(timeZone);
  if (fixed !== undefined && !/^[CEW]ET$/i.test(timeZone)) return (local) => local - fixed;
  const offsetAt = offsetsIn(timeZone);
  let previous = -Infinity;
  return (local) => {
    const [early, late] = [local - offsetAt(local - 86_400), local - offsetAt(local + 86_400)];
    const fits = (instant: number) => instant + offsetAt(instant) === local;
    const isLate =
      fits(late) && (!fits(early) || (early < previous && Math.abs(late - previous) < previous - early));
    previous = isLate ? late : early;
    return previous;
  };
}
