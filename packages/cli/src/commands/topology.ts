import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError, printable, quote } from '#vodlab/core';
import { writeWhole } from '#vodlab/input';
import { drawTopology, toPng } from '#vodlab/report';
import {
  describeTopology,
  type LoadOptions,
  loadTopology,
  type Topology,
  type TopologyDescription,
  toGraphml,
  toNodeLinkJson,
} from '#vodlab/topology';
import { formatNumber, formatTable, print, printJson, tell, warn } from '../terminal.ts';

type Writer = (topology: Topology) => string | Promise<string | Uint8Array>;

const WRITERS = new Map<string, Writer>([
  ['.svg', drawTopology],
  ['.png', async (topology) => toPng(await drawTopology(topology))],
  ['.graphml', toGraphml],
  ['.json', toNodeLinkJson],
]);

export function define(command: Command): void {
  command
    .argument('<NAME|FILE>', 'ibm, single, line:N, ring:N, star:N, tree:DEPTH:FANOUT, mesh:N, or a file')
    .option('--out <FILE>', 'draw it as .svg or .png, or convert it to .graphml or .json')
    .option('--encoding <NAME>', 'the code page of a file that is not Unicode, such as windows-1250')
    .addOption(new Option('--decimal <MARK>', 'the decimal mark of an edge list').choices(['point', 'comma']))
    .option(
      '--columns <LIST>',
      'the columns of an edge list, as in "source=Near end,target=Far end,latency=3"',
    )
    .option('--json', 'print one JSON document')
    .action(
      async (nameOrPath: string, flags: LoadOptions & { out?: string; columns?: string; json?: boolean }) => {
        const save = flags.out === undefined ? undefined : await saverFor(flags.out, nameOrPath);
        const topology = await loadTopology(nameOrPath, { ...flags, linkColumns: columnsIn(flags.columns) });
        const { warnings = [] } = topology;
        for (const warning of warnings) warn(warning);
        const description = describeTopology(topology);
        await save?.(topology);
        if (flags.json) printJson(description);
        else
          print(
            inWords({ ...description, notes: description.notes.filter((note) => !warnings.includes(note)) }),
          );
      },
    );
}

/** A header may hold commas, so only one before the next key ends it. */
function columnsIn(list: string | undefined): LoadOptions['linkColumns'] {
  const pairs = list?.split(/,(?=\s*\w+\s*=)/).map((pair) => {
    const [, key, column] = /^\s*(source|target|latency|capacity)\s*=\s*(\S.*)$/.exec(pair.trimEnd()) ?? [];
    if (key) return [key, /^[1-9]\d*$/.test(column) ? Number(column) : column];
    const cure =
      'Write source=, target=, latency= or capacity=, and then a header or a place counted from 1.';
    throw new InputError(`${quote(pair)} names no column`, cure, { file: '--columns' });
  });
  return pairs && Object.fromEntries(pairs);
}

/** Checks the name before any work is done. */
async function saverFor(out: string, input: string): Promise<(topology: Topology) => Promise<void>> {
  const write = WRITERS.get(extname(out).toLowerCase());
  const refuse = (problem: string, cure: string) =>
    new InputError(`${quote(out)} ${problem}`, cure, { file: '--out' });
  if (!write)
    throw refuse(
      'names no format that can be written',
      `End it in one of ${[...WRITERS.keys()].join(', ')}.`,
    );
  const [from, to] = await Promise.all([input, out].map((path) => stat(path).catch(() => undefined)));
  if (from && to && from.dev === to.dev && from.ino === to.ino) {
    throw refuse(
      'is the file being read, which would lose whatever vodlab does not use',
      'Choose another name.',
    );
  }
  return async (topology) => {
    await writeWhole(out, await write(topology));
    tell(`Wrote ${out}`);
  };
}

function inWords(description: TopologyDescription): string {
  const { name, nodes, links, components, nodesWithoutCoordinates, diameter, notes } = description;
  const table = formatTable([
    ['topology', name],
    ['nodes', formatNumber(nodes)],
    ['links', formatNumber(links)],
    ['components', formatNumber(components)],
    ['diameter in hops', formatNumber(diameter)],
    ['nodes without coordinates', formatNumber(nodesWithoutCoordinates)],
  ]);
  return [table, ...(notes.length > 0 ? ['', ...notes.map(printable)] : [])].join('\n');
}
