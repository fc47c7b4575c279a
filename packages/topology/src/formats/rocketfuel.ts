// Rocketfuel's .cch maps, a router a row:
//   id @place [+] [bb] (neighbours) [&outside neighbours] -> <id>… {-id}… =name[!] rN
// A row whose id is negative is a router of another network.
import { counted } from '#vodlab/core';
import type { Draft } from '../parsing/draft.ts';
import { Rows } from '../parsing/lines.ts';

const ROUTER = /^(\d+)\s+@(\S*)[^>]*->([^=]*)=\S*\s+r\d+$/;

export function readRocketfuel(text: string, draft: Draft): void {
  const rows = new Rows(text, "in Rocketfuel's format");
  draft.directed = true;
  let outside = 0;
  for (let row = rows.next(); row !== undefined; row = rows.next()) {
    const { line } = rows;
    if (/^-\d+\s/.test(row)) {
      outside++;
      continue;
    }
    const [, id, place, neighbours] = ROUTER.exec(row) ?? [];
    if (id === undefined || /\S/.test(neighbours.replace(/<\d+>|\{-\d+\}/g, '')))
      throw rows.unexpected(row, 'a router, as in "1 @Oslo (1) -> <2> =name r0",');
    draft.addNode(id, new Map([['label', place.replaceAll('+', ' ').replace(/^\?$/, '')]]), line);
    for (const [, target] of neighbours.matchAll(/<(\d+)>/g)) draft.addLink({ source: id, target, line });
  }
  if (outside > 0) draft.notes.add(`Left out ${counted(outside, 'router')} of other networks.`);

  const listed = draft.nodes.size;
  for (const { target, line } of draft.links) draft.mentionNode(target, line);
  if (draft.nodes.size === listed) return;
  const missing = counted(draft.nodes.size - listed, 'router');
  draft.warnings.push(`The map has no row for ${missing} that others link to. Check that it is not cut off.`);
}
