/** Writes control and text-direction characters as escapes, so that users' text cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** JSON escapes the C0 controls by itself; the others that a terminal obeys are escaped here. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[^\n -~]+/g, printable);
}

/** Text as a cell of a CSV file. What a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvCell(text: string): string {
  const safe = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;|#]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A user's word inside a message: quoted, printable and short. */
export function quote(text: string): string {
  return `"${printable(text.length > 80 ? `${text.slice(0, 80)}…` : text)}"`;
}

export interface Place {
  /** A file, or the flag that gave the value. */
  file?: string;
  line?: number;
  /** The path of the scenario key that the problem names. Whoever knows where it was written adds the file. */
  key?: readonly string[];
}

/** Bad input: exit status 2. The message reads `file:line: problem. Cure.` */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    readonly problem: string,
    readonly cure: string,
    readonly place: Place = {},
  ) {
    const where = [place.file, place.line].filter((part) => part !== undefined).join(':');
    super(printable(`${where ? `${where}: ` : ''}${problem}. ${cure}`));
  }

  /** The same error, placed. What it already knows of its place stays. */
  at(place: Place): InputError {
    return new InputError(
      this.problem,
      this.cure,
      this.place.file ? this.place : { ...place, ...this.place },
    );
  }
}

/** A run that could not finish: exit status 1. */
export class RunError extends Error {
  override name = 'RunError';
}

export type Law = 'causality' | 'capacity' | 'continuity' | 'accounting' | 'determinism';

interface Breach {
  law: Law;
  strategy: string;
  node: string;
  time: number;
  detail: string;
}

export class LawBreach extends RunError {
  override name = 'LawBreach';

  constructor(readonly breach: Breach) {
    const { law, strategy, node, time, detail } = breach;
    super(
      `The law of ${law} was broken under ${printable(strategy)} at node ${quote(node)}, ` +
        `${Number(time.toFixed(3))} s into the run: ${detail}.`,
    );
  }
}
