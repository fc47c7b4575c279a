// SNDlib's native format: named sections in parentheses, of which META, NODES and LINKS matter here.
import type { Draft } from '../parsing/draft.ts';
import { cutOff } from '../parsing/errors.ts';
import { Rows } from '../parsing/lines.ts';
import { addSndlibLink, setSndlibUnit } from '../parsing/sndlib.ts';

const NODE = /^([^\s()]+)(?:\s*\(\s*(?:([^\s()]+?),?\s+([^\s()]+)\s*)?\)[^()]*)?$/;
const LINK = /^[^\s()]+\s*\(\s*([^\s()]+)\s+([^\s()]+)\s*\)\s*([^\s()]+)?/;

export function readSndlibNative(text: string, draft: Draft): void {
  const rows = new Rows(text, 'SNDlib');
  const sections = new Set<string>();
  draft.xyMayBeGeographic = true;
  draft.name = /^# network (\S+)$/m.exec(text.slice(0, 500))?.[1];

  for (let heading = rows.next(); heading !== undefined; heading = rows.next()) {
    if (heading.startsWith('?')) continue;
    const match = /^(\w+)\s*\(\s*(\))?$/.exec(withoutComment(heading));
    if (!match) throw rows.unexpected(heading, 'a section such as "NODES ("');
    const name = match[1].toUpperCase();
    sections.add(name);
    const inside = `the ${name} ( of line ${rows.line}`;
    // Other sections, such as the admissible paths, nest across lines.
    for (let depth = match[2] ? 0 : 1; depth > 0; ) {
      const row = withoutComment(rows.required(inside));
      depth += row.split('(').length - row.split(')').length;
      if (row !== ')') readRow(name, row, rows, draft);
    }
  }
  const missing = ['NODES', 'LINKS'].find((name) => !sections.has(name));
  if (missing) throw cutOff(`the network, before its ${missing}`, rows.line);
}

const withoutComment = (row: string) => row.split(/\s#/, 1)[0].trim();

function readRow(section: string, row: string, rows: Rows, draft: Draft): void {
  const { line } = rows;
  if (section === 'META' && /^unit\s*=/i.test(row)) setSndlibUnit(draft, row.split('=')[1]);
  if (section === 'NODES') {
    const [, id, x, y] = NODE.exec(row) ?? [];
    if (!id) throw rows.unexpected(row, 'a node, as "id ( longitude latitude )",');
    const pos = x ? [rows.number(x, 'a longitude'), rows.number(y, 'a latitude')] : [];
    draft.addNode(id, new Map([['pos', pos.join()]]), line);
  }
  if (section === 'LINKS') {
    const [, source, target, installed = '0'] = LINK.exec(row) ?? [];
    if (!source) throw rows.unexpected(row, 'a link, as "id ( source target ) capacity",');
    addSndlibLink(draft, { source, target, line }, String(rows.number(installed, 'a capacity')));
  }
}
