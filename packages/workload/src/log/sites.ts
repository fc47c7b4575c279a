// From the places that a log names to the topology's nodes.
import { InputError, quote, suggest } from '#vodlab/core';
import type { Account } from '../account.ts';
import { detached } from '../cells/names.ts';
import type { AudienceNodes } from '../spec.ts';
import type { DoubtfulSites } from './source.ts';
import { isUnknown } from './unknown.ts';

/** Stands in for a topology where a log is only described: every place that it names is a node, and node 0 is no place. */
export class LoggedSites implements AudienceNodes {
  readonly labels = [''];
  readonly weights = [1];
  private readonly nodes = new Map<string, number>();

  findNode(name: string): number | undefined {
    if (isUnknown(name)) return undefined;
    if (!this.nodes.has(name)) this.nodes.set(name, this.labels.push(name) - 1);
    return this.nodes.get(name);
  }

  wasDropped = () => false;
}

type NodeRead = number | 'dropped' | undefined;

const folded = (name: string) => name.normalize('NFC').toLowerCase();

/** The node of this very name, or else the only one whose label differs in letter case or Unicode form alone. */
function nodeNamed(nodes: AudienceNodes, name: string): NodeRead {
  const exactly = (each: string) => {
    try {
      return nodes.findNode(each) ?? (nodes.wasDropped(each) ? 'dropped' : undefined);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const node = exactly(name) ?? exactly(name.normalize('NFC'));
  if (node !== undefined || !name) return node;
  const alike = nodes.labels.filter((label) => folded(label) === folded(name));
  return alike.length === 1 ? exactly(alike[0]) : undefined;
}

export function isNode(nodes: AudienceNodes, name: string): boolean {
  // With no topology to ask, a number is more likely a size.
  return nodes instanceof LoggedSites ? !/^\d+$/.test(name) : nodeNamed(nodes, name) !== undefined;
}

export function noSuchNode(nodes: AudienceNodes, name: string): InputError {
  // A name that several nodes share has a message of its own.
  nodes.findNode(name);
  return new InputError(`there is no node ${quote(name)}`, suggest(name, nodes.labels));
}

/** Undefined: the viewer's node is to be drawn. `given` are the nodes that whole files were put at. */
export function nodeReader(
  nodes: AudienceNodes,
  doubtful: DoubtfulSites | undefined,
  given: readonly string[],
  account: Account,
): (site: string) => NodeRead {
  const isForeign =
    doubtful !== undefined && !doubtful.sample.some((name) => nodeNamed(nodes, name) !== undefined);
  if (isForeign)
    account.warn(`The column ${quote(doubtful.column)} names no node, so viewers were spread by seed.`);
  const known = new Map<string, NodeRead>();
  return (site) => {
    if (isForeign && !given.includes(site)) return undefined;
    const seen = known.get(site);
    if (seen !== undefined || known.has(site)) return seen;
    const name = detached(site);
    const node = nodeNamed(nodes, name);
    if (node === undefined && !isUnknown(name)) throw noSuchNode(nodes, name);
    if (node === undefined) account.note('Viewers without a node were spread by seed.');
    known.set(name, node);
    return node;
  };
}
