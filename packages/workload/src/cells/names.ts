import { formatCount, InputError, type Place, quote } from '#vodlab/core';
import { MOST_VIDEOS } from '../limits.ts';

/** These two stop a small gzip file of names from filling the memory. */
export const LONGEST_NAME = 10_000;
const MOST_NAME_CHARACTERS = 250_000_000;

/** A copy that does not keep alive the whole piece of file from which the text was cut. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** A video's name as it is compared: systems differ in how they compose accents. */
export function videoName(cell: string): string {
  return /[\u0300-\uffff]/.test(cell) ? detached(cell.normalize('NFC')) : cell;
}

/** Gives a function that takes each new video's name from a file, within the limits, and returns a copy to keep. */
export function nameKeeper(file: string): (name: string, line: number) => string {
  let [names, characters] = [0, 0];
  return (name, line) => {
    const place: Place = { file, line };
    if (++names > MOST_VIDEOS) {
      throw new InputError(
        `it names over the limit of ${formatCount(MOST_VIDEOS)} videos`,
        'Use fewer.',
        place,
      );
    }
    characters += name.length;
    if (name.length <= LONGEST_NAME && characters <= MOST_NAME_CHARACTERS) return detached(name);
    const problem =
      name.length > LONGEST_NAME
        ? `the name ${quote(name)} has over ${formatCount(LONGEST_NAME)} characters`
        : `the videos' names have over ${formatCount(MOST_NAME_CHARACTERS)} characters in all`;
    throw new InputError(problem, 'Check that this is the right file, or use shorter names.', place);
  };
}
