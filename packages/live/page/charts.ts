import type { Chain } from '#vodlab/protocol';
import type { ClusterFacts, ClusterState } from '../src/api.ts';
import { byId, clockTime, figure, shape } from './dom.ts';

const tick = (x: number, y: number, anchor: string, text: string) =>
  shape('text', { class: 'tick', x, y, 'text-anchor': anchor }, text);

/** A round step, four of which reach a value. */
function quarterOf(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value / 4));
  return power * ([1, 2, 5].find((step) => 4 * step * power >= value) ?? 10);
}

export function drawHistory({ history }: ClusterState, strategy: string): void {
  const [left, right, top, bottom] = [48, 510, 26, 228];
  const [first, last] = [history[0]?.time ?? 0, history.at(-1)?.time ?? 0];
  const quarter = quarterOf(
    Math.max(2, ...history.flatMap(({ viewers, serverStreams }) => [viewers, serverStreams])),
  );
  const x = (time: number) => left + ((right - left) * (time - first)) / (last - first || 1);
  const y = (streams: number) => bottom - ((bottom - top) * streams) / (4 * quarter);
  const curve = (key: 'viewers' | 'serverStreams', style: string) =>
    shape('polyline', {
      class: `curve ${style}`,
      points: history.map((at) => `${x(at.time)},${y(at[key])}`).join(' '),
    });
  byId<SVGElement>('history').replaceChildren(
    ...[0, 1, 2, 3, 4].flatMap((step) => [
      shape('line', { class: 'grid', x1: left, x2: right, y1: y(step * quarter), y2: y(step * quarter) }),
      tick(left - 6, y(step * quarter) + 4, 'end', figure(step * quarter)),
    ]),
    tick(left, bottom + 16, 'start', clockTime(first)),
    tick(right, bottom + 16, 'end', clockTime(last)),
    curve('viewers', 'unicast'),
    curve('serverStreams', 'from-buffer'),
    shape('text', { class: 'unicast', x: left, y: 14 }, '- - unicast would need'),
    shape('text', { class: 'from-buffer', x: left + 170, y: 14 }, `── ${strategy}`),
  );
}

/** A row for each node that has a part in the video, with position running to the right. */
export function drawChain({ viewers, holdings }: Chain, facts: ClusterFacts, length: number): void {
  const [left, right, top, rowHeight] = [130, 1330, 26, 14];
  const nodes = [...new Set([...viewers, ...holdings].map(({ node }) => node))].sort((a, b) => a - b);
  const rows = new Map(nodes.map((node, row) => [node, top + rowHeight * row]));
  const y = (node: number) => rows.get(node) ?? 0;
  const x = (position: number) => left + ((right - left) * position) / length;
  const chart = byId<SVGElement>('chain');
  chart.setAttribute('viewBox', `0 0 ${right + 10} ${top + rowHeight * Math.max(1, nodes.length)}`);
  chart.replaceChildren(
    ...[0, 0.25, 0.5, 0.75, 1].map((share) =>
      tick(
        x(share * length),
        11,
        share === 1 ? 'end' : share ? 'middle' : 'start',
        clockTime(share * length),
      ),
    ),
    ...nodes.flatMap((node) => [
      shape('line', { class: 'grid', x1: left, x2: right, y1: y(node), y2: y(node) }),
      tick(left - 8, y(node) + 4, 'end', facts.nodes[node].label.slice(0, 18)),
    ]),
    ...holdings.map(({ kind, node, from, to }) =>
      shape('rect', {
        class: kind,
        x: x(from),
        y: y(node) - 5,
        width: Math.max(1, x(to) - x(from)),
        height: 10,
      }),
    ),
    ...viewers.map(({ node, position, source }) =>
      source === 'origin'
        ? shape('path', { class: 'from-origin', d: `M${x(position)} ${y(node) - 5}l4.5 9h-9z` })
        : shape('circle', { class: 'from-buffer', cx: x(position), cy: y(node), r: 3 }),
    ),
    nodes.length === 0 ? tick(left, top + 4, 'start', 'Nobody is watching this video.') : '',
  );
}
