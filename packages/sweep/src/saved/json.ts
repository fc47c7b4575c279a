import { printableJson } from '#vodlab/core';
import type { Sweep } from '../results.ts';

/** An object's JSON, left open for a last list. */
const opening = (fields: object, list: string) => `${printableJson(fields).slice(0, -1)},"${list}":[\n`;

/** A sweep as one JSON document with a run a line, since the whole may be longer than a string can be. */
export function* sweepJson({ points, ...head }: Sweep): Iterable<string> {
  yield opening(head, 'points');
  for (const [index, { runs, ...point }] of points.entries()) {
    yield opening(point, 'runs');
    for (const [repeat, run] of runs.entries())
      yield `${printableJson(run)}${repeat + 1 < runs.length ? ',' : ''}\n`;
    yield index + 1 < points.length ? ']},\n' : ']}\n';
  }
  yield ']}\n';
}
