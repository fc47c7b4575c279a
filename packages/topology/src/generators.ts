import { InputError, quote } from '#vodlab/core';
import { checkLinkCount, checkNodeCount, MOST_NODES } from './limits.ts';
import { Draft } from './parsing/draft.ts';
import { finish } from './parsing/finish.ts';
import type { Topology } from './topology.ts';

interface Generator {
  form: string;
  example: string;
  nodes(sizes: number[]): number;
  /** The nodes before `node` to which it is linked. */
  earlier(node: number, sizes: number[]): number[];
}

const asGiven = ([count]: number[]) => count;

function nodesOfTree([depth, fanout]: number[]): number {
  let nodes = fanout > 0 ? 1 : 0;
  for (let level = 0; level < depth && nodes > 0 && nodes <= MOST_NODES; level++) nodes = nodes * fanout + 1;
  return nodes;
}

const GENERATORS: Generator[] = [
  { form: 'single', example: 'single', nodes: () => 1, earlier: () => [] },
  { form: 'line:N', example: 'line:5', nodes: asGiven, earlier: (node) => [node - 1] },
  {
    form: 'ring:N',
    example: 'ring:8',
    nodes: asGiven,
    earlier: (node, [count]) => (node === count - 1 && node > 1 ? [node - 1, 0] : [node - 1]),
  },
  { form: 'star:N', example: 'star:8', nodes: asGiven, earlier: () => [0] },
  {
    form: 'tree:DEPTH:FANOUT',
    example: 'tree:3:2',
    nodes: nodesOfTree,
    earlier: (node, [, fanout]) => [Math.floor((node - 1) / fanout)],
  },
  { form: 'mesh:N', example: 'mesh:6', nodes: asGiven, earlier: (node) => [...Array(node).keys()] },
];

export const GENERATOR_FORMS = GENERATORS.map(({ form }) => form);

export const generatorFor = (name: string): Generator | undefined =>
  GENERATORS.find(({ form }) => form.split(':')[0] === name.split(':')[0]);

export function generate(name: string, { form, example, nodes, earlier }: Generator): Topology {
  const words = name.split(':').slice(1);
  const sizes = words.map(Number);
  const fits = words.length === form.split(':').length - 1 && words.every((word) => /^\d+$/.test(word));
  const count = fits ? nodes(sizes) : 0;
  if (count === 0) {
    const problem = `the topology ${quote(name)} does not fit the form ${form}`;
    throw new InputError(problem, `Write it like ${example}, with whole numbers and at least one node.`);
  }
  checkNodeCount(count);
  if (form === 'mesh:N') checkLinkCount((count * (count - 1)) / 2);

  const draft = new Draft();
  const ids = Array.from({ length: count }, (_, node) => String(node));
  for (const id of ids) draft.addNode(id);
  for (let node = 1; node < count; node++) {
    for (const other of earlier(node, sizes)) draft.addLink({ source: ids[other], target: ids[node] });
  }
  return finish(draft, name);
}
