// REPETITA's .graph files: "NODES n" and rows of label, x and y; "EDGES m" and rows of directed links.
import { counted } from '#vodlab/core';
import type { Draft } from '../parsing/draft.ts';
import { Rows } from '../parsing/lines.ts';

export function readRepetita(text: string, draft: Draft): void {
  const rows = new Rows(text, 'REPETITA');
  draft.directed = true;
  draft.xyMayBeGeographic = true;

  let unplaced = 0;
  for (const words of section(rows, 'NODES', 'label x y')) {
    const [x, y] = words.slice(-2).map((word) => rows.number(word, 'a coordinate'));
    const fields = new Map([['label', words.slice(0, -2).join(' ')]]);
    if (x === 0 && y === 0) unplaced++;
    else fields.set('pos', `${x},${y}`);
    draft.addNode(String(draft.nodes.size), fields, rows.line);
  }
  if (unplaced > 0) draft.notes.add(`Took 0.0 0.0 to mean no position on ${counted(unplaced, 'node')}.`);

  let isFromDefo = true;
  for (const words of section(rows, 'EDGES', 'label src dest weight bw delay')) {
    const [source, target, , bandwidth, delay] = words
      .slice(-5)
      .map((word) => String(rows.number(word, 'a number')));
    isFromDefo &&= /^Link_\d+$/.test(words[0]);
    draft.addLink({ source, target, line: rows.line }, new Map(Object.entries({ bandwidth, delay })));
  }
  rows.end(counted(draft.links.length, 'edge'));

  // The DEFO set, known by its links' labels, keeps the milliseconds of the Rocketfuel maps that it came from.
  draft.usualUnits.latency = isFromDefo ? 'ms' : 'µs';
  draft.usualUnits.capacity = 'kbps';
}

function* section(rows: Rows, name: string, columns: string): Generator<string[]> {
  const heading = rows.required(`the graph, before its ${name}`);
  const [word, count] = heading.split(/\s+/);
  if (word.toUpperCase() !== name || !/^\d+$/.test(count))
    throw rows.unexpected(heading, `"${name}" and a count`);
  const inside = `the ${count} ${name} of line ${rows.line}`;
  const header = rows.required(inside);
  if (header.toLowerCase().split(/\s+/).join(' ') !== columns) throw rows.unexpected(header, `"${columns}"`);
  for (let row = 0; row < Number(count); row++) {
    const text = rows.required(inside);
    const words = text.split(/\s+/);
    if (words.length < columns.split(' ').length) throw rows.unexpected(text, `a row of "${columns}"`);
    yield words;
  }
}
