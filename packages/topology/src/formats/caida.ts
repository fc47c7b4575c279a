// CAIDA's two lists of links between autonomous systems (ASes).
import { counted } from '#vodlab/core';
import { isEmptyRow } from '#vodlab/input';
import type { Draft } from '../parsing/draft.ts';
import { Rows } from '../parsing/lines.ts';

/** Rows of `provider|customer|-1` and `peer|peer|0`, perhaps with the source of the inference after them. */
export function readAsRelationships(text: string, draft: Draft): void {
  const rows = new Rows(text, "in CAIDA's format");
  for (let row = rows.next(); row !== undefined; row = rows.next()) {
    if (isEmptyRow(row)) continue;
    const [, source, target] = /^(\d+) *[|,;\t] *(\d+) *[|,;\t] *-?\d\b/.exec(row) ?? [];
    if (!source) throw rows.unexpected(row, 'a link, as in "1|2|-1",');
    draft.addNamedLink({ source, target, line: rows.line });
  }
  draft.notes.add('Who is provider, customer or peer plays no part in routing.');
}

/**
 * What the Ark monitors saw: `D from to …` is a direct link, and `I from to gap …` one across hops that did
 * not answer. Rows of T and M give the period and the monitors. An end such as `1_2` is an address of several ASes.
 */
export function readAsLinks(text: string, draft: Draft): void {
  const rows = new Rows(text, "in CAIDA's format");
  draft.directed = true;
  let indirect = 0;
  for (let row = rows.next(); row !== undefined; row = rows.next()) {
    if (/^[TM]\s/.test(row)) continue;
    const [, kind, source, target] = /^([DI])\s+(\d[\d_,.]*)\s+(\d[\d_,.]*)(?:\s|$)/.exec(row) ?? [];
    if (!kind) throw rows.unexpected(row, 'a link, as in "D 1 2 0",');
    if (kind === 'I') indirect++;
    draft.addNamedLink({ source, target, line: rows.line });
  }
  if (indirect > 0)
    draft.notes.add(`Kept ${counted(indirect, 'indirect link')}, across hops that did not answer.`);
}
