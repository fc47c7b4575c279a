// Each format is written here from its specification, or by its own library, and read back.
import fc from 'fast-check';
import Graph from 'graphology';
import { graph as dotGraph, toDot } from 'ts-graphviz';
import { describe, expect, test } from 'vitest';
import { InputError } from '#vodlab/core';
import { parseTopology } from './detect-format.ts';
import { toGraphml, toNodeLinkJson } from './index.ts';

const entities = (text) => text.replace(/[^\w ]/gu, (character) => `&#${character.codePointAt(0)};`);
const lines = (...parts) => `${parts.flat().join('\n')}\n`;
const csvCell = (text) => `"${text.replaceAll('"', '""')}"`;

const gml = ({ nodes, links }) =>
  lines(
    'graph [',
    nodes.map(
      ({ id, label, lon, lat }) => `node [ id ${id} label "${entities(label)}" lon ${lon} lat ${lat} ]`,
    ),
    links.map(
      ({ a, b, ms, mbps }) => `edge [ source ${a} target ${b} latency "${ms} ms" bandwidth ${mbps} ]`,
    ),
    ']',
  );

/** `keeps` says what a format can hold besides ids and links. */
const FORMATS = [
  { name: 'GML', keeps: 'label place ms mbps', write: gml },
  {
    name: 'GraphML',
    keeps: 'label place ms mbps',
    write: (graph) => toGraphml(parseTopology(gml(graph), 'g')),
  },
  {
    name: 'node-link JSON',
    keeps: 'label place ms mbps',
    write: (graph) => toNodeLinkJson(parseTopology(gml(graph), 'g')),
  },
  {
    name: 'graphology JSON',
    keeps: 'label place ms mbps',
    write({ nodes, links }) {
      const graph = new Graph();
      for (const { id, label, lon, lat } of nodes)
        graph.addNode(id, { label, longitude: lon, latitude: lat });
      for (const { a, b, ms, mbps } of links)
        graph.addUndirectedEdgeWithKey(graph.size, a, b, { delay_ms: ms, capacity: mbps });
      return JSON.stringify(graph.export(), null, 1);
    },
  },
  {
    name: 'DOT',
    keeps: 'label place ms mbps',
    write: ({ nodes, links }) =>
      toDot(
        dotGraph('G', (graph) => {
          for (const { id, label, lon, lat } of nodes) graph.node(id, { label: entities(label), lon, lat });
          for (const { a, b, ms, mbps } of links)
            graph.edge([a, b], { latency: `${ms}ms`, capacity: `${mbps}Mbps` });
        }),
      ),
  },
  {
    name: 'GEXF',
    keeps: 'label place ms mbps',
    write({ nodes, links }) {
      const declare = (kind, titles) =>
        `<attributes class="${kind}">${titles.map((title, id) => `<attribute id="${id}" title="${title}" type="double"/>`).join('')}</attributes>`;
      const values = (...all) =>
        `<attvalues>${all.map((value, id) => `<attvalue for="${id}" value="${value}"/>`).join('')}</attvalues>`;
      return lines(
        '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>',
        declare('node', ['lng', 'lat']),
        declare('edge', ['Latency (ms)', 'Capacity (Mbit/s)']),
        '<nodes>',
        nodes.map(
          ({ id, label, lon, lat }) =>
            `<node id="${id}" label="${entities(label)}">${values(lon, lat)}</node>`,
        ),
        '</nodes><edges>',
        links.map(({ a, b, ms, mbps }) => `<edge source="${a}" target="${b}">${values(ms, mbps)}</edge>`),
        '</edges></graph></gexf>',
      );
    },
  },
  {
    name: 'SNDlib native',
    keeps: 'place mbps',
    write: ({ nodes, links }) =>
      lines(
        '?SNDlib native format; type: network; version: 1.0',
        'NODES (',
        nodes.map(({ id, lon, lat }) => `  ${id} ( ${lon} ${lat} )`),
        ')\nLINKS (',
        links.map(({ a, b, mbps }, link) => `  L${link} ( ${a} ${b} ) ${mbps} 0 0 0 ( 40 1 )`),
        ')\nDEMANDS (\n  D ( 0 1 ) 1 5 UNLIMITED\n)\nADMISSIBLE_PATHS (\n  D (\n    P ( L0 )\n  )\n)',
      ),
  },
  {
    name: 'SNDlib XML',
    keeps: 'place mbps',
    write: ({ nodes, links }) =>
      lines(
        '<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes coordinatesType="geographical">',
        nodes.map(
          ({ id, lon, lat }) =>
            `<node id="${id}"><coordinates><x>${lon}</x><y>${lat}</y></coordinates></node>`,
        ),
        '</nodes><links>',
        links.map(
          ({ a, b, mbps }) =>
            `<link><source>${a}</source><target>${b}</target><preInstalledModule><capacity>${mbps}</capacity></preInstalledModule></link>`,
        ),
        '</links></networkStructure></network>',
      ),
  },
  {
    name: 'REPETITA',
    keeps: 'place ms mbps',
    write: ({ nodes, links }) =>
      lines(
        `NODES ${nodes.length}\nlabel x y`,
        nodes.map(({ id, lon, lat }) => `n${id} ${lon} ${lat}`),
        `\nEDGES ${2 * links.length}\nlabel src dest weight bw delay`,
        links.flatMap(({ a, b, ms, mbps }) =>
          [`${a} ${b}`, `${b} ${a}`].map((ends) => `edge ${ends} 1 ${mbps * 1000} ${ms * 1000}`),
        ),
      ),
  },
  {
    name: 'BRITE',
    keeps: 'ms mbps',
    write: ({ nodes, links }) =>
      lines(
        `Topology: ( ${nodes.length} Nodes, ${links.length} Edges )\nModel (1 - RTWaxman): 1 2\n\nNodes: ( ${nodes.length} )`,
        nodes.map(({ id }) => `${id}\t1\t2\t1\t1\t-1\tRT_NODE`),
        `\nEdges: ( ${links.length} )`,
        links.map(({ a, b, ms, mbps }, link) => `${link}\t${a}\t${b}\t9\t${ms}\t${mbps}\t-1\t-1\tE_RT\tU`),
      ),
  },
  {
    name: 'CSV',
    keeps: 'ms mbps',
    write: ({ nodes, links }) =>
      lines(
        'Remark;Source;Target;Delay [ms];Mbps;Capacity',
        links.map(({ a, b, ms, mbps }) =>
          [csvCell(nodes[a].label), a, b, String(ms).replace('.', ','), '', `${mbps} Mbps`].join(';'),
        ),
      ),
  },
  {
    name: "NetworkX's edge list",
    keeps: 'ms mbps',
    write: ({ links }) =>
      lines(
        links.map(({ a, b, ms, mbps }) => `${a} ${b} {'ports': {'delay': 1}, 'delay': ${ms}, 'bw': ${mbps}}`),
      ),
  },
];

