/** One strategy on one scenario, as a mean over the repeats. */
export interface Entry {
  strategy: string;
  serverStreams: number;
  /** The share of requests that were rejected or lost. */
  turnedAway: number;
}

/** How all strategies did on one scenario, and how the subject stands against the others. */
export interface Standing {
  scenario: string;
  /** The least that serving every request could need. Null with buffered viewers, link capacities or faults. */
  bound: number | null;
  /** Fewest streams first. */
  entries: Entry[];
  /** The other strategy with the fewest streams, of those that turn the fewest viewers away. */
  rival: string | null;
  /** The share of the rival's streams that the subject saves. Null unless both serve the same audience. */
  gain: number | null;
  /** The share of the rival's distance from the bound that the subject closes. */
  closed: number | null;
}

/** A viewer who is turned away costs no stream. Shares of them that differ by less than this count as equal. */
const SAME_AUDIENCE = 0.001;

export function standingOf(
  scenario: string,
  given: Entry[],
  bound: number | null,
  subject: string,
): Standing {
  const entries = given.toSorted((a, b) => a.serverStreams - b.serverStreams);
  const others = entries.filter(({ strategy }) => strategy !== subject);
  const fewest = Math.min(...others.map(({ turnedAway }) => turnedAway));
  const rival = others.find(({ turnedAway }) => turnedAway <= fewest + SAME_AUDIENCE);
  const own = entries.find(({ strategy }) => strategy === subject);
  const standing = { scenario, bound, entries, rival: rival?.strategy ?? null, gain: null, closed: null };
  if (!own || !rival || Math.abs(own.turnedAway - rival.turnedAway) > SAME_AUDIENCE) return standing;
  const saved = rival.serverStreams - own.serverStreams;
  const distance = bound === null || own.turnedAway + rival.turnedAway > 0 ? 0 : rival.serverStreams - bound;
  return {
    ...standing,
    gain: rival.serverStreams > 0 ? saved / rival.serverStreams : null,
    closed: distance > 0 ? saved / distance : null,
  };
}
