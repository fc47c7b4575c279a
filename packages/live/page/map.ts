import type { MapLayout } from '#vodlab/report';
import type { ClusterFacts, ClusterState } from '../src/api.ts';
import { byId, figure, shape } from './dom.ts';

const WIDEST_LINK = 9;

/** Draws the network once, and returns what brings it up to date. */
export function drawMap(
  facts: ClusterFacts,
  layout: MapLayout,
  choose: (kind: 'node' | 'link', index: number) => void,
) {
  const { points, labels, width, height } = layout;
  const radius = 1.6 * layout.radius;
  const links = facts.links.map(({ a, b }, link) => {
    const ends = { x1: points[a].x, y1: points[a].y, x2: points[b].x, y2: points[b].y };
    const title = shape('title', {});
    const line = shape('line', { class: 'link', ...ends }, title);
    line.addEventListener('click', () => choose('link', link));
    return { line, title, name: `${facts.nodes[a].label} – ${facts.nodes[b].label}` };
  });
  const nodes = facts.nodes.map(({ label, isOrigin }, node) => {
    const [title, fill] = [shape('title', {}), shape('circle', { class: 'fullness' })];
    const arm = radius + 2;
    const cross = shape('path', {
      class: 'cross',
      d: `M${-arm} ${-arm}L${arm} ${arm}M${-arm} ${arm}L${arm} ${-arm}`,
    });
    const place = { transform: `translate(${points[node].x} ${points[node].y})`, 'data-label': label };
    const group = shape('g', { class: isOrigin ? 'node origin' : 'node', ...place }, title);
    group.append(shape('circle', { class: 'rim', r: radius }), fill, cross);
    group.addEventListener('click', () => choose('node', node));
    return { group, title, fill };
  });
  const nudge = { start: 4, middle: 0, end: -4 };
  const texts = labels.flatMap((label) =>
    label
      ? shape(
          'text',
          { class: 'label', x: label.x + nudge[label.anchor], y: label.y, 'text-anchor': label.anchor },
          label.text,
        )
      : [],
  );
  const map = byId<SVGElement>('map');
  map.setAttribute('viewBox', `0 0 ${width} ${height}`);
  map.append(
    shape('path', { class: 'land', d: layout.land ?? '' }),
    shape('path', { class: 'borders', d: layout.borders ?? '' }),
  );
  map.append(...links.map(({ line }) => line), ...nodes.map(({ group }) => group), ...texts);

  return (state: ClusterState) => {
    const busiest = state.links.reduce((most, { streams }) => Math.max(most, streams), 1);
    for (const [link, { up, streams }] of state.links.entries()) {
      const { line, title, name } = links[link];
      line.classList.toggle('down', !up);
      line.setAttribute('stroke-width', String(up ? 0.8 + (WIDEST_LINK * streams) / busiest : 2.5));
      title.textContent = `${name}: ${up ? `${figure(streams)} streams` : 'down'}`;
    }
    for (const [node, { label, up, fullness }] of state.nodes.entries()) {
      const { group, title, fill } = nodes[node];
      group.classList.toggle('down', !up);
      fill.setAttribute('r', String((radius - 1) * Math.sqrt(up ? Math.min(1, fullness) : 0)));
      title.textContent = `${label}: ${up ? `buffer ${figure(100 * fullness)}% full` : 'down'}`;
    }
    byId('map-key').textContent =
      `A link's width is its load: the widest is ${figure(busiest)} streams. Green is the full share of a buffer. ` +
      'The origin is at the bold node. Click a node or link to choose it.';
  };
}
