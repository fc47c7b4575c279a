import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../../test/support/command.ts';
import { hasSharedData, sharedData } from '../../../test/support/tools.ts';
import { parseTopology } from './detect-format.ts';
import { describeTopology, loadTopology, toGraphml, toNetwork, toNodeLinkJson } from './index.ts';

const read = (text, name = 'file', decimal = undefined) => parseTopology(text, name, { decimal });

/** Each link as "label-label", then milliseconds and Mbps unless they are the defaults. */
const linksOf = ({ graph }) =>
  graph
    .mapEdges((_key, { latency, capacity }, _a, _b, a, b) => {
      const ms = latency === 0.005 ? '' : ` ${Number((latency * 1000).toFixed(3))}ms`;
      return `${a.label}-${b.label}${ms}${capacity === undefined ? '' : ` ${capacity / 1e6}M`}`;
    })
    .join(', ');

const graphml = (body, keys = '') =>
  `<graphml>${keys}<graph edgedefault="undirected">${body}</graph></graphml>`;
const twoNodes = (edges, head = '') => `graph [ ${head} node [ id 1 ] node [ id 2 ]\n${edges} ]`;

test.each([
  [
    'parallel links add up',
    twoNodes(
      'edge [ source 1 target 2 bw 10 delay 3 ] edge [ source 2 target 1 bw 5 delay 2 ] edge [ source 1 target 1 ]',
    ),
    '1-2 2ms 15M',
  ],
  ['opposite links are one', 'digraph { a -> b [bw=10]; a -> b [bw=10]; b -> a [bw=15] }', 'a-b 20M'],
  [
    'units for the whole graph',
    twoNodes('edge [ source 01 target 2 delay 7 capacity 2 ]', 'delay_unit "us" capacity_unit "Gbps"'),
    '1-2 0.007ms 2000M',
  ],
  ['binary and byte rates', 'a b 1Mibit\nb c 1MB/s', 'a-b 1.048576M, b-c 8M'],
  ['a huge bare capacity', 'graph { a -- b [capacity=1e9] }', 'a-b 1000M'],
  [
    'the Zoo’s speeds',
    twoNodes('edge [ source 1 target 2 LinkSpeed "2.5" LinkSpeedUnits "G" LinkSpeedRaw 2500000000.0 ]'),
    '1-2 2500M',
  ],
  // A degree of the equator is 111.2 km.
  ['latency from distance', 'graph { a [lat=0 lon=0]; b [lat=0 lon=1]; a -- b }', 'a-b 0.556ms'],
  ['no latency from a drawing', 'graph { a [pos="0,0!"]; b [pos="0,1"]; a -- b }', 'a-b'],
  [
    'no latency from a plane called lat and lon',
    'graph { a [lat=400 lon=0]; b [lat=300 lon=1]; a -- b }',
    'a-b',
  ],
  [
    'positions that lengths show to be geographic',
    '{"nodes":[{"id":1,"pos":[0,0]},{"id":2,"pos":[1,0]}],"edges":[{"source":1,"target":2,"dist":111}]}',
    '1-2 0.556ms',
  ],
  [
    'GML entities and comments',
    'Creator "x"\n# [\ngraph\n[ edge [ source 1 target 2 ] node [ id 1 label "K&ouml;ln" ] node [ id 2 label "A&B\n]" ] ]',
    'Köln-A&B\n]',
  ],
  [
    'GraphML defaults and nesting',
    graphml(
      '<node id="g"><graph><node id="a"/></graph></node><edge source="g" target="a"/>',
      '<key id="k" for="edge" attr.name="delay"><default>2</default></key>',
    ),
    'g-a 2ms',
  ],
  [
    'GraphML hyperedges',
    graphml(
      '<node id="a"/><node id="b"/><hyperedge id="h"><endpoint node="a"/><endpoint node="b"/></hyperedge>',
    ),
    'hyperedge h-a, hyperedge h-b',
  ],
  [
    'yEd labels',
    graphml(
      '<node id="a"><data key="d"><y:ShapeNode><y:NodeLabel>Oslo<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id="b"/><edge source="a" target="b"/>',
    ),
    'Oslo-b',
  ],
  ['DOT subgraphs as ends', 'graph { {rank=same; a b} -- subgraph s { c } -- d:p:n }', 'a-c, b-c, c-d'],
  [
    'DOT defaults keep to their scope',
    'graph { { edge [delay=1]; a -- b } b -- c; EDGE [delay=2] c -- nodes }',
    'a-b 1ms, b-c, c-nodes 2ms',
  ],
  [
    'DOT strings',
    '/* x */ graph { a [label="x" + "\\"y\\n\\N"]; b [label=<<b>B</b>>] # c\n a -- b }',
    'x"y a-B',
  ],
  ['a strict DOT graph', 'strict graph { a -- b [bw=1]; b -- a [bw=2] }', 'b-a 2M'],
  [
    'JSON with places for ends',
    '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1,"delay":NaN}]}',
    'a-b',
  ],
  [
    'JSON with tuples for ids',
    '{"nodes":[{"id":[0,0]},{"id":[0,1]}],"links":[{"source":[0,0],"target":[0,1]}]}',
    '0,0-0,1',
  ],
  [
    'a title and empty rows',
    'Links from our sites to others;;\n;;\nFROM;TO;Latency (ms)\nNew York;Boston;1,5\n;;\n',
    'New York-Boston 1.5ms',
  ],
  ['columns in any order', 'id,target,capacity_gbps,source\n7,"Reno, NV",1,b', 'b-Reno, NV 1000M'],
  ['a header in another language', 'Von\tNach\tkm\nUlm\tBonn\t300\nBonn\tKiel\t400', 'Ulm-Bonn, Bonn-Kiel'],
  ["SNAP's commented header", '# Links from A to B\n# FromNodeId\tToNodeId\n0\t1\n1\t2', '0-1, 1-2'],
  ['nodes that look like a header', 'node1 node2\nnode2 node3', 'node1-node2, node2-node3'],
  ['a header that looks like nodes', 'node1,node2\na,b', 'a-b'],
  ['names with blanks and no header', 'Site 1,Site 2,5\nSite 2,Site 3,6', 'Site 1-Site 2, Site 2-Site 3'],
  ['a line break in a cell', 'from,to,remark\na,b,"one\n""two"""\nb,c,5" pipe', 'a-b, b-c'],
  ['full-width brackets', 'from,to,Latency（us）\na,b,2000', 'a-b 2ms'],
  ['units after a blank', 'a b 2 ms 1 Gbps # remark', 'a-b 2ms 1000M'],
  [
    'FNSS, with its units and without its stacks',
    `<topology linkdefault="directed"><property name="capacity_unit">Gbps</property>
    <node id="1"><property name="label">Oslo</property><stack name="s"><property name="label">x</property></stack></node>
    <node id="2"/><link><from>1</from><to>2</to><property name="capacity">2</property></link>
    <link><from>2</from><to>1</to><property name="capacity">2</property></link></topology>`,
    'Oslo-2 2000M',
  ],
  [
    'Rocketfuel, without other networks',
    '7 @San+Jose,+CA + bb (1) &1 -> <9> {-3} =a.net! r0\n9 @? (1) -> <7> =b.net r1\n-3 =c.org r1',
    'San Jose, CA-9',
  ],
  [
    'containerlab, brief and extended, without the host',
    `name: lab\ntopology:\n  nodes:\n    a:\n    b: {kind: linux}\n    c:\n  links:
    - endpoints: [a:e1, "b:e1"]
    - endpoints: ["a:e2", "host:a-e2"]
    - { type: macvlan, endpoint: { node: b, interface: e3 } }
    - { type: veth, endpoints: [{ node: b }, { node: c }], vars: { delay: 2ms } }`,
    'a-b, b-c 2ms',
  ],
  ["CAIDA's relationships", '# clique: 1 2\n1|2|0|bgp\n1|3|-1|bgp,mlp', '1-2, 1-3'],
  [
    "CAIDA's AS links",
    '# Ark\nT\t10\t20\nM\t192.0.2.1\t7\t0\nD\t7\t8\t0\nD\t8\t7\t0\nI\t8\t5_6\t1\t0',
    '7-8, 8-5_6',
  ],
  ['a weight, which is not a latency', 'a b 9\nb c 9', 'a-b, b-c'],
])('reads %s', (_, text, links) => {
  expect(linksOf(read(text))).toBe(links);
});

