import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../../../../test/support/tools.ts';
import { workbook } from '../../../../test/support/workbooks.ts';
import { scratchFiles } from '../../../../test/support/workloads.ts';
import { parseTopology } from '../detect-format.ts';
import { describeTopology, loadTopology, toNetwork } from '../index.ts';

const save = scratchFiles();
const read = (text, linkColumns = undefined) => parseTopology(text, 'file', { linkColumns });
const linksOf = ({ graph }) => graph.mapEdges((_key, _link, a, b) => `${a}-${b}`).join(' ');
const firstLink = ({ graph }) => graph.getEdgeAttributes(graph.edges()[0]);

test.each([
  'Device A,Port A,Device B,Port B',
  'Device,Interface,Remote Device,Remote Interface',
  'Local Host,Local Port,Neighbor,Neighbor Port',
  'A-End Device,A-End Port,Z-End Device,Z-End Port',
  'side_a_device,side_a_name,side_b_device,side_b_name',
  '"Device\nA",Port,"Device\nZ",Port',
])('the ends are found under %j', (header) => {
  const topology = read(`${header}\nams,ge0,fra,ge1\nfra,ge0,vie,ge1\n`);
  expect([linksOf(topology), topology.warnings]).toEqual(['ams-fra fra-vie', []]);
});

test('a link that both neighbours report has its capacity once', () => {
  expect(firstLink(read('Device,Remote Device,Speed (Gbps)\na,b,10\nb,a,10')).capacity).toBe(1e10);
});

test('where sites and devices are both named, the choice is told and can be changed', () => {
  const text = 'Site A,Device A,Site B,Device B\nams,r1,fra,r2\nfra,r3,vie,r4\n';
  expect(linksOf(read(text))).toBe('ams-fra fra-vie');
  expect(read(text).warnings[0]).toMatch('could go from "Device A" to "Device B"');
  const byDevice = read(text, { source: 'Device A', target: 'Device B' });
  expect([linksOf(byDevice), byDevice.warnings]).toEqual(['r1-r2 r3-r4', []]);
});

test('columns are mapped by header or by place, and keep the unit in their header', () => {
  const rows = 'L1;ams;fra;300;2\nL2;fra;vie;400;4\n';
  const columns = { source: 'hier', target: 'Dort', latency: 'Laufzeit (us)', capacity: 5 };
  const topology = read(`Leitungen\nNr;Hier;Dort;Laufzeit (us);Rate_Gbps\n${rows}`, columns);
  expect([linksOf(topology), firstLink(topology)]).toEqual([
    'ams-fra fra-vie',
    { latency: 300e-6, capacity: 2e9 },
  ]);
  expect(linksOf(read(rows, { source: 2, target: 3 }))).toBe('ams-fra fra-vie');
  expect(() => read(`from,to\na,b`, { source: 'form' })).toThrow(
    'no column "form"; the columns are "from", "to"',
  );
  expect(read('graph { a -- b }', { source: 1 }).warnings[0]).toMatch('not an edge list');
});

test.each([
  ['a log', 'time,video\n0,1\n1,2\n2,1'],
  ['a log with no header', '2024-01-01T10:00:00,a\n2024-01-01T10:00:05,a'],
  ['a catalogue', 'Alien,7020\nBrazil,7920'],
  ['a list of nodes', 'name,lat,lon\nOslo,59.9,10.7\nBergen,60.4,5.3'],
  ['numbered links', 'Leitung,Hier,Dort,km\nL1,a,b,5\nL2,b,c,6'],
  ['pairs that never meet', 'a,w\nb,x\nc,y'],
])('the first two columns of %s are not taken for ends', (_, text) => {
  expect(() => read(text)).toThrow(/; the (columns are|first row is) ".*files\.linkColumns/);
});

test.each(['hub 1\nhub 2\nhub 3', 'c1 e1\nc1 e2\nc2 e1\nc2 e2', 'a b\nc d'])('%j is a network', (text) => {
  expect(read(text).graph.size).toBe(text.split('\n').length);
});

test('a first row that may be a header is pointed out', () => {
  expect(read('Hier,Dort\na,b\nb,c').warnings[0]).toMatch('"Hier", "Dort", was read as a link');
});

test('another table is not passed over as a title', () => {
  const above = 'near,far,km\na,b,1\nb,c,2\n';
  expect(() => read(`${above}\nsource,dest,traffic\na,c,9`)).toThrow(/^5: .* 3 lines above look like data/);
  expect(linksOf(read('Owner,Ann\nDate,May\nSheet,2\nsource,dest\na,c'))).toBe('a-c');
});

test('totals are skipped, but a node may be called Total', () => {
  expect(linksOf(read('from,to,delay\na,b,1\nTotal,,1'))).toBe('a-b');
  expect(linksOf(read('a b 1 5\nb c 2 5\nTotal 3 10'))).toBe('a-b b-c');
  expect(linksOf(read('from,to\n1,2\nTotal,2\nTotal,Shell'))).toBe('1-2 Total-2 Total-Shell');
});

test('two Unicode forms are one node, and two cases are two with a warning', () => {
  expect(read('a,Cre\u0301teil\nCr\u00e9teil,b').graph.order).toBe(3);
  const { network, warnings } = toNetwork(read('a,Bath\nBATH,b\na,b'));
  expect([network.nodes.length, warnings]).toEqual([4, [expect.stringContaining('"Bath" and "BATH"')]]);
});

test('a node is found in any case or Unicode form, unless that is ambiguous', () => {
  const { findNode } = toNetwork(read('Cr\u00e9teil,Bath\nBath,BATH\nBath,Le Mans'));
  expect(['CRE\u0301TEIL', 'BATH', 'le\u00a0mans', 'Lens'].map(findNode)).toEqual([0, 2, 3, undefined]);
  expect(() => findNode('bath')).toThrow('"Bath", "BATH"');
});

test('a sheet of a workbook is an edge list', async () => {
  const Links = [
    ['Our links'],
    [],
    ['Device A', 'Device B', 'Latency (ms)'],
    ['Reno, NV', 'b', 1.25],
    ['Total', null, 1.25],
  ];
  const topology = await loadTopology(save(workbook({ Links })));
  expect([linksOf(topology), firstLink(topology)]).toEqual(['Reno, NV-b', { latency: 0.00125 }]);
});

describe.skipIf(!hasSharedData)('small files of many forms', () => {
  const load = (name) => loadTopology(join(sharedData, 'forms/topologies', name));

  test.each([
    ['rocketfuel.cch', 4, 4],
    ['rocketfuel-3257.r0.cch', 248, 405],
    ['netbox-import.csv', 4, 3],
    ['fnss.xml', 2, 1],
    ['lab.clab.yml', 2, 1],
    ['caida-as-rel2.txt', 3, 3],
    ['edges-total-row.csv', 5, 4],
    ['edges-nfd-once.csv', 6, 4],
  ])('%s has %i nodes and %i links', async (name, nodes, links) => {
    expect(describeTopology(await load(name))).toMatchObject({ nodes, links });
  });

  test('a file of several tables is refused', async () => {
    await expect(load('pyntm.csv')).rejects.toThrow('one table');
  });
});
