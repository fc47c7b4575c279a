import type { ClusterFacts, ClusterState, TitleChain } from '../src/api.ts';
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
    Math.max(2, ...history.flatMap(({ unicastStreams, serverStreams }) => [unicastStreams, serverStreams])),
  );
  const x = (time: number) => left + ((right - left) * (time - first)) / (last - first || 1);
  const y = (streams: number) => bottom - ((bottom - top) * streams) / (4 * quarter);
  const curve = (key: 'unicastStreams' | 'serverStreams', style: string) =>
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
    curve('unicastStreams', 'unicast'),
    curve('serverStreams', 'from-buffer'),
    shape('text', { class: 'unicast', x: left, y: 14 }, '- - unicast would need'),
    shape('text', { class: 'from-buffer', x: left + 170, y: 14 }, `── ${strategy}`),
  );
}

/** A row for each node that has a part in each of a title's videos, with position running to the right. */
export function drawChain({ viewers, holdings }: TitleChain, facts: ClusterFacts, length: number): void {
  type Place = { node: number; video: number };
  const hasRenditions = facts.videos.length > facts.titles.length;
  const [left, right, top, rowHeight] = [hasRenditions ? 200 : 130, 1330, 26, 14];
  const keyOf = ({ node, video }: Place) => video * facts.nodes.length + node;
  const places = [...new Map([...viewers, ...holdings].map((place) => [keyOf(place), place])).values()];
  const rows = new Map(
    places
      .map(keyOf)
      .sort((a, b) => a - b)
      .map((key, row) => [key, top + rowHeight * row]),
  );
  const y = (place: Place) => rows.get(keyOf(place)) ?? 0;
  const label = ({ node, video }: Place) =>
    [facts.nodes[node].label.slice(0, 18), facts.videos[video].rendition?.slice(0, 12)]
      .filter(Boolean)
      .join(' · ');
  const x = (position: number) => left + ((right - left) * position) / length;
  const chart = byId<SVGElement>('chain');
  chart.setAttribute('viewBox', `0 0 ${right + 10} ${top + rowHeight * Math.max(1, places.length)}`);
  chart.replaceChildren(
    ...[0, 0.25, 0.5, 0.75, 1].map((share) =>
      tick(
        x(share * length),
        11,
        share === 1 ? 'end' : share ? 'middle' : 'start',
        clockTime(share * length),
      ),
    ),
    ...places.flatMap((place) => [
      shape('line', { class: 'grid', x1: left, x2: right, y1: y(place), y2: y(place) }),
      tick(left - 8, y(place) + 4, 'end', label(place)),
    ]),
    ...holdings.map(({ kind, from, to, ...place }) =>
      shape('rect', {
        class: kind,
        x: x(from),
        y: y(place) - 5,
        width: Math.max(1, x(to) - x(from)),
        height: 10,
      }),
    ),
    ...viewers.map(({ position, source, ...place }) =>
      source === 'origin'
        ? shape('path', { class: 'from-origin', d: `M${x(position)} ${y(place) - 5}l4.5 9h-9z` })
        : shape('circle', { class: 'from-buffer', cx: x(position), cy: y(place), r: 3 }),
    ),
    places.length === 0 ? tick(left, top + 4, 'start', 'Nobody is watching this video.') : '',
  );
}
