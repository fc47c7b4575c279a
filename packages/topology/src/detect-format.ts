import { basename } from 'node:path';
import { InputError } from '#vodlab/core';
import { checkLineLengths, splitSheet } from '#vodlab/input';
import { readBrite } from './formats/brite.ts';
import { readAsLinks, readAsRelationships } from './formats/caida.ts';
import { readContainerlab } from './formats/containerlab.ts';
import { readDot } from './formats/dot.ts';
import { type EdgeListHints, type FileHints, readEdgeList } from './formats/edge-list.ts';
import { readFnss } from './formats/fnss.ts';
import { readGexf } from './formats/gexf.ts';
import { readGml } from './formats/gml.ts';
import { readGraphml } from './formats/graphml.ts';
import { readJson } from './formats/json.ts';
import { readRepetita } from './formats/repetita.ts';
import { readRocketfuel } from './formats/rocketfuel.ts';
import { readSndlibNative } from './formats/sndlib-native.ts';
import { readSndlibXml } from './formats/sndlib-xml.ts';
import { lookalikeWarnings } from './names.ts';
import { Draft } from './parsing/draft.ts';
import { finish } from './parsing/finish.ts';
import { Scanner } from './parsing/scanner.ts';
import { walkXml } from './parsing/xml.ts';
import type { Topology } from './topology.ts';

interface Format {
  name: string;
  /** How a file starts, after its comments. */
  start: RegExp;
  read(text: string, draft: Draft, hints: FileHints): void;
  /** Programs often write it as one line, so the limit on a line's length does not apply. */
  mayBeOneLine?: boolean;
  /** It declares no nodes, so each spelling of a name makes one. */
  namesMakeNodes?: boolean;
}

const xmlRoot = (name: string) => new RegExp(`^<(?:[\\w.-]+:)?${name}[\\s/>]`);

/** The first that fits is used. */
const FORMATS: Format[] = [
  { name: 'GraphML', start: xmlRoot('graphml'), read: readGraphml, mayBeOneLine: true },
  { name: 'GEXF', start: xmlRoot('gexf'), read: readGexf, mayBeOneLine: true },
  { name: 'SNDlib XML', start: xmlRoot('network'), read: readSndlibXml, mayBeOneLine: true },
  { name: 'FNSS XML', start: xmlRoot('topology'), read: readFnss, mayBeOneLine: true },
  { name: 'JSON', start: /^(?:\{\s*(?:["'}]|\w+\s*:|$)|\[\s*[[{\]])/, read: readJson, mayBeOneLine: true },
  {
    name: 'DOT',
    start: /^(?:strict\s+(?:di)?graph\b|digraph[\s{"]|graph\s*(?:"[^"]*"\s*|[^\s[{]+\s*)?(?:\{|\/[/*]|$))/i,
    read: readDot,
    namesMakeNodes: true,
  },
  { name: 'SNDlib native', start: /^(?:\?SNDlib|(?:META|NODES)\s*\()/i, read: readSndlibNative },
  { name: 'REPETITA', start: /^NODES\s+\d+\s*(?:label\b|$)/i, read: readRepetita },
  { name: 'BRITE', start: /^Topology:\s*\(/i, read: readBrite },
  {
    name: 'GML',
    start: /^Creator\s+"|^Version\s+\S+\s+Creator\s|(?:^|\n)[ \t]*graph\s*(?:#.*\n\s*)?\[/i,
    read: readGml,
  },
  { name: 'a containerlab topology', start: /^topology:[ \t]*(?:#.*)?\n[\s#]/m, read: readContainerlab },
  { name: 'a Rocketfuel map', start: /^-?\d+\s+(?:@\S*\s.*->|=\S+\s+r\d)/, read: readRocketfuel },
  {
    name: "CAIDA's AS links",
    start:
      /^(?:T\s+\d+\s+\d+\s*\n(?:#.*\n)*[MDI]\s|M\s+\d+\.\d+\.\d+\.\d+\s+\S+\s+\d+\s*\n[MDI]\s|(?:[DI]\s+\d[\d_,]*\s+\d[\d_,]*(?:[ \t]+\d+)+\s*(?:\n|$)){3})/,
    read: readAsLinks,
  },
  {
    name: "CAIDA's AS relationships",
    start: /^(?:(?:\d+\|\d+\|0\n)*\d+\|\d+\|-1(?:\n|$)|(?:-?\d+ *[|,;\t] *){3}(?:bgp|mlp)\b)/i,
    read: readAsRelationships,
  },
];
const EDGE_LIST: Format = { name: 'an edge list', start: /^/, read: readEdgeList, namesMakeNodes: true };

/** Formats whose rows would pass for an edge list, and be misread. */
const FOREIGN: [string, RegExp][] = [
  ['Pajek', /^\*(?:vertices|network)\b/im],
  ['Matrix Market', /^%%MatrixMarket/i],
  ['DIMACS', /^p (?:sp|edge|max|min) \d+ \d+$/m],
  ['YAML', /^(?:---|(?:version|topology|nodes|links|edges|strategy|videos):(?: \S*)?)$/m],
  ['Inet', /^\d+ \d+\n0\t\d+\t\d+\n1\t/],
];

const PREAMBLE =
  /\s+|#.*|\/\/.*|\/\*[\s\S]*?\*\/|<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\]\s*)?>/y;
const KNOWN =
  "GML, GraphML, GEXF, DOT, node-link JSON, an edge list, SNDlib, REPETITA, BRITE, FNSS XML, containerlab, Rocketfuel or CAIDA's AS links";

function formatOf(text: string): Format {
  const scanner = new Scanner(text, '');
  while (scanner.take(PREAMBLE));
  const { line } = scanner;
  const start = scanner.take(/[\s\S]{0,4000}/y) ?? '';
  const format = FORMATS.find((candidate) => candidate.start.test(start));
  if (format) return format;

  const refuse = (problem: string) => new InputError(problem, `Give a topology as ${KNOWN}.`, { line });
  if (/^\s*<(?:[?!]|html|svg|graph|gexf)/i.test(text)) {
    // Cut off or malformed XML says so; any other stops at its first element.
    walkXml(text, {
      open({ name }) {
        throw refuse(`this XML holds <${name}>, which is not a topology`);
      },
    });
  }
  if (!start) throw refuse('the file has nothing in it to read');
  const foreign = FOREIGN.find(([, sign]) => sign.test(start))?.[0];
  if (foreign) throw refuse(`this looks like ${foreign}, which is not read as a topology`);
  return EDGE_LIST;
}

/** For a topology that is not an edge list. */
export function idleHintWarnings({ linkColumns }: EdgeListHints): string[] {
  return linkColumns
    ? ['files.linkColumns (or --columns) does nothing, as the topology is not an edge list.']
    : [];
}

/** Reads a topology in whichever format its content shows. */
export function parseTopology(text: string, path: string, hints: EdgeListHints = {}): Topology {
  const format = formatOf(text);
  if (!format.mayBeOneLine) checkLineLengths(text, path);
  const fileName = basename(splitSheet(path).path).replace(/\.(?:gz|zst)$/i, '');
  const draft = new Draft();
  draft.notes.add(`Read as ${format.name}.`);
  // Systems differ in how they compose accents.
  format.read(format.namesMakeNodes ? text.normalize('NFC') : text, draft, { ...hints, fileName });
  if (format.namesMakeNodes) draft.warnings.push(...lookalikeWarnings([...draft.nodes.keys()]));
  if (format !== EDGE_LIST) draft.warnings.push(...idleHintWarnings(hints));
  return finish(draft, fileName.replace(/(?<=.)\.[^.]*$/, ''));
}