const labels = fc.oneof(
  fc.constantFrom(
    '<script>',
    '=1+1',
    '__proto__',
    'a "b" & c',
    'Zürich',
    '東京 🗼',
    'x]y',
    '#1',
    'back\\slash',
  ),
  fc.stringMatching(/^[!-~]{1,8}$/),
);
const degrees = (most) =>
  fc.integer({ min: -most * 10, max: most * 10 - 1 }).map((tenths) => (tenths + 0.5) / 10);
const measures = {
  ms: fc.nat(400).map((quarters) => quarters / 4),
  mbps: fc.integer({ min: 1, max: 100_000 }),
};

/** Connected, since an edge list cannot hold a node with no link. */
const graphs = fc
  .array(
    fc.record({
      label: labels,
      lon: degrees(180),
      lat: degrees(90),
      parents: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
      ...measures,
    }),
    { minLength: 2, maxLength: 9 },
  )
  .map((drawn) => {
    const nodes = drawn.map((node, id) => ({ ...node, id: String(id) }));
    const links = nodes
      .slice(1)
      .flatMap(({ id, parents, ms, mbps }) =>
        [...new Set(parents.map((pick) => String(pick % id)))].map((a) => ({ a, b: id, ms, mbps })),
      );
    return { nodes, links };
  });

/** A graph, or else a message that names a line of the text. */
function outcomeOf(text) {
  try {
    return parseTopology(text, 'file');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.place.line, error.message).toBeGreaterThanOrEqual(1);
    expect(error.place.line, error.message).toBeLessThanOrEqual(text.split('\n').length);
    return undefined;
  }
}

describe.each(FORMATS)('$name', ({ name, keeps, write }) => {
  test('reads back as the graph that was written', () => {
    const property = fc.property(graphs, ({ nodes, links }) => {
      const { graph } = parseTopology(write({ nodes, links }), 'file');
      expect([graph.order, graph.size]).toEqual([nodes.length, links.length]);
      for (const { id, label, lon, lat } of nodes) {
        const node = graph.getNodeAttributes(id);
        if (keeps.includes('label')) expect(node.label).toBe(label);
        expect([node.longitude, node.latitude]).toEqual(
          keeps.includes('place') ? [lon, lat] : [undefined, undefined],
        );
      }
      for (const { a, b, ms, mbps } of links) {
        if (keeps.includes('ms')) expect(graph.getEdgeAttribute(a, b, 'latency')).toBeCloseTo(ms / 1000, 12);
        expect(graph.getEdgeAttribute(a, b, 'capacity')).toBe(mbps * 1e6);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test('cut at any point, gives a message with its line, or loses no link unnoticed', () => {
    const [graph] = fc.sample(
      graphs.filter(({ nodes }) => nodes.length === 4),
      { seed: 6, numRuns: 1 },
    );
    const text = write(graph);
    // Nothing marks the end of an edge list, and any format's first two words make one.
    const isOpenEnded = /CSV|edge list/.test(name);
    for (let length = 0; length < text.length; length++) {
      const topology = outcomeOf(text.slice(0, length));
      if (topology && !isOpenEnded && length > 12)
        expect(topology.graph.size, `cut at ${length}`).toBe(graph.links.length);
    }
  });

  test('damaged at any point, gives a graph or a message with its line', () => {
    const junk = fc.oneof(
      fc.constantFrom(...'"\'[]{}<>&\\\n#=-,;:()', '', '/*', '1e999', '-1', '__proto__'),
      fc.string(),
    );
    const property = fc.property(graphs, fc.nat(), fc.nat(12), junk, (graph, pick, removed, inserted) => {
      const text = write(graph);
      const at = pick % text.length;
      outcomeOf(text.slice(0, at) + inserted + text.slice(at + removed))?.graph.forEachEdge(
        (_, { latency, capacity = 0 }) => {
          expect(latency >= 0 && capacity >= 0 && Number.isFinite(latency + capacity)).toBe(true);
        },
      );
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });
});