test("Rocketfuel's third column is latency only in a file named so", () => {
  const text = 'San+Jose,+CA1 Reno,+NV2 3\nReno,+NV2 San+Jose,+CA1 3\n';
  expect(linksOf(read(text, '1.latencies.intra'))).toBe('San+Jose,+CA1-Reno,+NV2 3ms');
  expect(read(text, '1.weights.intra').notes.join()).toMatch('Not used: "column 3"');
});

test('a number with two readings is refused until the mark is given or shown', () => {
  const text = 'source;target;delay\na;b;1,250\n';
  expect(() => read(text)).toThrow(/^2: "1,250" could be 1250 or 1.25. Set files.decimal/);
  expect(linksOf(read(text, 'file', 'point'))).toBe('a-b 1250ms');
  expect(linksOf(read(`${text}b;c;0,5`))).toBe('a-b 1.25ms, b-c 0.5ms');
});

const entity = '<!DOCTYPE graphml [<!ENTITY e SYSTEM "labels.txt"><!ENTITY f "&e;&e;">]>\n';
test.each([
  ['an empty file', ' \n', /^1: the file has nothing/],
  ['a cut-off file', 'graph [\n node [\n id 1', /^3: the file ends inside the node \[ of line 2/],
  ['a repeated id', 'graph [ node [ id 1 ]\nnode [ id 1 ] ]', /^2: a second node has the id "1"/],
  ['a link to nowhere', twoNodes('edge [ source 1 target 3 ]'), /^2: a link ends at "3"/],
  ['a negative latency', twoNodes('edge [ source 1 target 2 delay -1 ]'), /^2: "-1" is not a latency/],
  ['an entity', entity + graphml('<node id="&f;"/>'), /^2: .* never expanded/],
  ['a web page', '<!DOCTYPE html>\n<html><body>', /holds <html>/],
  ['prose', 'these are not links at all', /is not two nodes followed by numbers/],
  ['an adjacency list', '1 2 3 4\n2 3 4', /^2: this row has 3 cells/],
  ['an adjacency matrix', '0 1 1 0\n1 0 0 0\n1 0 0 1\n0 0 1 0', /adjacency matrix/],
  ['a missing column', 'target,delay\na,1\nb,2', /^1: the header does not name two/],
  ['a cut-off Rocketfuel row', '1 @A (1) -> <2> =a r0\n2 @B (1) -> <1', /^2: .* where a router/],
  [
    'a containerlab link to nowhere',
    'topology:\n  nodes: {a: }\n  links:\n  - endpoints: [a:1, b:1]',
    /^4: a link ends at "b"/,
  ],
  ['Pajek', '*Vertices 2\n*Edges\n1 2', /Pajek/],
  ['a scenario', 'topology: ibm\nbuffer: 5min', /YAML/],
  ['other JSON', '{"nodes":[],"adjacency":[]}', /no list of "links"/],
  ['deep GML', `graph [ ${'a [ '.repeat(64)}`, /64 levels/],
  ['deep XML', `<graphml>${'<a>'.repeat(64)}`, /64 levels/],
  ['deep JSON', `{"a":${'['.repeat(64)}`, /64 levels/],
  ['deep DOT', `graph { ${'subgraph { '.repeat(64)}`, /64 levels/],
  ['a long line', `a b\nb ${'c'.repeat(1_000_001)}`, /^file:2: .*1 MB/],
  [
    'too many nodes',
    Array.from({ length: 20_000 }, (_, node) => `${node} ${node + 1}`).join('\n'),
    /^20000: .*20,000 nodes/,
  ],
])('refuses %s', (_, text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('awkward ids stay plain text through a run’s network and both conversions', () => {
  const ids = ['<script>', '__proto__', 'constructor', "constructor'", '=1+1', '\u001b[2J'];
  const topology = read(ids.flatMap((a, place) => ids.slice(place + 1).map((b) => `${a},${b}`)).join('\n'));
  const { network, findNode } = toNetwork(topology, { origin: '__proto__' });
  expect([network.nodes.map((node) => node.label), network.links.length, network.origin]).toEqual([
    ids,
    15,
    1,
  ]);
  expect([findNode('constructor'), findNode('toString')]).toEqual([2, undefined]);
  expect(describeTopology(topology)).toMatchObject({ components: 1, diameter: 1 });
  expect(JSON.parse(toNodeLinkJson(topology)).nodes.map((node) => node.id)).toEqual(ids);
  expect(read(toGraphml(topology)).graph.mapNodes((_, node) => node.id)).toEqual([
    ...ids.slice(0, 5),
    '\\u001b[2J',
  ]);
});

describe('files', () => {
  const folder = folderWith();

  test('are known by content, gzipped and in UTF-16, and an error names the file', async () => {
    writeFileSync(
      join(folder, 'a.gml'),
      gzipSync(Buffer.from('\ufeffgraph {\r\nKöln -- Bonn\r\n}', 'utf16le')),
    );
    expect(linksOf(await loadTopology(join(folder, 'a.gml')))).toBe('Köln-Bonn');
    writeFileSync(join(folder, 'b.dot'), 'graph {\ra --');
    await expect(loadTopology(join(folder, 'b.dot'))).rejects.toThrow(/b\.dot:2: the file ends inside/);
  });
});

describe.skipIf(!hasSharedData)('published topologies', () => {
  const load = (path) => loadTopology(join(sharedData, 'topologies', path));

  test('each has the counts of its row in expected.tsv', async () => {
    const rows = readFileSync(join(sharedData, 'topologies/expected.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    expect(rows.length).toBeGreaterThan(300);
    for (const [path, ...expected] of rows.map((row) => row.split('\t'))) {
      const { nodes, links, components, nodesWithoutCoordinates } = describeTopology(await load(path));
      expect([nodes, links, components, nodesWithoutCoordinates], path).toEqual(
        expected.slice(0, 4).map(Number),
      );
    }
  }, 120_000);

  test("REPETITA's copy of a Rocketfuel map has the latencies of the original", async () => {
    const latencies = async (path) => (await load(path)).graph.mapEdges((_, link) => link.latency).sort();
    expect(await latencies('repetita/rf3967_real_hard.graph')).toEqual(
      await latencies('rocketfuel/3967.latencies.intra'),
    );
  });

  test.each([
    ['dot/fs-ex1.dot', 'a-b 43ms 100M'],
    ['repetita/Abilene.graph', '0_New_York-1_Chicago 1.913ms 9953.28M'],
    ['sndlib-native/atlanta-15nodes.txt', 'N1-N6 11000M'],
    ['brite/brite-as.brite', '2-0 0.675ms 0.0906'],
  ])('%s is read in its own units', async (path, firstLink) => {
    expect(linksOf(await load(path)).slice(0, firstLink.length)).toBe(firstLink);
  });
});
