import { strategyIn } from './contenders.ts';

/** One strategy on one scenario, as a mean over the repeats. */
export interface Entry {
  /** A cache under an `upstream` has that after its name, as in `lru+hash`. */
  strategy: string;
  serverStreams: number;
  /** Null without prices. */
  cost: number | null;
  /** The share of requests that were rejected or lost. */
  turnedAway: number;
}

/** How all strategies did on one scenario, and how the subject stands against the others. */
export interface Standing {
  scenario: string;
  /** The least that serving every request could need. Null with buffered viewers, link capacities or faults. */
  bound: number | null;
  /** The subject's entry. */
  subject: string;
  /** What the strategies are ranked by. */
  by: 'serverStreams' | 'cost';
  /** What the segment caches were given, where their default would not fit the buffers. */
  segment?: string | null;
  /** The best first. */
  entries: Entry[];
  /** The best other strategy, of those that turn the fewest viewers away. */
  rival: string | null;
  /** The share of the rival's streams, or cost, that the subject saves. Null unless both serve the same audience. */
  gain: number | null;
  /** The share of the rival's distance from the bound that the subject closes. */
  closed: number | null;
}

/** A viewer who is turned away costs no stream. Shares of them that differ by less than this count as equal. */
const SAME_AUDIENCE = 0.001;

/** Its cost where there are prices, and otherwise its server streams. */
export const scoreOf = ({ cost, serverStreams }: Entry): number => cost ?? serverStreams;

export function standingOf(
  scenario: string,
  given: Entry[],
  bound: number | null,
  subject: string,
): Standing {
  const entries = given.toSorted((a, b) => scoreOf(a) - scoreOf(b));
  const others = entries.filter(({ strategy }) => strategyIn(strategy) !== strategyIn(subject));
  const fewest = Math.min(...others.map(({ turnedAway }) => turnedAway));
  const rival = others.find(({ turnedAway }) => turnedAway <= fewest + SAME_AUDIENCE);
  const own = entries.find(({ strategy }) => strategy === subject);
  const by: Standing['by'] = entries.some(({ cost }) => typeof cost === 'number') ? 'cost' : 'serverStreams';
  const standing = {
    scenario,
    bound,
    subject,
    by,
    entries,
    rival: rival?.strategy ?? null,
    gain: null,
    closed: null,
  };
  if (!own || !rival || Math.abs(own.turnedAway - rival.turnedAway) > SAME_AUDIENCE) return standing;
  const saved = scoreOf(rival) - scoreOf(own);
  const distance =
    bound === null || by === 'cost' || own.turnedAway + rival.turnedAway > 0
      ? 0
      : rival.serverStreams - bound;
  return {
    ...standing,
    gain: scoreOf(rival) > 0 ? saved / scoreOf(rival) : null,
    closed: distance > 0 ? saved / distance : null,
  };
}
