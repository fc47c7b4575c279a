// The output of the BRITE generator: a header, then counted sections of nodes and edges.
import { counted } from '#vodlab/core';
import type { Draft } from '../parsing/draft.ts';
import { Rows } from '../parsing/lines.ts';

export function readBrite(text: string, draft: Draft): void {
  const rows = new Rows(text, 'BRITE');
  draft.units.latency = 'ms';
  draft.units.capacity = 'Mbps';

  for (const [id, ...place] of section(rows, 'Nodes', 'id x y in-degree out-degree')) {
    const pos = place.slice(0, 2).map((word) => rows.number(word, 'a coordinate'));
    draft.addNode(id, new Map([['pos', pos.join()]]), rows.line);
  }
  for (const words of section(rows, 'Edges', 'id from to length delay bandwidth from-AS to-AS')) {
    const [, source, target, , delay, bandwidth] = words;
    const values = { delay: rows.number(delay, 'a delay'), bandwidth: rows.number(bandwidth, 'a bandwidth') };
    // BRITE writes -1 for what a model does not assign.
    const known = Object.entries(values).filter(([, value]) => value !== -1);
    draft.addLink(
      { source, target, directed: words.at(-1) === 'D', line: rows.line },
      new Map(known.map(([name, value]) => [name, String(value)])),
    );
  }
  rows.end(counted(draft.links.length, 'edge'));
}

function* section(rows: Rows, name: string, columns: string): Generator<string[]> {
  let heading: string;
  do heading = rows.required(`the topology, before its ${name}`);
  while (/^(?:Topology|Model)\b/i.test(heading));
  const count = new RegExp(`^${name}:?\\s*\\(\\s*(\\d+)\\s*\\)`, 'i').exec(heading)?.[1];
  if (count === undefined) throw rows.unexpected(heading, `"${name}: ( count )"`);
  const inside = `the ${count} ${name} of line ${rows.line}`;
  for (let row = 0; row < Number(count); row++) {
    const text = rows.required(inside);
    const words = text.split(/\s+/);
    if (words.length < columns.split(' ').length) throw rows.unexpected(text, `a row of "${columns}"`);
    yield words;
  }
}
