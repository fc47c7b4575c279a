import { InputError, quote } from '#vodlab/core';
import { checkLinkCount, checkNodeCount } from '../limits.ts';
import type { TopologyNode } from '../topology.ts';
import {
  type Amount,
  type Fields,
  type Measure,
  type MeasuredField,
  measuredBy,
  readAmount,
  toNumber,
} from './measures.ts';
import { nodeOf } from './positions.ts';

export interface DraftLink {
  source: string;
  target: string;
  /** Absent where the graph's default holds. */
  directed?: boolean;
  line?: number;
  latency?: Amount;
  capacity?: Amount;
  /** The length that the file states. It serves only to tell whether positions are geographic. */
  kilometres?: number;
}

const NO_FIELDS: Fields = new Map();

/** A graph as its file states it. Readers fill it in, and `finish` makes a topology of it. */
export class Draft {
  name?: string;
  directed = false;
  /** Whether the format puts longitude and latitude in x and y, whenever they fit on the Earth. */
  xyMayBeGeographic = false;
  /** The units of bare numbers, where the file or its format states them. */
  readonly units: Partial<Record<Measure, string>> = {};
  /** The units that are customary in the format. */
  readonly usualUnits: Partial<Record<Measure, string>> = {};
  readonly nodes = new Map<string, TopologyNode>();
  readonly links: DraftLink[] = [];
  readonly notes = new Set<string>();
  readonly warnings: string[] = [];
  private readonly measuredFields = new Map<string, MeasuredField | undefined>();

  /** Takes the graph's name, and the units that FNSS and others declare for the whole graph. */
  describe(fields: Fields): void {
    for (const [name, value] of fields) {
      if (/^(?:name|label|network|title)$/i.test(name) && value.trim()) this.name ??= value.trim();
      const measure = /_units?$/i.test(name) && measuredBy(name.replace(/_units?$/i, ''))?.measure;
      if (measure) this.units[measure] = value.trim();
    }
  }

  addNode(id: string, fields: Fields = NO_FIELDS, line?: number): void {
    if (this.nodes.has(id)) {
      throw new InputError(`a second node has the id ${quote(id)}`, 'Give each node its own id.', { line });
    }
    checkNodeCount(this.nodes.size + 1, line);
    this.describeNode(id, fields, line);
  }

  /** Sets the label and the position of a node that has been added. */
  describeNode(id: string, fields: Fields, line?: number): void {
    this.nodes.set(id, nodeOf(id, fields, line));
  }

  /** For formats in which naming a node is enough to make it. */
  mentionNode(id: string, line?: number): void {
    if (!this.nodes.has(id)) this.addNode(id, NO_FIELDS, line);
  }

  /** A link whose ends are made if they are new. */
  addNamedLink(link: DraftLink, fields?: Fields): void {
    this.mentionNode(link.source, link.line);
    this.mentionNode(link.target, link.line);
    this.addLink(link, fields);
  }

  addLink(link: DraftLink, fields: Fields = NO_FIELDS): void {
    checkLinkCount(this.links.length + 1, link.line);
    for (const [name, text] of fields) {
      if (name === 'dist') link.kilometres = toNumber(text);
      if (!this.measuredFields.has(name)) this.measuredFields.set(name, measuredBy(name));
      const field = this.measuredFields.get(name);
      if (field) link[field.measure] ??= readAmount(text, field, link.line);
    }
    this.links.push(link);
  }
}
