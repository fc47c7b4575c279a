// Where a segment's numbers lie in its row. The bundler writes a constant's value in only if its file imports
// nothing, and that saves an eighth of a cache's instructions.

/** A row is this many 32-bit words: the four below, and then two doubles. */
export const ROW = 8;
/** Its neighbours in its queue, and that queue's number. */
export const COLDER = 0;
export const HOTTER = 1;
export const QUEUE = 2;
/** The viewers who fill or read it. */
export const USERS = 3;
/** Counted in doubles. */
export const BYTES = 2;
export const STAMP = 3;

/** In place of its colder neighbour, while its queue has set it aside. */
export const PARKED = -1;
