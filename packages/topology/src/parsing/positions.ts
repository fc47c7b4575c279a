import { counted, InputError, quote } from '#vodlab/core';
import { isOnEarth, kilometresBetween } from '../geography.ts';
import type { TopologyNode } from '../topology.ts';
import { listed } from '../wording.ts';
import type { Draft } from './draft.ts';
import { type Fields, isBlank, toNumber } from './measures.ts';

/** Picks a node's label and position out of its fields, whatever their case. */
export function nodeOf(id: string, fields: Fields, line?: number): TopologyNode {
  if (fields.size === 0) return { id, label: id };
  const known = new Map([...fields].map(([name, value]) => [name.toLowerCase(), value.trim()]));
  const first = (...names: string[]) => names.map((name) => known.get(name)).find(Boolean);
  const degrees = (...names: string[]) => {
    const text = first(...names) ?? '';
    const value = toNumber(text.replace(',', '.'));
    if (value !== undefined || isBlank(text)) return value;
    throw new InputError(`${quote(text)} is not a ${names[0]}`, 'Write it in degrees, like -33.87.', {
      line,
    });
  };

  const node: TopologyNode = { id, label: first('label', 'name') ?? id };
  const [latitude, longitude] = [degrees('latitude', 'lat'), degrees('longitude', 'lon', 'lng', 'long')];
  if (latitude !== undefined && longitude !== undefined) Object.assign(node, { latitude, longitude });
  const pair = first('pos', 'position')?.match(/[^\s,!()[\]]+/g) ?? [];
  const [x, y] = [toNumber(first('x') ?? pair[0]), toNumber(first('y') ?? pair[1])];
  if (x !== undefined && y !== undefined) Object.assign(node, { x, y });
  return node;
}

/** Decides, for the file as a whole, which positions are places on the Earth and which only a drawing. */
export function settlePositions(draft: Draft): void {
  const nodes = [...draft.nodes.values()];
  const placed = nodes.filter((node) => node.latitude !== undefined);
  if (placed.length > 0) checkDegrees(placed, draft.notes);
  else if (xyAreDegrees(draft)) {
    for (const node of nodes.filter(({ x }) => x !== undefined)) {
      Object.assign(node, { longitude: node.x, latitude: node.y });
      delete node.x;
      delete node.y;
    }
    draft.notes.add('Positions were read as longitude and latitude.');
  }
  const drawn = nodes.filter((node) => node.x !== undefined && node.latitude === undefined).length;
  if (drawn > 0) draft.notes.add(`Drawing positions, which give no distances: ${counted(drawn, 'node')}.`);
}

function checkDegrees(placed: TopologyNode[], notes: Set<string>): void {
  const off = placed.filter(({ longitude = 0, latitude = 0 }) => {
    const eastOnly = longitude > 180 && longitude <= 360;
    return !isOnEarth(eastOnly ? longitude - 360 : longitude, latitude);
  });
  if (off.length === 0) return;
  const isDrawing = off.length * 2 > placed.length;
  for (const node of isDrawing ? placed : off) {
    if (isDrawing) Object.assign(node, { x: node.longitude, y: node.latitude });
    delete node.latitude;
    delete node.longitude;
  }
  const names = listed(off.map((node) => node.label));
  notes.add(
    isDrawing
      ? 'Most latitudes or longitudes are out of range, so all were taken for a drawing.'
      : `Ignored a latitude or longitude that is out of range at ${names}.`,
  );
}

function xyAreDegrees({ nodes, links, xyMayBeGeographic }: Draft): boolean {
  const drawn = [...nodes.values()].filter((node) => node.x !== undefined);
  if (drawn.length === 0 || !drawn.every(({ x = 0, y = 0 }) => isOnEarth(x, y))) return false;
  if (xyMayBeGeographic) return true;

  // Nothing in the format tells, but the lengths that TopoHub and others give their links do.
  const place = (id: string) => ({ longitude: nodes.get(id)?.x, latitude: nodes.get(id)?.y });
  const measured = links.filter((link) => link.kilometres);
  const agreeing = measured.filter(({ source, target, kilometres = 0 }) => {
    const distance = kilometresBetween(place(source), place(target));
    return distance !== undefined && Math.abs(distance - kilometres) < 0.1 * kilometres;
  });
  return agreeing.length * 2 > measured.length;
}
