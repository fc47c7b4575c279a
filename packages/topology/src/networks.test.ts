import fc from 'fast-check';
import { dijkstra, singleSourceLength } from 'graphology-shortest-path';
import { describe, expect, test } from 'vitest';
import { Network } from '#vodlab/core';
import { parseTopology } from './detect-format.ts';
import { searchDiameter, searchMostCentral } from './hop-search.ts';
import { describeTopology, loadTopology, toNetwork } from './index.ts';

const gml = (labels, links) =>
  parseTopology(
    `graph [\n${labels.map((label, id) => `node [ id ${id} label "${label}" ]\n`).join('')}${links
      .map(([a, b, more = '']) => `edge [ source ${a} target ${b} ${more} ]\n`)
      .join('')}]`,
    'test.gml',
  );

/** Each node hangs on one of the `span` before it, so small spans give long, thin graphs. */
const connectedGraphs = (most) =>
  fc
    .tuple(
      fc.array(fc.nat(), { maxLength: most, size: 'max' }),
      fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: most, size: 'max' }),
      fc.constantFrom(1, 3, most),
    )
    .map(([parents, extras, span]) => {
      const count = parents.length + 1;
      const pairs = [
        ...parents.map((pick, node) => [node - (pick % Math.min(span, node + 1)), node + 1]),
        ...extras.map(([a, b]) => [a % count, b % count]),
      ];
      const links = pairs.map(([a, b], link) => [a, b, `latency ${1 + ((link * 7919) % 97)}`]);
      return { labels: [...Array(count).keys()], links };
    });

describe('built-in networks', () => {
  test.each([
    ['ibm', 18, 24, 6],
    ['IBM', 18, 24, 6],
    ['ring:1000', 1000, 1000, 500],
    ['single', 1, 0, 0],
    ['line:5', 5, 4, 4],
    ['ring:2', 2, 1, 1],
    ['ring:7', 7, 7, 3],
    ['star:6', 6, 5, 2],
    ['tree:2:3', 13, 12, 4],
    ['tree:4:10', 11_111, 11_110, 8],
    ['mesh:5', 5, 10, 1],
    ['topologies/example.gml', 5, 5, 3],
  ])('%s has %i nodes, %i links and a diameter of %i', async (name, nodes, links, diameter) => {
    expect(describeTopology(await loadTopology(name))).toMatchObject({
      nodes,
      links,
      diameter,
      components: 1,
    });
  });

  test('ibm starts at Chicago, and its latencies follow from distance', async () => {
    const { network, origin, findNode } = toNetwork(await loadTopology('ibm'), { linkCapacity: 'file' });
    expect([origin, network.origin]).toEqual(['Chicago', 17]);
    expect(network.links.every((link) => link.capacity === 45e6)).toBe(true);
    // Montreal is 504 km from Toronto.
    const link = network.links.find(({ a, b }) => a === findNode('Montreal') && b === findNode('Toronto'));
    expect(link.latency * 200_000).toBeCloseTo(504, -1);
  });

  test.each([
    ['ring', /like ring:8/],
    ['line:0', /at least one node/],
    ['tree:3', /tree:DEPTH:FANOUT/],
    ['tree:99999999999:99', /more than 20,000 nodes/],
    ['line:20001', /more than 20,000 nodes/],
    ['mesh:20000', /more than 2,000,000 links/],
    ['imb', /Did you mean "ibm"/],
  ])('%s is refused', async (name, message) => {
    await expect(loadTopology(name)).rejects.toThrow(message);
  });
});

describe('the network of a run', () => {
  test('an unknown origin gets the nearest label', async () => {
    const ibm = await loadTopology('ibm');
    expect(() => toNetwork(ibm, { origin: 'Chicgo' })).toThrow('Did you mean "Chicago"?');
  });

  test('repeated labels are told apart, and naming one is an error that gives the ids', async () => {
    const topology = await gml(
      ['Oslo', 'Oslo', 'Oslo (0)'],
      [
        [0, 1],
        [1, 2],
      ],
    );
    const { network, origin } = toNetwork(topology, { origin: '0' });
    expect(network.nodes.map((node) => node.label)).toEqual(["Oslo (0)'", 'Oslo (1)', 'Oslo (0)']);
    expect(toNetwork(topology, { origin }).network.origin).toBe(0);
    expect(() => toNetwork(topology, { origin: 'Oslo' })).toThrow('with the ids "0", "1"');
  });

  test("only the origin's part is kept, which is the largest by default", async () => {
    const topology = await gml(
      [...'abcde'],
      [
        [0, 1],
        [2, 3],
        [3, 4],
      ],
    );
    const { network, origin, warnings, findNode, wasDropped } = toNetwork(topology);
    expect([origin, network.nodes.length, network.links.length]).toEqual(['d', 3, 2]);
    expect(warnings).toEqual(['Dropped 2 nodes with no path to the origin: "a", "b".']);
    expect(['a', 'e', 'z'].map(findNode)).toEqual([undefined, 2, undefined]);
    expect(['a', 'e', 'z'].map(wasDropped)).toEqual([true, false, false]);
    expect(toNetwork(topology, { origin: 'b' }).network.nodes).toEqual([{ label: 'a' }, { label: 'b' }]);
  });

  test('capacities that the file lacks are never passed over in silence', async () => {
    const some = await gml(
      [...'abc'],
      [
        [0, 1, 'capacity "1Gbps"'],
        [1, 2],
      ],
    );
    expect(toNetwork(some, { linkCapacity: 'file' }).warnings[0]).toMatch('no capacity for 1 of its 2 links');
    expect(toNetwork(some).network.links[0]).not.toHaveProperty('capacity');
    expect(toNetwork(some, { linkCapacity: 7 }).network.links.map((link) => link.capacity)).toEqual([7, 7]);
    const none = await loadTopology('line:3');
    expect(() => toNetwork(none, { linkCapacity: 'file' })).toThrow('gives no link a capacity');
  });

  test('the default origin and the diameter are those of a table of all pairs', async () => {
    const property = fc.asyncProperty(connectedGraphs(150), async ({ labels, links }) => {
      const topology = await gml(labels, links);
      const rows = labels.map((node) => Object.values(singleSourceLength(topology.graph, node)));
      const totals = rows.map((row) => row.reduce((sum, hops) => sum + hops));
      expect(toNetwork(topology).network.origin).toBe(totals.indexOf(Math.min(...totals)));
      expect(describeTopology(topology).diameter).toBe(Math.max(...rows.map((row) => Math.max(...row))));
      const keys = topology.graph.nodes();
      expect(searchMostCentral(topology.graph, keys)).toBe(toNetwork(topology).origin);
      expect(searchDiameter(topology.graph, keys)).toBe(describeTopology(topology).diameter);
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test("routes are Dijkstra's: fewest hops, then least latency", async () => {
    const property = fc.asyncProperty(connectedGraphs(25), fc.nat(), async ({ labels, links }, pick) => {
      const topology = await gml(labels, links);
      const network = new Network(toNetwork(topology).network);
      const from = pick % labels.length;
      const paths = dijkstra.singleSource(topology.graph, String(from), (_, link) => 1000 + link.latency);
      const latencyOf = (path) =>
        path
          .slice(1)
          .reduce((sum, node, hop) => sum + topology.graph.getEdgeAttribute(path[hop], node, 'latency'), 0);
      for (const to of labels) {
        const { nodes } = network.route(from, to);
        expect([nodes[0], nodes.at(-1), nodes.length]).toEqual([from, to, paths[to].length]);
        expect(latencyOf(nodes)).toBeCloseTo(latencyOf(paths[to]), 9);
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 100 });
  });
});
